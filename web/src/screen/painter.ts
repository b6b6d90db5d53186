import './paint.css';
import type { ScreenSize } from '@greenroom/tn3270';
import { FitAddon } from '@xterm/addon-fit';
import { Terminal as Xterm } from '@xterm/xterm';
import { FONT_FAMILY } from './fonts.svelte.ts';
import type { Grid } from './grid.ts';
import { CELL_WIDTH } from './rows.ts';

const NO_CURSOR_NO_WRAP = '\x1b[?25l\x1b[?7l';
const MOUSE_EVENTS = ['mousedown', 'contextmenu', 'auxclick', 'wheel'];

/** Lets the rows say how many cells each character takes. */
function obeyCellWidths(xterm: Xterm): void {
  let width = 0;
  xterm.parser.registerCsiHandler(CELL_WIDTH, ([cells]) => {
    width = Number(cells);
    return true;
  });
  xterm.unicode.register({
    version: '3270',
    wcwidth: () => 1,
    // Bits 1 and 2 are the width. Bit 0 joins a code point to the one before.
    charProperties: (_, preceding) => ((width || 1) << 1) | (width && preceding ? 1 : 0),
  });
  xterm.unicode.activeVersion = '3270';
}

/** xterm.js as a painter and no more: it gets no keys, no mouse and no focus. */
export class Painter {
  readonly #xterm = new Xterm({
    allowProposedApi: true,
    drawBoldTextInBrightColors: false,
    fontFamily: FONT_FAMILY,
    fontWeightBold: 600,
    scrollback: 0,
  });
  readonly #fit = new FitAddon();
  #painted: readonly string[] = [];

  constructor(element: HTMLElement) {
    obeyCellWidths(this.#xterm);
    this.#xterm.loadAddon(this.#fit);
    this.#xterm.open(element);
    this.#write(NO_CURSOR_NO_WRAP);
    for (const type of MOUSE_EVENTS) {
      element.addEventListener(type, (event) => event.stopPropagation(), { capture: true, passive: true });
    }
  }

  /** Writes the rows that differ from the last time. */
  paint({ rows, columns }: ScreenSize, content: readonly string[]): void {
    if (rows !== this.#xterm.rows || columns !== this.#xterm.cols) {
      this.#xterm.resize(columns, rows);
      this.#painted = [];
    }
    const changed = content.filter((row, index) => row !== this.#painted[index]);
    this.#painted = content;
    if (changed.length > 0) this.#write(changed.join(''));
  }

  /** Sets the type for a grid, and measures every character anew, as is needed after a font has loaded. */
  setType({ fontSize, spacing }: Grid): void {
    const { options } = this.#xterm;
    // xterm.js keeps its measurements until the name of the font changes.
    options.fontFamily = options.fontFamily === FONT_FAMILY ? `${FONT_FAMILY} ` : FONT_FAMILY;
    options.letterSpacing = spacing;
    options.fontSize = fontSize;
    // Where our font did not load, its stand-in may be wider.
    const fitting = this.#fit.proposeDimensions()?.cols ?? Infinity;
    if (fitting < this.#xterm.cols) options.fontSize = (fontSize * fitting) / this.#xterm.cols;
  }

  dispose(): void {
    this.#xterm.dispose();
  }

  #write(data: string): void {
    // After input, xterm.js parses at once and not on a timer, so the text is ready for the coming frame.
    this.#xterm.input('');
    this.#xterm.write(data);
  }
}
