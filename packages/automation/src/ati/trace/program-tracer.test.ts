import { Terminal } from '@greenroom/tn3270';
import { expect, test, vi } from 'vitest';
import { FIRST } from '../keywords.ts';
import { ProgramTracer } from './program-tracer.ts';

const blank = new Terminal().image();
const showing = (text: string) => ({
  name: 'S1',
  locked: false,
  image: () => ({ ...blank, cells: [...text.padEnd(blank.cells.length)] }),
});

function traced(settings: Record<string, string>, more = {}, environment = {}) {
  const [printed, shown, logged] = [[], [], []];
  const outputs = {
    print: (text) => printed.push(text),
    show: (text) => shown.push(text),
    step: () => false,
    openLog: vi.fn(() => ({ append: (entry) => logged.push(entry.replace(/^\S+Z /, '')) })),
    ...more,
  };
  const tracer = new ProgramTracer(outputs, environment);
  for (const [name, value] of Object.entries({ LOGDEST: 'run.log', ...settings })) tracer.set(name, value, undefined);
  return { tracer, printed, shown, logged, outputs };
}

function runProgram(tracer: ProgramTracer) {
  tracer.call('scrhas', ['A', FIRST, 'B']);
  tracer.screenRead({ ...showing(''), isConnecting: true });
  tracer.screenRead(showing('MENU'));
  tracer.screenRead(showing('MENU'));
  tracer.error('No B.', showing('MENU'));
  tracer.result(false);
  tracer.typed(showing('MENU 1'));
  tracer.typed(showing('MENU 12'), 'Enter');
}

const kinds = (entries: string[]) => entries.map((entry) => /^[^\s(:]+/.exec(entry)[0]).join(' ');

test.each([
  [{}, '', ''],
  [{ TRACE: 'code' }, 'scrhas', ''],
  [{ TRACE: 'RESULTS' }, 'scrhas >>>', ''],
  [{ TRACE: 'HOST' }, 'Screen', ''],
  [{ TRACE: 'ERROR' }, 'ERROR', ''],
  [{ TRACE: 'ALL' }, 'scrhas Screen ERROR >>>', ''],
  [{ AUDIT: '1' }, 'Sent', ''],
  [{ DISPLAY: 'CODE', SHOWTYPE: '1' }, '', 'scrhas'],
  [{ DISPLAY: 'RESULTS' }, '', 'scrhas >>>'],
  [{ DISPLAY: 'HOST' }, '', 'Screen'],
  [{ DISPLAY: 'HOST', SHOWTYPE: '1' }, '', 'Screen Screen Screen'],
  [{ DISPLAY: 'HOSTCODE' }, '', 'scrhas Screen'],
  [{ DISPLAY: 'ALL' }, '', 'scrhas Screen ERROR >>>'],
])('%j logs %j and shows %j', (settings, inLog, onDisplay) => {
  const { tracer, logged, shown } = traced(settings);
  runProgram(tracer);
  expect([kinds(logged), kinds(shown)]).toEqual([inLog, onDisplay]);
});

test('with every mode off, no screen is built', () => {
  const { tracer } = traced({});
  const session = { ...showing(''), image: vi.fn() };
  tracer.screenRead(session);
  tracer.typed(session, 'Enter');
  tracer.error('Late.', session);
  expect(session.image).not.toHaveBeenCalled();
});

test('CAPTURE logs the screen and keeps the mode, and gives 12 without a session', () => {
  const { tracer, logged } = traced({ TRACE: 'ERROR' });
  tracer.set('TRACE', 'capture', showing('MENU'));
  expect(logged[0]).toMatch(/^Capture: session S1, size 24x80, cursor 1,1, keylock 0\n {3}1\|MENU\n[^]*24\|$/);
  expect([tracer.get('TRACE'), tracer.set('TRACE', 'CAPTURE', undefined)]).toEqual(['ERROR', 12]);
});

test('a call shows keywords and positions as written, and never the source of a function', () => {
  const { tracer, logged } = traced({ TRACE: 'CODE' });
  tracer.call('waitFirst', [FIRST, [1, 2], { menu: /M/, bad: () => 'secret', text: 'a"b' }, () => 'secret']);
  expect(logged).toEqual(['waitFirst(FIRST, [1, 2], {menu: /M/, bad: <bad>, text: "a\\"b"}, <function>)']);
});

test('text can neither forge an entry nor steer a terminal', () => {
  const { tracer, logged } = traced({});
  tracer.logwrt('one\n2026-01-01T00:00:00.000Z two\r\x1b[2J\u202e');
  expect(logged).toEqual(['one\n  2026-01-01T00:00:00.000Z two\\u000d\\u001b[2J\\u202e']);
});

test('say prints, and logs only while calls are traced', () => {
  const { tracer, printed, logged } = traced({});
  tracer.say('quiet', true);
  tracer.set('TRACE', 'CODE', undefined);
  tracer.say('traced', true);
  tracer.say('unprinted', false);
  expect([printed, logged]).toEqual([
    ['quiet', 'traced'],
    ['traced', 'unprinted'],
  ]);
});

test('HOSTCODE keeps the statement under the screen on a terminal', () => {
  const repaint = vi.fn();
  const { tracer } = traced({ DISPLAY: 'HOSTCODE' }, { repaint });
  tracer.screenRead(showing('MENU'));
  tracer.call('send', ['1']);
  expect(repaint.mock.lastCall[0]).toMatch(/MENU[^]*24\|\nsend\("1"\)$/);
});

test('SINGLE stops before each call that acts, until the user goes on', () => {
  const step = vi.fn((statement) => statement !== 'wait()');
  const { tracer } = traced({ DISPLAY: 'SINGLE' }, { step });
  for (const name of ['send', 'scrhas', 'wait', 'drop']) tracer.call(name, []);
  expect([step.mock.calls.flat(), tracer.get('DISPLAY')]).toEqual([['send()', 'wait()'], 'ALL']);
});

test('SHOWLINE shows each new text once, and SHOWTYPE starts as in the environment', () => {
  const { tracer, shown } = traced({}, {}, { SHOWTYPE: '1' });
  for (const text of ['a', 'a', 'b']) tracer.set('SHOWLINE', text, undefined);
  expect([shown, tracer.get('SHOWTYPE')]).toEqual([['a', 'b'], true]);
});

test('only the first LOGDEST truncates, until LOGTRUNC is set again', () => {
  const { tracer, outputs } = traced({});
  tracer.set('LOGDEST', 'second.log', undefined);
  tracer.set('LOGTRUNC', '1', undefined);
  tracer.set('LOGDEST', 'third.log', undefined);
  expect(outputs.openLog.mock.calls.map(([, truncate]) => truncate)).toEqual([true, false, true]);
  tracer.set('LOGDEST', '(stderr)', undefined);
  expect([tracer.get('LOGDEST'), tracer.get('LOGTRUNC')]).toEqual(['(STDERR)', false]);
});

test('a log that cannot be opened or written says why, and loses no entry', () => {
  const { tracer, outputs, shown } = traced({});
  const fail = () => {
    throw new Error('No room.');
  };
  outputs.openLog.mockImplementationOnce(fail).mockImplementationOnce(() => ({ append: fail }));
  expect([tracer.set('LOGDEST', 'bad.log', undefined), tracer.get('LOGDEST')]).toEqual([8, 'run.log']);
  tracer.set('LOGDEST', 'full.log', undefined);
  tracer.logwrt('kept');
  expect(shown.join('\n')).toMatch(/"bad.log"\. No room\.\n.*"full.log" cannot be written\. No room\.\n.* kept$/);
});

test.each([
  ['TRACE', 'SINGLE'],
  ['DISPLAY', 'constructor'],
  ['LOGMAX', '-1'],
  ['LOGMAX', '1MB'],
  ['LOGCOUNT', '0'],
  ['AUDIT', 'maybe'],
])('%s cannot be %s', (name, value) => {
  expect(() => traced({ [name]: value })).toThrow(`${name} cannot be`);
});
