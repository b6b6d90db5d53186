import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { startPracticeHost } from '@greenroom/practice-host';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { ebcdic } from '../../packages/trace/src/testing/traced.ts';
import { describeWith } from '../support/describe-with.ts';
import { GREENROOM_S3270, startS3270 } from '../support/s3270.ts';
import { expectAsInS3270 } from '../support/s3270-rig.ts';
import { listen } from '../support/servers.ts';

const PASSWORD = 'kelp4tea';
const SIGN_ON = ['Wait(30,InputField)', 'String("demo")', 'Tab', `String("${PASSWORD}")`, 'Enter'];
const TO_TEST_CARD = ['String("3")', 'Enter'];
const SESSCMD_SIGN_ON = '/DEMO@T@"HIDDEN:PASSWORD"/';
let folder, host, address;
const path = (name) => join(folder, name);
const read = (name) => readFileSync(path(name), 'utf8');

beforeAll(async () => {
  folder = mkdtempSync(join(tmpdir(), 'greenroom-trace-'));
  host = await startPracticeHost();
  address = `127.0.0.1:${host.port}`;
});
afterAll(async () => {
  await host.close();
  rmSync(folder, { recursive: true });
});

async function greenroom(...args) {
  const [node, ...cli] = GREENROOM_S3270.slice(0, -1);
  const env = { ...process.env, GREENROOM_HIDDEN_PASSWORD: PASSWORD, GREENROOM_PASSWORD: PASSWORD };
  const child = spawn(node, [...cli, ...args], { cwd: folder, env, stdio: ['ignore', 'pipe', 'pipe'] });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text));
  const [status] = await once(child, 'close');
  return { status, output };
}

async function runScript(command, options, lines) {
  const emulator = startS3270(options, command);
  const answer = await emulator.run(...lines);
  await emulator.stop();
  return answer;
}

const bytesIn = (text, direction = '[<>]') =>
  Array.from(text.matchAll(new RegExp(`^${direction} 0x[0-9a-f]+ +(\\w+)$`, 'gm')), ([, hex]) => hex).join('');
const hasPassword = (text) => text.toLowerCase().includes(PASSWORD) || bytesIn(text).includes(ebcdic(PASSWORD));

async function expectToImportAndReplay(name, ...replayOptions) {
  expect(await greenroom('import', name, '--out', `${name}.script`)).toMatchObject({
    status: 0,
    output: expect.stringContaining('1 hidden field'),
  });
  expect(hasPassword(read(`${name}.script`))).toBe(false);
  expect(await greenroom('check', '--strict', `${name}.script`)).toMatchObject({ status: 0 });
  const replay = await greenroom(
    'replay',
    `${name}.script`,
    '--connect',
    address,
    '--mask-text',
    'TERM\\d+',
    ...replayOptions,
  );
  expect(replay).toMatchObject({ status: 0 });
}

test('--trace gives a private file without the password, whose import replays and is traced in turn', async () => {
  const run = await greenroom('sesscmd', '--connect', address, '--trace', 'own.trc', SESSCMD_SIGN_ON, "'2'");
  expect(run.status).toBe(0);
  expect(read('own.trc')).toMatch(/Connected to 127.*\n[^]*'DEMO'\n.*\(hidden\)[^]*Disconnected\n.*Trace stopped\n$/);
  expect(statSync(path('own.trc')).mode & 0o777).toBe(0o600);
  await expectToImportAndReplay('own.trc', '--trace', 'replay.trc');
  expect(
    (
      await greenroom(
        'start',
        "S BBVTAS.DEMO,P='LOGON APPLID(BBVTAS) TERMID(F099J206) DATA(DEMO OPT(Z;1)'",
        '--trace',
        'start.trc',
      )
    ).status,
  ).toBe(0);
  for (const name of ['own.trc', 'replay.trc', 'start.trc']) {
    expect([read(name).includes('(hidden)'), hasPassword(read(name))]).toEqual([true, false]);
  }
});

test('--trace says why a connection failed, and replaces no file but a trace', async () => {
  const closed = await listen(() => {});
  await closed.close();
  const connect = ['sesscmd', '--connect', `127.0.0.1:${closed.port}`, 'GETSCRN', '--trace'];
  await greenroom(...connect, 'refused.trc');
  expect(read('refused.trc')).toMatch(/Note: .*refused/);
  writeFileSync(path('work.script'), '<GREENROOM>1\n');
  expect((await greenroom(...connect, 'work.script')).output).toContain('something other than a trace');
  expect(read('work.script')).toBe('<GREENROOM>1\n');
});

test.skipIf(!existsSync('/dev/full'))(
  'a full disk ends the trace with one message, and the command goes on',
  async () => {
    const { status, output } = await greenroom(
      'sesscmd',
      '--connect',
      address,
      '--trace',
      '/dev/full',
      SESSCMD_SIGN_ON,
    );
    expect(output.match(/The trace has stopped.*no space/g)).toHaveLength(1);
    expect([status, output]).toEqual([0, expect.stringContaining('MAIN MENU')]);
  },
);

test('-tracefilesize rolls the file over, and the last part can be imported alone', async () => {
  const pages = Array(30).fill(['PF(8)', 'PF(7)']).flat();
  const options = ['-trace', '-tracefile', path('rolled.trc'), '-tracefilesize', '64K', address];
  await runScript(GREENROOM_S3270, options, [...SIGN_ON, 'String("2")', 'Enter', ...pages]);
  for (const name of ['rolled.trc', 'rolled.trc-']) expect(statSync(path(name)).size).toBeLessThan(80 * 1024);
  expect((await greenroom('import', 'rolled.trc')).output).toMatch(/CUSTOMER LIST[^]*rolled over/);
});

test.each([
  [
    'logon.mac',
    '<HAScript name="logon">\n<screen name="1">\n<description>\n</HAScript>\n',
    /Host On-Demand macro\. .*Record/,
  ],
  ['host.ws', '[Profile]\r\nID=WS\r\n[Telnet3270]\r\nHostName=mvs\r\n', /PCOMM session profile.*administrator/],
])('import and check name the format of %s', async (name, text, message) => {
  writeFileSync(path(name), text);
  for (const command of ['import', 'check']) {
    expect(await greenroom(command, name)).toEqual({ status: 1, output: expect.stringMatching(message) });
  }
});

describeWith('s3270', "Debian's s3270", () => {
  test('writes traces that import and replay, from the start and from mid-session', async () => {
    const options = ['-model', '2', '-oversize', '100x30', '-codepage', 'cp273'];
    const first = ['-trace', '-tracefile', path('theirs.trc'), address];
    await runScript(['s3270'], [...options, ...first], [...SIGN_ON, ...TO_TEST_CARD]);
    expect(hasPassword(read('theirs.trc'))).toBe(true);
    await expectToImportAndReplay('theirs.trc');
    expect(read('theirs.trc.script')).toMatch(/<CODEPAGE>273[^]*<SIZE>30x100/i);

    const [wait, ...typing] = SIGN_ON;
    await runScript(['s3270'], [`N:${address}`], [wait, `Trace(on,${path('mid.trc')})`, ...typing]);
    await expectToImportAndReplay('mid.trc', '--connect', `N:${address}`);
  });

  test('has the same lines of bytes for the same input, but for the password', async () => {
    const linesOf = async (command, name) => {
      await runScript(command, ['-trace', '-tracefile', path(name), `N:${address}`], SIGN_ON);
      return read(name).match(/^> 0x0 +7d.*/gm);
    };
    const [theirs] = await linesOf(['s3270'], 'lines.trc');
    expect(await linesOf(GREENROOM_S3270, 'ours.trc')).toEqual([theirs.replace(ebcdic(PASSWORD), '40'.repeat(8))]);
  });

  test("shows the same screen when it is played the host's lines of our trace from mid-session", async () => {
    const start = `Trace(on,${path('state.trc')})`;
    const ours = await runScript(GREENROOM_S3270, ['-utf8', address], [...SIGN_ON, ...TO_TEST_CARD, start, 'Ascii']);
    const player = await listen((socket) => socket.resume().write(Buffer.from(bytesIn(read('state.trc'), '<'), 'hex')));
    onTestFinished(player.close);
    expect(ours.join('')).toContain('TEST CARD');
    expect(await runScript(['s3270'], ['-utf8', `127.0.0.1:${player.port}`], ['Wait(30,Unlock)', 'Ascii'])).toEqual(
      ours,
    );
  });

  test('answers Trace() alike', async () => {
    const file = path('action.trc');
    await expectAsInS3270([
      ...['Trace()', `Trace(on,${file})`, 'Trace()', 'Query(TraceFile)', 'Set(trace)', `Trace(on,${file})`],
      ...[
        'Trace(off,x)',
        'Trace(sideways)',
        'Trace(off)',
        'Trace(off)',
        `Trace(data,on,${file})`,
        'Toggle(trace)',
        'Trace()',
      ],
    ]);
  });
});
