import { loadCodePage } from '@greenroom/codepages';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ebcdic } from '../testing/host.ts';
import { connected, form, screen, update } from '../testing/terminal.ts';
import { abortLateFrames } from './abandoned.ts';
import { CutDecoder, CutEncoder, ebcdicOf } from './cut-code.ts';
import { cutDataFrame, cutDigit } from './cut.ts';
import { sessionOf } from './index.ts';
import { started } from './testing/started.ts';

const marked = (record) => record.field(24, 80, { protected: true, numeric: true, display: 'hidden' });
const frame = (bytes, options?) =>
  marked(
    screen(options)
      .bytes(...bytes)
      .field(24, 75, { modified: true })
      .cursor(24, 76),
  );
const control = (status, message = '') => frame(ebcdicOf(`Ca${status}${message}`));
const [START, COMPLETE] = [control('aa'), control('ai', 'TRANS03 - File transfer complete')];
const data = (number, text, options?) => frame(cutDataFrame(cutDigit(number), ebcdicOf(text)), options);
const request = (number, type = 'B') =>
  marked(
    screen()
      .text(type)
      .field(1, 2, { modified: true })
      .bytes(0xc1, cutDigit(number), ...ebcdicOf('aaa'))
      .cursor(1, 5),
  );
const PROMPT = form({ length: 70 });
const ENTER = '7d 5d 7b 11 5d 7b';
const ABORT = /^f2 .* c3 .. 81 9[48]$/;

function begun(options?, terminal?) {
  const run = started(options, terminal);
  expect(run.ask(START)).toBe(ENTER);
  const finish = (last = COMPLETE) => {
    expect([run.ask(last), run.ask(PROMPT)]).toEqual([ENTER, '']);
    return run.transfer.done;
  };
  return { ...run, finish, received: async () => Buffer.from((await finish()).data).toString('latin1') };
}
const sending = (text) => begun({ direction: 'send', data: Buffer.from(text, 'latin1') });

test('Any bytes survive the code, wherever the frames end', () => {
  const everyByte = Uint8Array.from({ length: 256 }, (_, byte) => byte);
  const survives = (file, room) => {
    const [encoder, decoder, bytes] = [new CutEncoder(file), new CutDecoder(), []];
    for (let part; (part = encoder.take(room)).length > 0;) bytes.push(...decoder.decode(part));
    expect(bytes).toEqual([...file]);
  };
  fc.assert(fc.property(fc.uint8Array(), fc.integer({ min: 1, max: 9 }), survives), { examples: [[everyByte, 1]] });
});

describe('An upload', () => {
  test('answers each request with a frame, and then with the end mark', async () => {
    const { ask, finish } = sending('Hi\r\n\0');
    expect(ask(request(1))).toBe(`7d 40 c4 11 40 c2 ${ebcdic('AbFah=Hi*NKA')}`);
    expect(ask(request(2))).toBe(`7d 40 c4 11 40 c2 ${ebcdic('AcVac*z')}`);
    expect(await finish(control('ai', 'TRANS04 - Segmented'))).toMatchObject({
      bytes: 5,
      mode: 'CUT',
      warning: 'TRANS04 - Segmented',
    });
  });

  test('of an empty file is the end mark alone', async () => {
    const { ask, finish } = sending('');
    expect(ask(request(1))).toContain(ebcdic('AbVac*z'));
    expect(await finish()).toMatchObject({ bytes: 0, warning: undefined });
  });

  test('sends the same frame again when the host asks, repeats its request or reads it', async () => {
    const { ask, finish } = sending(`${'x'.repeat(1911)}y`);
    const first = ask(request(1));
    expect([ask('f6'), ask(request(1, '<')), ask(request(1))]).toEqual([first, first, first]);
    expect(ask(request(2))).toMatch(new RegExp(`${ebcdic('aby')}$`));
    expect((await finish()).bytes).toBe(1912);
  });

  test('is aborted where the host asks again without end', async () => {
    const { ask, finish } = sending('x');
    ask(request(1));
    const keys = Array.from({ length: 6 }, () => ask(request(1, '<')).slice(0, 2));
    expect(keys).toEqual(['7d', '7d', '7d', '7d', '7d', 'f2']);
    await expect(finish(control('aq'))).rejects.toThrow('again and again');
  });

  test('that the host calls complete too soon has failed', async () => {
    const { ask, finish } = sending('x'.repeat(3000));
    ask(request(1));
    await expect(finish()).rejects.toThrow('only 1911 of the 3000 bytes');
  });
});

describe('A download', () => {
  test('keeps its quadrant from frame to frame, and takes a null in both spellings', async () => {
    const { ask, received } = begun();
    expect([data(1, '=ab'), data(2, 'c*'), data(3, ' A'), data(4, '')].map(ask)).toEqual(Array(4).fill(ENTER));
    expect(await received()).toBe('abc\0\0');
  });

  test('takes a repeated frame once, and equal text in a new frame twice', async () => {
    const { ask, received } = begun();
    [data(1, '=a'), data(1, '=a'), data(2, '=a')].forEach(ask);
    expect(await received()).toBe('aa');
  });

  test('asks for a damaged frame again', async () => {
    const { ask, received } = begun();
    const damaged = cutDataFrame(cutDigit(1), ebcdicOf('=ab')).with(-1, 0x83);
    expect(ask(frame(damaged))).toBe('f1 5d 7b 11 5d 7b 4c 82');
    ask(data(1, '=ab'));
    expect(await received()).toBe('ab');
  });

  test('answers a frame once, when the keyboard is freed', async () => {
    const { ask, received } = begun();
    expect([data(1, '=a', { restoreKeyboard: false }), update(), update()].map(ask)).toEqual(['', ENTER, '']);
    expect(await received()).toBe('a');
  });

  test('is the same in a double-byte code page, on a large screen', async () => {
    const { ask, received } = begun({}, connected(PROMPT, { codePage: await loadCodePage('930'), model: 4 }));
    ask(data(1, '=ab*OP'));
    expect(await received()).toBe('ab\x0e\x0f');
  });

  test.each([
    ['stands for no byte', data(1, 'no quadrant')],
    ['not valid at this point', request(1)],
    ['not known', control('zz')],
  ])('is aborted for a frame of which it says "%s", whatever the host then claims', async (reason, record) => {
    const { ask, finish } = begun();
    expect(ask(record)).toMatch(ABORT);
    await expect(finish()).rejects.toThrow(reason);
  });
});

test('Neither frames nor their answers reach the screen or its listeners', async () => {
  const { terminal, ask, finish } = begun();
  const [outputs, keys] = [terminal.record('output'), terminal.record('send')];
  ask(data(1, '=secret'));
  expect(terminal.lines).toEqual([' IND$FILE GET A']);
  await finish();
  expect([outputs.length, keys.length]).toEqual([1, 0]);
});

test('Reset does not let a key pass for the answer to a frame', async () => {
  const { terminal, ask, finish } = begun();
  ask(data(1, '=a'));
  expect(terminal.pressAll('Reset', 'Enter')).toBe('queued');
  terminal.press('Reset');
  expect(terminal.host.heard()).toEqual([]);
  await finish();
  expect(terminal.status.lock).toBeUndefined();
});

test.each([
  ['am', 'TRANS34 - File not found$ ', /says: TRANS34 - File not found$/],
  ['aq', '', /The host ended the transfer/],
])("The host's abort %s is acknowledged and passed on, also as its first frame", async (status, text, message) => {
  await expect(begun().finish(control(status, text))).rejects.toThrow(message);
  const { ask, transfer } = started();
  expect([control(status, text), PROMPT].map(ask)).toEqual([ENTER, '']);
  await expect(transfer.done).rejects.toThrow(message);
});

test('Cancel aborts at the next frame', async () => {
  const { transfer, ask, finish } = sending('abc');
  transfer.cancel();
  expect(ask(request(1))).toMatch(ABORT);
  await expect(finish(control('am'))).rejects.toThrow('cancelled');
});

test('A stall frees the keyboard, and a frame that comes late is aborted unseen', async () => {
  const { terminal, transfer, ask, timer } = begun();
  ask(data(1, '=abc'));
  timer().callback();
  await expect(transfer.done).rejects.toThrow('stalled after 3 bytes');
  expect(terminal.status.lock).toBeUndefined();
  expect(ask(data(2, 'd'))).toMatch(ABORT);
  expect([ask(control('am')), terminal.lines]).toEqual([ENTER, [' IND$FILE GET A']]);
  ask(PROMPT);
  expect(terminal.submit()).toMatch(/^7d/);
  expect(sessionOf(terminal).device.transfer).toBeUndefined();
});

test('A frame that a reload has left on the screen is aborted', () => {
  const terminal = connected(data(7, 'abc'));
  abortLateFrames(sessionOf(terminal), 'CUT');
  expect([terminal.host.heard(), terminal.lines]).toEqual([[expect.stringMatching(ABORT)], ['']]);
});

test('A screen that only resembles a frame starts no transfer', () => {
  const { terminal, ask } = started();
  expect([ask(screen().text('Account').field(24, 80, { protected: true, numeric: true })), terminal.lines]).toEqual([
    '',
    ['Account'],
  ]);
});
