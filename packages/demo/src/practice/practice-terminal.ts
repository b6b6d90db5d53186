/** Puts a script's screen on a real terminal, so that the engine does the field editing. */
import { inputFieldsOf, offsetsOf } from '@greenroom/script';
import { Cell, Terminal } from '@greenroom/tn3270';
import type { Field, ScreenImage } from '@greenroom/tn3270';
import { Command, DO, Ebcdic, frameRecord, frameSubnegotiation, IAC, RecordBuilder } from '@greenroom/tn3270/wire';
import { ReplyModeCode, TelnetOption, TerminalTypeVerb, WILL } from '@greenroom/tn3270/wire';
import { cellsOf } from './form.ts';
import { growingCodePage } from './growing-code-page.ts';
import type { GrowingCodePage } from './growing-code-page.ts';

const { binary, endOfRecord, terminalType } = TelnetOption;
const AGREE_ON_3270 = [
  ...[IAC, DO, terminalType],
  ...frameSubnegotiation(terminalType, [TerminalTypeVerb.send]),
  ...[endOfRecord, binary].flatMap((option) => [IAC, DO, option, IAC, WILL, option]),
];

/** Set Reply Mode. In character mode double-byte text needs no shifts, which is how a hand-typed script has it. */
const CHARACTER_MODE = [Command.writeStructuredField, 0, 5, 0x09, 0, ReplyModeCode.character];

const CONTROLS = new Map<string, number>([
  [Cell.null, Ebcdic.null],
  [Cell.shiftOut, Ebcdic.shiftOut],
  [Cell.shiftIn, Ebcdic.shiftIn],
  [Cell.dup, Ebcdic.dup],
  [Cell.fieldMark, Ebcdic.fieldMark],
]);

function writeContent(record: RecordBuilder, field: Field, cells: string[], codePage: GrowingCodePage): void {
  let shifted = field.charset === 'dbcs';
  cells.forEach((cell, index) => {
    if (cell === Cell.shiftOut || cell === Cell.shiftIn) shifted = cell === Cell.shiftOut;
    if (cell === Cell.rightHalf) return;
    const control = CONTROLS.get(cell);
    const wide = cells[index + 1] === Cell.rightHalf;
    if (control !== undefined) record.bytes(control);
    else if (!wide || shifted) record.bytes(...codePage.bytesOf(cell, wide));
    else
      record
        .style({ charset: 'dbcs' })
        .bytes(...codePage.bytesOf(cell, wide))
        .style();
  });
}

/** Only the fields and what the input fields hold: `withTerminalInput` lays that over the script's own screen. */
function recordOf(screen: ScreenImage, mixed: boolean, codePage: GrowingCodePage): Uint8Array {
  const record = new RecordBuilder({ command: 'eraseWriteAlternate', size: screen });
  for (const { row, column, charset, mixedInput, ...field } of screen.fields) {
    // With no tag set beforehand, a modified field is one that the trainee typed in.
    const attributes = { ...field, modified: false, mixedInput: mixedInput || mixed };
    record.field(row, column, { ...attributes, charset: charset === 'dbcs' ? charset : undefined });
  }
  for (const field of inputFieldsOf(screen)) {
    writeContent(record.at(field.row, field.column), field, cellsOf(screen, field), codePage);
  }
  const { row, column } = screen.cursor ?? inputFieldsOf(screen)[0] ?? { row: 1, column: 1 };
  return record.cursor(row, column).build();
}

/** A terminal that shows `screen`, and on which all that `solved` holds in its input fields can be typed. */
export function terminalShowing(screen: ScreenImage, solved: ScreenImage): Terminal {
  const wanted = inputFieldsOf(screen).flatMap((field) => cellsOf(solved, field));
  const wide = new Set(wanted.filter((_, index) => wanted[index + 1] === Cell.rightHalf));
  const mixed = wanted.includes(Cell.shiftOut);
  const codePage = growingCodePage(wide);
  // The answer's characters take their codes first, so that no amount of wrong typing can use them up.
  for (const cell of wanted) if (cell > ' ') codePage.bytesOf(cell, wide.has(cell));

  const terminal = new Terminal({ dynamicSize: { rows: screen.rows, columns: screen.columns }, codePage });
  terminal.attach({ send: () => undefined });
  terminal.receive(Uint8Array.from(AGREE_ON_3270));
  terminal.receive(frameRecord(recordOf(screen, mixed, codePage)));
  if (wide.size > 0) terminal.receive(frameRecord(CHARACTER_MODE));
  return terminal;
}

/** The script's screen, with the terminal's cursor and what its input fields now hold. */
export function withTerminalInput(screen: ScreenImage, terminal: Terminal): ScreenImage {
  const live = terminal.image();
  const cells = [...screen.cells];
  for (const offset of inputFieldsOf(screen).flatMap((field) => offsetsOf(screen, field)))
    cells[offset] = live.cells[offset];
  const fields = screen.fields.map((field, index) => ({ ...field, modified: live.fields[index].modified }));
  return { ...screen, cells, fields, cursor: live.cursor };
}

/**
 * Passes a screen through a terminal. A script can hold what no field can, such as half a character, and a trainee must
 * never be asked to type that.
 */
export const asTerminalHolds = (screen: ScreenImage): ScreenImage =>
  withTerminalInput(screen, terminalShowing(screen, screen));
