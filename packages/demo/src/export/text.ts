import { keyName, naturalWidth } from '@greenroom/script';
import type { Cut } from '../cut/clipboard.ts';
import type { Journal } from '../cut/logs.ts';
import type { Demo } from '../demo.ts';
import { printable } from './escape.ts';
import { glyphsOf } from './glyphs.ts';
import type { Glyph } from './glyphs.ts';

/**
 * The host says how many cells a character takes, but in a text file Unicode does. Blanks are added or left out to
 * bring the rest of the row back to its columns.
 */
function lineOf(row: readonly Glyph[]): { text: string; width: number } {
  let text = '';
  let width = 0;
  let column = 0;
  for (const glyph of row) {
    if (glyph.text !== ' ') {
      text += ' '.repeat(Math.max(0, column - width)) + glyph.text;
      width = Math.max(column, width) + naturalWidth(glyph.text);
    }
    column += glyph.width;
  }
  return { text, width };
}

/** One line a row, each with its line end. */
export function screenAsText(cut: Cut): string {
  const lines = glyphsOf(cut).map(lineOf);
  if (!cut.box) return lines.map(({ text }) => `${text}\n`).join('');
  const inside = Math.max(cut.screen.columns, ...lines.map(({ width }) => width));
  const rule = '─'.repeat(inside);
  return `┌${rule}┐\n${lines.map(({ text, width }) => `│${text}${' '.repeat(inside - width)}│\n`).join('')}└${rule}┘\n`;
}

/** With a blank line between two screens. */
export function* cutsAsText(cuts: Iterable<Cut>): Generator<string> {
  let gap = '';
  for (const cut of cuts) {
    yield gap + screenAsText(cut);
    gap = '\n';
  }
}

export function* journalAsText(demo: Demo, { entries }: Pick<Journal, 'entries'>): Generator<string> {
  yield `Journal of ${printable(demo.title)}\n`;
  for (const { image, time } of entries) {
    const { key, screen } = demo.image(image);
    const number = String(image).padStart(4, '0');
    const clock = time.toISOString().slice(0, 19).replace('T', ' ');
    yield `\nScreen# ${number}  KEY: ${key ? keyName(key) : '<OUTPUT>'}  ${clock} UTC\n`;
    yield screenAsText({ screen, box: true });
  }
}
