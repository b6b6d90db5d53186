import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { startPracticeHost } from '@greenroom/practice-host';
import type { PracticeHostOptions } from '@greenroom/practice-host';
import { linesOf, Terminal } from '@greenroom/tn3270';
import type { Key, TerminalOptions } from '@greenroom/tn3270';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { createAuthority } from '../support/certificates.ts';
import { describeWith } from '../support/describe-with.ts';
import { startS3270 } from '../support/s3270.ts';
import { BUILT_CLI } from '../support/serve.ts';

const NOW = new Date('2026-03-14T09:26:53Z');
const PASSWORD = 'kelp-4-tea';
const PATIENCE = { timeout: 15_000, interval: 10 };

/** Unless a test asks for them, the console's own messages never come. */
async function startHost(options: PracticeHostOptions = {}) {
  const host = await startPracticeHost({ now: () => NOW, consoleIntervalMs: 3_600_000, ...options });
  onTestFinished(() => host.close());
  return host;
}

function client(options: string[] = []) {
  const s3270 = startS3270(['-codepage', 'cp037', ...options]);
  onTestFinished(() => s3270.stop());
  const status = async () => (await s3270.act('Query(Cursor)')).status.split(' ');
  return {
    ...s3270,
    type: (text: string) => s3270.run(`String(${JSON.stringify(text)})`),
    screen: async () => (await s3270.run('Ascii()')).join('\n'),
    row: async (row: number) => (await s3270.run('Ascii()'))[row - 1].trimEnd(),
    title: async () => (await s3270.run('Ascii1(1,31,30)'))[0].trim(),
    cursor: async () => (await status()).slice(8, 10).map((index) => Number(index) + 1),
    size: async () => (await status()).slice(6, 8).map(Number),
    /** A cell as ReadBuffer shows it. */
    cell: async (row: number, column: number) => (await s3270.run('ReadBuffer()'))[row - 1].split(' ')[column - 1],
  };
}

async function connected({ port }: { port: number }, prefix = '', options: string[] = []) {
  const terminal = client(options);
  await terminal.run(`Connect("${prefix}127.0.0.1:${port}")`, 'Wait(15,InputField)');
  return terminal;
}

async function inTask(option: string, ...where: Parameters<typeof connected>) {
  const terminal = await connected(...where);
  await terminal.type(`demo\t${PASSWORD}\n${option}\n`);
  return terminal;
}

describeWith('s3270', 's3270 on the practice host', () => {
  test('The second order form has a renamed label, a new field and a moved field', async () => {
    const terminal = await inTask('1', await startHost({ orderForm: 2 }));
    await terminal.type('1002\trope-12\t20\tq7\t\tpo-9');
    expect((await terminal.run('Ascii1(6,2,5,20)')).map((row) => row.trimEnd())).toEqual([
      'Units    . . .  20',
      'Berth  . . . .  q7',
      'Delivery . . .  S',
      '',
      'Reference  . .  po-9',
    ]);
    await terminal.type('\n');
    expect(await terminal.screen()).toMatch(/ORDER CONFIRMED[^]*PO-9/);
  });

  describe.each([
    ['TN3270E', '', 'connected-tn3270e'],
    ['plain TN3270', 'N:', 'connected-3270'],
  ])('over %s', (_, prefix, state) => {
    test('An order is confirmed with its number and total', async () => {
      const terminal = await inTask('1', await startHost(), prefix);
      expect(await terminal.run('Query(ConnectionState)')).toEqual([state]);
      expect(await terminal.title()).toBe('ORDER ENTRY');
      expect(await terminal.run('Ascii1(6,2,8)')).toEqual(['Quantity']);
      await terminal.type('1002\t');
      expect(await terminal.cursor()).toEqual([5, 18]);
      await terminal.type('rope-12\t20\n');
      expect(await terminal.row(23)).toBe(' HS300I Order 100001 is confirmed.');
      expect(await terminal.screen()).toMatch(/Ålesund Havfiske AS[^]*Total GBP +1,690\.00/);
    });

    test('A named LU is given once, and a list of LUs goes on to a free one', async () => {
      const host = await startHost();
      expect(await (await connected(host, `${prefix}TERM0701@`)).row(16)).toContain('TERM0701');
      expect((await client().act(`Connect("${prefix}TERM0701@127.0.0.1:${host.port}")`)).ok).toBe(false);
      expect(await (await connected(host, `${prefix}TERM0701,NOSUCH,TERM0702@`)).row(16)).toContain('TERM0702');
    });

    test('Attn breaks off a task', async () => {
      const terminal = await inTask('2', await startHost(), prefix);
      await terminal.run('Attn()');
      await expect.poll(terminal.title, PATIENCE).toBe('MAIN MENU');
    });

    test.each([
      [['-model', '3279-2'], 24, 80],
      [['-model', '3279-4'], 43, 80],
      [['-model', '3279-5'], 27, 132],
      [['-model', '3279-2', '-oversize', '160x62'], 62, 160],
    ])('With %j the test card has %i rows of %i, and takes input', async (options, rows, columns) => {
      const terminal = await inTask('3', await startHost(), prefix, options);
      expect(await terminal.size()).toEqual([rows, columns]);
      await terminal.type('é\t42\n');
      expect(await terminal.row(rows - 1)).toContain('text "É" and number "42"');
      await terminal.run('PF(3)');
      expect(await terminal.size()).toEqual([24, 80]);
    });
  });

  test('Only a terminal that takes extended attributes gets them', async () => {
    const host = await startHost();
    const buffer = async (prefix: string) => (await (await inTask('3', host, prefix)).run('ReadBuffer()')).join(' ');
    const extended = await buffer('');
    for (let color = 0xf0; color <= 0xff; color++) expect(extended).toContain(`42=${color.toString(16)}`);
    expect(await buffer('N:S:')).not.toMatch(/4[1-5]=|GE\(|SA\(/);
  });

  test('greenroom host prints its address, serves there, and stops cleanly with a console open', async () => {
    const child = spawn(process.execPath, [BUILT_CLI, 'host', '--port', '0']);
    onTestFinished(() => void child.kill('SIGKILL'));
    const port = /127\.0\.0\.1:(\d+)/.exec(String(await once(child.stdout, 'data')))![1];
    expect(await (await inTask('4', { port: Number(port) })).title()).toBe('OPERATOR CONSOLE');

    const second = spawnSync(process.execPath, [BUILT_CLI, 'host', '--port', port], { encoding: 'utf8' });
    expect(second).toMatchObject({ status: 1, stderr: expect.stringContaining(`Port ${port} is in use.`) });

    child.kill('SIGINT');
    expect(await once(child, 'exit')).toEqual([0, null]);
  });

  test('The host serves TLS', async () => {
    const authority = createAuthority();
    const folder = mkdtempSync(join(tmpdir(), 'greenroom-ca-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    writeFileSync(join(folder, 'ca.pem'), authority.cert);
    const options = ['-cafile', join(folder, 'ca.pem'), '-accepthostname', 'localhost'];
    const terminal = await connected(await startHost({ tls: authority.issue() }), 'L:', options);
    expect(await terminal.title()).toBe('SIGN ON');
  });

  test('A refused password is not sent back, and the cursor waits for another', async () => {
    const terminal = await connected(await startHost());
    for (const [typed, id] of [
      ['demo\tabc\n', 'HS103E'],
      ['wrong\n', 'HS104E'],
    ]) {
      await terminal.type(typed);
      expect(await terminal.row(23)).toContain(id);
      expect(await terminal.cursor()).toEqual([15, 22]);
      expect(await terminal.cell(15, 22)).toBe('00');
    }
    await terminal.type(`${PASSWORD}\n`);
    expect(await terminal.title()).toBe('MAIN MENU');
  });

  test('A bad field turns red and gets the cursor, and the others keep their text', async () => {
    const terminal = await inTask('1', await startHost());
    await terminal.type('1001\tanchor-25\t9\n');
    expect(await terminal.row(23)).toBe(' HS308E Only 8 of ANCHOR-25 are in stock.');
    expect(await terminal.cursor()).toEqual([6, 18]);
    expect(await terminal.cell(6, 17)).toMatch(/42=f2.*41=f2|41=f2.*42=f2/);
    await terminal.type('8\n');
    expect(await terminal.screen()).toMatch(/Total GBP +3,300\.00/);
  });

  test('Help, PA keys and unknown keys keep what was typed; Clear drops what the host has not seen', async () => {
    const terminal = await inTask('1', await startHost());
    await terminal.type('1001\t');
    await terminal.run('PF(13)');
    expect(await terminal.title()).toBe('HELP: ORDER ENTRY');
    await terminal.run('PF(3)', 'String(ROPE)', 'PA(1)', 'PF(9)');
    expect(await terminal.row(23)).toBe(' HS001E F9 is not active on this screen.');
    expect(await terminal.run('Ascii1(4,18,2,4)')).toEqual(['1001', 'ROPE']);
    await terminal.run('Clear()');
    expect(await terminal.run('Ascii1(4,18,2,4)')).toEqual(['1001', '    ']);
  });

  test('The customer list pages to its ends, and leads to an account and an order', async () => {
    const terminal = await inTask('2', await startHost());
    await terminal.run('PF(7)');
    expect(await terminal.row(23)).toContain('first page');
    await terminal.run(...Array(5).fill('PF(8)'));
    expect(await terminal.screen()).toMatch(/Rows 57 to 60 of 60[^]*Zéphyr Voilerie[^]*Bottom[^]*last page/);
    await terminal.type('\ts\n');
    expect(await terminal.row(5)).toContain('Yardarm Tall Ships');
    await terminal.run('PF(6)', 'PF(4)', 'MoveCursor1(20,30)', 'Enter()');
    expect(await terminal.run('Ascii1(4,18,2,7)')).toEqual(['1058   ', 'ROPE-14']);
    await terminal.type('2\n');
    await terminal.run('PF(12)', 'PF(12)');
    expect(await terminal.row(14)).toMatch(/100001 +2026-03-14 +ROPE-14 +2 +224\.00/);
  });

  test('Console messages arrive without disturbing the input or the cursor', async () => {
    const terminal = await inTask('4', await startHost({ consoleIntervalMs: 20 }));
    await terminal.type('tim');
    await terminal.run('Wait(15,Output)', 'Ascii()', 'Wait(15,Output)');
    expect(await terminal.screen()).toMatch(/HS[BWND]\d{3}[IW] /);
    expect(await terminal.row(21)).toBe(' Command ===> tim');
    expect(await terminal.cursor()).toEqual([21, 18]);
  });

  test('An urgent message reaches every console, and is red until one replies', async () => {
    const host = await startHost();
    const [one, other] = [await inTask('4', host), await inTask('4', host)];
    await one.type('urgent\n');
    await expect.poll(() => other.row(5), PATIENCE).toContain('09:26:53 *01 HSW901A');
    expect(await other.cell(5, 1)).toContain('42=f2');
    await other.type('r 1,ack\nusers\ntime\n');
    expect(await other.cell(5, 1)).not.toContain('42=f2');
    expect(await other.screen()).toMatch(/ACTIVE USERS: 2[^]*THE TIME IS 09:26:53/);
    await expect.poll(one.screen, PATIENCE).toContain('REPLY TO 01 FROM DEMO IS: ACK');
  });

  test('SysReq goes to the SSCP and back, and LOGOFF there ends the session', async () => {
    const terminal = await inTask('1', await startHost());
    const sees = (text: string) => expect.poll(terminal.screen, PATIENCE).toContain(text);
    expect(await terminal.run('Query(BindPluName)')).toEqual(['HARBOUR']);
    await terminal.run('SysReq()');
    await sees('Type LOGOFF');
    await terminal.run('SysReq()');
    await sees('ORDER ENTRY');
    await terminal.run('SysReq()');
    await sees('Type LOGOFF');
    await terminal.type('what\n');
    await sees('COMMAND UNRECOGNIZED');
    await terminal.type('logoff\n');
    await sees('Type HARBOUR to log on');
    await terminal.type('logon applid(harbour)\n');
    await sees('SIGN ON');
    expect(await terminal.row(2)).not.toContain('DEMO');
  });
});

/** Text to type, the key that sends it, and what the answer must show. */
const TASK: [typed: string, key: Key, shows: string, alarm?: true][] = [
  ['demo\twrong', 'Enter', 'HS104E', true],
  [PASSWORD, 'Enter', 'MAIN MENU'],
  ['1', 'Enter', 'ORDER ENTRY'],
  ['1004\t', 'PF1', 'HELP: ORDER ENTRY'],
  ['', 'PF12', 'ORDER ENTRY'],
  ['rope-12\t999', 'Enter', 'Only 500', true],
  ['020', 'PA2', 'PA2 is not active', true],
  ['', 'PF4', 'ITEM LIST'],
  ['', 'PF8', 'Rows 15 to 20'],
  ['', 'PF12', 'ORDER ENTRY'],
  ['\teQuai n° 4', 'Enter', 'Order 100001 is confirmed'],
  ['', 'PF3', 'MAIN MENU'],
  ['cust', 'Enter', 'CUSTOMER LIST'],
  ['\t\t\ts', 'Enter', '1,715.00'],
  ['', 'PF12', 'CUSTOMER LIST'],
  ['', 'PF8', 'Hvítá Útgerð'],
  ['', 'Attn', 'MAIN MENU'],
  ['3', 'Enter', '┌───┬───┐'],
  ['abc\t123\tunseen', 'Enter', 'text "ABC" and number "123"'],
  ['xyz', 'Clear', 'TEST CARD'],
  ['', 'PF3', 'MAIN MENU'],
  ['4', 'Enter', 'OPERATOR CONSOLE'],
  ['urgent', 'Enter', '*01 HSW901A', true],
  ['r 01,ack', 'Enter', 'REPLY TO 01'],
  ['', 'PF3', 'MAIN MENU'],
  ['x', 'Enter', 'Sign-off is complete'],
];

/**
 * Plain TN3270 has no way to the SSCP. Each answer here starts on an empty screen, since one that follows input is
 * placed differently: the engine goes to a new row at Enter, and s3270 4.1 does not.
 */
const SSCP_TASK: typeof TASK = [
  ['', 'SysReq', 'Type LOGOFF'],
  ['', 'SysReq', 'SIGN ON'],
  ['', 'SysReq', 'Type LOGOFF'],
  ['logoff', 'Enter', 'has ended'],
  ['harbour', 'Enter', 'SIGN ON'],
];

function engineOn({ port }: { port: number }, options: TerminalOptions) {
  const terminal = new Terminal(options);
  const socket = connect({ port, host: '127.0.0.1', noDelay: true });
  socket.on('data', (bytes) => terminal.receive(bytes));
  terminal.attach({ send: (bytes) => socket.write(bytes) });
  onTestFinished(() => void socket.destroy());
  return terminal;
}

describeWith('s3270', 's3270 and the engine, each on a fresh practice host', () => {
  test.each([
    ['TN3270E on a model 2', '', ['-model', '3279-2'], { model: 2 }],
    ['TN3270E on a model 5', '', ['-model', '3279-5'], { model: 5 }],
    ['TN3270E at 62x160', '', ['-model', '3279-2', '-oversize', '160x62'], { dynamicSize: { rows: 62, columns: 160 } }],
    ['plain TN3270 on a model 4', 'N:', ['-model', '3279-4'], { model: 4, tn3270e: false }],
  ])('They see the same screens and cursor at each step: %s', async (_, prefix, flags, options) => {
    const theirs = await connected(await startHost(), prefix, flags);
    const ours = engineOn(await startHost(), options);
    const ourScreen = () => (ours.status.lock ? '' : linesOf(ours.image()).join('\n'));
    const bell = vi.fn();
    ours.on('bell', bell);

    async function compare(step: string) {
      const { row, column } = ours.image().cursor!;
      expect(ourScreen(), step).toBe(await theirs.screen());
      expect([row, column], step).toEqual(await theirs.cursor());
    }

    async function compareAnswers(shows: string) {
      await expect.poll(theirs.screen, PATIENCE).toContain(shows);
      await expect.poll(ourScreen, PATIENCE).toContain(shows);
      await compare(shows);
    }

    await compareAnswers('SIGN ON');
    for (const [typed, key, shows, alarm] of prefix ? TASK : [...TASK, ...SSCP_TASK]) {
      bell.mockClear();
      await theirs.type(typed);
      for (const character of typed) expect(character === '\t' ? ours.press('Tab') : ours.type(character)).toBe('ok');
      await compare(`After typing ${typed}`);
      await theirs.run(key.replace(/^(\D+)(\d*)$/, '$1($2)'));
      ours.press(key);
      await compareAnswers(shows);
      expect(bell, shows).toHaveBeenCalledTimes(alarm ? 1 : 0);
    }
  });
});
