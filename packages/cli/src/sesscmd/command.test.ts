import { startPracticeHost } from '@greenroom/practice-host';
import { frameRecord } from '@greenroom/tn3270/wire';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { PLAIN_TN3270 } from '../../../../tests/support/scripted-host.ts';
import { BUILT_CLI } from '../../../../tests/support/serve.ts';
import { listen } from '../../../../tests/support/servers.ts';
import { signOn } from '../../../automation/src/testing/scripted.ts';
import { runNode } from '../testing/run-node.ts';

const practice = await startPracticeHost();
afterAll(() => practice.close());

const sesscmd = (port, args, more?) => runNode([BUILT_CLI, 'sesscmd', '--connect', `127.0.0.1:${port}`, ...args], more);
const SIGN_ON = `'DEMO@T@"HIDDEN:PASSWORD"'`;

async function hostThat(answer) {
  const host = await listen((socket) => {
    socket.write(Buffer.concat([PLAIN_TN3270, frameRecord(signOn().build())]));
    socket.on('data', (bytes) => bytes.includes(Buffer.from('ffef', 'hex')) && answer(socket));
  });
  onTestFinished(host.close);
  return host;
}

test('commands share a connection, a password comes from the environment, and the dialect is told', async () => {
  const env = { GREENROOM_HIDDEN_PASSWORD: 'tide@4table' };
  const { status, stdout, stderr } = await sesscmd(practice.port, [SIGN_ON, "'2' STOPMSG(More...) CMDWAIT(30)"], {
    env,
  });
  expect(status).toBe(0);
  expect(stdout).toMatch(/Welcome aboard, DEMO[^]*Albatross Ferries/);
  expect(stderr.trimEnd().split('\n')).toEqual([
    'greenroom: Command 1: Read as Automation Point, the default.',
    'greenroom: Command 2: Read as OPS/MVS, because of STOPMSG.',
  ]);
});

test('commands come from standard input as Windows saves them, and --keep-going keeps the first code', async () => {
  const input = Buffer.from("\ufeff'@Ux'\r\n\r\n'@R@0DEMO@Ttide' CMDRESP(REXX) ID(Å) CMDWAIT(30)\r\n", 'utf16le');
  const { status, stdout } = await sesscmd(practice.port, ['--json', '--keep-going', '-'], { input });
  expect(status).toBe(32);
  expect(
    stdout
      .trimEnd()
      .split('\n')
      .map((line) => JSON.parse(line)),
  ).toMatchObject([
    { version: 1, command: 1, rc: 32, variables: { SCRSTAT: 'LOCKED' } },
    { command: 2, rc: 0, id: 'Å', dialect: 'ops-mvs', chosenBy: 'CMDRESP', variables: { 'LINE.0': '24' } },
  ]);
});

test.each([
  [["'x' STOPMSG(A)", '--dialect', 'automation-point'], 255, 'RC -1. "STOPMSG"'],
  [["'x'", "'y' CMDWAIT(x)"], 251, 'Command 2: RC -5. CMDWAIT'],
  [[SIGN_ON], 250, 'Set GREENROOM_HIDDEN_PASSWORD'],
  [["'x' SESSION(TSO)", "'y' SESSION(CICS)"], 249, 'RC -7. SESSION(CICS)'],
])('%j exits with %i before the host is reached', async (args, status, words) => {
  const host = await hostThat(() => {});
  expect(await sesscmd(host.port, args)).toEqual({ status, stdout: '', stderr: expect.stringContaining(words) });
  expect(host.sockets).toEqual([]);
});

test.each([
  ['hangs up', 12, 'CMDWAIT(60)', (socket) => socket.end(), 'The host closed the connection.'],
  ['is silent', 36, 'CMDWAIT(0)', () => {}, 'did not answer within CMDWAIT(0)'],
])('a host that %s gives %i and the last screen, and ends the run', async (_, status, operand, answer, words) => {
  const result = await sesscmd((await hostThat(answer)).port, ['--last', 'GETSCRN', `'x' ${operand}`, "'y'"]);
  expect(result).toMatchObject({ status, stderr: expect.stringContaining(words) });
  expect([result.stdout.match(/SIGN ON/g).length, result.stderr.includes('Command 3')]).toEqual([1, false]);
});
