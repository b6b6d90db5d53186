import { DEFAULT_CODE_PAGE } from '@greenroom/codepages';
import { cellText, isHostLock, labelOf, offsetOf, positionOf } from '@greenroom/tn3270';
import type { CodePage, KeyResult, ScreenImage, Terminal } from '@greenroom/tn3270';
import type { InputArea } from '../../screen/input-areas.ts';
import { readTable } from './clipboard-table.ts';
import type { ClipboardTable } from './clipboard-table.ts';
import { FieldLayout } from './field-layout.ts';
import { PasteLosses } from './losses.ts';
import { charactersOf, plainForm } from './paste-text.ts';

/** It has no key but Erase EOF, so no text can send an AID. */
interface Target extends Pick<Terminal, 'type' | 'moveCursor' | 'image'>, Partial<Pick<Terminal, 'status'>> {
  press(key: 'EraseEOF'): unknown;
}

interface PasteOptions {
  codePage?: CodePage;
  /** The clipboard's HTML. A single cell or column has no tabs, so the text alone does not show that it is one. */
  html?: string;
}

/** How the text goes into the fields. */
interface Manner {
  /** Each cell or line replaces a whole field. Otherwise it is typed from the cursor's column. */
  readonly replaces: boolean;
  /** What does not fit may go on in the next field. */
  readonly flows: boolean;
  readonly isBlock: boolean;
}

/** The most cells that one code point can take: two bytes between a Shift Out and a Shift In. */
const WIDEST = 4;
/** In characters. A field this long is a command line or a line of an editor, where text is added to what is there. */
const LINE_LENGTH = 40;
const LOCKED = 'The keyboard is locked, so nothing was pasted. Paste again when it is free.';

/** One paste. Places are indexes of `ScreenImage.cells`. */
class Paste {
  readonly #target: Target;
  readonly #codePage: CodePage;
  readonly #image: ScreenImage;
  readonly #layout: FieldLayout;
  readonly #losses = new PasteLosses();
  /** The last cell that the text has reached. */
  #reached = 0;

  constructor(target: Target, codePage: CodePage) {
    this.#target = target;
    this.#codePage = codePage;
    this.#image = target.image();
    this.#layout = new FieldLayout(this.#image);
  }

  /** `mayBeCells` is for text that ends as a spreadsheet's does, with no other sign of one. */
  run(table: ClipboardTable, mayBeCells: boolean): string | undefined {
    const cursor = this.#cursor();
    const top = this.#layout.at(cursor);
    if (!top) return 'The cursor is not in an input field. Tab goes to the next one.';
    const { columns, fields } = this.#image;
    // Without fields there is nowhere for a tab to go.
    const lines = fields.length > 0 ? table.rows : table.rows.map((cells) => [cells.join(' ')]);
    const isCells = table.isCells || (mayBeCells && top.end - top.start < LINE_LENGTH);
    const manner = this.#mannerOf(top, lines.length, isCells);

    let at: number | undefined = manner.replaces ? top.start : cursor;
    for (const cells of lines) {
      for (const cell of cells) at = this.#place(cell, at, manner);
      at = manner.replaces
        ? this.#layout.below(top, this.#reached)?.start
        : this.#layout.atMargin(cursor % columns, this.#reached);
    }
    return this.#losses.describe();
  }

  #mannerOf(top: InputArea, lines: number, isCells: boolean): Manner {
    const isBlock = lines > 1;
    if (this.#image.fields.length === 0) return { replaces: false, flows: true, isBlock };
    if (isCells) return { replaces: true, flows: false, isBlock };
    // In a form, a margin would pass over short fields, and a 5 typed over 120 would give 520.
    const addsToText = this.#cursor() > top.start || this.#target.status?.insert || this.#layout.spansRows(top);
    return { replaces: isBlock && !(addsToText && this.#layout.isTextArea(top, lines)), flows: true, isBlock };
  }

  /** Places one cell or line. Returns where the next cell of its row goes. */
  #place(cell: string, from: number | undefined, { replaces, flows, isBlock }: Manner): number | undefined {
    const rest = charactersOf(cell).reverse();
    if (from === undefined) {
      if (this.#leaveOut(rest) && !flows) this.#losses.cellsWithoutField++;
      return undefined;
    }
    for (let at = from; ;) {
      const area = this.#layout.at(at)!;
      if (replaces) this.#replace(area, rest);
      else this.#fill(area, at, rest);
      const after = this.#layout.after(area);
      const next = isBlock && after && after.start >= this.#layout.rowAfter(this.#reached) ? undefined : after;
      // The end of a long password must not show up in the field after it.
      if (!flows || !next || area.hidden || rest.length === 0 || !this.#layout.areJoined(area, next)) {
        this.#cut(area, rest);
        return next?.start;
      }
      at = next.start;
    }
  }

  #replace(area: InputArea, rest: string[]): void {
    this.#moveTo(area.start);
    if (rest.length > 0) {
      // Blanks that only align a value must not push it out of its field.
      while (rest.length > area.end - area.start && rest.at(-1) === ' ') rest.pop();
      this.#target.press('EraseEOF');
      if (this.#fill(area, area.start, rest) === 'numeric') {
        // The 1 of "1 000" would pass for a number.
        this.#moveTo(area.start);
        this.#target.press('EraseEOF');
      }
    } else if (this.#image.cells.slice(area.start, area.end).some((cell) => /[^\s_]/.test(cellText(cell)))) {
      this.#losses.keptFields++;
    }
    this.#reached = area.end - 1;
  }

  /** Types into one field until it is full or refuses. `rest` is in reverse order, and typed characters leave it. */
  #fill(area: InputArea, from: number, rest: string[]): KeyResult {
    this.#moveTo((this.#reached = from));
    for (let at = from; rest.length > 0;) {
      // Reading the cursor copies the screen, so it is read only when the field may be full.
      let room = area.end - at;
      do {
        const result = this.#type(rest.at(-1)!, area.hidden);
        if (result !== 'ok') return this.#refused(area, rest, result);
        room -= WIDEST * rest.pop()!.length;
      } while (rest.length > 0 && room > WIDEST * rest.at(-1)!.length);
      const cursor = this.#cursor();
      const isFull = cursor <= at || cursor >= area.end;
      this.#reached = (isFull ? area.end : cursor) - 1;
      if (isFull) break;
      at = cursor;
    }
    return 'ok';
  }

  #refused(area: InputArea, rest: string[], reason: KeyResult): KeyResult {
    this.#moveTo(this.#cursor());
    if (reason !== 'numeric') this.#cut(area, rest);
    else if (rest.splice(0).join('').trim() === '') return 'ok';
    else this.#losses.refusedNumbers++;
    return reason;
  }

  #cursor(): number {
    const image = this.#target.image();
    return offsetOf(image, image.cursor ?? { row: 1, column: 1 });
  }

  /** This also clears an operator error. */
  #moveTo(at: number): void {
    this.#target.moveCursor(positionOf(this.#image, at));
  }

  #type(character: string, hidden: boolean): KeyResult {
    const plain = plainForm(character);
    const result = this.#target.type(plain);
    if (result === 'double-byte' && plain !== character) {
      // A double-byte field takes the curly quote and refuses the straight one.
      this.#moveTo(this.#cursor());
      return this.#target.type(character);
    }
    if (result === 'ok' && !hidden && this.#isApl(plain.normalize())) this.#losses.aplCharacters.add(plain);
    if (result !== 'unmappable') return result;
    // A blank keeps what follows in its column.
    const blank = this.#target.type(' ');
    if (blank === 'ok') this.#losses.lacking++;
    if (blank === 'ok' && !hidden) this.#losses.lackingCharacters.add(character);
    return blank;
  }

  #isApl(typed: string): boolean {
    const page = this.#codePage;
    return typed.length === 1 && (page.encode(typed) ?? page.doubleByte?.encode(typed)) === undefined;
  }

  #cut(area: InputArea, rest: string[]): void {
    const label = this.#leaveOut(rest) && labelOf(this.#image, positionOf(this.#image, area.start));
    if (label && this.#image.fields.length > 0) this.#losses.cutFields.add(label);
  }

  /** Empties `rest`. Returns whether more than blanks was lost. */
  #leaveOut(rest: string[]): boolean {
    const count = rest.splice(0).join('').trim().match(/\P{M}/gu)?.length ?? 0;
    this.#losses.leftOut += count;
    return count > 0;
  }
}

/** Lays text over the input fields, by the rules of docs/copy-and-paste.md. Returns what was lost, in words. */
export function paste(
  terminal: Target,
  text: string,
  { codePage = DEFAULT_CODE_PAGE, html }: PasteOptions = {},
): string | undefined {
  if (text.length > terminal.image().cells.length * 2) return 'That is too much text for one screen.';
  const table = readTable(text, html);
  const mayBeCells = text.endsWith('\r\n');
  const { lock, mode } = terminal.status ?? {};
  // Outside Windows, a spreadsheet ends a cell with LF alone.
  const mayBeOneCell = table.rows.length === 1 && text.endsWith('\n');
  if (!lock && mode !== 'line') return new Paste(terminal, codePage).run(table, mayBeCells || mayBeOneCell);

  // There are no fields in line mode, and a locked screen is about to be replaced. One line can still be typed.
  const [line, ...others] = table.rows.flat();
  if (lock && (!isHostLock(lock) || others.length > 0 || table.isCells || mayBeCells)) return LOCKED;
  if (others.length > 0) return 'This host takes one line at a time.';
  const result = terminal.type(charactersOf(line).map(plainForm).join(''));
  if (result === 'ok' || result === 'queued') return undefined;
  return result === 'unmappable' ? 'The code page lacks some of the text.' : 'The keyboard refused the text.';
}
