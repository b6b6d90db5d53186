import { Readable } from 'node:stream';
import { expect, test } from 'vitest';
import { linesIn, localeEncoding, UTF_8 } from './encoding.ts';

test.each([
  [{}, 'c3a9'],
  [{ LANG: 'C' }, 'c3a9'],
  [{ LANG: 'de_DE.ISO-8859-15@euro' }, 'e9'],
  [{ LANG: 'de_DE.ISO-8859-1', LC_ALL: 'C.utf8' }, 'c3a9'],
])('With %j, é is %s', async (environment, hex) => {
  expect((await localeEncoding(environment)).encode('é').toString('hex')).toBe(hex);
});

test('An unknown character set is refused', async () => {
  await expect(localeEncoding({ LANG: 'en_US.NONE' })).rejects.toThrow('Add -utf8');
});

test('Only a line feed ends a line, however the bytes arrive', async () => {
  const bytes = Array.from(Buffer.from('日\rEnter\n\n本'), (byte) => Buffer.of(byte));
  expect(await Readable.from(linesIn(Readable.from(bytes), UTF_8)).toArray()).toEqual(['日\rEnter', '', '本']);
});
