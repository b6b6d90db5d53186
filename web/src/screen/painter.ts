import './paint.css';
import type { ScreenSize } from '@greenroom/tn3270';
import { FitAddon } from '@xterm/addon-fit';
import { Terminal as Xterm } from '@xterm/xterm';
import { FONT_FAMILY } from './fonts.svelte.ts';
import type { Box, Grid } from './grid.ts';
import { CELL_WIDTH } from './rows.ts';

const NO_CURSOR_NO_WRAP = '\x1b[?25l\x1b[?7l';
const OPTIONS = { fontFamily: FONT_FAMILY, fontWeightBold: 600, scrollback: 0 };
/** Our rows are 1.2 em high, where xterm.js measures the 1.3 em of the font's own line and allows no less. */
const ROWS_PER_FONT_LINE = 1.3 / 1.2;

/** How many rows and columns of this font size a box holds. Call it once the fonts have loaded. */
export function cellsThatFit({ width, height }: Box, fontSize: number): ScreenSize {
  const box = document.body.appendChild(document.createElement('div'));
  box.style.cssText = `position: fixed; width: ${width}px; height: ${height * ROWS_PER_FONT_LINE}px`;
  const xterm = new Xterm({ ...OPTIONS, fontSize });
  const addon = new FitAddon();
  xterm.loadAddon(addon);
  xterm.open(box);
  const { rows, cols } = addon.proposeDimensions() ?? xterm;
  xterm.dispose();
  box.remove();
  return { rows, columns: cols };
}

/** Makes xterm.js take each character's width from our CELL_WIDTH sequence, and not from its Unicode tables. */
function registerCellWidths(xterm: Xterm): void {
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

/** Uses xterm.js only to paint. paint.css keeps the focus, the keys and the pointer away from it. */
export class Painter {
  readonly #xterm = new Xterm({ ...OPTIONS, allowProposedApi: true, drawBoldTextInBrightColors: false });
  readonly #fit = new FitAddon();
  #painted: readonly string[] = [];

  constructor(element: HTMLElement) {
    registerCellWidths(this.#xterm);
    this.#xterm.loadAddon(this.#fit);
    this.#xterm.open(element);
    this.#write(NO_CURSOR_NO_WRAP);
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

  /** Sets the font size and spacing, and measures every character again, which is needed after a font has loaded. */
  setFont({ fontSize, spacing }: Grid): void {
    const { options } = this.#xterm;
    // xterm.js keeps its measurements until the name of the font changes.
    options.fontFamily = options.fontFamily === FONT_FAMILY ? `${FONT_FAMILY} ` : FONT_FAMILY;
    options.letterSpacing = spacing;
    options.fontSize = fontSize;
    // If our font did not load, the fallback font may be wider.
    const fitting = this.#fit.proposeDimensions()?.cols ?? Infinity;
    if (fitting < this.#xterm.cols) options.fontSize = (fontSize * fitting) / this.#xterm.cols;
  }

  dispose(): void {
    this.#xterm.dispose();
  }

  #write(data: string): void {
    // After input, xterm.js parses at once and not on a timer, and paints in the next animation frame.
    this.#xterm.input('');
    this.#xterm.write(data);
  }
}
