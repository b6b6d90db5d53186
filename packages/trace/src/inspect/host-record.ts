import { CODE, FIELD, isHidden } from '@greenroom/tn3270/internal';
import type { ScreenBuffer } from '@greenroom/tn3270/internal';
import { FieldId, NO_OPERATION } from '@greenroom/tn3270/tracing';
import { Command, decodeAddress, Ebcdic, Order, Wcc } from '@greenroom/tn3270/wire';
import { commandOf, erases, hidesField, startsField, TEXT, tokensOf } from '../orders.ts';
import type { Token } from '../orders.ts';
import { orderLines } from './order-words.ts';
import type { ScreenFacts } from './order-words.ts';
import type { RecordCopy } from './record-copy.ts';
import { structuredFieldsOf, structuredFieldWords } from './structured-fields.ts';
import { bitNames, nameIn } from './words.ts';

/** What the engine did with a record. */
export interface Applied {
  /** As the record left it. */
  readonly screen: ScreenBuffer;
  /** The buffer address at each order and text that the engine reached, by their index in the record. */
  readonly addresses: ReadonlyMap<number, number>;
  readonly hadHiddenField: boolean;
  /** False where the end of the record is missing, which might have hidden any of its text. */
  readonly isWhole: boolean;
}

/** A command or a structured field. */
interface Part {
  readonly words: string;
  readonly tokens: readonly Token[];
}

const COMMANDS = { ...Command, noOperation: NO_OPERATION };

export const hasHiddenField = ({ cells }: ScreenBuffer): boolean =>
  cells.some((cell) => cell & FIELD && isHidden(cell));

/** The code that each cell shows, or -1 where it is an attribute or hidden. */
function shownCodes(screen: ScreenBuffer): Int32Array {
  let hidden = isHidden(screen.field(0));
  return screen.cells.map((cell) => {
    if (cell & FIELD) hidden = isHidden(cell);
    return hidden || cell & FIELD ? -1 : cell & CODE;
  });
}

function commandPart(record: RecordCopy, start: number, end: number, { addresses }: Applied, pairs: boolean): Part {
  const { bytes } = record;
  const command = commandOf(bytes[start]);
  const name = nameIn(COMMANDS, command);
  if (command !== Command.write && !erases(command)) {
    // Where the command is unknown, nothing tells which of its bytes are hidden text.
    record.blank(start + 2, end);
    return { words: end > start + 2 ? `${name}. The rest is blanked.` : name, tokens: [] };
  }
  const repeatsPair = (at: number): boolean => pairs && addresses.has(at) && !addresses.has(at + 4) && at + 5 <= end;
  const wcc = start + 1 < end ? bitNames(Wcc, bytes[start + 1]).join(',') : 'cut off';
  return { words: `${name}(${wcc})`, tokens: tokensOf(bytes, start + 2, end, repeatsPair) };
}

function partsOf(record: RecordCopy, applied: Applied, pairs: boolean): Part[] {
  const { bytes } = record;
  if (commandOf(bytes[0]) !== Command.writeStructuredField) {
    return [commandPart(record, 0, bytes.length, applied, pairs)];
  }
  return structuredFieldsOf(bytes).map((field) => {
    const { id, bodyStart, end } = field;
    if (id === undefined) record.blank(bodyStart, end);
    const words = `WriteStructuredField ${structuredFieldWords(bytes, field)}`;
    if (id !== FieldId.outbound3270 || end - bodyStart < 2) return { words, tokens: [] };
    const inner = commandPart(record, bodyStart + 1, end, applied, pairs);
    return { ...inner, words: `${words} ${inner.words}` };
  });
}

/**
 * Keeps only the text that the record leaves visible on the screen. That covers every way of hiding it: an attribute
 * before it, after it or from an earlier record, and text that was overwritten or never written.
 */
function blankUnseen(record: RecordCopy, token: Token, address: number | undefined, shown: Int32Array): void {
  const { bytes } = record;
  const { code, start, end } = token;
  const keepIfShown = (index: number, offset: number, count = 1): void => {
    if (address !== undefined) {
      for (let step = 0; step < count; step++)
        if (shown[(address + offset + step) % shown.length] === bytes[index]) return;
    }
    record.blank(index);
  };
  // An order with a wrong count has taken the text that follows for its operands.
  if (token.isCut) record.blank(start + 2, end);
  else if (code === TEXT) for (let index = start; index < end; index++) keepIfShown(index, index - start);
  else if (code === Order.graphicEscape) keepIfShown(start + 1, 0);
  else if (code === Order.repeatToAddress) {
    const stop = decodeAddress(bytes[start + 1], bytes[start + 2]);
    const count = (stop - (address ?? 0) + shown.length) % shown.length || shown.length;
    for (let index = start + 3; index < end; index++) if (bytes[index] >= Ebcdic.space) keepIfShown(index, 0, count);
  }
}

function blankHiddenText(record: RecordCopy, tokens: readonly Token[], applied: Applied): void {
  const { screen, addresses, hadHiddenField, isWhole } = applied;
  const mayHide = (token: Token): boolean =>
    token.isCut ? startsField(token) || token.code === Order.modifyField : hidesField(record.bytes, token);
  const hiding = tokens.filter(mayHide);
  if (isWhole && !hadHiddenField && hiding.length === 0) return;
  // Where the engine stopped before an attribute that hides, it shows text that the host did not mean to show.
  const showsTooMuch = hiding.some((token) => token.isCut || !addresses.has(token.start));
  const shown = shownCodes(screen);
  for (const token of tokens) blankUnseen(record, token, showsTooMuch ? undefined : addresses.get(token.start), shown);
}

/** Blanks the hidden text of a record of 3270 data from the host, and gives the record in words. */
export function inspectHostRecord(record: RecordCopy, applied: Applied, facts: ScreenFacts): string[] {
  if (record.bytes.length === 0) return ['An empty record'];
  const parts = partsOf(record, applied, facts.codePage.doubleByte !== undefined);
  const tokens = parts.flatMap((part) => part.tokens);
  blankHiddenText(record, tokens, applied);
  if (parts.length === 0) return ['WriteStructuredField'];
  return parts.flatMap((part) => [part.words, ...orderLines(record, part.tokens, facts)]);
}
