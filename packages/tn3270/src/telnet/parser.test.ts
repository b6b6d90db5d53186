import { expect, test } from 'vitest';
import { bytesOf, hex } from '../testing/host.ts';
import { MAX_RECORD_BYTES, TelnetParser } from './parser.ts';

function parse(chunks, inRecords = true) {
  const seen = [];
  const parser = new TelnetParser({
    expectsRecords: () => inRecords,
    record: (bytes, start, end, truncated) =>
      seen.push(end - start > 99 ? { length: end - start, truncated } : `record ${hex(bytes.subarray(start, end))}`),
    text: (bytes, start, end) => seen.push(...Array.from(bytes.subarray(start, end), (byte) => hex([byte]))),
    negotiate: (verb, option) => seen.push(`negotiate ${hex([verb, option])}`),
    subnegotiate: (option, data) => seen.push(`subnegotiate ${hex([option, ...data])}`),
    command: (code) => seen.push(`command ${hex([code])}`),
  });
  for (const chunk of chunks) parser.push(chunk);
  return seen;
}

function* everySplit(bytes) {
  for (let cuts = 0; cuts < 2 ** (bytes.length - 1); cuts++) {
    const ends = [...bytes.keys()].filter((index) => cuts & (1 << index)).map((index) => index + 1);
    yield [0, ...ends].map((start, index) => bytes.subarray(start, ends[index]));
  }
}

test.each([
  ['EOR ends a record', 'c1 c2 ffef c3 ffef', ['record c1 c2', 'record c3']],
  ['a record may be empty', 'ffef c1 ffef', ['record ', 'record c1']],
  ['a doubled IAC is data, also before EF', 'ffff ef ffff ffef', ['record ff ef ff']],
  ['a command is no part of its record', 'c1 fffd06 fff1 c2 ffef', ['negotiate fd 06', 'command f1', 'record c1 c2']],
  ['option 255 is not doubled', 'fffbff c1 ffef', ['negotiate fb ff', 'record c1']],
  ['a subnegotiation may hold IAC and SE', 'fffa 28 ffff f0 fff0', ['subnegotiate 28 ff f0']],
  ['a command ends a subnegotiation without SE', 'fffa 1801 fffd00', ['subnegotiate 18 01', 'negotiate fd 00']],
  ['an empty subnegotiation is passed over', 'fffa fff0 c1 ffef', ['record c1']],
  ['an unfinished record is held back', 'c1 ffef c2 ff', ['record c1']],
])('%s, however the bytes are split', (_, stream, wanted) => {
  for (const chunks of everySplit(bytesOf(stream))) expect(parse(chunks)).toEqual(wanted);
});

test('outside 3270 mode data is text and EOR means nothing, however the bytes are split', () => {
  for (const chunks of everySplit(bytesOf('41 ffff ffef 42'))) expect(parse(chunks, false)).toEqual(['41', 'ff', '42']);
});

test('a chunk may be reused once it has been pushed', () => {
  function* reusing() {
    const chunk = bytesOf('c1 c2');
    yield chunk;
    chunk.set([0xff, 0xef]);
    yield chunk;
  }
  expect(parse(reusing())).toEqual(['record c1 c2']);
});

test.each([
  [MAX_RECORD_BYTES, false],
  [MAX_RECORD_BYTES + 1, true],
])('a record of %i bytes is kept up to the limit, and the next is whole', (length, truncated) => {
  const stream = Buffer.concat([Buffer.alloc(length, 0xc1), bytesOf('ffef c2 ffef')]);
  const wanted = [{ length: MAX_RECORD_BYTES, truncated }, 'record c2'];
  expect(parse([stream])).toEqual(wanted);
  expect(parse([stream.subarray(0, 1000), stream.subarray(1000)])).toEqual(wanted);
});
