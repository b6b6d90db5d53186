import { loadCodePage } from '@greenroom/codepages';
import { describe, expect, test } from 'vitest';
import { ebcdic, hex, structured } from '../testing/host.ts';
import { connected, form, screen, update } from '../testing/terminal.ts';
import { operandsOf } from './command.ts';
import { sessionOf } from './index.ts';
import { REQUEST, started } from './testing/started.ts';

const ascii = (text) => hex(Buffer.from(text, 'latin1'));
/** Like a real host, these free the keyboard with each request. */
const request = (...fields) => structured('40 00 f1 c2', ...fields.map((field) => `d0 ${field}`));
const OPEN_OPERANDS = '01 06 01 01 04 03 0a 0a 00 01 00 00 00 00 01 00 50 05 52 03 f0';
const open = (name = 'FT:DATA', limit = '') =>
  request(`00 12 ${OPEN_OPERANDS} ${limit && `08 06 27 04 ${limit}`} 03 09 ${ascii(name)}`);
const insert = (text) => request('47 11 01 05 00 80 00', `47 04 c0 80 61 00 ${hex([text.length + 5])} ${ascii(text)}`);
const GET = request('45 11 01 05 00 06 00 09 05 01 03 00', '46 11 01 04 00 80');

function start(options?, terminal?) {
  const run = started(options, terminal);
  return {
    ...run,
    finish(message = 'TRANS03   File transfer complete$  ') {
      [open('FT:MSG '), insert(message), form({ length: 70 })].forEach(run.ask);
      return run.transfer.done;
    },
  };
}
const sending = (text, options?) => start({ direction: 'send', data: Buffer.from(text), ...options });

describe('The command', () => {
  test.each([
    [{ text: true, options: ' NOTRUNC ' }, 'GET A ASCII CRLF NOTRUNC'],
    [
      { direction: 'send', recordFormat: 'F', recordLength: 80, blockSize: 800 },
      'PUT A RECFM(F) LRECL(80) BLKSIZE(800)',
    ],
    [{ direction: 'send', system: 'vm', append: true, recordFormat: 'V', blockSize: 9 }, 'PUT A (APPEND RECFM V'],
    [{ system: 'vm', append: true, recordFormat: 'V' }, 'GET A'],
    [{ system: 'cics' }, 'GET A (BINARY NOCRLF'],
  ])('for %j is %s', (options, operands) => expect(operandsOf({ ...REQUEST, ...options })).toBe(operands));

  test('replaces what the field held, and has the same bytes in a code page with no dollar sign there', async () => {
    const british = connected(form({ length: 70, text: 'X'.repeat(40) }), { codePage: await loadCodePage('285') });
    expect(start({}, british).command).toMatch(new RegExp(`11 40 c1 ${ebcdic('IND$FILE GET A')}$`));
  });

  test('is not typed ahead while the host has the keyboard', () => {
    const terminal = connected(form({ length: 70 }));
    terminal.press('Enter');
    expect(() => start({}, terminal)).toThrow('keyboard is locked');
    expect(terminal.status.typedAhead).toBe(0);
  });

  test('goes on a cleared screen', () => {
    expect(start({}, connected(screen())).command).toContain(ebcdic('IND$FILE GET A'));
  });

  test.each([
    ['too short', form({ length: 8, text: 'KEEP' })],
    ['password field', form({ length: 70, display: 'hidden' })],
    ['no field', screen().label(1, 2, 'KEEP')],
  ])('is not typed where the reason is "%s"', (reason, record) => {
    const terminal = connected(record);
    const before = terminal.lines;
    expect(() => start({}, terminal)).toThrow(reason);
    expect([terminal.lines, terminal.host.heard()]).toEqual([before, []]);
  });
});

test('The Query Reply states the buffer size of the transfer, and 4096 after it', async () => {
  const { ask, finish } = start({ bufferSize: 16384 });
  expect(ask(structured('01 ff 02'))).toContain('00 0c 81 95 00 00 40 00 40 00 01 01');
  await finish();
  expect(ask(structured('01 ff 02'))).toContain('00 0c 81 95 00 00 10 00 10 00 01 01');
});

test('An upload goes in blocks that the host can take, and Read Modified gets the last one again', async () => {
  const { ask, finish } = sending('abcde');
  expect(ask(open('FT:DATA', '00 03'))).toBe('88 00 05 d0 00 09');
  const first = ask(GET);
  expect(first).toBe('88 00 13 d0 46 05 63 06 00 00 00 01 c0 80 61 00 08 61 62 63');
  expect(ask('f6')).toBe(first);
  expect(ask(GET)).toBe('88 00 12 d0 46 05 63 06 00 00 00 02 c0 80 61 00 07 64 65');
  expect(ask(GET)).toBe('88 00 09 d0 46 08 69 04 22 00');
  expect(ask(request('41 12'))).toBe('88 00 05 d0 41 09');
  expect(await finish()).toMatchObject({ bytes: 5, warning: undefined });
  expect(ask('f6')).toMatch(/^60 /);
});

test('No record of an upload is longer than the buffer', () => {
  const { ask } = sending('x'.repeat(9000));
  ask(open());
  expect(ask(GET).split(' ')).toHaveLength(4086);
});

test('A download outlasts a screen between two blocks, and keys wait for its end', async () => {
  const { terminal, ask, finish, timer } = start();
  [open(), insert('one ')].forEach(ask);
  ask(update({ restoreKeyboard: false }).label(9, 2, 'MSG FROM OPERATOR'));
  expect(terminal.type('Z')).toBe('queued');
  expect(ask(insert('two'))).toBe('88 00 0b d0 47 05 63 06 00 00 00 02');
  expect(terminal.status.typedAhead).toBe(1);
  expect(Buffer.from((await finish()).data).toString()).toBe('one two');
  expect([terminal.lines, timer()]).toEqual([[' Z'], undefined]);
});

test('A transfer that stalls behind a message ends with that message, and frees the keyboard', async () => {
  const { terminal, transfer, ask, timer } = start();
  [open(), insert('one '), screen({ restoreKeyboard: false }).label(1, 2, 'MSG FROM OPERATOR')].forEach(ask);
  expect([terminal.status.lock, timer().milliseconds]).toEqual(['system', 30_000]);
  timer().callback();
  await expect(transfer.done).rejects.toThrow(/stalled after 4 bytes.*It shows: MSG FROM OPERATOR/);
  expect(terminal.status.lock).toBeUndefined();
  expect(ask(insert('late'))).toBe('88 00 09 d0 47 08 69 04 01 00');
});

test('No time counts against the host while the link is interrupted, and no transfer starts then', async () => {
  const { terminal, ask, finish, timer } = start();
  const { calls, delivery } = sessionOf(terminal);
  [open(), insert('one ')].forEach(ask);
  calls.run(() => delivery.interrupt());
  expect(timer()).toBeUndefined();
  calls.run(() => delivery.confirm());
  expect(timer().milliseconds).toBe(30_000);
  ask(insert('two'));
  expect((await finish()).bytes).toBe(7);
  calls.run(() => delivery.interrupt());
  expect(() => start({}, terminal)).toThrow('The network is interrupted');
});

test('Requests are no output, and Reset lets no key pass for an answer', () => {
  const { terminal, ask } = start();
  const outputs = terminal.record('output');
  [open(), insert('one ')].forEach(ask);
  expect([terminal.pressAll('Reset', 'Enter'), terminal.host.heard(), outputs]).toEqual(['queued', [], []]);
});

test('A host that writes nothing after its last message still gives a success and a free keyboard', async () => {
  const { terminal, transfer, ask, timer } = sending('');
  [open(), GET, open('FT:MSG '), insert('TRANS04  Records segmented$')].forEach(ask);
  timer().callback();
  expect((await transfer.done).warning).toBe('TRANS04 Records segmented');
  expect(terminal.status.lock).toBeUndefined();
});

test('Cancel refuses the next block, and no message of the host makes that a success', async () => {
  const { transfer, ask, finish } = sending('abc');
  ask(open());
  transfer.cancel();
  expect(ask(GET)).toBe('88 00 09 d0 46 08 69 04 01 00');
  await expect(finish()).rejects.toThrow('cancelled');
});

test.each([
  ['damaged', request('47 04 c0 80 61 00 20 61')],
  ['not valid at this point', GET],
])('A request that is refused as "%s" fails the download', async (reason, record) => {
  const { ask, finish } = start();
  ask(open());
  expect(ask(record)).toMatch(/08 69 04 01 00$/);
  await expect(finish()).rejects.toThrow(reason);
});

test("The host's own complaint is passed on", async () => {
  await expect(start().finish('TRANS17  No such data set$')).rejects.toThrow('The host says: TRANS17 No such data set');
});

test.each([
  ['no IND$FILE here. It says: IKJ56500I', update().label(3, 2, 'IKJ56500I COMMAND IND$FILE NOT FOUND')],
  ['no IND$FILE here. It says: Unknown', update().label(3, 2, 'Unknown CP/CMS command')],
])('A host that cannot transfer is named at once: %s', async (message, record) => {
  const { transfer, ask } = start();
  ask(record);
  await expect(transfer.done).rejects.toThrow(message);
});

test('A session that drops under a large buffer suggests the cautious one', async () => {
  const { terminal, transfer, ask } = start({ bufferSize: 8192 });
  ask(open());
  terminal.detach();
  await expect(transfer.done).rejects.toThrow('Try a buffer size of 4096');
});

test('A transfer that the terminal did not start is refused', () => {
  expect(connected().host.send(open()).heard()).toEqual(['88 00 09 d0 00 08 69 04 01 00']);
});
