import { loadCodePage } from '@greenroom/codepages';
import { expect, test } from 'vitest';
import { SAMPLE } from '../testing/scripts.ts';
import { decodeScript } from './decode.ts';
import { encodeLike } from './encode.ts';

const page = await loadCodePage('037');
const ebcdic = (text, end = 0x15) =>
  Buffer.from([...text].map((character) => (character === '\n' ? end : page.encode(character))));
const fixed = (text) => ebcdic(text.replace(/(.*)\n/g, (_, line) => line.padEnd(100)));
const FORMS = {
  'UTF-8': (text) => Buffer.from(text),
  'UTF-8 with a mark, CRLF and Ctrl-Z': (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}\x1a`),
  'UTF-8 with NEL': (text) => Buffer.from(text.replaceAll('\n', '\x85')),
  'UTF-16LE with Ctrl-Z': (text) => Buffer.from(`\ufeff${text}\x1a`, 'utf16le'),
  'UTF-16BE without a mark': (text) => Buffer.from(text, 'utf16le').swap16(),
  'Windows-1252': (text) => Buffer.from(`${text.replaceAll('\n', '\r\n')}\x1a`, 'latin1'),
  'EBCDIC with NL': (text) => Buffer.concat([ebcdic(text), Buffer.of(0x3f)]),
  'EBCDIC with LF': (text) => ebcdic(text, 0x25),
  'EBCDIC records': fixed,
  'EBCDIC with a control that reads as a blank': (text) => fixed(text).fill(0x05, 50, 51),
};

async function edited(bytes, from, to, options?) {
  return Buffer.from(await encodeLike(bytes, (await decodeScript(bytes, options)).replace(from, to), options));
}

test.each(Object.entries(FORMS))('a changed file keeps its form: %s', async (_, save) => {
  expect(await edited(save(SAMPLE), 'Vessel', 'Bâteau à')).toEqual(save(SAMPLE.replace('Vessel', 'Bâteau à')));
});

test('double-byte text is written in a named encoding', async () => {
  expect(await edited(Buffer.from('* A\n'), 'A', '注文', { encoding: 'shift_jis' })).toEqual(
    Buffer.from('2a20928d95b60a', 'hex'),
  );
  const host = await edited(ebcdic('* A\n'), 'A', '注文', { encoding: '939' });
  expect([host[2], host[7], host.length]).toEqual([0x0e, 0x0f, 9]);
  expect(await decodeScript(host, { encoding: '939' })).toBe('* 注文\n');
});

test('what the form cannot hold is refused', async () => {
  await expect(edited(FORMS['Windows-1252'](SAMPLE), 'Vessel', '船')).rejects.toThrow(
    'windows-1252, which has no "船"',
  );
  await expect(edited(fixed(SAMPLE), 'Vessel', '€')).rejects.toThrow('code page 037, which has no "€"');
  await expect(edited(fixed(SAMPLE), 'Vessel', 'V'.repeat(99))).rejects.toThrow('a record of 100 bytes');
});
