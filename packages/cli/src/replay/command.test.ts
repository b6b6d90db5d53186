import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { connect } from '@greenroom/automation/node';
import { waitFor } from '@greenroom/automation';
import { startPracticeHost } from '@greenroom/practice-host';
import { Recorder } from '@greenroom/script';
import { linesOf, Terminal } from '@greenroom/tn3270';
import { frameRecord } from '@greenroom/tn3270/wire';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { createAuthority } from '../../../../tests/support/certificates.ts';
import { describeWith } from '../../../../tests/support/describe-with.ts';
import { startHercules } from '../../../../tests/support/hercules.ts';
import { PLAIN_TN3270 } from '../../../../tests/support/scripted-host.ts';
import { BUILT_CLI, serve } from '../../../../tests/support/serve.ts';
import { listen, refusingPort } from '../../../../tests/support/servers.ts';
import { scriptOf, signOn, titled } from '../../../automation/src/testing/scripted.ts';
import { runReplay } from './run.ts';

const PASSWORD = 'tide4table';
const inProject = (path) => fileURLToPath(new URL(`../../../../${path}`, import.meta.url));
const ORDER = inProject('public/demos/order-entry.script');
const SIGN_ON = inProject('docs/examples/sign-on.script');

const folder = mkdtempSync(join(tmpdir(), 'greenroom-replay-'));
afterAll(() => rmSync(folder, { recursive: true }));
const write = (name, content) => writeFileSync(join(folder, name), content);
const read = (name, encoding = 'utf8') => readFileSync(join(folder, name), encoding);

async function replay(script, address, args = [], env = { GREENROOM_HIDDEN_1: PASSWORD }) {
  const target = typeof address === 'number' ? `127.0.0.1:${address}` : address;
  const child = spawn(process.execPath, [BUILT_CLI, 'replay', script, '--connect', target, ...args], {
    cwd: folder,
    env,
  });
  const [stdout, stderr, [status]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, 'close')]);
  return { stdout, stderr, status };
}

async function portOf(starting) {
  const server = await starting;
  onTestFinished(() => server.close());
  return server.port;
}

/** Shows a sign-on screen, and does `answer` when a record comes. */
const hostThat = (answer) =>
  listen((socket) => {
    socket.write(Buffer.concat([PLAIN_TN3270, frameRecord(signOn().build())]));
    socket.on('data', (bytes) => bytes.includes(Buffer.from('ffef', 'hex')) && answer(socket));
  });
write(
  'mock.script',
  scriptOf(signOn(), { key: 'Enter', entries: [{ at: 2, text: '', hidden: true }] }, titled('MENU')).text,
);
write('other.script', 'mine');
const MOCK_ENV = { GREENROOM_HIDDEN_PASSWORD: 'tide4' };

test('the bundled demos replay against the practice host, also after orders have been placed', async () => {
  const port = await portOf(startPracticeHost({ consoleIntervalMs: 600_000 }));
  const fromMenu = (option) => {
    write(`${option}.script`, `<INPUT>\n<KEY>ENTER\n<I01>"${option}"\n</INPUT>\n`);
    return ['--before', SIGN_ON, '--before', `${option}.script`];
  };
  const runs = [['order-entry'], ['customer-lookup', fromMenu(2)], ['player-tour', fromMenu(3)]];
  for (const [name, args] of runs) {
    const run = await replay(inProject(`public/demos/${name}.script`), port, args);
    expect(run, run.stdout).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/(\d) of \1 screens matched.\n$/),
    });
  }
});

test('a changed form fails side by side, and passes once an update has kept the pop-ups and the encoding', async () => {
  const port = await portOf(startPracticeHost({ orderForm: 2 }));
  const original = readFileSync(ORDER, 'utf8').replaceAll('\n', '\r\n');
  write('order.script', Buffer.from(`\ufeff${original}`, 'utf16le'));

  const failed = await replay('order.script', port, ['--patience', '0', '--junit', 'reports/order.xml']);
  expect(failed).toMatchObject({ status: 1, stdout: expect.stringMatching(/FAILED +Screen 5: ORD01/) });
  expect(failed.stdout).toMatch(/ 6 +Quantity .* \| +Units /);
  expect(read('reports/order.xml')).toContain('tests="5" failures="1" errors="0" skipped="2"');

  expect((await replay('order.script', port, ['--patience', '0', '--update'])).status).toBe(0);
  const updated = read('order.script', 'utf16le');
  const kept = (script) => script.match(/<POP>[^]*?<\/POP>\r\n|<INPUT>[^]*?<\/INPUT>|<(MASK|CHAPTER).*/g);
  expect(updated).toMatch(/^\ufeff<GREENROOM>[^]*<S06> Units/);
  expect(kept(updated)).toEqual(kept(original));
  expect((await replay('order.script', port)).status).toBe(0);
});

test('a recording replays on another LU, and masked text is told of, with the option that lets it differ', async () => {
  const port = await portOf(startPracticeHost());
  const [opening] = /^[^]*?<\/INPUT>\n/.exec(readFileSync(ORDER, 'utf8'));
  write('masked.script', opening.replace('TERM0001', 'TERM0042').replace('Rope,', '*****'));

  const refused = await replay('masked.script', port, ['--patience', '0', '--update']);
  const [, advice] = /add (--mask .*)/.exec(refused.stdout);
  expect([refused.status, advice]).toEqual([1, '--mask 11,20-11,24']);

  const run = await replay('masked.script', port, ['--update', ...advice.split(' ')]);
  expect(run).toMatchObject({ status: 0, stderr: expect.stringContaining('screen 1 had asterisks') });
  expect(read('masked.script')).toContain('***** chain');
});

test('a masked input is taken from the environment, and stays out of an update', async () => {
  const port = await portOf(startPracticeHost());
  write('private.script', readFileSync(ORDER, 'utf8').replaceAll('ROPE-12', '*******'));

  const refused = await replay('private.script', port);
  expect(refused).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining('GREENROOM_MASKED_ITEM') });

  const env = { GREENROOM_HIDDEN_1: PASSWORD, GREENROOM_MASKED_ITEM: 'ROPE-12' };
  const run = await replay('private.script', port, ['--patience', '0', '--update'], env);
  expect(run.status).toBe(0);
  expect(read('private.script')).toMatch(/Order \d+ is confirmed/);
  expect(read('private.script') + run.stdout).not.toContain('ROPE-12');
});

test('a line that is nearly an input is named before anything is sent', async () => {
  write('typo.script', '<INPUT>\n<KEY>ENTER\n<IO1>"DEMO"\n</INPUT>\n');
  expect((await replay('typo.script', await refusingPort())).stderr).toMatch(/typo.script:3: .*<I01>/);
});

test('a replay that stops says how many inputs the host got', async () => {
  const run = await replay(ORDER, await portOf(startPracticeHost()), ['--patience', '0'], { GREENROOM_HIDDEN_1: 'NO' });
  expect(run.stdout).toContain('The host got 1 of 4 inputs.');
});

test('an update that lands on another screen writes nothing', async () => {
  const port = await portOf(startPracticeHost());
  const run = await replay(ORDER, port, ['--patience', '0', '--out', 'never.script'], { GREENROOM_HIDDEN_1: 'WRONG' });
  expect(run).toMatchObject({ status: 1, stderr: expect.stringContaining('taken for another screen') });
  expect(existsSync(join(folder, 'never.script'))).toBe(false);
});

test('a script that starts after sign-on is told how to get there', async () => {
  const script = inProject('public/demos/customer-lookup.script');
  const run = await replay(script, await portOf(startPracticeHost()), ['--patience', '0']);
  expect(run).toMatchObject({ status: 1, stderr: expect.stringContaining('--before') });
});

test('a password that the host shows is in no output, and its markup stays text', async () => {
  const port = await portOf(hostThat((socket) => socket.write(frameRecord(titled('<BAD> & TIDE4').build()))));
  const args = ['--patience', '0', '--junit', 'echo.xml', '--out', 'echo.script', '--replace', '--likeness', '0'];
  write('echo.script', 'old');
  const { stdout, stderr } = await replay('mock.script', port, args, MOCK_ENV);
  expect(read('echo.xml')).toContain('&lt;BAD&gt; &amp; *****');
  expect(read('echo.script')).toContain('<BAD> & *****');
  expect(stdout + stderr + read('echo.xml') + read('echo.script')).not.toMatch(/tide4/i);
});

test('a host that is lost or absent is trouble, and an error in the JUnit file', async () => {
  const port = await portOf(hostThat((socket) => socket.end()));
  const lost = await replay('mock.script', port, ['--timeout', '999'], MOCK_ENV);
  expect(lost).toMatchObject({ status: 2, stdout: expect.stringContaining('The host closed the connection.') });
  expect((await replay('mock.script', await refusingPort(), ['--junit', 'absent.xml'], MOCK_ENV)).status).toBe(2);
  expect(read('absent.xml')).toMatch(/<error message="The connection to .* was refused/);
});

test.each([
  [[], 'Set GREENROOM_HIDDEN_1 or GREENROOM_HIDDEN_PASSWORD'],
  [['--percent', 'half'], 'whole number'],
])('bad options %j are refused before the host is reached', async (args, why) => {
  const host = await listen();
  const run = await replay('mock.script', await portOf(host), args, { GREENROOM_HIDDEN_1: '' });
  expect([run, host.sockets]).toMatchObject([{ status: 2, stderr: expect.stringContaining(why) }, []]);
});

test.each([
  [{ mask: ['2,60-1,1'] }, 'is not a range'],
  [{ maskText: ['Total ('] }, '--mask-text: Invalid'],
  [{ out: join(folder, 'other.script') }, 'Add --replace'],
  [{ junit: join(folder, 'mock.script') }, 'is the script itself'],
])('options that cannot be meant are refused before a password is asked for: %#', async (options, why) => {
  await expect(runReplay(join(folder, 'mock.script'), options)).rejects.toThrow(why);
});

test('a gateway carries a replay, and says why it will not', async () => {
  const gateway = await serve();
  onTestFinished(() => gateway.stop());
  const address = `${gateway.url.replace('http', 'ws')}ws/`;
  expect((await replay(SIGN_ON, `${address}practice`)).status).toBe(0);
  expect(await replay(SIGN_ON, `${address}nowhere`)).toMatchObject({
    status: 2,
    stdout: expect.stringContaining('no host of that name'),
  });
});

describeWith('openssl', 'TLS', () => {
  test('a certificate is verified', async () => {
    const authority = createAuthority();
    const port = await portOf(startPracticeHost({ tls: authority.issue() }));
    write('ca.pem', authority.cert);
    expect(await replay(SIGN_ON, port, ['--tls'])).toMatchObject({
      status: 2,
      stdout: expect.stringContaining('trusted'),
    });
    expect((await replay(SIGN_ON, port, ['--ca', 'ca.pem'])).status).toBe(0);
  });

  test('a certificate that is signed with SHA-1 needs --ciphers', async () => {
    const authority = createAuthority();
    const ciphers = 'DEFAULT:@SECLEVEL=0';
    const port = await portOf(startPracticeHost({ tls: { ...authority.issue({ digest: 'sha1' }), ciphers } }));
    write('ca.pem', authority.cert);
    expect((await replay(SIGN_ON, port, ['--ca', 'ca.pem'])).stdout).toContain('SHA-1');
    expect((await replay(SIGN_ON, port, ['--ca', 'ca.pem', '--ciphers', ciphers])).status).toBe(0);
  });
});

describeWith('hercules', 'Hercules', () => {
  test('its logo differs on another device by the device number alone', async () => {
    const hercules = await startHercules();
    onTestFinished(() => hercules.stop());
    const terminal = new Terminal();
    const link = await connect(terminal, { host: '127.0.0.1', port: hercules.port });
    onTestFinished(() => link.close());
    await waitFor(terminal, () => linesOf(terminal.image()).join().includes('MAINFRAME'), { timeoutMs: 30_000 });
    write('logo.script', new Recorder(terminal).stop());

    const { stdout, status } = await replay('logo.script', hercules.port, [
      '--patience',
      '0',
      '--mask-text',
      'Subchannel.*',
    ]);
    expect([status, stdout.match(/\d+,\d+: .*/g)]).toEqual([1, ['7,22: Was "0700", is now "0701".']]);
  });
});
