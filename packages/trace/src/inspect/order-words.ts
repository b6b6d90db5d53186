import { decodeApl } from '@greenroom/codepages';
import { COLORS, HIGHLIGHTS } from '@greenroom/tn3270';
import type { CodePage } from '@greenroom/tn3270';
import { AttributeType, CharsetValue, decodeAddress, Ebcdic, FieldBits, Order } from '@greenroom/tn3270/wire';
import { attributesOf, startsField, TEXT } from '../orders.ts';
import type { Token } from '../orders.ts';
import { findSecrets } from '../secrets.ts';
import type { RecordCopy } from './record-copy.ts';
import { bitNames, hexName, HIDDEN, nameIn, quoted } from './words.ts';

export interface ScreenFacts {
  readonly columns: number;
  readonly codePage: CodePage;
  /** Texts to blank wherever they stand. */
  readonly secrets: readonly string[];
}

const DISPLAYS = ['', 'selectable', 'bright', 'hidden'];
const ATTRIBUTE_TYPES = { ...AttributeType, transparency: 0x46, validation: 0xc1, outlining: 0xc2 };
const CODES = { ...Order, ...Ebcdic };

export const positionWords = (address: number, columns: number): string =>
  `${Math.floor(address / columns) + 1},${(address % columns) + 1}`;

function fieldWords(value: number): string {
  const { numeric, modified } = FieldBits;
  const words = [
    value & FieldBits.protected ? 'protected' : 'input',
    DISPLAYS[(value & FieldBits.displayMask) >> 2],
    ...bitNames({ numeric, modified }, value),
  ];
  return words.filter(Boolean).join(',');
}

function valueWords(type: number, value: number): string | undefined {
  if (value === 0) return 'default';
  if (type === AttributeType.color || type === AttributeType.background) return COLORS[value - 0xf0];
  if (type === AttributeType.highlight) return HIGHLIGHTS[Math.log2(value - 0xf0)];
  return type === AttributeType.charset ? nameIn(CharsetValue, value).toUpperCase() : undefined;
}

function attributeWords([type, value]: [number, number]): string {
  if (type === AttributeType.field) return fieldWords(value);
  return `${nameIn(ATTRIBUTE_TYPES, type)}=${valueWords(type, value) ?? hexName(value)}`;
}

function decode(bytes: Uint8Array, codePage: CodePage, isDouble: boolean): string {
  const { doubleByte } = codePage;
  let text = '';
  for (let index = 0; index < bytes.length; index++) {
    const takesPair = isDouble && doubleByte && index + 1 < bytes.length;
    text +=
      (takesPair ? doubleByte.decode((bytes[index] << 8) | bytes[++index]) : codePage.decode(bytes[index])) || ' ';
  }
  return text;
}

function textWords(record: RecordCopy, from: number, to: number, read: (bytes: Uint8Array) => string): string {
  const parts: string[] = [];
  for (let start = from, end; start < to; start = end) {
    for (end = start + 1; end < to && record.isBlanked(end) === record.isBlanked(start);) end++;
    parts.push(record.isBlanked(start) ? HIDDEN : quoted(read(record.bytes.subarray(start, end))));
  }
  return parts.join(' ');
}

function tokenWords(record: RecordCopy, token: Token, { columns, codePage }: ScreenFacts, isDouble: boolean): string {
  const { bytes } = record;
  const { code, start, end } = token;
  const text = (from: number): string => textWords(record, from, end, (part) => decode(part, codePage, isDouble));
  const escapedText = (): string =>
    `GraphicEscape ${textWords(record, end - 1, end, ([byte]) => decodeApl(byte) || ' ')}`;
  if (code === TEXT || record.isBlanked(start)) return text(start);
  const name = nameIn(CODES, code);
  if (token.isCut) return `${name} (cut off)`;
  const addressed = (): string =>
    `${name}(${positionWords(decodeAddress(bytes[start + 1], bytes[start + 2]), columns)})`;
  if (code === Order.setBufferAddress || code === Order.eraseUnprotectedToAddress) return addressed();
  if (code === Order.graphicEscape) return escapedText();
  if (code !== Order.repeatToAddress) {
    return end - start === 1 ? name : `${name}(${attributesOf(bytes, token).map(attributeWords).join(',')})`;
  }
  const repeated = bytes[start + 3];
  if (repeated === Order.graphicEscape) return `${addressed()} ${escapedText()}`;
  return `${addressed()} ${repeated < Ebcdic.space ? nameIn(CODES, repeated) : text(start + 3)}`;
}

function blankSecrets(record: RecordCopy, tokens: readonly Token[], { codePage, secrets }: ScreenFacts): void {
  for (const { start, end } of tokens.filter(({ code }) => code === TEXT)) {
    const found = findSecrets(record.bytes.subarray(start, end), codePage.decode, secrets);
    for (const [from, to] of found) record.blank(start + from, start + to);
  }
}

/** Blanks the known secrets, and gives each order in words, with a new line at each Set Buffer Address. Repeats are counted, as in "Null*8". */
export function orderLines(record: RecordCopy, tokens: readonly Token[], facts: ScreenFacts): string[] {
  blankSecrets(record, tokens, facts);
  const lines: { words: string; count: number }[][] = [];
  const isDouble = { shifted: false, field: false, character: false };
  for (const token of tokens) {
    const charset = attributesOf(record.bytes, token).find(([type]) => [AttributeType.charset, 0].includes(type));
    const namesDouble = charset?.[1] === CharsetValue.dbcs;
    if (startsField(token) || token.code === Order.setBufferAddress) isDouble.field = namesDouble;
    else if (token.code === Order.setAttribute && charset) isDouble.character = namesDouble;
    else if (token.code === Ebcdic.shiftOut || token.code === Ebcdic.shiftIn) {
      isDouble.shifted = token.code === Ebcdic.shiftOut;
    }
    const words = tokenWords(record, token, facts, isDouble.shifted || isDouble.field || isDouble.character);
    if (lines.length === 0 || token.code === Order.setBufferAddress) lines.push([]);
    const line = lines.at(-1)!;
    if (line.at(-1)?.words === words) line.at(-1)!.count++;
    else line.push({ words, count: 1 });
  }
  return lines.map((line) => line.map(({ words, count }) => (count > 1 ? `${words}*${count}` : words)).join(' '));
}
