import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync, watch } from 'node:fs';
import { text } from 'node:stream/consumers';
import { startPracticeHost } from '@greenroom/practice-host';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { DEMO, resultOf, workFolder } from './testing/run-shell.ts';

const FILES = {
  'a.script': DEMO,
  'z.script': '<OUTPUT>\n<S99>x\n',
  control: "MODIFY-CONSTANT SCREEN('ORDER ENTRY') LOCATION(6,2) LENGTH(8) FROM('Quantity') TO('Units')\n",
  'old.txt': 'earlier',
};
const ENV = { GREENROOM_HIDDEN_1: 'DEMO' };
const FULL = 'greenroom: Standard output cannot be written: no space left on device.\n';
/** From here on a file takes 1 KB at most, and a longer write is cut as on a full disk. */
const SMALL_DISK = 'ulimit -f 2;';

let host, address;
beforeAll(async () => {
  host = await startPracticeHost();
  address = `127.0.0.1:${host.port}`;
});
afterAll(() => host.close());

describe('with nobody to read the output, the status and the files are the same', () => {
  test.each([
    ['check .', 1],
    ['demo a.script --run Journal;SCUT;SPASTE;N;Auto --journal out', 0, 'out'],
    ['multichange control a.script --out out', 0, 'out'],
    ['replay a.script --connect HOST --junit out', 0, 'out'],
    ["sesscmd --connect HOST GETSCRN GETSCRN 'a'\tSTOPMSG(nowhere)", 36],
    ['s3270', 0, 'out', 'Query()\nQuery()\nWait(0.1,Seconds)\nPrintText(file,out)\n'],
    ['export a.script --out /dev/stdout --format text', 0],
  ])('%s', async (line, status, file, input = '') => {
    const args = line.replace('HOST', address).split(' ');
    const [usual, unread] = [workFolder(FILES), workFolder(FILES)];
    const child = unread.start(args, ENV);
    for (const stream of [child.stdout, child.stderr]) stream.destroy();
    child.stdin.end(input);
    const expected = await resultOf(usual.start(args, ENV), input);
    expect([await child.ended, expected.status]).toEqual([status, status]);
    const timeless = (content) => content.replace(/time="[\d.]+"|(?<=^Screen# .*)[\d-]{10} [\d:]{8}/gm, '');
    if (file) expect(timeless(unread.read(file))).toBe(timeless(usual.read(file)));
  });

  test('a display that is to stay ends', async () => {
    const child = workFolder().start(['start', 'S BBVTAS.LRP1,SUF=LP', '--stay']);
    child.stdout.destroy();
    expect(await child.ended).toBe(0);
  });
});

describe.skipIf(!existsSync('/dev/full'))('standard output on a full disk', () => {
  test.each([
    ['greenroom --version', 1],
    ['greenroom check a.script a.script', 1],
    ['echo 24680 | greenroom pin-hash', 1],
    ['greenroom replay a.script --connect $HOST --junit out', 2, 'out'],
    ['greenroom demo a.script --run "Journal;SCUT;SPASTE;N" --journal out', 1, 'out'],
  ])('%s says so once, does its work and fails', async (line, status, file) => {
    const { shell, path } = workFolder(FILES);
    const result = await shell(`${line} >/dev/full`, { ...ENV, HOST: address });
    expect([result.status, result.stderr.split(FULL).length - 1]).toEqual([status, 1]);
    if (file) expect(existsSync(path(file))).toBe(true);
  });

  test('a last write that is cut is a failure', async () => {
    const result = await workFolder(FILES).shell(`${SMALL_DISK} greenroom export a.script --format player >out`);
    expect(result).toMatchObject({ status: 1, stderr: expect.stringContaining('cannot be written') });
  });

  test('messages that cannot be written change nothing', async () => {
    const line = 'greenroom demo a.script --run "Journal;N;N" --journal out 2>/dev/full && test -s out';
    expect((await workFolder(FILES).shell(line)).status).toBe(0);
  });
});

describe('an output file is whole, or as it was', () => {
  test.each([
    'greenroom export a.script --out old.txt',
    'greenroom export a.script --out new.txt',
    'greenroom demo a.script --run "Journal;N;N;N" --journal old.txt',
    'greenroom demo a.script --run "autoDoc;N;N;N" --autodoc old.txt',
    'greenroom multichange control a.script --out old.txt --replace',
    'echo "PrintText(replace,file,old.txt)" | greenroom s3270 | grep -x ok',
    'echo "PrintText(file,old.txt)" | greenroom s3270 | grep -x ok',
    'echo "PrintText(file,new.txt)" | greenroom s3270 | grep -x ok',
  ])('on a full disk: %s', async (line) => {
    const { shell, read, folder } = workFolder(FILES);
    expect((await shell(`${SMALL_DISK} ${line}`)).status).toBe(1);
    expect([read('old.txt'), readdirSync(folder).sort()]).toEqual(['earlier', Object.keys(FILES).sort()]);
  });

  test.each(['SIGINT', 'SIGTERM', 'SIGHUP'])('at %s during an export', async (signal) => {
    const long = DEMO + DEMO.slice(DEMO.indexOf('<OUTPUT>')).repeat(500);
    const { start, read, folder } = workFolder({ long, old: 'earlier' });
    const watcher = watch(folder);
    onTestFinished(() => watcher.close());
    const child = start(['export', 'long', '--format', 'html', '--out', 'old']);
    await once(watcher, 'change');
    child.kill(signal);
    expect(await child.ended).toBe(signal);
    expect([read('old').slice(0, 20), readdirSync(folder).sort()]).toEqual(['earlier', ['long', 'old']]);
  });

  test('/dev/stdout is standard output, also where that is a file', async () => {
    const { shell, read } = workFolder(FILES);
    const { stdout } = await shell(
      'greenroom export a.script; greenroom export a.script --format text --out /dev/stdout >>old.txt',
    );
    expect(read('old.txt')).toBe(`earlier${stdout}`);
  });

  test.each(['--junit', '--replace --out'])('replay %s FOLDER is refused before the host is reached', async (flag) => {
    const { shell, path } = workFolder(FILES);
    mkdirSync(path('out'));
    const result = await shell(`greenroom replay a.script --connect ${address} ${flag} out`, ENV);
    expect(result).toEqual({ stdout: '', stderr: 'greenroom: out cannot be written: it is a folder.\n', status: 2 });
  });
});

test('a reader that stalls does not keep a signal from ending a command', async () => {
  const requests = "ERASE-INTERACTION DATA('nowhere')\n".repeat(10_000);
  const { start } = workFolder({ 'a.script': DEMO, 'b.script': DEMO, requests });
  const child = start(['multichange', 'requests', '.', '--out', 'out']);
  await once(child.stdout, 'readable');
  child.kill('SIGINT');
  expect(await child.ended).toBe('SIGINT');
});

describe('input from a pipe', () => {
  test.each([
    ['pin-hash', '24680\n', /^scrypt/],
    ['check /dev/stdin', DEMO, /OK/],
  ])('%s waits for a slow writer', async (line, input, output) => {
    const child = workFolder().start(line.split(' '));
    // A write of more than the pipe holds ends only when the command is reading.
    await new Promise((written) => child.stdin.write(' '.repeat(2 ** 20), written));
    await new Promise((resolve) => setTimeout(resolve, 200));
    child.stdin.end(`\n${input}`);
    expect([await text(child.stdout), await child.ended]).toEqual([expect.stringMatching(output), 0]);
  });

  test('a script from a pipe can be updated into a file', async () => {
    const { shell, read } = workFolder(FILES);
    const line = `mkfifo pipe; cat a.script >pipe & greenroom replay pipe --connect ${address} --out out`;
    expect((await shell(line, ENV)).status).toBe(0);
    expect(read('out')).toContain('ORDER ENTRY');
  });

  test.each([
    ['greenroom check - </dev/zero', '64 MB'],
    ['greenroom pin-hash </dev/zero', '64 MB'],
    ['greenroom check - <.', 'cannot be read'],
    ['greenroom s3270 </dev/zero', 'no line end in 64 MB'],
    ['ln -s /dev/zero z.s3270; greenroom s3270 ./z.s3270', 'larger than 4 MB'],
    ['greenroom sesscmd --connect $HOST --cert /dev/zero GETSCRN', 'larger than 4 MB'],
    ['greenroom callplay --config /dev/zero GETCHANNEL', 'larger than 4 MB'],
    [`echo '{"version":1,\n"version":1}' >c; greenroom callplay --config c GETCHANNEL`, 'Line 2 repeats the key'],
  ])('%s is refused', async (line, cause) => {
    // Without the limit on memory, a reader that had no limit of its own would take all of the machine's.
    const result = await workFolder().shell(`ulimit -d 1000000; ${line}`, { HOST: address });
    expect(result).toMatchObject({ status: 1, stderr: expect.stringContaining(cause) });
  });

  test('an endless file is not sent to the host', async () => {
    const action = 'Transfer(Direction=send,LocalFile=/dev/zero,HostFile=A,Mode=binary)';
    const { stdout } = await workFolder().shell(`ulimit -d 1000000; echo '${action}' | greenroom s3270 ${address}`);
    expect(stdout).toContain('over 128 MB');
  });
});
