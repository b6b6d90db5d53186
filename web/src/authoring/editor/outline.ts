import { applyInput, keyName } from '@greenroom/script';
import type { CellRange, Group, Popup, Script, TypedRange } from '@greenroom/script';
import { Cell, positionOf } from '@greenroom/tn3270';
import type { ScreenImage } from '@greenroom/tn3270';

export interface Picture {
  readonly screen: ScreenImage;
  readonly typed: readonly TypedRange[];
  readonly popups: readonly Popup[];
}

export function pictureOf(group: Group): Picture {
  if (group.kind === 'output') return { ...group.read(), typed: [] };
  return { ...applyInput(group.read(), group.output?.read().screen), popups: [] };
}

/** An image's caption in the list of steps. For speed it reads the records and builds no screen. */
export function captionOf(group: Group): { key?: string; text: string; popups: number } {
  if (group.kind === 'input') {
    const { key, entries } = group.read();
    const texts = entries.map(({ text, hidden }) => (hidden ? '•••' : text.replace(/\p{Cc}/gu, '').trim()));
    return { key: keyName(key), text: texts.filter(Boolean).join(' · '), popups: 0 };
  }
  const lines = group.lines();
  const heading = lines.find(({ tag, value }) => /^S\d+$/.test(tag) && /[\p{L}\p{N}]/u.test(value));
  const text = heading?.value.replace(/[\s\-=─]{2,}/g, '  ').trim() ?? 'Blank screen';
  return { text, popups: lines.filter(({ tag }) => tag === 'POP').length };
}

/** The image that contains a line. For a line between two images, the later one. */
export const imageAtLine = ({ groups }: Script, line: number): number =>
  groups.findIndex(({ lastLine }) => lastLine >= line) + 1 || groups.length;

/** The runs of cells in which two screens of one size differ. */
export function changedCells(before: ScreenImage, after: ScreenImage): CellRange[] {
  const flags = after.cells.map((cell, offset) => {
    const at = cell === Cell.rightHalf ? offset - 1 : offset;
    return after.cells[at] === before.cells[at] ? ' ' : '#';
  });
  return [...flags.join('').matchAll(/#+/g)].map((run) => ({ ...positionOf(after, run.index), length: run[0].length }));
}
