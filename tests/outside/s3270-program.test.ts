import { execFileSync, spawn } from 'node:child_process';
import { createPrivateKey } from 'node:crypto';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { createInterface } from 'node:readline';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { startPracticeHost } from '@greenroom/practice-host';
import { bindImage } from '../../packages/tn3270/src/testing/host.ts';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { createAuthority } from '../support/certificates.ts';
import { describeWith } from '../support/describe-with.ts';
import { GREENROOM_S3270, startS3270 } from '../support/s3270.ts';
import { fromHex, PLAIN_TN3270, startScriptedHost, tn3270e, toHex } from '../support/scripted-host.ts';
import { listen } from '../support/servers.ts';

async function startHost(options = {}) {
  const host = await startPracticeHost({ now: () => new Date('2026-03-14T09:26:53Z'), ...options });
  onTestFinished(() => host.close());
  return `127.0.0.1:${host.port}`;
}

/** Gives the path of a file in a new folder, and writes the file if there is content for it. */
function scratch() {
  const folder = mkdtempSync(join(tmpdir(), 'greenroom-s3270-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return (name, content?) => {
    if (content) writeFileSync(join(folder, name), content);
    return join(folder, name);
  };
}

function start(options, command = GREENROOM_S3270) {
  const emulator = startS3270(options, command);
  onTestFinished(emulator.stop);
  return emulator;
}

/** Runs ours to its end. Its input stays open unless `input` is given. Bytes are spelled as Latin-1. */
function launch(options, input?, locale = 'C.UTF-8') {
  const [node, ...args] = GREENROOM_S3270;
  const child = spawn(node, [...args, ...options], { env: { ...process.env, LC_ALL: locale } });
  onTestFinished(() => void child.kill());
  if (input !== undefined) child.stdin.end(input, 'latin1');
  const heard = { out: '', errors: '' };
  child.stdout.setEncoding('latin1').on('data', (text) => (heard.out += text));
  child.stderr.setEncoding('latin1').on('data', (text) => (heard.errors += text));
  const ended = once(child, 'close').then(([status]) => ({ status, ...heard }));
  return Object.assign(ended, { stdin: child.stdin, stdout: child.stdout });
}

const SIGN_ON = ['Wait(30, InputField)', 'DeleteField', 'String("demo")', 'Tab', 'String("kelp-4-tea")', 'Enter'];

/** The options and lines that each library sends. */
const LIBRARIES = {
  py3270: (address) => ({
    options: ['-xrm', 's3270.unlockDelay: False'],
    lines: [`Connect(${address})`, 'Query(ConnectionState)', ...SIGN_ON, 'MoveCursor(3, 4)', 'Ascii(0,0,80)', 'PF(3)'],
  }),
  p3270: (address) => ({
    options: ['-model', '3279-2', '-port', address.split(':')[1], '-charset', 'cp037', '-noverifycert'],
    lines: ['Connect(B:127.0.0.1)', 'NoOpCommand', 'Home', ...SIGN_ON, 'PrintText(string)', 'Disconnect'],
  }),
  'j3270 by Daniel Yokomizo': (address) => ({
    options: [],
    lines: [
      ...[`Connect(${address})`, 'Wait(InputField)', 'NewLine', 'Home', 'Toggle(blankFill,clear)', 'Info("a")'],
      ...['ToggleReverse', 'ToggleReverse', ...SIGN_ON, 'Snap(Save)', 'Snap(Ascii)', 'ReadBuffer(Ascii)', 'AnsiText'],
    ],
  }),
  'Robot Framework': (address) => ({
    options: ['-xrm', 's3270.unlockDelay: False', scratch()('a.s3270', `*hostname: ${address}\n`), '-xrm', '*model: 2'],
    lines: [...SIGN_ON, 'ignore', 'ascii(0,0,80)', 'Query(Cursor)', 'Disconnect', `Connect(${address})`, 'Ascii'],
  }),
};

describeWith('s3270', 'A library gets the same from both programs', () => {
  test.each(Object.entries(LIBRARIES))('%s', async (_, scriptFor) => {
    const [theirs, ours] = await Promise.all(
      [['s3270'], GREENROOM_S3270].map(async (command) => {
        const { options, lines } = scriptFor(await startHost());
        const emulator = start(options, command);
        const answers = [];
        for (const line of lines) answers.push(await emulator.act(line));
        return answers.map((answer) => ({ ...answer, status: answer.status.replace(/ \S+$/, '') }));
      }),
    );
    expect(ours).toEqual(theirs);
    expect(ours.flatMap(({ data }) => data).join()).toContain('MAIN MENU');
  });
});

describeWith('openssl', 'L: connects with TLS', () => {
  test('A private CA is trusted once it is named, and the name must match', async () => {
    const [authority, file] = [createAuthority(), scratch()];
    const address = await startHost({ tls: authority.issue({ names: 'DNS:prod.example' }) });
    const emulator = start([]);
    const connects = async (name) => (await emulator.act(`Disconnect() Connect(${name})`)).ok;
    expect(await connects(`L:${address}=prod.example`)).toBe(false);
    await emulator.run(`Set(caFile,"${file('ca.pem', authority.cert)}")`);
    expect(await connects(`L:${address}`)).toBe(false);
    expect(await connects(`L:${address}=prod.example`)).toBe(true);
    expect(await emulator.run('Query(Tls)')).toEqual(['secure host-verified']);
    expect(await connects(`L:Y:${address}`)).toBe(true);
    expect(await emulator.run('Query(Tls)')).toEqual(['secure host-unverified']);
  });

  test('A folder of CAs and a client key with a password are read', async () => {
    const [authority, file] = [createAuthority(), scratch()];
    const address = await startHost({ tls: { ...authority.issue(), ca: authority.cert, requestCert: true } });
    const { cert, key } = authority.issue();
    const locked = createPrivateKey(key).export({ type: 'pkcs8', format: 'pem', cipher: 'aes256', passphrase: 'kelp' });
    file('ca.pem', authority.cert);
    execFileSync('openssl', ['rehash', file('')]);
    const options = ['-cadir', file(''), '-certfile', file('cert', cert), '-keyfile', file('key', locked)];
    const attempt = (password) => launch([...options, '-keypasswd', password, `L:${address}`], 'Query(Tls)');
    expect((await attempt(`file:${file('password', 'kelp\r\n')}`)).out).toContain('secure host-verified');
    expect((await attempt('string:wrack')).errors).toBe('greenroom: The key password does not open the key file.\n');
  });
});

test('A list of LUs goes on to a free one', async () => {
  const address = await startHost();
  expect(await start([`TERM0007@${address}`]).run('Query(LuName)')).toEqual(['TERM0007']);
  expect(await start([]).run(`Connect("TERM0007,TERM0008@${address}")`, 'Query(LuName)')).toEqual(['TERM0008']);
});

test('PrintText adds to a file unless told to replace it', async () => {
  const [emulator, path] = [start(['-model', '2', await startHost()]), scratch()('screen')];
  await emulator.run(`PrintText(file,"${path}")`, `PrintText(file,"${path}")`);
  expect(readFileSync(path, 'utf8').match(/\n/g)).toHaveLength(48);
  await emulator.run(`PrintText(html, replace, "${path}")`);
  expect(readFileSync(path, 'utf8')).toMatch(/^<!doctype html>[^]*HARBOUR/);
});

test('At the end of its input it answers every line, and exits with 0 even after an error', async () => {
  const { status, out } = await launch([await startHost()], 'Wait(InputField)\r\nNonsense\r\nQuery(Formatted)');
  expect(out.match(/^(ok|error)$/gm)).toEqual(['ok', 'error', 'ok']);
  expect(status).toBe(0);
});

test('Quit is answered, and ends the program while its input is open', async () => {
  const program = launch([await startHost()]);
  program.stdin.write('Quit\nQuery(Formatted)\n');
  expect(await program).toEqual({ status: 0, out: expect.stringMatching(/^[^\n]+\nok\n$/), errors: '' });
});

test('Its help is its own, however it is asked for', async () => {
  expect(await launch(['-model', '2', '-help'], '')).toMatchObject({
    status: 0,
    out: expect.stringContaining('-oversize'),
  });
});

test('A host on the command line that hangs up at once gives status 1', async () => {
  const server = await listen((socket) => socket.end());
  onTestFinished(() => server.close());
  const result = await launch([`127.0.0.1:${server.port}`], 'Ascii\n');
  expect(result).toEqual({ status: 1, out: '', errors: 'greenroom: Host disconnected\n' });
});

test('Text is in the character set of the locale, unless -utf8 is given', async () => {
  const address = await startHost();
  const read = async (options, typed) => {
    const script = `Wait() String(${typed}) Left() Ascii(1) Ebcdic(1)\n`;
    return (await launch([...options, address], script, 'de_DE.ISO-8859-1')).out.match(/(?<=data: ).*/g);
  };
  expect(await read([], '\xe9')).toEqual(['\xe9', '51']);
  expect(await read(['-utf8'], '\xc3\xa9')).toEqual(['\xc3\xa9', '51']);
});

test('-scriptport serves one script after another, and no web page', async () => {
  const program = launch(['-scriptport', '0', await startHost()], '');
  const port = Number(/:(\d+)/.exec(String(await once(program.stdout, 'data')))[1]);
  const talk = async (text) => (await connect(port, '127.0.0.1').end(text).toArray()).join('');
  await talk('Wait() String(demo) Home\n');
  expect((await launch(['-scriptport', String(port)], '')).errors).toMatch(/is in use.*with -scriptport/);
  expect(await talk('POST / HTTP/1.1\r\n\r\nQuit\n')).toBe('');
  expect(await talk('Ascii(4)\nQuit')).toMatch(/^data: demo\n.*\nok\n.*\nok\n$/);
  expect((await program).status).toBe(0);
});

/** Starts ours with a script port, and gives a function that runs a line there and gives its answer. */
async function launchOnPort(options) {
  const program = launch(['-scriptport', 'localhost:0', ...options]);
  const port = Number(/:(\d+)/.exec(String(await once(program.stdout, 'data')))[1]);
  const socket = connect(port, '127.0.0.1').on('error', () => {});
  const lines = createInterface({ input: socket })[Symbol.asyncIterator]();
  async function ask(line?) {
    if (line) socket.write(`${line}\n`);
    let answer = '';
    while (!/^(ok|error|undefined)$/m.test(answer)) answer += `${(await lines.next()).value}\n`;
    return answer.replace(/ 0x0 \S+/, '');
  }
  return { program, ask };
}

describe('While a host on the command line is still connecting', () => {
  /** It takes the connection and says nothing, so with L: the socket never opens. */
  async function silentHost() {
    const server = await listen((socket) => socket.resume());
    onTestFinished(() => server.close());
    return server;
  }

  test('the script port answers, and keys wait for the first screen', async () => {
    const host = await startScriptedHost();
    onTestFinished(host.close);
    const accepted = host.accept(Buffer.alloc(0));
    const { ask } = await launchOnPort(['-model', '2', `127.0.0.1:${host.port}`]);
    await accepted;
    await host.settle();
    expect(await ask('Query(ConnectionState)')).toBe('data: telnet-pending\nL U U C(127.0.0.1) P 2 24 80 0 0\nok\n');
    expect(await ask('Wait(0.1,InputField)')).toMatch(/Timed out/);
    const typed = ask('Key(a) Ascii(0,1,2)');
    host.write(PLAIN_TN3270);
    host.send(fromHex('f5c3 1d40 13 40c2'));
    expect(await typed).toMatch(/^data: aB\nU F U/);
  });

  test('a script can give it up, and connect elsewhere', async () => {
    const { program, ask } = await launchOnPort([`L:127.0.0.1:${(await silentHost()).port}`]);
    expect(await ask('Query(ConnectionState)')).toMatch(/^data: tcp-pending\nL U U C\(127.0.0.1\) P/);
    expect(await ask('Connect(127.0.0.1:1)')).toMatch(/Already connected/);
    expect(await ask(`Disconnect() Connect(${await startHost()}) Ascii`)).toContain('HARBOUR');
    await ask('Quit');
    expect(await program).toMatchObject({ status: 0, errors: '' });
  });

  test('Quit ends the program', async () => {
    const { program, ask } = await launchOnPort([`127.0.0.1:${(await silentHost()).port}`]);
    await ask('Quit');
    expect(await program).toMatchObject({ status: 0, errors: '' });
  });

  test('a failure is told to the waiting script, and gives status 1', async () => {
    const server = await silentHost();
    const { program, ask } = await launchOnPort([`L:127.0.0.1:${server.port}`]);
    await vi.waitUntil(() => server.sockets[0]?.bytesRead, 10_000);
    // The answer to the first line shows that the second has arrived.
    await ask('ignore\nWait(30,InputField)');
    server.sockets[0].end();
    expect(await ask()).toMatch(/ N N .*\nerror\n$/);
    expect(await program).toMatchObject({ status: 1, errors: expect.stringContaining('TLS') });
  });
});

test('-nvt begins in line mode, with the lines that j3270 by Filipe Simões sends', async () => {
  const server = await listen((socket) => socket.pipe(socket));
  onTestFinished(() => server.close());
  const { ask } = await launchOnPort(['-model', '3279-4', '-nvt']);
  expect(await ask('Wait(0, Seconds)')).toMatch(/ N N .*\nok/);
  const lines = [`Connect(127.0.0.1:${server.port})`, 'Wait(30,NVTMode)', 'String("ab")', 'HexString(63)', 'Enter'];
  for (const line of [...lines, 'Expect("abc",30)']) expect(await ask(line)).toMatch(/ L 4 .*\nok/);
});

describeWith('s3270', 'In line mode, where the host echoes', () => {
  /** What the host gets from these lines, in hex, and the lines that failed. */
  async function pressing(lines, command = GREENROOM_S3270) {
    let heard = '';
    const greeting = Buffer.concat([fromHex('fffd18 fffa1801fff0 fffb01 fffb03'), Buffer.from('login:')]);
    const server = await listen((socket) => socket.on('data', (bytes) => (heard += toHex(bytes))).write(greeting));
    onTestFinished(() => server.close());
    const emulator = start([], command);
    await emulator.run(`Connect(127.0.0.1:${server.port})`, 'Expect(login:,30)', 'Key(<)');
    const failed = [];
    for (const line of lines) if (!(await emulator.act(line)).ok) failed.push(line);
    await emulator.run('Key(>)');
    return { sent: (await vi.waitUntil(() => /3c(.*)3e$/.exec(heard), 10_000))[1], failed };
  }

  test('keys send what they do in s3270', async () => {
    const numbered = Array.from({ length: 24 }, (_, index) => `PF(${index + 1})`);
    const lines = ['PF(3)', ...numbered, 'PA(2)', 'Clear', 'BackSpace', 'DeleteWord', 'DeleteField', 'HexString(41)'];
    const [ours, theirs] = await Promise.all([pressing(lines), pressing(lines, ['s3270'])]);
    expect(ours).toEqual(theirs);
    expect(ours.sent).toMatch(/^1b4f52/);
  });

  test('a key that sends nothing is an error', async () => {
    const lines = ['Attn', 'SysReq', 'CursorSelect', 'EraseEOF', 'BackTab', 'String("\\T")'];
    expect(await pressing(lines)).toEqual({ sent: '', failed: lines });
  });
});

test('The switches for a host have the names that x3270 gives them', async () => {
  const negotiation = [fromHex('fffd27 fffa2701 03'), Buffer.from('DEVNAME'), fromHex('fff0'), tn3270e('0002')];
  const bind = Buffer.of(3, 0, 0, 0, 0, ...bindImage(), 0xff, 0xef);
  let heard = '';
  const server = await listen((socket) =>
    socket.on('data', (bytes) => (heard += toHex(bytes))).write(Buffer.concat([...negotiation, bind])),
  );
  onTestFinished(() => server.close());
  const emulator = start([
    '-tn',
    'IBM-3278-2',
    '-devname',
    'DESK==',
    '-set',
    'contentionResolution=false',
    '-xrm',
    '*bindUnlock: true',
  ]);
  async function expectToHear(...parts) {
    heard = '';
    await emulator.run(`Disconnect() Connect(127.0.0.1:${server.port})`);
    for (const part of parts) await vi.waitFor(() => expect(heard).toContain(part), 10_000);
  }
  await expectToHear(
    toHex(Buffer.from('DEVNAME\x01DESK01')),
    `${toHex(Buffer.from('IBM-3278-2'))}fff0`,
    '0307000204fff0',
  );
  await emulator.run('Set(contentionResolution,true,devName,OTHER)');
  await expectToHear(toHex(Buffer.from('\x01OTHER')), '030700020405fff0');
});

test('Source runs the lines of a file up to the first error, and CloseScript ends the script', async () => {
  const file = scratch();
  const lines = file('lines', '\uFEFFWait()\r\nString(x) Left() Ascii(1)\r\nNonsense\r\nString(y)\r\n');
  const loop = file('loop', `Source("${file('loop')}")`);
  const script = `Source("${lines}")\nAscii(2)\nSource("${loop}")\nCloseScript(0)\nAscii\n`;
  const { status, out } = await launch([await startHost()], script);
  expect(out.replace(/^\S \S \S .*\n/gm, '')).toBe(
    'data: x\ndata: Unknown action: Nonsense\nerror\ndata: x \nok\n' +
      'data: Source(): Files are nested over 10 deep\nerror\nok\n',
  );
  expect(status).toBe(0);
});

test('A screen trace has each screen and what was typed on it, but no password', async () => {
  const path = scratch()('screens');
  const emulator = start(['-xrm', `*screenTraceFile: ${path}`, await startHost()]);
  expect(await emulator.run('Toggle(screenTrace,set)', ...SIGN_ON, 'Query(ScreenTraceFile)')).toEqual([path]);
  await emulator.run('Toggle(screenTrace,clear)', 'PF(3)');
  const screens = readFileSync(path, 'utf8').split(/^=+\n/m);
  expect(screens.map((text) => /demo|MAIN MENU|kelp/.exec(text)?.[0])).toEqual([
    undefined,
    'demo',
    'MAIN MENU',
    undefined,
  ]);
  expect(screens.join()).not.toContain('kelp');
});
