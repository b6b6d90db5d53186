import { decodeApl } from '@greenroom/codepages';
import type { CodePage } from '@greenroom/codepages';
import { AttributeType, CharsetValue, Ebcdic } from '../codes.ts';
import { overprint } from './paper.ts';
import type { Paper } from './paper.ts';
import { Move, Scs, SetClass } from './scs-codes.ts';

const DEFAULT_WIDTH = 132;
const NO_BYTES = new Uint8Array(0);
/** The operands of Vertical Channel Select, for channels 1 to 12. */
const CHANNELS = [0x81, 0x82, 0x83, 0x84, 0x85, 0x86, 0x87, 0x88, 0x89, 0x7a, 0x7b, 0x7c];

/** Columns and lines count from 1, as they do in the controls. */
interface HorizontalFormat {
  readonly width: number;
  readonly left: number;
  readonly tabs: readonly number[];
}

interface VerticalFormat {
  /** 1 means endless paper. */
  readonly length: number;
  readonly top: number;
  readonly bottom: number;
  readonly tabs: readonly number[];
}

/** The right margin, which a 3287 ignores, lies between the left one and the tabs. */
function horizontalFormat([asked, left, , ...tabs]: Iterable<number>): HorizontalFormat {
  const width = asked || DEFAULT_WIDTH;
  return { width, left: left >= 1 && left < width ? left : 1, tabs: tabs.filter((tab) => tab <= width) };
}

function verticalFormat([askedLength, askedTop, bottom, ...tabs]: Iterable<number>): VerticalFormat {
  const length = askedLength || 1;
  const top = askedTop >= 1 && askedTop < length ? askedTop : 1;
  return { length, top, bottom: bottom >= top && bottom < length ? bottom : length, tabs };
}

/** Infinity where there is none. */
const nextTab = (tabs: readonly number[], from: number): number => Math.min(...tabs.filter((tab) => tab > from));

/** Prints the SNA Character String of an LU type 1 session. A control may be split between records. */
export class ScsPrinter {
  readonly #paper: Paper;
  readonly #codePage: CodePage;
  #horizontal = horizontalFormat([]);
  #vertical = verticalFormat([]);
  #cells: string[] = [];
  #column = 1;
  #line = 1;
  #doubleByte = false;
  #unfinished = NO_BYTES;

  constructor(paper: Paper, codePage: CodePage) {
    this.#paper = paper;
    this.#codePage = codePage;
  }

  write(data: Uint8Array): void {
    const bytes = new Uint8Array(this.#unfinished.length + data.length);
    bytes.set(this.#unfinished);
    bytes.set(data, this.#unfinished.length);
    this.#unfinished = NO_BYTES;
    for (let start = 0; start < bytes.length;) {
      const end = start + this.#lengthAt(bytes, start);
      if (end > bytes.length) this.#unfinished = bytes.slice(start);
      else if (bytes[start] < Ebcdic.space) this.#control(bytes[start], bytes.subarray(start + 1, end));
      else if (end - start === 1) this.#put(this.#codePage.decode(bytes[start]) || ' ');
      else this.#putWide((bytes[start] << 8) | bytes[start + 1]);
      start = end;
    }
  }

  /** The formats hold for the next job, which starts on a new sheet. */
  endJob(): void {
    this.#unfinished = NO_BYTES;
    this.#doubleByte = false;
    try {
      this.#finishLine();
    } finally {
      this.#line = 1;
    }
  }

  /**
   * The length of the character or control at `start`. If its length byte has not arrived, the result reaches past the
   * end.
   */
  #lengthAt(bytes: Uint8Array, start: number): number {
    switch (bytes[start]) {
      case Scs.graphicEscape:
      case Scs.verticalChannelSelect:
        return 2;
      case Scs.setAttribute:
      case Scs.presentationPosition:
        return 3;
      case Scs.transparent:
        return 2 + (bytes[start + 1] ?? 0);
      case Scs.set:
        return 2 + (bytes[start + 2] || 1);
      default:
        return this.#doubleByte && this.#codePage.doubleByte && bytes[start] >= Ebcdic.space ? 2 : 1;
    }
  }

  #control(code: number, operands: Uint8Array): void {
    switch (code) {
      case Scs.newLine:
      case Scs.recordSeparator:
        return this.#newLine();
      case Scs.lineFeed:
        return this.#feed(1);
      case Scs.carriageReturn:
        this.#column = this.#horizontal.left;
        return;
      case Scs.backspace:
        this.#column = Math.max(1, this.#column - (this.#doubleByte ? 2 : 1));
        return;
      case Scs.formFeed:
        this.#finishLine();
        return this.#nextPage();
      case Scs.horizontalTab:
        return this.#horizontalTab();
      case Scs.verticalTab:
        return this.#verticalTab();
      case Scs.verticalChannelSelect:
        return this.#selectChannel(CHANNELS.indexOf(operands[0]));
      case Scs.presentationPosition:
        return this.#move(operands[0], operands[1]);
      case Scs.graphicEscape:
        return this.#put(decodeApl(operands[0]) || ' ');
      case Scs.shiftOut:
      case Scs.shiftIn:
        this.#doubleByte = code === Scs.shiftOut;
        return;
      case Scs.setAttribute:
        if (operands[0] !== AttributeType.all && operands[0] !== AttributeType.charset) return;
        this.#doubleByte = operands[0] === AttributeType.charset && operands[1] === CharsetValue.dbcs;
        return;
      case Scs.set:
        if (operands[0] === SetClass.horizontalFormat) this.#horizontal = horizontalFormat(operands.subarray(2));
        if (operands[0] === SetClass.verticalFormat) this.#setVerticalFormat(operands.subarray(2));
        return;
      case Scs.transparent:
        return this.#paper.warn('Data for a particular make of printer, such as PCL, is left out.');
      case Scs.enablePresentation:
      case Scs.inhibitPresentation:
      case Scs.bell:
        return;
      default:
        return this.#put(' ');
    }
  }

  /**
   * A new line or page starts only when a character would not fit, so a host may fill either and then end it itself.
   */
  #put(character: string): void {
    if (this.#vertical.length > 1 && this.#line > this.#vertical.bottom) this.#nextPage();
    if (this.#column > this.#horizontal.width) this.#newLine();
    overprint(this.#cells, this.#column++ - 1, character);
  }

  #putWide(code: number): void {
    const character = this.#codePage.doubleByte?.decode(code);
    if (this.#column === this.#horizontal.width) this.#column++;
    this.#put(character || ' ');
    this.#put(character ? '' : ' ');
  }

  #setVerticalFormat(operands: Uint8Array): void {
    // Continuous paper has no top of form, so the first page starts at the current line.
    if (this.#vertical.length === 1) this.#line = 1;
    this.#vertical = verticalFormat(operands);
  }

  #horizontalTab(): void {
    const tab = nextTab(this.#horizontal.tabs, this.#column);
    if (tab === Infinity) this.#put(' ');
    else this.#column = tab;
  }

  #verticalTab(): void {
    const tab = nextTab(this.#vertical.tabs, this.#line);
    this.#feed(tab === Infinity ? 1 : tab - this.#line);
  }

  /** The first channel is the top margin, and the others are the tabs in their order. */
  #selectChannel(index: number): void {
    const line = [this.#vertical.top, ...this.#vertical.tabs][index];
    if (line && this.#vertical.length > 1) this.#goToLine(line);
    else this.#feed(1);
  }

  #move(kind: number, value: number): void {
    if (kind === Move.toColumn) this.#column = Math.max(1, value);
    else if (kind === Move.right) this.#column += value;
    else if (kind === Move.toLine) this.#goToLine(Math.max(1, value));
    else if (kind === Move.down && value > 0) this.#feed(value);
  }

  /** Paper does not go back, so a line above is one of the next page. */
  #goToLine(line: number): void {
    if (line < this.#line) {
      if (this.#cells.length > 0) this.#feed(1);
      this.#nextPage();
    }
    if (line > this.#line) this.#feed(line - this.#line);
  }

  #feed(lines: number): void {
    const cells = this.#cells;
    this.#cells = [];
    while (cells.at(-1) === ' ') cells.pop();
    this.#line += lines;
    this.#paper.print(cells.join('') + '\n'.repeat(lines));
  }

  #newLine(): void {
    this.#column = this.#horizontal.left;
    this.#feed(1);
  }

  #finishLine(): void {
    this.#column = this.#horizontal.left;
    if (this.#cells.some((cell) => cell !== ' ')) this.#feed(1);
    this.#cells = [];
  }

  /** With a page length, the rest of the page and the next one's top margin are empty lines. */
  #nextPage(): void {
    const { length, top } = this.#vertical;
    const rest = Math.max(0, length + 1 - this.#line);
    this.#line = top;
    if (length === 1) return this.#paper.formFeed();
    this.#paper.print('\n'.repeat(rest));
    this.#paper.newSheet();
    this.#paper.print('\n'.repeat(top - 1));
  }
}
