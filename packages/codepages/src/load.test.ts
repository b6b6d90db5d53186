import { describe, expect, test, vi } from 'vitest';
import { DEFAULT_CODE_PAGE, loadCodePage } from './index.ts';
import { CODE_PAGES } from './catalog.ts';

const codesBelow = (limit) => Array.from({ length: limit }, (_, code) => code);
const doubleByteOf = async (name) => (await loadCodePage(name)).doubleByte;
const halves = (cgcsgid) => [Math.floor(cgcsgid / 0x10000), cgcsgid % 0x10000];

describe.each(CODE_PAGES)('$name', (info) => {
  test('has capitals and digits where all of EBCDIC has them, and no controls', async () => {
    const page = await loadCodePage(info.name);
    expect([0x40, 0xc1, 0xe9, 0xf0].map(page.decode).join('')).toBe(' AZ0');
    expect([...codesBelow(0x40), 0xff, 0x100, -1].map(page.decode).join('')).toBe('');
    const refused = ['', '\0', '\n', '\x1a', '\ufffd', 'AB', 'constructor'];
    expect(refused.filter((text) => page.encode(text) !== undefined)).toEqual([]);
    expect(page.doubleByte !== undefined).toBe(info.doubleByte);
  });

  test('sends each of its characters as a code that shows it', async () => {
    const page = await loadCodePage(info.name);
    for (const set of page.doubleByte ? [page, page.doubleByte] : [page]) {
      const characters = codesBelow(set === page ? 0x100 : 0x10000)
        .map(set.decode)
        .filter(Boolean);
      expect(characters.filter((character) => set.decode(set.encode(character)) !== character)).toEqual([]);
    }
  });
});

test.each([
  ['037', 0xba, 0xbb],
  ['bracket', 0xad, 0xbd],
  ['1047', 0xad, 0xbd],
  ['500', 0x4a, 0x5a],
  ['273', 0x63, 0xfc],
])('%s has its own square brackets', async (name, left, right) => {
  expect([...'[]'].map((await loadCodePage(name)).encode)).toEqual([left, right]);
});

test('a character that a single-byte page lacks is refused', async () => {
  expect([...'€Ａ’漢'].filter((text) => DEFAULT_CODE_PAGE.encode(text) !== undefined)).toEqual([]);
  expect((await loadCodePage('1140')).encode('€')).toBe(0x9f);
});

test('924 has the characters of Latin-9, and refuses those that they displaced', async () => {
  const page = await loadCodePage('924');
  const latin9 = new TextDecoder('iso-8859-15').decode(Uint8Array.from(codesBelow(0x100))).replace(/\p{Cc}/gu, '');
  expect(codesBelow(0x100).map(page.decode).filter(Boolean).sort()).toEqual([...latin9].sort());
  expect([...'€Š[¤¦½'].map(page.encode)).toEqual([0x9f, 0x6a, 0xad, undefined, undefined, undefined]);
});

test('where two codes show one character, the round-trip code is sent', async () => {
  const thai = await loadCodePage('1160');
  expect([thai.decode(0x51), thai.encode('\u0e48')]).toEqual(['\u0e48', 0xed]);
  const chinese = await doubleByteOf('937');
  expect([chinese.decode(0x4841), chinese.encode('一')]).toEqual(['一', 0x4c41]);
});

test.each([
  ['285', [0xa1], '¯'],
  ['939', [0xa0, 0xe1], '¯€'],
])('%s shows what x3270 shows where glibc differs', async (name, bytes, text) => {
  expect(bytes.map((await loadCodePage(name)).decode).join('')).toBe(text);
});

test('a character that a correction displaced is still sent as IBM defines it', async () => {
  expect([...'‾¯'].map((await loadCodePage('930')).encode)).toEqual([0xa1, 0xa1]);
});

test.each([
  ['278', '1143'],
  ['871', '1149'],
])('%s is %s without the euro', async (...names) => {
  const [plain, euro] = await Promise.all(names.map(loadCodePage));
  expect(codesBelow(0x100).map(plain.decode).join('').replace('¤', '€')).toBe(
    codesBelow(0x100).map(euro.decode).join(''),
  );
});

test('a page may be named by a plain number', async () => {
  expect((await loadCodePage(273)).name).toBe('273');
});

test.each([
  ['930', '〜～'],
  ['930', '−－'],
  ['930', '—―'],
  ['930', '‖∥'],
  ['930', '¦￤'],
  ['939', '鴎鷗'],
  ['935', '・·'],
  ['937', '～〜'],
  ['1388', '・·'],
])('%s takes %s as one character', async (name, [shown, lookAlike]) => {
  const set = await doubleByteOf(name);
  expect(set.decode(set.encode(lookAlike))).toBe(shown);
});

test('the double-byte blank is the ideographic space', async () => {
  for (const { name } of CODE_PAGES.filter((page) => page.doubleByte)) {
    const set = await doubleByteOf(name);
    expect([set.decode(0x4040), set.encode('\u3000'), set.encode(' ')]).toEqual(['\u3000', 0x4040, undefined]);
  }
});

test('a double-byte character may be outside the basic plane, or two code points', async () => {
  const set = await doubleByteOf('1399');
  for (const character of ['𠮟', 'か\u309a']) expect(set.decode(set.encode(character))).toBe(character);
});

test('a CGCSGID is the character set, then the code page', async () => {
  expect((await loadCodePage('875')).cgcsgid).toBe(0x039d036b);
  expect((await loadCodePage('bracket')).cgcsgid).toBe(0x02b90025);
  const page = await loadCodePage('1390');
  expect([...halves(page.cgcsgid), ...halves(page.doubleByte.cgcsgid)]).toEqual([65535, 290, 65535, 300]);
});

test('all users share one frozen instance of a page, and of a double-byte set', async () => {
  expect(await loadCodePage('german')).toBe(await loadCodePage('273'));
  const [first, second, latin] = await Promise.all(['1390', 'cp1390', '1399'].map(loadCodePage));
  expect(second).toBe(first);
  expect(latin.doubleByte).toBe(first.doubleByte);
  expect([first, first.doubleByte].every(Object.isFrozen)).toBe(true);
});

test('an unknown name is an error that lists the pages', async () => {
  await expect(loadCodePage('latin1')).rejects.toThrow(/no code page "latin1".* 037, bracket, 273/);
  await expect(loadCodePage('latin1')).rejects.toThrow(RangeError);
});

test('the default page is 037, by any of its names', async () => {
  for (const name of ['037', 'IBM-37', 'us']) expect(await loadCodePage(name)).toBe(DEFAULT_CODE_PAGE);
  expect(halves(DEFAULT_CODE_PAGE.cgcsgid)).toEqual([697, 37]);
});

test('a table that fails to load is named, and the failure is not kept', async () => {
  vi.resetModules();
  vi.doMock('./tables/korean.ts', () => Promise.reject(new Error('offline')));
  const fresh = await import('./index.ts');
  await expect(fresh.loadCodePage('933')).rejects.toThrow('code page 933 could not be loaded');
  vi.doUnmock('./tables/korean.ts');
  expect((await fresh.loadCodePage('933')).doubleByte.encode('가')).toBe(0x8861);
});
