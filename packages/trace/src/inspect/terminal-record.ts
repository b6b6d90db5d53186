import { isHidden } from '@greenroom/tn3270/internal';
import type { ScreenBuffer } from '@greenroom/tn3270/internal';
import { SECRET } from '@greenroom/tn3270/tracing';
import { Aid, Ebcdic, Order } from '@greenroom/tn3270/wire';
import { hidesField, startsField, TEXT } from '../orders.ts';
import type { Token } from '../orders.ts';
import { terminalInputOf } from '../terminal-input.ts';
import { orderLines, positionWords } from './order-words.ts';
import type { ScreenFacts } from './order-words.ts';
import type { RecordCopy } from './record-copy.ts';
import { INBOUND_3270, structuredFieldsOf, structuredFieldWords } from './structured-fields.ts';
import { nameIn } from './words.ts';

/** Beside text, the operator can type Dup and Field Mark. Nulls and shifts stay, so that the record still parses. */
const TYPED = [TEXT, Ebcdic.dup, Ebcdic.fieldMark];

function blankTyped(record: RecordCopy, { code, start, end }: Token): void {
  if (TYPED.includes(code)) record.blank(start, end);
  else if (code === Order.graphicEscape) record.blank(start + 1, end);
}

function hasSecretCell(screen: ScreenBuffer, first: number): boolean {
  for (let index = screen.restOfField(first) - 1; index >= 0; index--) {
    if (screen.cells[screen.step(first, index)] & SECRET) return true;
  }
  return false;
}

/**
 * A field counts as hidden if it was so when its text was typed. So does one that this screen lacks, as happens with
 * a trace from elsewhere that misses a record.
 */
function isSecretField(screen: ScreenBuffer, attribute: number): boolean {
  return (
    !screen.isField(attribute) || isHidden(screen.cells[attribute]) || hasSecretCell(screen, screen.step(attribute, 1))
  );
}

/** The answer to Read Buffer has every cell in order, so the text before its first field belongs to the last. */
function blankWholeScreen(record: RecordCopy, tokens: readonly Token[], screen: ScreenBuffer): void {
  const secret = new Map<Token, boolean>();
  let address = 0;
  for (const token of tokens) {
    if (startsField(token)) secret.set(token, hidesField(record.bytes, token) || isSecretField(screen, address));
    if (token.code !== Order.setAttribute) address += token.code === TEXT ? token.end - token.start : 1;
  }
  let isSecret = [...secret.values()].at(-1) ?? (screen.formatted || hasSecretCell(screen, 0));
  for (const token of tokens) {
    isSecret = secret.get(token) ?? isSecret;
    if (isSecret) blankTyped(record, token);
  }
}

function inspectStructuredFields(record: RecordCopy): string[] {
  return structuredFieldsOf(record.bytes).map((field) => {
    if (field.id === undefined || field.id === INBOUND_3270) record.blank(field.bodyStart, field.end);
    return structuredFieldWords(record.bytes, field);
  });
}

/** Blanks the hidden text of a record of 3270 data that was read from `screen`, and gives the record in words. */
export function inspectTerminalRecord(record: RecordCopy, screen: ScreenBuffer, facts: ScreenFacts): string[] {
  const { bytes } = record;
  if (bytes.length === 0) return ['An empty record'];
  if (bytes[0] === Aid.structuredField) return ['StructuredFields', ...inspectStructuredFields(record)];
  const { key, cursor, unaddressed, fields } = terminalInputOf(bytes);
  blankWholeScreen(record, unaddressed, screen);
  for (const { address, tokens } of fields) {
    if (address < screen.cells.length && !isSecretField(screen, screen.step(address, -1))) continue;
    for (const token of tokens) blankTyped(record, token);
  }
  const name = key ?? `Read by the host, AID ${nameIn(Aid, bytes[0])}`;
  return [
    cursor === undefined ? name : `${name} Cursor(${positionWords(cursor, facts.columns)})`,
    ...orderLines(record, [...unaddressed, ...fields.flatMap(({ tokens }) => tokens)], facts),
  ];
}
