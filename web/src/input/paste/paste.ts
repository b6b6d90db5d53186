import { DEFAULT_CODE_PAGE } from '@greenroom/codepages';
import { counted } from '@greenroom/script/counted';
import { offsetOf, positionOf } from '@greenroom/tn3270';
import type { CodePage, KeyResult, ScreenImage, Terminal } from '@greenroom/tn3270';
import { inputAreas } from '../../screen/input-areas.ts';
import type { InputArea } from '../../screen/input-areas.ts';
import { charactersOf, plainForm, tableOf } from './paste-text.ts';

/** It has no key but Erase EOF, so no text can send an AID. */
interface Target extends Pick<Terminal, 'type' | 'moveCursor' | 'image'>, Partial<Pick<Terminal, 'status'>> {
  press(key: 'EraseEOF'): unknown;
}

interface PasteOptions {
  codePage?: CodePage;
  /** The text was copied from a table. A single column has no tabs, so the text alone does not show this. */
  isCells?: boolean;
}

/** The most cells that one code point can take: two bytes between a Shift Out and a Shift In. */
const WIDEST = 4;
const MOST_NAMED = 8;

/** One paste. Places are indexes of `ScreenImage.cells`. */
class Paste {
  readonly #target: Target;
  readonly #codePage: CodePage;
  readonly #image: ScreenImage;
  readonly #areas: InputArea[];
  /** The last cell that the text has reached. */
  #reached = 0;
  #leftOut = 0;
  #lacking = 0;
  readonly #named = new Set<string>();
  /** Not in the code page, but typed all the same with a Graphic Escape, which few applications expect. */
  readonly #apl = new Set<string>();

  constructor(target: Target, codePage: CodePage) {
    this.#target = target;
    this.#codePage = codePage;
    this.#image = target.image();
    this.#areas = inputAreas(this.#image);
  }

  run(table: string[][], isCells: boolean): string | undefined {
    const first = this.#cursor();
    const area = this.#areaAt(first);
    if (!area) return 'The cursor is not in an input field. Tab goes to the next one.';
    const { columns, fields } = this.#image;
    // Without fields there is nowhere for a tab to go.
    const lines = fields.length > 0 ? table : table.map((cells) => [cells.join(' ')]);
    const flows = lines.every((cells) => cells.length === 1);
    const isBlock = lines.length > 1;
    // A table cell replaces the whole field. Otherwise pasting 5 over 120 would give 520.
    const replaces = (isCells || !flows) && !this.#target.status?.insert;

    for (const [line, cells] of lines.entries()) {
      let at = line === 0 ? first : this.#nextLine(first % columns, first === area.start);
      for (const cell of cells) {
        const rest = charactersOf(cell).reverse();
        while (at !== undefined) {
          const { end, hidden } = this.#fill(at, rest, replaces);
          const next = this.#areas.find(({ start }) => start >= end)?.start;
          at = isBlock && next !== undefined && next >= this.#nextRow() ? undefined : next;
          // The end of a long password must not show up in the field after it.
          if (!flows || hidden || rest.length === 0) break;
        }
        this.#leaveOut(rest);
      }
    }
    return this.#losses();
  }

  #cursor(): number {
    const image = this.#target.image();
    return offsetOf(image, image.cursor ?? { row: 1, column: 1 });
  }

  /** This also clears an operator error. */
  #moveTo(at: number): void {
    this.#target.moveCursor(positionOf(this.#image, at));
  }

  #areaAt(at: number): InputArea | undefined {
    return this.#areas.find(({ start, end }) => start <= at && at < end);
  }

  #nextRow(): number {
    const { columns } = this.#image;
    return this.#reached - (this.#reached % columns) + columns;
  }

  /** Where a line starts: on the next row that takes input at the margin or to the right of it. */
  #nextLine(margin: number, atFieldStart: boolean): number | undefined {
    const { columns, cells } = this.#image;
    for (let row = this.#nextRow(); row < cells.length; row += columns) {
      const area = this.#areas.find(({ end }) => end > row + margin);
      if (!area || area.start >= row + columns) continue;
      return atFieldStart && area.start >= row && area.start > 0 ? area.start : Math.max(area.start, row + margin);
    }
    return undefined;
  }

  /** Types into one field until it is full or refuses. `rest` is in reverse order, and typed characters are removed from it. */
  #fill(from: number, rest: string[], replaces: boolean): InputArea {
    const area = this.#areaAt(from)!;
    this.#moveTo((this.#reached = from));
    if (replaces && rest.length > 0) this.#target.press('EraseEOF');
    for (let at = from; rest.length > 0;) {
      // Reading the cursor copies the screen, so it is read only when the field may be full.
      let room = area.end - at;
      do {
        if (this.#type(rest.at(-1)!, area.hidden) !== 'ok') {
          this.#moveTo(this.#cursor());
          this.#leaveOut(rest);
          return area;
        }
        room -= WIDEST * rest.pop()!.length;
      } while (rest.length > 0 && room > WIDEST * rest.at(-1)!.length);
      const cursor = this.#cursor();
      const isFull = cursor <= at || cursor >= area.end;
      this.#reached = (isFull ? area.end : cursor) - 1;
      if (isFull) break;
      at = cursor;
    }
    return area;
  }

  #type(character: string, hidden: boolean): KeyResult {
    const plain = plainForm(character);
    const result = this.#target.type(plain);
    if (result === 'double-byte' && plain !== character) {
      // A double-byte field takes the curly quote and refuses the straight one.
      this.#moveTo(this.#cursor());
      return this.#target.type(character);
    }
    if (result === 'ok' && !hidden && this.#isApl(plain.normalize())) this.#apl.add(plain);
    if (result !== 'unmappable') return result;
    // A blank keeps what follows in its column.
    const blank = this.#target.type(' ');
    if (blank === 'ok') this.#lacking++;
    if (blank === 'ok' && !hidden && this.#named.size < MOST_NAMED) this.#named.add(character);
    return blank;
  }

  #isApl(typed: string): boolean {
    const page = this.#codePage;
    return typed.length === 1 && (page.encode(typed) ?? page.doubleByte?.encode(typed)) === undefined;
  }

  #leaveOut(rest: string[]): void {
    this.#leftOut += rest.splice(0).join('').trim().match(/\P{M}/gu)?.length ?? 0;
  }

  #losses(): string | undefined {
    const names = this.#named.size > 0 ? ` (${[...this.#named].join(' ')})` : '';
    const apl = [...this.#apl].slice(0, MOST_NAMED).join(' ');
    const losses = [
      this.#lacking > 0 && `The code page lacks ${counted(this.#lacking, 'character')}${names}, left blank.`,
      apl && `The code page lacks ${apl}, typed as APL, which the host may refuse.`,
      this.#leftOut > 0 && `${counted(this.#leftOut, 'character')} did not fit.`,
    ];
    return losses.filter(Boolean).join(' ') || undefined;
  }
}

/** Lays text over the input fields, by the rules of docs/copy-and-paste.md. Returns what was lost, in words. */
export function paste(
  terminal: Target,
  text: string,
  { codePage = DEFAULT_CODE_PAGE, isCells = false }: PasteOptions = {},
): string | undefined {
  if (text.length > terminal.image().cells.length * 2) return 'That is too much text for one screen.';
  const table = tableOf(text);
  const { lock, mode } = terminal.status ?? {};
  if (!lock && mode !== 'line') return new Paste(terminal, codePage).run(table, isCells);

  // There are no fields in line mode, and a locked screen is about to be replaced. One line can still be typed.
  if (table.flat().length > 1) {
    return lock ? 'The keyboard is locked. Paste again when it is free.' : 'This host takes one line at a time.';
  }
  const result = terminal.type(charactersOf(table[0][0]).map(plainForm).join(''));
  if (result === 'ok' || result === 'queued') return undefined;
  return result === 'unmappable' ? 'The code page lacks some of the text.' : 'The keyboard refused the text.';
}
