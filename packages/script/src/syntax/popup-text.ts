import type { ScriptLine } from '../model.ts';
import { composed } from './characters.ts';
import { oneLine, splitLines } from './lines.ts';

const indentOf = (text: string): number => text.length - text.trimStart().length;

/** The text of the pop-up whose `<POP>` is on line `opening`, without the indent that its lines share. */
export function parsePopupText(opening: number, body: readonly ScriptLine[]): string[] {
  const isLiteral = (line: ScriptLine): boolean => line.tag === 'TEXT';
  const indent = body.reduce((least, line) => Math.min(least, isLiteral(line) ? least : indentOf(line.text)), Infinity);
  // A blank line even before the first line of text means a double-spaced file, not paragraphs.
  const doubleSpaced = body[0]?.number > opening + 1;
  return body.flatMap((line, index) => {
    const text = composed(oneLine(isLiteral(line) ? line.value : line.text.slice(indent)));
    const startsParagraph = !doubleSpaced && index > 0 && line.number > body[index - 1].number + 1;
    return startsParagraph ? ['', text] : [text];
  });
}

export function formatPopupText(lines: readonly string[]): string[] {
  return lines
    .flatMap(splitLines)
    .map(oneLine)
    .map((line) => (/^[^\s<]/.test(line) ? line : `<TEXT>${line}`));
}
