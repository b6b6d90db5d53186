import { loadCodePage } from '@greenroom/codepages';
import { expect, test } from 'vitest';
import { describeProblem } from '../problem.ts';
import { checkRequest, decodeControlFile, editControlFile, formatRequest, readControlFile } from './index.ts';

const EVERY_OPERAND = [
  "ADD-INPUT SCREEN('Ship''s (log)') AT(43,132) LOCATION(5,18) VALUE(' Möwe, \"II\" ')",
  "REPLACE-INPUT SCREEN('A') LOCATION(5,18) VALUE('a') TO('') TO-LOCATION(6,18)",
  "DELETE-INPUT SCREEN('A') LOCATION(5,18) DESCRIPTION('No longer asked for')",
  "MOVE-INPUT SCREEN('A') LOCATION(5,18) VALUE('a') TO-LOCATION(6,18)",
  "ADD-FIELD SCREEN('A') TYPE(I) LOCATION(7,2) LENGTH(60) NUMERIC(Y) AUTOSKIP(Y)",
  "ADD-FIELD SCREEN('A') TYPE(O) LOCATION(7,2) LENGTH(1) VALUE('*') INTENSITY(H)",
  "ADD-FIELD SCREEN('A') TYPE(O) LOCATION(7,2) LENGTH(1) MDT(Y) END-MARKER(N)",
  "ADD-FIELD SCREEN('A') TYPE(I) LOCATION(7,2) LENGTH(1) INTENSITY(D) OVERLAP(Y)",
  "DELETE-FIELD SCREEN('A') LOCATION(7,2) LENGTH(3) FILLER('-') STOPPER(Y)",
  "DELETE-FIELD SCREEN('A') LOCATION(7,2) LENGTH(3) OVERLAY(Y)",
  "MODIFY-CONSTANT SCREEN('A') LOCATION(6,2) LENGTH(8) FROM('Quantity') TO('Units')",
  "ADD-SCRIPT SCREEN('A') SCRIPT('more/sign on.script')",
  "ERASE-INTERACTION SCREEN('A') DATA('B') DATA-AT(1,2) PAUSE(Y) OUTPUT-ONLY(Y)",
];
const problemsOf = (...lines) => readControlFile(lines.join('\n'), { file: 'c' }).problems.map(describeProblem);

test('every request is written as it was read', () => {
  const { requests, problems } = readControlFile(EVERY_OPERAND.join('\n'));
  expect(problems).toEqual([]);
  expect(requests.map(formatRequest)).toEqual(EVERY_OPERAND);
  expect(requests[0]).toMatchObject({ line: 1, screen: { text: "Ship's (log)" }, value: ' Möwe, "II" ' });
});

test('case, order, blanks, defaults and sequence numbers make no difference', () => {
  const line = ' add-field length(5), type(input) Location( 7 , 2 ) screen(A) mdt(no)';
  const { requests } = readControlFile(`${' '.repeat(72)}00000100\n${line.padEnd(72)}00000200`);
  expect(requests.map(formatRequest)).toEqual(["ADD-FIELD SCREEN('A') TYPE(I) LOCATION(7,2) LENGTH(5)"]);
});

test.each([
  ["RENAME SCREEN('A')", '"RENAME" is not a request'],
  ['DELETE-INPUT NUMBER(1)', 'SCREEN(...) is required'],
  ["DELETE-INPUT SCREEN(' ') NUMBER(1)", 'SCREEN is blank'],
  ["DELETE-INPUT SCREEN('A')", 'LOCATION or NUMBER is required'],
  ["DELETE-INPUT SCREEN('A') NUMBER(0)", 'NUMBER takes a whole number'],
  ["DELETE-INPUT SCREEN('A') NUMBER(1) LOCATION(1,1)", 'both given'],
  ["DELETE-INPUT SCREEN('A') NUMBER(1) TO('x')", '"TO" is not an operand'],
  ["DELETE-INPUT SCREEN('A') AT(**,5) NUMBER(1)", 'AT takes a row'],
  ["ADD-INPUT SCREEN('A') NUMBER(1)", 'VALUE(...) is required'],
  ["ADD-INPUT SCREEN('A') NUMBER(1) VALUE('a\tb')", 'control character'],
  ["REPLACE-INPUT SCREEN('A') NUMBER(1)", 'TO(...) is required'],
  ["MOVE-INPUT SCREEN('A') NUMBER(1)", 'TO-LOCATION or TO-NUMBER is required'],
  ["MOVE-INPUT SCREEN('A') NUMBER(1) TO-LOCATION(1,1)", 'in the same way'],
  ["ADD-FIELD SCREEN('A') LOCATION(1,2) LENGTH(1)", 'TYPE(...) is required'],
  ["ADD-FIELD SCREEN('A') TYPE(I) LOCATION(44,2) LENGTH(1)", 'a row from 1 to 43'],
  ["ADD-FIELD SCREEN('A') TYPE(I) LOCATION(1,133) LENGTH(1)", 'a column from 1 to 132'],
  ["ADD-FIELD SCREEN('A') TYPE(I) LOCATION(1,2) LENGTH(61)", 'from 1 to 60'],
  ["ADD-FIELD SCREEN('A') TYPE(O) LOCATION(1,2) LENGTH(1) NUMERIC(Y)", 'NUMERIC is for input fields'],
  ["ADD-FIELD SCREEN('A') TYPE(O) LOCATION(1,2) LENGTH(1) AUTOSKIP(N)", 'AUTOSKIP is for input fields'],
  ["ADD-FIELD SCREEN('A') TYPE(I) LOCATION(1,2) LENGTH(1) AUTOSKIP(Y) END-MARKER(N)", 'needs an end marker'],
  ["ADD-FIELD SCREEN('A') TYPE(I) LOCATION(1,2) LENGTH(1) VALUE('a')", 'Warning: VALUE has no effect'],
  ["DELETE-FIELD SCREEN('A') LOCATION(1,2) LENGTH(1) FILLER('ab')", 'FILLER takes 2 cells'],
  ["MODIFY-CONSTANT SCREEN('A') LOCATION(1,2) LENGTH(3) TO('注文')", 'TO takes 4 cells'],
  ["MODIFY-CONSTANT SCREEN('A') LOCATION(1,2) LENGTH(1) FROM('ab') TO('a')", 'FROM takes 2 cells'],
  ["MODIFY-CONSTANT SCREEN('A') LOCATION(1,2) LENGTH(1) TO('\u0301')", 'starts with an accent'],
  ["ADD-SCRIPT SCREEN('A') SCRIPT('')", 'SCRIPT(...) is required'],
  ["ERASE-INTERACTION SCREEN('A')", 'DATA(...) is required'],
  ["ERASE-INTERACTION AT(1,1) DATA('A')", 'SCREEN(...) is required'],
  ['MULTICHANGE VERSION(2)', 'in version 2'],
  ['<OUTPUT>', 'This is a script'],
])('a fault is named at its line: %s', (line, cause) => {
  expect(problemsOf('* note', '', line)).toEqual([expect.stringMatching(/^c:3: /)]);
  expect(problemsOf(line)[0]).toContain(cause);
});

test('all faults are listed, and inputs are given in one style', () => {
  expect(problemsOf("DELETE-INPUT SCREEN('A') NUMBER(1)", 'X', "DELETE-INPUT SCREEN('A') LOCATION(1,1)")).toEqual([
    expect.stringContaining('c:2: '),
    expect.stringContaining('c:3: This input is given by LOCATION, and that of line 1 by NUMBER.'),
  ]);
});

test('reading stops at the limit', () => {
  const { problems } = readControlFile("ERASE-INTERACTION DATA('A')\n".repeat(20_000));
  expect(problems).toMatchObject([{ line: 10_001, cause: expect.stringContaining('limit of 10000') }]);
});

test('an edit leaves the other lines as they were, and never writes a faulty one', () => {
  const request = { kind: 'ERASE-INTERACTION', data: { text: 'B' } } as const;
  const [line, text] = ["ERASE-INTERACTION DATA('B')", '* one \r\nerase-interaction data(A)\r\n* two'];
  expect(editControlFile(text, { line: 2, request })).toBe(`* one \r\n${line}\r\n* two`);
  expect(editControlFile(text, { line: 2 })).toBe('* one \r\n* two');
  expect(editControlFile(text, { request })).toBe(`${text}\r\n${line}\r\n`);
  expect(editControlFile('', { request })).toBe(`MULTICHANGE VERSION(1)\n${line}\n`);
  const faulty = { ...request, data: { text: 'B\nC' } };
  expect(checkRequest(faulty)).toHaveLength(1);
  expect(() => editControlFile(text, { request: faulty })).toThrow('control character');
});

test.each([
  [EVERY_OPERAND.filter(({ length }) => length <= 80)],
  [[EVERY_OPERAND[2]]],
  [['* One', '* Two', EVERY_OPERAND[2], '* Three']],
  [['*'.repeat(72), `${'* In a box'.padEnd(71)}*`, '*'.repeat(72), EVERY_OPERAND[2]]],
  [['*'.repeat(80), `${'* In a box'.padEnd(79)}*`, '*'.repeat(80), EVERY_OPERAND[2]]],
])('fixed-length EBCDIC records read as their lines: %#', async (lines) => {
  const page = await loadCodePage('037');
  const bytes = Uint8Array.from(lines.map((line) => line.padEnd(80)).join(''), (character) => page.encode(character));
  expect(await decodeControlFile(bytes)).toBe(`${lines.join('\n')}\n`);
});
