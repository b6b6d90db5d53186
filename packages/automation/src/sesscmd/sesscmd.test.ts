import { attached, connected, screen, unbound, update } from '@greenroom/tn3270/testing';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { ebcdic } from '../../../tn3270/src/testing/host.ts';
import { Ati } from '../public.ts';
import { answering, signOn, titled } from '../testing/scripted.ts';
import { getscrn, sesscmd } from './sesscmd.ts';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

/** The result, with how many milliseconds it took. No timer of the command may outlast it. */
async function run(terminal, command, options?) {
  const started = Date.now();
  const running = sesscmd({ A: terminal }, `${command} SESSION(A)`, options);
  const timed = running.then((result) => ({ ...result, took: Date.now() - started }));
  await vi.runAllTimersAsync();
  return timed;
}
const aidsOf = (sent) => sent.map((record) => record.slice(0, 2));
const REPORT = screen().label(1, 2, 'ONE TWO THREE FOUR FIVE').label(3, 2, 'END').cursor(2, 5);
const row = (text) => text.padEnd(80);

test.each([
  ["''", ['7d']],
  ["'DEMO'", ['7d']],
  ["'DEMO@E'", ['7d']],
  ["'@3'", ['f3']],
  ["'@C'", ['6d']],
  ["'@3@T'", ['f3', '7d']],
  ["'@A@J'", ['7d']],
])('%s ends in one key for the host', async (command, aids) => {
  const { terminal, sent } = answering(signOn(), signOn(), signOn());
  expect(await run(terminal, command)).toMatchObject({ rc: 0, took: 10 * aids.length });
  expect(aidsOf(sent)).toEqual(aids);
});

test('text after a key waits for the next screen', async () => {
  const { terminal, sent } = answering(titled('LOGO'), signOn(), titled('MENU'));
  expect((await run(terminal, "'@EDEMO'")).lines[0]).toBe(row(' MENU'));
  expect(sent[1]).toContain(ebcdic('DEMO'));
});

test.each([
  ["'x'", undefined, 15_000],
  ["'x'", 'ops-mvs', 1000],
  ["'x' ID(A)", undefined, 1000],
  ["'x' CMDWAIT(3)", undefined, 3000],
  ["'x@Ey' CMDWAIT(3)", undefined, 3000],
])('a silent host gives 36 for %s in the dialect %s after %i ms', async (command, dialect, took) => {
  const result = await run(answering(signOn()).terminal, command, { dialect });
  expect(result).toMatchObject({ rc: 36, took, variables: { SCRSTAT: 'LOCKED' } });
});

test('a keyboard that stays locked gives 32, and nothing is typed ahead', async () => {
  const { terminal, sent } = answering(signOn());
  terminal.press('Enter');
  expect(await run(terminal, "'late' CMDWAIT(2)")).toMatchObject({ rc: 32, took: 2000 });
  terminal.host.send(signOn());
  expect([sent.length, terminal.fieldAt(3, 12).text]).toEqual([1, '']);
});

test('a command waits its turn for the keyboard, and for the command before it', async () => {
  const { terminal, sent } = answering(signOn(), signOn(), signOn(), titled('DONE'));
  terminal.press('PF1');
  const first = sesscmd({ A: terminal }, "'ONE' SESSION(A)");
  expect((await run(terminal, "'TWO'")).took).toBe(30);
  expect((await first).lines[0]).toBe(row(' SIGN ON'));
  expect(sent.slice(1).map((record) => record.slice(-8))).toEqual([ebcdic('ONE'), ebcdic('TWO')]);
});

test('a mistake gives 32 at once and sends nothing, and @R recovers', async () => {
  const { terminal, sent } = answering(signOn(), titled('MENU'));
  expect(await run(terminal, "'@Ux'")).toMatchObject({
    rc: 32,
    took: 0,
    message: expect.stringContaining('You cannot type here'),
  });
  expect((await run(terminal, "''")).rc).toBe(32);
  expect(sent).toEqual([]);
  expect((await run(terminal, "'@R@0x'")).rc).toBe(0);
});

test('a character that the code page lacks gives -5 before any key is sent', async () => {
  const { terminal, sent } = answering(signOn());
  expect([(await run(terminal, "'A@EЖ'")).rc, sent]).toEqual([-5, []]);
});

test('Attn goes while the host has the keyboard, and no Enter follows', async () => {
  const { terminal, sent } = answering(signOn(), [], titled('BROKEN IN'));
  terminal.press('Enter');
  expect(await run(terminal, "'@A@Q'")).toMatchObject({ rc: 0, took: 10 });
  expect(sent.slice(1)).toEqual(['6c', 'ff f3']);
});

test('at the SSCP, where Enter locks nothing, the answer is still awaited', async () => {
  const terminal = unbound();
  terminal.host.sscp('ENTER LOGON\n');
  terminal.host.onMessage = () => setTimeout(() => terminal.host.sscp('\nNOT ACTIVE'), 50);
  expect(await run(terminal, "'LOGON'")).toMatchObject({ rc: 0, took: 50 });
});

test("the wait for a first screen does not use up OPS/MVS's one second", async () => {
  const terminal = attached();
  setTimeout(() => {
    terminal.host.agreeTn3270().send(signOn());
    terminal.host.onMessage = () => terminal.host.send(titled('MENU'));
  }, 5000);
  expect(await run(terminal, "'x' ID(FIRST)")).toMatchObject({ rc: 0, took: 5000, id: 'FIRST' });
  expect(await run(attached(), "'x' CMDWAIT(2)")).toMatchObject({ rc: 32, took: 2000 });
});

test('a lost host gives 12 at once, with its last screen', async () => {
  const { terminal } = answering(signOn(), [[10, 'hang up']]);
  expect(await run(terminal, "'x' STOPMSG(NEVER) CMDWAIT(900)")).toMatchObject({ rc: 12, took: 10 });
  expect(await run(terminal, "'x'")).toMatchObject({ rc: 12, took: 0 });
  expect(await run(terminal, 'GETSCRN')).toMatchObject({ rc: 12, variables: { 'LINE.1': row(' SIGN ON') } });
});

test('STOPMSG waits past an interim screen, ignores the screen before, and says which text came', async () => {
  const answer = [
    [10, titled('WORKING')],
    [200, titled('A, B ***')],
  ];
  const { terminal } = answering(titled('READY'), answer);
  expect(await run(terminal, "'' STOPMSG(READY,'A, B',***)")).toMatchObject({ rc: 0, took: 200, matched: 'A, B' });
});

test('STOPMSG gives the screen that matched, though the next one came with it', async () => {
  const terminal = connected();
  terminal.host.onMessage = () => setTimeout(() => terminal.host.send(titled('GONE SOON')).send(titled('NEXT')));
  expect((await run(terminal, "'' STOPMSG(SOON)")).lines).toEqual([' GONE SOON']);
});

test('STOPMSG that never comes gives 36, with the screen that did', async () => {
  const result = await run(answering(signOn(), titled('OTHER')).terminal, "'' STOPMSG(other)");
  expect(result).toMatchObject({ rc: 36, took: 1000, operand: 'STOPMSG', lines: [' OTHER'] });
});

const SCREEN_VARIABLES = {
  SCREEN: (row(' ONE TWO THREE FOUR FIVE') + row('') + ' END').padEnd(1920),
  ...{ SCRLEN: '24', SCRWDTH: '80', SCRSIZE: '1920', SCRSTAT: 'UNLOCKED', LINENO: '3' },
  ...{ CSRROW: '2', CSRCOL: '5', CSRPOS: '85' },
};
const look = (operands, options?) => getscrn({ A: connected(REPORT) }, `SESSION(A) ${operands}`, options);

test('Automation Point sets a stem and the older plain variables, unless told not to', async () => {
  const { variables, lines } = await look('PREFIX(row)');
  expect(variables).toMatchObject({ ROW: '24', 'ROW.0': '24', ROW3: row(' END'), 'ROW.3': row(' END') });
  expect([Object.keys(variables).length, lines.length]).toEqual([2 * 25 + 9, 24]);
  expect((await look('PREFIX(NO)')).variables).toEqual(SCREEN_VARIABLES);
  expect((await look('PREFIX(NO) SCREEN(NO)')).variables).toEqual({});
  expect((await look('PREFIX(NO)', { dialect: 'ops-mvs' })).variables.NO).toBe('24');
});

test('OPS/MVS sets each line, its count of words and its first four, in the form of CMDRESP', async () => {
  const line = row(' ONE TWO THREE FOUR FIVE');
  expect((await look('MAXCMDOUT(1)')).variables).toEqual({
    ...{ LINE: '1', LINE1: line, LINE1W: '5', LINE1W1: 'ONE', LINE1W2: 'TWO', LINE1W3: 'THREE', LINE1W4: 'FOUR' },
    ...SCREEN_VARIABLES,
  });
  expect((await look('MAXCMDOUT(1) CMDRESP(REXX) PREFIX(L)')).variables).toEqual({
    ...{ 'L.0': '1', 'L.1': line, 'L.1.0': '5', 'L.1.1': 'ONE', 'L.1.2': 'TWO', 'L.1.3': 'THREE', 'L.1.4': 'FOUR' },
    ...SCREEN_VARIABLES,
  });
});

test('TRUNCATE trims the display, and no variable', async () => {
  const trimmed = await look('', { dialect: 'ops-mvs' });
  expect(trimmed).toMatchObject({ lines: [' ONE TWO THREE FOUR FIVE', '', ' END'], variables: { LINE24: row('') } });
  expect((await look('TRUNCATE(NO)')).lines.join('')).toBe(SCREEN_VARIABLES.SCREEN);
});

test('SUBSYS picks the set of sessions, and SESSION one of it', async () => {
  const subsystems = { OPST: new Map([['tso', connected(titled('TEST'))]]) };
  const find = (operands) => getscrn({ TSO: connected(titled('LIVE')) }, operands, { subsystems });
  expect((await find('SESSION(tso) SUBSYS(OPSS)')).lines).toEqual([' LIVE']);
  expect((await find('SESSION(TSO) SUBSYS(opst)')).lines).toEqual([' TEST']);
  expect(await find('SESSION(TSO) SUBSYS(OPSX)')).toMatchObject({ rc: -5, operand: 'SUBSYS' });
  expect(await find('SESSION(constructor)')).toMatchObject({ rc: -7, operand: 'SESSION' });
  expect(await find('')).toMatchObject({ rc: -6, operand: 'SESSION' });
});

test("an Ati's sessions are found by name, and it sees the new screen", async () => {
  const ati = new Ati();
  const terminal = connected(signOn());
  terminal.host.onMessage = () => terminal.host.send(titled('MENU'));
  ati.attach('TSO', terminal);
  expect([ati.scrhas('MENU'), (await sesscmd(ati, "'' SESSION(tso)")).rc, ati.scrhas('MENU')]).toEqual([
    false,
    0,
    true,
  ]);
  expect((await sesscmd(ati, "'' SESSION(CICS)")).rc).toBe(-7);
});

const hidden = { password: 'p@E"ss' };

test('a hidden input reaches the host as it is, and no result, even where the host shows it', async () => {
  const { terminal, sent } = answering(signOn(), update().label(9, 2, 'P@E"SS IS WRONG'));
  const results = [await run(terminal, `'DEMO@T@"HIDDEN:PASSWORD"'`, { hidden }), await run(terminal, 'GETSCRN')];
  expect(sent).toEqual([expect.stringContaining(ebcdic('p@E"ss'))]);
  for (const { lines } of results) expect(lines[8]).toBe(row(' ****** IS WRONG'));
  const screens = results.map(({ screen }) => screen.cells.join(''));
  expect(JSON.stringify([results, screens])).not.toMatch(/p@E/i);
});

test.each([
  ['into a field that shows', `'@"HIDDEN:PASSWORD"'`, hidden, -5],
  ['past the end of its field', `'@Tabc@"HIDDEN:PASSWORD"'`, hidden, -5],
  ['that was not given', `'DEMO@E@T@"HIDDEN:PASSWORD"'`, { password: '' }, -6],
])('a hidden input is not typed %s', async (_, command, hidden, rc) => {
  const { terminal, sent } = answering(signOn());
  expect([(await run(terminal, command, { hidden })).rc, sent]).toEqual([rc, []]);
  const record = terminal.submit();
  expect(record).toMatch(/^7d /);
  expect(record).not.toContain(ebcdic('p@'));
});
