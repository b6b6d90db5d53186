import { linesOf } from '@greenroom/tn3270';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { decodeText } from '../../../practice-host/src/server/ebcdic.ts';
import { answering, signOn, titled } from '../testing/scripted.ts';
import { AutoLogon } from './auto-logon.ts';
import { runLogon } from './stay.ts';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const START = { task: 'A', applid: 'TSO', termid: 'LU1', user: 'oper', password: 'tide', commands: [], caps: false };
const RECIPE = {
  screens: [
    { when: 'SIGN ON', fill: { User: '{USERID}', '4,12': '{PASSWORD}', group: '{ACCOUNT}' } },
    { when: '***', repeat: true },
  ],
  ready: 'MENU',
  rejected: 'NOT VALID',
  failed: 'TROUBLE',
};
const menu = (title = 'MENU') => titled(title).label(3, 2, 'Option').input(3, 12, { length: 8 }).cursor(3, 12);

/** The texts of the fields in a record that was sent. */
const textsOf = (message) =>
  message
    .slice('7D 40 40'.length)
    .split(/ 11 .. ../)
    .slice(1)
    .map((hex) => decodeText(Buffer.from(hex.replaceAll(' ', ''), 'hex')));

/** Gives the error, if there is one. */
async function outcomeOf(running) {
  const outcome = running.then(
    () => undefined,
    (error) => error,
  );
  await vi.advanceTimersByTimeAsync(600_000);
  return outcome;
}

async function logOn(screens, start = {}, recipe = {}, options = {}) {
  const { terminal, sent } = answering(...screens);
  const error = await outcomeOf(new AutoLogon({ ...START, ...start }, { ...RECIPE, ...recipe }, options).run(terminal));
  return { error, sent: sent.map(textsOf), terminal };
}

test('The screens are filled in as they come, and then each command gets an Enter', async () => {
  const steps = [];
  const { error, sent } = await logOn(
    [signOn(), titled('***'), titled('***'), menu(), menu(), menu(), menu()],
    { commands: ['a', '', 'b c'], account: '{TERMID}' },
    {},
    { onProgress: ({ step, number }) => steps.push(number ?? step) },
  );
  expect(error).toBeUndefined();
  expect(sent).toEqual([['oper', 'tide', '{TERMID}'], [], [], ['a'], [], ['b c']]);
  expect(steps).toEqual(['logon', 'password-sent', 'logged-on', 1, 2, 3, 'done']);
});

test('CAPS puts all input in capitals, a password that is asked for too', async () => {
  const start = { caps: true, password: undefined, commands: ['maß'] };
  const { sent } = await logOn([signOn(), menu(), menu()], start, {}, { askPassword: async () => 'ebb' });
  expect(sent).toEqual([['OPER', 'EBB'], ['MAß']]);
});

test('An interim screen that frees the keyboard gets no input', async () => {
  const slowly = (interim, last) => [
    [10, interim],
    [200, last],
  ];
  const screens = [signOn(), slowly(signOn(), menu()), slowly(titled('CONNECTING'), menu()), menu()];
  const { error, sent } = await logOn(screens, { commands: ['1', '2'] }, { settleMs: 300 });
  expect([error, sent]).toEqual([undefined, [['oper', 'tide'], ['1'], ['2']]]);
});

test.each([
  ['a field that shows it', signOn({}), 'tide', 'would show it'],
  ['a field that is too short', signOn(), 'tide-table', 'The field is full'],
  ['a code page that lacks a character', signOn(), 'tide漢', 'code page'],
])('No password is sent for %s', async (_, screen, password, words) => {
  const { error, sent, terminal } = await logOn([screen], { password });
  expect([error.reason, sent]).toEqual(['misfit', []]);
  expect(error.message).toContain(words);
  expect(error.message).not.toContain('tide');
  // The screen never shows a hidden field, so only the next record can tell what was left in it.
  expect(textsOf(terminal.submit()).join()).toMatch(/^(oper)?,?$/);
});

test.each([
  ['refuses it', 'tide', [titled('TIDE IS NOT VALID')], 'rejected', '"**** IS NOT VALID"'],
  ['refuses one that is a word of the refusal', 'valid', [titled('NOT VALID')], 'rejected', '"NOT *****"'],
  ['refuses a command', 'tide', [menu(), menu('TROUBLE FOR OPER/TIDE')], 'command', '"TROUBLE FOR OPER/****"'],
])('No error repeats the password of a host that %s', async (_, password, answers, reason, quote) => {
  const { error } = await logOn([signOn(), ...answers], { password, commands: ['X'] });
  expect([error.reason, error.message]).toEqual([reason, expect.stringContaining(quote)]);
  expect(linesOf(error.screen).join()).not.toContain(password.toUpperCase());
});

test('A password that is the user ID gets no asterisks, which would tell what it is', async () => {
  const { error } = await logOn([signOn(), titled('OPER IS NOT VALID')], { password: 'OPER' });
  expect(error.message).toContain('"OPER IS NOT VALID"');
});

test('Without a password, nothing is sent', async () => {
  expect(await logOn([signOn()], { password: undefined })).toMatchObject({
    error: { reason: 'no-password' },
    sent: [],
  });
});

test('A drop ends the question for the password', async () => {
  const { terminal } = answering(signOn());
  let question;
  const askPassword = (_, signal) => new Promise(() => (question = signal));
  setTimeout(() => terminal.detach(), 100_000);
  const error = await outcomeOf(
    new AutoLogon({ ...START, password: undefined }, RECIPE, { askPassword }).run(terminal),
  );
  expect([error.reason, question.aborted]).toEqual(['lost', true]);
});

test.each([
  ['refuses a command', menu('TROUBLE'), 'The host refused command 1 of OPT: "TROUBLE"'],
  ['is back at its sign-on', signOn(), 'The user was logged off before command 2 of OPT.'],
])('OPT stops where the host %s', async (_, answer, message) => {
  const { error, sent } = await logOn([signOn(), menu(), answer], { commands: ['X', 'Y'] });
  expect([error.reason, error.message, sent.length]).toEqual(['command', message, 2]);
});

/** Stays on a host whose connections go as listed. After the last, it cannot be reached. */
async function stay(...connections) {
  const stop = new AbortController();
  const [sent, delays] = [[], []];
  const open = async () => {
    if (connections.length === 0) throw new Error('Refused.');
    const host = answering(...connections.shift());
    sent.push(host.sent);
    return { terminal: host.terminal, close: () => host.terminal.detach() };
  };
  const onRetry = (_, delayMs) => delays.push(delayMs) === 9 && stop.abort();
  const logon = new AutoLogon(START, RECIPE);
  const error = await outcomeOf(runLogon(logon, { open, stay: true, signal: stop.signal, onRetry }));
  return { error, delays, passwords: sent.flat().filter((message) => textsOf(message).includes('tide')).length };
}

const droppedAfter = (delayMs, ending = 'hang up') => [
  signOn(),
  [
    [10, menu()],
    [delayMs, ending],
  ],
];

test('A display logs on again after a drop or a sign-off, ever more slowly until a session has lasted', async () => {
  const { error, delays, passwords } = await stay(droppedAfter(50), droppedAfter(50, signOn()), droppedAfter(70_000));
  expect([error, passwords]).toEqual([undefined, 3]);
  [1, 2, 1, 2, 4, 8, 16, 32, 60].forEach((seconds, index) => {
    expect(delays[index]).toBeGreaterThanOrEqual(seconds * 750);
    expect(delays[index]).toBeLessThanOrEqual(seconds * 1000);
  });
});

test.each([
  ['says so', signOn(undefined, 'SIGN ON NOT VALID'), 'rejected'],
  [
    'says so and hangs up',
    [
      [10, titled('NOT VALID', { restoreKeyboard: false })],
      [10, 'hang up'],
    ],
    'rejected',
  ],
  ['hangs up', 'hang up', 'unconfirmed'],
  ['says nothing', [], 'unconfirmed'],
  ['only asks again', signOn(), 'unconfirmed'],
  ['asks again with a word of the menu', signOn(undefined, 'SIGN ON FOR THE MENU'), 'unconfirmed'],
  ['reports another failure', titled('TROUBLE'), 'unconfirmed'],
])('A password, though once good, is never sent again where the host %s', async (_, answer, reason) => {
  const { error, passwords } = await stay(droppedAfter(50), [signOn(), answer], droppedAfter(50));
  expect([error.reason, error.canRetry, passwords]).toEqual([reason, false, 2]);
});

test('A later run asks for a new password in place of one that was not accepted', async () => {
  const logon = new AutoLogon(START, RECIPE, { askPassword: async () => 'ebb' });
  await outcomeOf(logon.run(answering(signOn(), 'hang up').terminal));
  const { terminal, sent } = answering(signOn(), menu());
  await outcomeOf(logon.run(terminal));
  expect(sent.map(textsOf)).toEqual([['oper', 'ebb']]);
});
