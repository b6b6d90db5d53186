import { expect, test } from 'vitest';
import { decodeUnicode, decodeUnicodeOrWindows, splitLines } from './text-file.ts';

const TEXT = 'host: Zürich';

test.each([TEXT, `\ufeff${TEXT}`])('UTF-8 and UTF-16 are told apart, with or without a mark: %j', (text) => {
  for (const bytes of [Buffer.from(text), Buffer.from(text, 'utf16le'), Buffer.from(text, 'utf16le').swap16()]) {
    expect([decodeUnicode(bytes), decodeUnicodeOrWindows(bytes)]).toEqual([TEXT, TEXT]);
  }
});

test('a Windows code page is read only where it is asked for', () => {
  const bytes = Buffer.from(TEXT, 'latin1');
  expect([decodeUnicode(bytes), decodeUnicodeOrWindows(bytes)]).toEqual(['host: Z\ufffdrich', TEXT]);
});

test('the characters that Windows adds to Latin-1 are read as such', () => {
  expect(decodeUnicodeOrWindows(Uint8Array.of(0x80, 0x93, 0x8a, 0x94))).toBe('€“Š”');
});

test.each([
  [0xff, 0xfe, 0, 0, 0x41, 0, 0, 0],
  [0, 0, 0xfe, 0xff, 0, 0, 0, 0x41],
])('UTF-32 is refused, and not misread as UTF-16', (...bytes) => {
  for (const decode of [decodeUnicode, decodeUnicodeOrWindows]) {
    expect(() => decode(Uint8Array.from(bytes))).toThrow('The file is in UTF-32. Save it as UTF-8.');
  }
});

test('every kind of line end splits once, also in a very long run', () => {
  expect(splitLines('a\nb\r\nc\r\r\nd\r\re\n\r\nf')).toEqual(['a', 'b', 'c', 'd', '', 'e', '', 'f']);
  expect(splitLines('\r'.repeat(1_000_000))).toHaveLength(1_000_001);
});
