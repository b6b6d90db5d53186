import { expect, test } from 'vitest';
import { encodeText } from '../../../practice-host/src/server/ebcdic.ts';
import { decodeMember, readMember } from './member.ts';

const LINES = ['* The hall', 'LOGON APPLID(TSO) TERMID(LU1)', 'LOGON DATA(OPER/*tide) OPT(2;;S)', 'ACCOUNT=12345678'];
const EXPECTED = {
  applid: 'TSO',
  termid: 'LU1',
  data: { user: 'OPER', password: '*tide' },
  commands: ['2', '', 'S'],
  account: '12345678',
};
const numbered = (prefix = '000') => LINES.map((line, index) => `${line.padEnd(72)}${prefix}${index + 1}0000`);
const ebcdic = (text) => Uint8Array.from(encodeText(text));

test.each([
  ['UTF-16 with CRLF', Buffer.from(`\ufeff${LINES.join('\r\n')}\r\n`, 'utf16le')],
  ['a DOS file', `${LINES.join('\r\n')}\r\n\x1a`],
  ['numbered records', numbered().join('\n')],
  ["records with a vendor's numbers", numbered('BBV').join('\n')],
  ['records with no line ends', numbered().join('')],
  ['numbers that tabs have moved', LINES.map((line) => `${line}\t00000100`).join('\n')],
  ['numbers in front', LINES.map((line) => `00000100${line}`).join('\n')],
  ['EBCDIC records', ebcdic(numbered().join(''))],
  ['comments of every kind', `/* one\n * LOGON OPT(9)\n */\n//* two\n${LINES.join(' /* three */\n')}   four\n/*\n`],
  ['a comment that hides a later value', `${LINES.join('\n')}\n/*\nLOGON OPT(9)\n*/`],
  ['trailing commas', LINES.join(',\n')],
  ['an earlier value that is replaced', `LOGON OPT(9)\n${LINES.join('\n')}`],
])('A member saved as %s reads like a clean one', async (_, content) => {
  expect(readMember(await decodeMember(Buffer.from(content), 'M'), { file: 'M' })).toEqual(EXPECTED);
});

test('A keyword of another product is skipped with a warning', () => {
  const warnings = [];
  const member = readMember('IDLE=30\nCAPS = YES', { file: 'M', onWarning: (text) => warnings.push(text) });
  expect([member, warnings]).toEqual([{ caps: true }, ['M:1: IDLE means nothing here, and is ignored.']]);
});

test.each([
  ['CAPS=NO\n  DATA(A/SECRET)', 'M:2: DATA belongs to LOGON: write LOGON DATA(...).'],
  ['LOGON DATA(A/SEC\nRET)', 'M:1: DATA has no closing parenthesis.'],
  ['\n/*\nLOGON OPT(1)', 'M:2: This comment has no closing */.'],
  ['x'.repeat(100_001), 'M:1: A line has 1000 characters at most.'],
])('A mistake in a member names its line (%#)', (text, message) => {
  expect(() => readMember(text, { file: 'M' })).toThrow(expect.objectContaining({ message }));
});
