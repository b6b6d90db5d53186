import { describe, expect, test } from 'vitest';
import { MAX_RECORD_BYTES } from '../telnet/parser.ts';
import { structured } from '../testing/host.ts';
import { bound, connected, form, screen, update } from '../testing/terminal.ts';
import { Sense } from './errors.ts';

const twoFields = () =>
  screen()
    .input(1, 2, { length: 3, text: 'AB', modified: true })
    .label(2, 2, 'C', { modified: true })
    .input(3, 2, { length: 3, text: 'D' })
    .cursor(3, 3);

describe('writes', () => {
  test.each([
    [2, '24x80'],
    [3, '32x80'],
    [4, '43x80'],
    [5, '27x132'],
  ])('Erase/Write Alternate gives a model %i its %s screen', (model, size) => {
    expect(connected('7e c3', { model }).size).toBe(size);
  });

  test('a model 4 takes its large screen without a query, and Erase/Write goes back to 24x80', () => {
    const terminal = connected('7e c3 11 f3 50 c1', { model: 4 });
    expect([terminal.size, terminal.cellsAt(42, 1, 1)]).toEqual(['43x80', ['A']]);
    terminal.host.send('f5 c3');
    expect([terminal.size, terminal.lines]).toEqual(['24x80', ['']]);
  });

  test('a screen of over 4096 cells is written and read with 14-bit addresses', () => {
    const terminal = connected('7e c3 11 26 bd 1d c1 13 c1', { dynamicSize: { rows: 62, columns: 160 } });
    expect([terminal.cursor, terminal.submit()]).toEqual([[62, 159], '7d 26 be 11 26 be c1']);
  });

  test('a small screen takes 14-bit addresses, and answers in 12 bits', () => {
    expect(connected('f5 c3 11 00 50 13').submit()).toBe('7d c1 50');
  });

  test('Write starts at the cursor', () => {
    const terminal = connected(screen().text('ABC').cursor(1, 2));
    terminal.host.send(update().text('x'));
    expect(terminal.lines).toEqual(['AxC']);
  });

  test('a write elsewhere keeps half-typed input, its modified tag and the cursor', () => {
    const terminal = connected(form({ length: 9 }));
    terminal.type('ls');
    terminal.host.send('f1 c2 11 c1 50 c1');
    expect(terminal.fieldAt(1, 2)).toMatchObject({ text: 'ls', modified: true });
    expect(terminal.cursor).toEqual([1, 4]);
  });

  test('modified tags are reset before the orders, and the alarm rings', () => {
    const terminal = connected(twoFields());
    const bells = terminal.record('bell');
    terminal.host.send(update({ resetModified: true, alarm: true }).field(3, 1, { modified: true }));
    expect([terminal.submit(), bells.length]).toEqual(['7d c2 e2 11 c2 61 c4', 1]);
  });

  test('Erase All Unprotected empties the input fields, homes the cursor and frees the keyboard', () => {
    const terminal = connected(twoFields());
    terminal.press('Enter');
    terminal.host.send('6f');
    expect([terminal.lines, terminal.submit()]).toEqual([['', ' C'], '7d 40 c1 11 c1 d1 c3']);
  });

  test.each([
    ['01 c3 c1', 'f1 c3 c1'],
    ['05 c3 c1', 'f5 c3 c1'],
    ['0d c3 c1', '7e c3 c1'],
    ['02', 'f2'],
    ['06', 'f6'],
    ['0e', '6e'],
    ['0f', '6f'],
    ['11 00 04 03 80', 'f3 00 04 03 80'],
    ['03', ''],
  ])('the channel command "%s" acts as "%s"', (...records) => {
    const [channel, sna] = records.map((record) => {
      const terminal = connected(twoFields(), { model: 4 });
      return [terminal.host.send(record).heard(), terminal.image(), terminal.status];
    });
    expect(channel).toEqual(sna);
  });
});

describe('reads', () => {
  test('Read Buffer gives every cell, nulls and attributes too', () => {
    const [reply] = connected(form({ length: 2, text: 'A' }))
      .host.send('f2')
      .heard();
    expect(reply).toBe(`60 40 c1 1d 40 c1 00 1d f0${' 00'.repeat(1916)}`);
  });

  test('Read Modified gives the modified fields, protected or not, without nulls', () => {
    expect(connected(twoFields()).host.send('f6').heard()).toEqual(['60 c2 e2 11 40 c1 c1 c2 11 c1 d1 c3']);
  });

  test('a screen without fields is read whole', () => {
    expect(connected(screen().text('A').at(9, 9).text('B')).submit()).toBe('7d 40 40 c1 c2');
  });

  test('a field that wraps is read in one piece', () => {
    const terminal = connected(screen().input(24, 80, { length: 2, text: 'AB', modified: true }));
    expect(terminal.submit()).toBe('7d 40 40 11 5d 7f c1 c2');
  });

  test('a read repeats the AID until the keyboard is restored, and Read Modified All is never short', () => {
    const terminal = connected(form({ length: 1, text: 'A', modified: true }));
    terminal.press('PA1');
    expect(terminal.host.send('f6').send('6e').send(update()).send('f6').heard()).toEqual([
      '6c',
      '6c',
      '6c 40 c1 11 40 c1 c1',
      '60 40 c1 11 40 c1 c1',
    ]);
  });
});

describe('a bad record', () => {
  const { functionNotSupported, parameterError } = Sense;

  test.each([
    ['an unknown command', '99', functionNotSupported],
    ['a write without its control character', 'f1', parameterError],
    ['an address one past the screen', 'f1 c3 11 5e 40', parameterError],
    ['a repeat past the screen', 'f1 c3 3c 5e 40 c1', parameterError],
    ['an erase past the screen', 'f1 c3 12 5e 40', parameterError],
    ['Shift In alone', 'f1 c3 0f', parameterError],
    ['an unknown structured field', structured('0e 01'), functionNotSupported],
    ['a structured field longer than its record', 'f3 00 09 03 00', parameterError],
    ['a structured field without an ID', 'f3 00 02', parameterError],
    ['a structured field without its operand', structured('03'), parameterError],
    ['a partition that does not exist', structured('40 01 f1 c3'), parameterError],
    ['a query of one partition', structured('01 00 02'), parameterError],
    ['an unknown kind of Query List', structured('01 ff 03 c0'), functionNotSupported],
    ['an unknown kind of Read Partition', structured('01 00 77'), functionNotSupported],
    ['an unknown reply mode', structured('09 00 03'), functionNotSupported],
    ['a read in Outbound 3270DS', structured('40 00 f6'), functionNotSupported],
    ['more bytes than the limit', Buffer.alloc(MAX_RECORD_BYTES, 0xf1), parameterError],
    ['more orders than the limit', Buffer.concat([update().build(), Buffer.alloc(65_537, 0x13)]), parameterError],
  ])('with %s gets a program check and a negative response, and the session goes on', (_, record, sense) => {
    const terminal = bound(screen().text('A'));
    const code = sense === functionNotSupported ? '00' : '02';
    expect(terminal.host.send(record, { response: 'onError' }).heard()).toEqual([`02 00 01 00 00 ${code}`]);
    expect([terminal.status.programCheck.sense, terminal.lines]).toEqual([sense, ['A']]);
    terminal.host.send(screen().text('B'));
    expect([terminal.status.programCheck, terminal.lines]).toEqual([undefined, ['B']]);
  });

  test.each([
    '11 40 c5',
    '1d 60',
    '29 02 c0 60 42 f2',
    '28 42 f2',
    '2c 01 c0 60',
    '3c 40 c5 08 c5',
    '12 40 c5',
    '08 c5',
  ])('that ends anywhere inside the order %s keeps what came before, and frees the keyboard', (order) => {
    for (let end = 2; end < order.length; end += 3) {
      const terminal = connected(`f5 c3 c1 ${order.slice(0, end)}`);
      expect(terminal.status).toMatchObject({ lock: undefined, programCheck: { sense: parameterError } });
      expect(terminal.image()).toEqual(connected('f5 c3 c1').image());
    }
  });

  test('has its program check cleared by Reset', () => {
    const terminal = connected('99');
    expect(terminal.status.programCheck.message).toContain("X'99'");
    terminal.press('Reset');
    expect(terminal.status.programCheck).toBeUndefined();
  });
});
