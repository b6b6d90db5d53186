import { Cell, KEYS, linesOf, loadCodePage } from '@greenroom/tn3270';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { runs } from '../../../../tests/support/runs.ts';
import { attached, connected, screen, unbound, update } from '@greenroom/tn3270/testing';
import { applyInput, checkScript, readScript, Recorder } from '../index.ts';

function recording(terminal, options = {}) {
  let time = new Date(2026, 2, 9, 9, 15).getTime();
  const recorder = new Recorder(terminal, { now: () => time, ...options });
  const groups = () => readScript(recorder.text).groups.map((group) => group.read());
  return {
    recorder,
    groups,
    wait: (milliseconds) => void (time += milliseconds),
    /** The first row of each output, and the key of each input. */
    outline: () => groups().map((group) => group.key ?? linesOf(group.screen)[0].trim()),
  };
}

const titled = (title, options?) => screen(options).label(1, 2, title).input(3, 2, { length: 8 }).cursor(3, 2);
const message = (text, options?) => update(options).label(1, 2, text.padEnd(20));

test('A transaction is recorded with its think time, its response time and the time of day', () => {
  const terminal = connected(titled('ASK'));
  const { groups, wait, recorder } = recording(terminal, { title: 'Stock', codePage: '037' });
  wait(5314);
  terminal.type('ROPE');
  terminal.press('PF4');
  wait(120);
  terminal.host.send(titled('ANSWER'));
  expect(groups()).toMatchObject([
    { responseTime: undefined },
    { key: 'PF4', thinkTime: 5314, clockTime: '09:15:05', entries: [{ at: { row: 3, column: 2 }, text: 'ROPE' }] },
    { responseTime: 120 },
  ]);
  expect(readScript(recorder.stop())).toMatchObject({ title: 'Stock', codePage: '037' });
  terminal.press('Enter');
  expect(recorder.imageCount).toBe(3);
});

test('A line sent to a line-mode host is no input, and shows in the screen that follows', () => {
  const terminal = unbound();
  terminal.host.send(Buffer.from('Name? '), { type: 'nvt' });
  const { groups, wait } = recording(terminal);
  wait(2000);
  terminal.type('ROPE');
  terminal.press('Enter');
  terminal.host.send(Buffer.from('Thanks'), { type: 'nvt' });
  expect(groups().map((group) => group.key ?? linesOf(group.screen).join('').replace(/ +/g, ' '))).toEqual([
    'Name? ',
    'Name? ROPE Thanks ',
  ]);
});

test('Every cell, colour and attribute comes back, double-byte and APL text included', async () => {
  const codePage = await loadCodePage('939');
  const terminal = connected(
    screen({ codePage })
      .label(1, 2, '注文 ⍳─', { color: 'pink', background: 'blue', highlight: 'blink' })
      .style({ color: 'yellow', highlight: 'reverse' })
      .text(' x ')
      .style()
      .input(3, 2, { length: 12, mixedInput: true, display: 'bright' })
      .cursor(3, 2),
    { codePage },
  );
  const shown = terminal.image();
  const { groups } = recording(terminal);
  terminal.type('A品目');
  const typed = terminal.image();
  terminal.press('Enter');
  const [output, input] = groups();
  expect(output.screen).toEqual(shown);
  expect(applyInput(input, output.screen).screen).toEqual(typed);
});

test('Whatever is typed, an input brings back the text that was on the screen', () => {
  const edits = KEYS.filter((key) => !/^(P[AF]\d|Enter|Clear|Attn|SysReq|CursorSelect)/.test(key));
  const strokes = fc.array(fc.constantFrom(...edits, 'a', 'b"', ' ', 'c d'), { maxLength: 25, size: 'max' });
  const forms = [
    () => titled('FORM').input(4, 78, { length: 6, text: 'OLD', modified: true }).input(24, 79, { length: 2 }),
    () => screen().at(1, 1).text('READY').cursor(1, 3),
  ];
  fc.assert(
    fc.property(fc.constantFrom(...forms), strokes, (form, keys) => {
      const terminal = connected(form());
      const { groups, recorder } = recording(terminal);
      for (const key of [...keys, 'Reset']) void (KEYS.includes(key) ? terminal.press(key) : terminal.type(key));
      const { cells, cursor } = terminal.image();
      terminal.press('Enter');
      const [output, input] = groups().slice(-2);
      expect(applyInput(input, output.screen).screen).toMatchObject({ cells, cursor });
      expect(checkScript(recorder.text)).toEqual([]);
    }),
    runs(0.2),
  );
});

describe('Writes', () => {
  test('All that comes before the keyboard is free, or just after, is one answer', () => {
    const terminal = connected(titled('ASK'));
    const { outline, groups, wait } = recording(terminal);
    terminal.press('Enter');
    terminal.host.send(titled('PLEASE WAIT', { restoreKeyboard: false }));
    wait(3000);
    terminal.host.send(message('NEARLY'));
    wait(40);
    terminal.host.send(message('DONE'));
    wait(2000);
    terminal.press('PF3');
    expect(outline()).toEqual(['ASK', 'Enter', 'DONE', 'PF3']);
    expect(groups().slice(2)).toMatchObject([{ responseTime: 3040 }, { thinkTime: 2000 }]);
  });

  test('Of a flood of unasked screens the first few are kept, and the one that the next key was pressed on', () => {
    const terminal = connected(titled('CONSOLE'));
    const { outline, wait } = recording(terminal);
    for (const letter of 'ABCDEFGHIJKL') {
      wait(1000);
      terminal.host.send(message(letter));
    }
    terminal.press('Enter');
    expect(outline()).toEqual(['CONSOLE', 'A', 'B', 'C', 'D', 'L', 'Enter']);
  });

  test('A ticking clock adds no screens, and leaves the response time alone', () => {
    const terminal = connected(titled('ASK'));
    const { outline, groups, wait } = recording(terminal);
    terminal.press('Enter');
    wait(30);
    for (const time of [' 9:59', '10:00', '10:01']) {
      terminal.host.send(message(`TIME ${time}`));
      wait(1000);
    }
    expect(outline()).toEqual(['ASK', 'Enter', 'TIME 10:01']);
    expect(groups()[2].responseTime).toBe(30);
  });

  test('Text typed before an unasked message is recorded with its key, and not as the host’s', () => {
    const terminal = connected(titled('CONSOLE'));
    const { groups, wait } = recording(terminal);
    terminal.type('TIME');
    for (const text of ['FIRST', 'SECOND']) {
      wait(1000);
      terminal.host.send(message(text));
    }
    terminal.press('Enter');
    const [, , output, input] = groups();
    expect(linesOf(output.screen).join('')).not.toContain('TIME');
    expect(input).toMatchObject({ entries: [{ text: 'TIME' }], thinkTime: 2000 });
  });

  test('A recording begun before the first screen starts with that screen', () => {
    const terminal = attached();
    const { outline } = recording(terminal);
    terminal.host.agreeTn3270().send(titled('WELCOME'));
    expect(outline()).toEqual(['WELCOME']);
  });

  test('Text typed on a screen that was erased without a write goes on a blank screen', () => {
    const terminal = unbound();
    terminal.host.sscp('ENTER LOGON');
    const { outline, groups } = recording(terminal);
    terminal.press('Clear');
    terminal.type('TSO');
    terminal.press('Enter');
    expect(outline()).toEqual(['ENTER LOGON', '', 'Enter']);
    expect(groups()[2].entries).toEqual([{ at: { row: 1, column: 1 }, text: 'TSO' }]);
  });

  test('The images that a listener is given make up the script at every moment', () => {
    const terminal = connected(titled('ASK'));
    const stored = [];
    const { recorder } = recording(terminal, { onImage: (number, text) => (stored[number - 1] = text) });
    for (const act of [
      () => terminal.press('Enter'),
      ...['A', 'B'].map((text) => () => terminal.host.send(message(text))),
    ]) {
      act();
      expect(`<GREENROOM>1\n${stored.join('')}`).toBe(recorder.text);
    }
  });

  test('At its limit the recorder stops, says so once, and leaves a script that can be read', () => {
    const terminal = connected(titled('ASK'));
    let full = 0;
    const { recorder } = recording(terminal, { onFull: () => full++, imageLimit: 2 });
    for (const title of ['FIRST', 'SECOND']) {
      terminal.press('Enter');
      terminal.host.send(titled(title));
    }
    expect(full).toBe(1);
    expect(readScript(recorder.text).groups).toHaveLength(2);
  });
});

describe('Hidden fields', () => {
  const signOn = (password = {}) =>
    screen()
      .input(3, 2, { length: 8 })
      .input(4, 2, { length: 8, display: 'hidden', ...password })
      .cursor(4, 2);
  const STORIES = {
    'typed and sent': (terminal, begin, password) => [begin(), terminal.type(password)],
    'typed before the recording began': (terminal, begin, password) => [terminal.type(password), begin()],
    'half typed when the recording began': (terminal, begin, password) => {
      terminal.type(password.slice(0, -1));
      begin();
      terminal.type(password.slice(-1));
    },
    'interrupted by a message': (terminal, begin, password) => {
      const { wait } = begin();
      terminal.type(password);
      wait(1000);
      terminal.host.send(message('SHUTDOWN AT NOON'));
    },
  };
  const cases = Object.keys(STORIES).flatMap((story) => [false, true].map((modified) => ({ story, modified })));

  test.each(cases)('Passwords of any length give one script: $story, MDT preset $modified', ({ story, modified }) => {
    const scripts = ['zq', 'zqzqz', 'zqzqzqzq'].map((password) => {
      const terminal = connected(signOn({ modified }));
      let session;
      STORIES[story](terminal, () => (session = recording(terminal)), password);
      terminal.press('Enter');
      terminal.host.send(message('CHECKING'));
      return session.recorder.text;
    });
    expect(new Set(scripts).size).toBe(1);
    expect(scripts[0]).toContain('<HIDDEN>4,2\n');
    expect(scripts[0]).not.toContain('zq');
  });

  test('A cursor that stays where a hidden field was does not tell its length', () => {
    const terminal = connected(signOn());
    const { groups } = recording(terminal);
    terminal.type('zqzqz');
    terminal.press('Enter');
    terminal.host.send(update().at(1, 1).eraseTo(1, 1));
    expect(groups()[2].screen).toMatchObject({ cursor: { row: 4, column: 2 }, cells: Array(1920).fill(Cell.null) });
  });

  test('A hidden field that only the host marked as modified is not input', () => {
    const terminal = connected(titled('ASK'));
    const { groups } = recording(terminal);
    terminal.press('Enter');
    terminal.host.send(signOn({ modified: true }).cursor(3, 2));
    terminal.type('DEMO');
    terminal.press('Enter');
    expect(groups()[3].entries).toEqual([{ at: { row: 3, column: 2 }, text: 'DEMO' }]);
  });
});
