import { encodeApl } from '@greenroom/codepages';
import type { CodePage } from '@greenroom/codepages';
import { ESCAPED } from '../screen/cell.ts';

/** A character as it goes into the screen: one cell, or the two bytes of a double-byte character. */
export type Glyph = readonly [cell: number] | readonly [high: number, low: number];

function encodeCharacter(codePage: CodePage, character: string): Glyph | undefined {
  const byte = codePage.encode(character);
  if (byte !== undefined) return [byte];
  const code = codePage.doubleByte?.encode(character);
  if (code !== undefined) return [code >> 8, code & 0xff];
  const apl = encodeApl(character);
  return apl === undefined ? undefined : [ESCAPED | apl];
}

/** Undefined where the code page lacks any of the text. A letter and its accent may come joined or apart. */
export function encodeText(codePage: CodePage, text: string): Glyph[] | undefined {
  const glyphs: Glyph[] = [];
  for (const [cluster] of text.matchAll(/.\p{M}*/gsu)) {
    const whole = encodeCharacter(codePage, cluster) ?? encodeCharacter(codePage, cluster.normalize());
    for (const glyph of whole ? [whole] : Array.from(cluster, (part) => encodeCharacter(codePage, part))) {
      if (!glyph) return undefined;
      glyphs.push(glyph);
    }
  }
  return glyphs;
}
