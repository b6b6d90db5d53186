import { loadCodePage } from '@greenroom/codepages';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { runs } from '../../../../tests/support/runs.ts';
import { decodeScript, LIMITS, ScriptError } from '../index.ts';
import { SAMPLE } from '../testing/scripts.ts';

const bytes = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));
const utf16 = (text) => Buffer.from(text, 'utf16le');
const pages = { '037': await loadCodePage('037'), 273: await loadCodePage('273'), 500: await loadCodePage('500') };
const ebcdic = (text, page = '037') => Uint8Array.from(text, (each) => pages[page].encode(each) ?? 0x15);
const fixed = (text, length) => text.replace(/(.*)\n/g, (_, line) => line.padEnd(length));

test.each([
  ['UTF-8', bytes(SAMPLE)],
  ['UTF-8 with a mark', bytes(`\ufeff${SAMPLE}`)],
  ['UTF-8 with Ctrl-Z', bytes(SAMPLE, [0x1a])],
  ['UTF-8 with U+0085 for line ends', bytes(SAMPLE.replaceAll('\n', '\x85'))],
  ['UTF-16LE', utf16(`\ufeff${SAMPLE}`)],
  ['UTF-16BE', utf16(`\ufeff${SAMPLE}`).swap16()],
  ['UTF-16LE without a mark', utf16(SAMPLE)],
  ['UTF-16BE without a mark, with Ctrl-Z', utf16(`${SAMPLE}\x1a`).swap16()],
  ['UTF-16 with a Ctrl-Z of one byte', bytes(utf16(`\ufeff${SAMPLE}`), [0x1a])],
  ['Windows-1252', Buffer.from(SAMPLE, 'latin1')],
  ['EBCDIC with NL', ebcdic(SAMPLE)],
  ['EBCDIC with LF', ebcdic(SAMPLE).map((byte) => (byte === 0x15 ? 0x25 : byte))],
  ['EBCDIC in records, with Ctrl-Z', bytes(ebcdic(fixed(SAMPLE, 256)), [0x1a])],
])('%s is detected', async (_, file) => {
  expect(await decodeScript(file)).toBe(SAMPLE);
});

test('the length of EBCDIC records is found, also where a line fills its record', async () => {
  const longest = Math.max(...SAMPLE.split('\n').map((line) => line.length));
  for (let length = longest; length <= 140; length++) {
    expect(await decodeScript(ebcdic(fixed(SAMPLE, length)))).toBe(SAMPLE);
  }
});

test('records of another kind of file are found by how they start', async () => {
  const text = "* Rename\n  REPLACE-INPUT TO('A')\nERASE-INTERACTION\n";
  const options = { recordStart: /\*|REPLACE-|ERASE-/ };
  expect(await decodeScript(ebcdic(fixed(text, 80)), options)).toBe(text);
  expect(await decodeScript(ebcdic('ERASE-INTERACTION'.padEnd(80)), options)).toBe('ERASE-INTERACTION\n');
});

test('Windows-1252 has its own signs where Latin-1 has controls', async () => {
  expect(await decodeScript(Buffer.from('* \x93\x805\x94 \x9f ¯¯¯¯¯¯\n', 'latin1'))).toBe('* “€5” Ÿ ¯¯¯¯¯¯\n');
});

test('an EBCDIC file is read in the code page that it states, unless another is named', async () => {
  const text = '<CODEPAGE>273\n* Größe\n';
  expect(await decodeScript(ebcdic(text, '273'))).toBe(text);
  expect(await decodeScript(ebcdic(text, '500'), { encoding: 'IBM-500' })).toBe(text);
});

test('double-byte EBCDIC text is read without its shifts', async () => {
  const file = bytes(ebcdic('<CODEPAGE>939\n* '), [0x0e, 0x45, 0x62, 0x45, 0x66, 0x0f], ebcdic('A\n'));
  expect(await decodeScript(file)).toBe('<CODEPAGE>939\n* 日本A\n');
});

test.each([
  ['shift_jis', [0x92, 0x8d, 0x95, 0xb6], '注文'],
  ['gbk', [0xb6, 0xa9, 0xb5, 0xa5], '订单'],
  ['euc-kr', [0xa6, 0xa1, 0xa6, 0xa1, 0xa6, 0xa1], '───'],
  ['windows-1251', [0xc7, 0xe0, 0xea, 0xe0, 0xe7], 'Заказ'],
])('%s is refused at its line until it is named', async (encoding, word, text) => {
  const file = bytes('* one\n* ', word, '\n');
  await expect(decodeScript(file, { file: 'A' })).rejects.toThrow(/^A:2: .*name its encoding/);
  expect(await decodeScript(file, { encoding })).toBe(`* one\n* ${text}\n`);
});

test('a byte that Windows-1252 leaves unassigned is refused, with its line', async () => {
  await expect(decodeScript(Buffer.from('* caf\xe9\n* \x81\n', 'latin1'))).rejects.toThrow(
    'script:2: This line is not valid windows-1252 text.',
  );
});

test.each([
  [0xff, 0xfe, 0, 0, 0x2a, 0, 0, 0],
  [0, 0, 0xfe, 0xff, 0, 0, 0, 0x2a],
])('UTF-32 is refused, and not misread as UTF-16', async (...file) => {
  await expect(decodeScript(bytes(file))).rejects.toThrow('script: The file is in UTF-32. Save it as UTF-8.');
});

test('UTF-8 with one bad byte is refused, not read as Windows-1252', async () => {
  await expect(decodeScript(bytes('* Möwe é\n\n* ', [0xe9], '\n'))).rejects.toThrow(/:3: .*not valid utf-8/);
});

test('an unknown encoding, a file of no known shape and one too large are refused', async () => {
  await expect(decodeScript(bytes(SAMPLE), { encoding: 'morse' })).rejects.toThrow('not a known encoding');
  await expect(decodeScript(ebcdic(fixed(SAMPLE, 97)).subarray(0, -30))).rejects.toThrow('records of one length');
  await expect(decodeScript(new Uint8Array(LIMITS.size + 1))).rejects.toThrow('limit of 64 MB');
});

test('any bytes give text or a script error', async () => {
  const byte = fc.oneof(fc.nat(255), fc.constantFrom(0, 0x40, 0x15, 0x0e, 0xff, 0xfe));
  const property = fc.asyncProperty(fc.array(byte), fc.constantFrom(undefined, '930'), async (file, encoding) => {
    const result = await decodeScript(Uint8Array.from(file), { encoding }).catch((error) => error);
    return typeof result === 'string' || result instanceof ScriptError;
  });
  await fc.assert(property, runs(3));
});
