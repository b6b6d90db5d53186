import { describe, expect, test, vi } from 'vitest';
import { Terminal } from './index.ts';
import { ebcdic, Host, structured } from './testing/host.ts';
import { bound, connected, form, screen, update } from './testing/terminal.ts';

describe('impossible requests', () => {
  test.each([
    [{ model: 6 }, 'no model 6'],
    [{ dynamicSize: { rows: 23, columns: 80 } }, '23x80'],
    [{ dynamicSize: { rows: 128, columns: 128 } }, '16383 cells'],
    [{ dynamicSize: { rows: 24.5, columns: 80 } }, '24.5x80'],
    [{ lu: ['A', 'B C'] }, '"B C"'],
    [{ terminalType: '' }, 'terminal type'],
    [{ codePage: '273' }, 'await loadCodePage'],
    [{ codePage: Promise.resolve() }, 'await loadCodePage'],
  ])('the options %j are refused by name', (options, message) => {
    expect(() => new Terminal(options)).toThrow(message);
  });

  test('an unknown key and a place off the screen are refused by name', () => {
    expect(() => connected().press('PF25')).toThrow('no key "PF25"');
    expect(() => connected().moveCursor({ row: 25, column: 1 })).toThrow('outside the 24x80 screen');
  });

  test('bytes that are no Uint8Array are refused, not dropped', () => {
    for (const bytes of [new ArrayBuffer(3), 'text']) expect(() => connected().receive(bytes)).toThrow('Uint8Array');
  });
});

describe('connections', () => {
  test('without one, keys are refused and bytes are dropped', () => {
    const terminal = new Terminal();
    terminal.receive(Uint8Array.of(0x41));
    terminal.press('Reset');
    const results = [
      terminal.type('A'),
      terminal.press('Enter'),
      terminal.press('Attn'),
      terminal.moveCursor({ row: 2, column: 2 }),
    ];
    expect([new Set(results), terminal.status.mode]).toEqual([new Set(['locked']), 'disconnected']);
  });

  test('a host that hangs up leaves its last screen, and is a failure only in mid-record', () => {
    const failuresAfter = (bytes) => {
      const terminal = connected(screen().text('A'));
      const failures = terminal.record('failure');
      terminal.host.write(bytes);
      terminal.detach();
      expect(terminal.lines).toEqual(['A']);
      return failures.map(({ cause }) => cause);
    };
    expect([failuresAfter(''), failuresAfter('f5 c3')]).toEqual([[], ['cut-off']]);
  });

  test('a new connection keeps nothing of the last, and is no failure', () => {
    const terminal = bound(screen(), { model: 4 });
    const failures = terminal.record('failure');
    terminal.host.bind([32, 80, 0, 0, 0x7e]).send(structured('09 00 01')).send('f1 c3 c1 11');
    terminal.pressAll('Enter', 'PF1');
    terminal.host.write('00 00 ff');
    const host = new Host(terminal);
    const fresh = new Terminal({ model: 4 });
    new Host(fresh);
    expect([terminal.status, terminal.image(), failures]).toEqual([fresh.status, fresh.image(), []]);
    host
      .agreeTn3270()
      .send(screen({ restoreKeyboard: false }).field(1, 1))
      .send('f2');
    expect([terminal.size, terminal.status.lock]).toEqual(['24x80', undefined]);
    expect(host.heard()).toEqual([expect.stringMatching(/^60 40 40 1d 40 00/)]);
  });
});

describe('events', () => {
  test('each record is an output, and each call one change', () => {
    const terminal = connected();
    const [outputs, changes] = [terminal.record('output'), terminal.record('change')];
    terminal.host.write('f1c3 ffef f6 ffef f1c3 ffef');
    terminal.type('ABC');
    expect([outputs.length, changes.length]).toEqual([2, 2]);
  });

  test('a key is told with the screen as the operator left it', () => {
    const terminal = connected(screen().text('A'));
    const listener = vi.fn();
    terminal.on('send', listener);
    const before = terminal.image();
    terminal.press('Clear');
    expect([listener.mock.calls, before.cells[0]]).toEqual([[['Clear', before]], 'A']);
  });

  test('a listener that throws is reported, and stops neither the others nor the record', () => {
    const terminal = connected();
    const reject = vi.spyOn(Promise, 'reject').mockResolvedValue(undefined);
    const stop = terminal.on('output', () => JSON.parse(''));
    const outputs = terminal.record('output');
    terminal.host.send(screen());
    stop();
    terminal.host.send(screen());
    const reported = [...reject.mock.calls];
    reject.mockRestore();
    expect([reported, outputs.length]).toEqual([[[expect.any(SyntaxError)]], 2]);
  });
});

describe('a hidden field', () => {
  const hiding = {
    'Start Field': form({ length: 9, display: 'hidden' }),
    'Start Field Extended': form({ length: 9, display: 'hidden', color: 'red' }),
    'Modify Field': form({ length: 9 }).at(1, 1).bytes(0x2c, 1, 0xc0, 0x4c),
    'an attribute in the last cell': screen().input(1, 1, { length: 9, display: 'hidden' }),
  };

  /** All that a caller can learn while this word is typed and sent, once the cursor is back at the start. */
  function observe(record, word) {
    const terminal = connected(record);
    const seen = [];
    terminal.on('send', (...args) => seen.push(args));
    terminal.type(word);
    terminal.press('Home');
    expect(terminal.submit()).toContain(ebcdic(word));
    return [seen, terminal.image(), terminal.status];
  }

  test.each(Object.keys(hiding))('made by %s gives its word to the host alone, not even its length', (name) => {
    expect(observe(hiding[name], 'SECRET')).toEqual(observe(hiding[name], 'X'));
  });

  test('hides the text and the styles that the host puts in it', () => {
    const hidden = () => screen().field(1, 1, { display: 'hidden' });
    expect(connected(hidden().style({ color: 'red' }).text('KEY')).image()).toEqual(connected(hidden()).image());
  });

  test('stays hidden after the connection ends', () => {
    const terminal = connected(hiding['Start Field']);
    terminal.type('SECRET');
    terminal.host.send(update().label(2, 2, 'BYE'));
    terminal.detach();
    expect(terminal.lines).toEqual(['', ' BYE']);
  });
});
