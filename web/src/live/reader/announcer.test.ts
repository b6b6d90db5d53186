import { Terminal } from '@greenroom/tn3270';
import {
  DO,
  frameRecord,
  frameSubnegotiation,
  IAC,
  RecordBuilder,
  TelnetOption,
  TerminalTypeVerb,
  WILL,
} from '@greenroom/tn3270/wire';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { announce } from './announcer.ts';
import { isInput, readingOf } from './reading.ts';

const { binary, endOfRecord, terminalType } = TelnetOption;

const menu = (message = '') =>
  new RecordBuilder()
    .label(1, 2, 'MENU')
    .label(2, 2, '-'.repeat(40))
    .label(3, 2, 'Option ===>')
    .input(3, 15, { length: 8 })
    .label(4, 2, 'F3=Exit')
    .label(24, 2, message)
    .cursor(3, 15);

function listening(first = menu()) {
  const terminal = new Terminal();
  terminal.attach({ send() {} });
  terminal.receive(
    Uint8Array.from([
      ...[IAC, DO, terminalType, ...frameSubnegotiation(terminalType, [TerminalTypeVerb.send])],
      ...[endOfRecord, binary].flatMap((option) => [IAC, DO, option, IAC, WILL, option]),
    ]),
  );
  const show = (screen: RecordBuilder, wait = 300) => {
    terminal.receive(Uint8Array.from(frameRecord(screen.build())));
    vi.advanceTimersByTime(wait);
  };
  show(first);
  const said: string[] = [];
  announce(terminal, (text) => said.push(text));
  return { terminal, show, said };
}

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

test('an answer is told by the lines that changed, and a short wait not at all', () => {
  const { terminal, show, said } = listening();
  terminal.press('Enter');
  show(menu('Pick an option'), 5000);
  terminal.press('Enter');
  show(menu('Pick an option'), 5000);
  expect(said).toEqual(['Pick an option', 'Ready.']);
});

test('a new screen in several records is told once, and cut short', () => {
  const { terminal, show, said } = listening();
  const list = new RecordBuilder();
  terminal.press('Enter');
  for (let row = 1; row <= 20; row++) show(list.label(row, 2, `Item ${row} `.padEnd(50, 'x')), 10);
  vi.advanceTimersByTime(9000);
  expect(said).toEqual([expect.stringMatching(/^New screen\.\nItem 1 .*Item 8 x+\n12 more lines\.$/s)]);
});

test('a long wait is told', () => {
  const { terminal, said } = listening();
  terminal.press('Enter');
  vi.advanceTimersByTime(9000);
  expect(said).toEqual(['Waiting for the host.']);
});

test('a flood is told every five seconds, up to its last message', () => {
  const { show, said } = listening();
  for (let job = 1; job <= 100; job++) show(menu(`Job ${job} ended`), 100);
  vi.advanceTimersByTime(9000);
  expect(said).toEqual(['Job 3 ended', 'Job 53 ended', 'Job 100 ended']);
});

test('a clock is not announced', () => {
  const { show, said } = listening(menu('Time 10:15:00'));
  show(menu('Time 10:15:01'), 9000);
  expect(said).toEqual([]);
});

test('every input has a label of its own, and rules are left out', () => {
  const { terminal } = listening(
    menu().label(6, 2, 'Quantity').input(7, 2, { length: 4 }).input(8, 2, { length: 4 }).input(20, 70, { length: 4 }),
  );
  const rows = readingOf(terminal.image());
  expect(rows.flatMap(({ parts }) => parts.filter(isInput).map(({ label }) => label))).toEqual([
    'Option',
    'Quantity, row 7',
    'Quantity, row 8',
    'Row 20, column 70',
  ]);
  expect(rows.map(({ row }) => row)).toEqual([1, 3, 4, 6, 7, 8, 20]);
});
