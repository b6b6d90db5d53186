import { Cell } from '@greenroom/tn3270';
import type { ScriptLine } from '../model.ts';
import { isCharacter, naturalWidth, spellingsOf, UNPRINTABLE } from '../syntax/characters.ts';

/** One character of the file. All layers and sequences share the object, so a match in any of them masks it. */
export interface Glyph {
  readonly text: string;
  /** In cells. */
  readonly width: 1 | 2;
  masked: boolean;
}

/** A line that holds data. */
export interface DataLine {
  readonly line: ScriptLine;
  readonly glyphs: readonly Glyph[];
  /** What replaces the line once some of its glyphs are masked. */
  write(): string;
}

/** Whether the glyph shows something that can be masked. */
export const isVisible = ({ text }: Glyph): boolean =>
  (text > ' ' && text <= '~') || (isCharacter(text) && text.trim() !== '' && !UNPRINTABLE.test(text));

export const isShift = (glyph?: Glyph): boolean => glyph?.text === Cell.shiftOut || glyph?.text === Cell.shiftIn;

/** The asterisk is as wide as what it stands for, and the wide one is in every double-byte code page. */
export const outputText = ({ text, width, masked }: Glyph): string => (masked ? (width === 2 ? '＊' : '*') : text);

const isAsterisk = (text: string): boolean => text === '*' || text === '＊';

/** A line whose data is its last `length` UTF-16 units. `widthOf` is called for each character in turn. */
export function plainLine(line: ScriptLine, length: number, widthOf = naturalWidth): DataLine {
  const start = line.text.length - length;
  const glyphs = spellingsOf(line.text.slice(start)).map((text) => ({ text, width: widthOf(text), masked: false }));
  return { line, glyphs, write: () => line.text.slice(0, start) + glyphs.map(outputText).join('') };
}

/** Masks those of the glyphs that are still readable, and returns whether there were any. */
export function mask(glyphs: readonly Glyph[]): boolean {
  const fresh = glyphs.filter((glyph) => !glyph.masked && isVisible(glyph) && !isAsterisk(glyph.text));
  for (const glyph of fresh) glyph.masked = true;
  return fresh.length > 0;
}
