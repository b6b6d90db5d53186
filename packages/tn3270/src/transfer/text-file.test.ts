import { DEFAULT_CODE_PAGE, loadCodePage } from '@greenroom/codepages';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { hex } from '../testing/host.ts';
import { hostTable } from './host-table.ts';
import { textToSave, textToSend } from './index.ts';

const options = (more = {}) => ({ iconv, encoding: 'utf-8', codePage: DEFAULT_CODE_PAGE, lineEnd: '\n', ...more });
const send = (file, more?) => textToSend(Buffer.from(file), options(more));
const { toEbcdic } = hostTable();
const onHost = ({ data }) => hex(Array.from(data, (byte) => toEbcdic[byte]));

test.each([
  ['LF', 'é[\nb\n'],
  ['CR LF and Ctrl-Z', 'é[\r\nb\r\n\x1a'],
  ['CR and no last line end', 'é[\rb'],
  ['a byte-order mark', '\ufeffé[\nb\n'],
  ['its accent apart', 'e\u0301[\nb\n'],
  ['UTF-16', iconv.encode('é[\r\nb', 'utf-16')],
  ['UTF-16 BE', iconv.encode('é[\r\nb', 'utf-16be', { addBOM: true })],
  ['a DOS encoding', iconv.encode('é[\r\nb', 'cp850'), { encoding: 'cp850' }],
  ['a mark that outranks the chosen encoding', '\ufeffé[\nb', { encoding: 'cp850' }],
])('A file with %s gives the host the same bytes', (_, file, more = {}) => {
  expect(onHost(send(file, more))).toBe('51 ba 0d 25 82 0d 25');
});

test('Double-byte text gets its shifts, closed before each line end, and loses them coming back', async () => {
  const more = { codePage: await loadCodePage('939') };
  const sent = send('A日本\n', more);
  expect(onHost(sent)).toBe('c1 0e 45 62 45 66 0f 0d 25');
  expect(hex(textToSave(sent.data, options({ ...more, encoding: 'shift_jis' })).data)).toBe('41 93 fa 96 7b 0a');
});

test('Characters that the code page lacks are named with their lines', () => {
  const { data, warning } = send('a\n€ 😀\n€');
  expect(Buffer.from(data).toString()).toBe('a\r\n? ?\r\n?\r\n');
  expect(warning).toContain('Code page 037 lacks 3 characters of the file: "€" in line 2, "😀" in line 2.');
});

test("Characters that the PC's encoding lacks are named too", () => {
  const { data, warning } = textToSave(send('a\né').data, options({ encoding: 'koi8-r', lineEnd: '\r\n' }));
  expect(Buffer.from(data).toString()).toBe('a\r\n?\r\n');
  expect(warning).toContain('koi8-r lacks 1 character of the file: "é" in line 2');
});

test.each([
  ['Line 2', iconv.encode('a\ncafé', 'latin1')],
  ['Line 1', iconv.encode('no mark', 'utf-16le')],
])('A file in another encoding is refused at %s', (line, file) => {
  expect(() => send(file)).toThrow(`${line} of the file is not utf-8 text`);
});

test('UTF-16 is saved with its mark, and without the Ctrl-Z of the host', () => {
  expect(hex(textToSave(Buffer.from('a\r\n\x1a'), options({ encoding: 'utf-16le' })).data)).toBe('ff fe 61 00 0a 00');
});

test('Without a code page only the line ends change', () => {
  expect(hex(send([0xe9, 0x5b, 0x0a], { codePage: undefined }).data)).toBe('e9 5b 0d 0a');
});
