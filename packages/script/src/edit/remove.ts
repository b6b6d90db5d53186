import type { Group, Script } from '../model.ts';
import { editScript, replacing } from './edit-script.ts';
import type { LineChange } from './edit-script.ts';
import { marksOf } from './outline.ts';
import { groupAt, looseLines } from './source.ts';

/**
 * If the first images of a chapter are removed, it starts at the next remaining one. Other lines between the groups are
 * kept.
 */
export function removing(script: Script, isRemoved: (group: Group) => boolean): LineChange[] {
  const loose = looseLines(script);
  const changes: LineChange[] = [];
  let pendingChapter: string | undefined;
  script.groups.forEach((group, index) => {
    const { firstLine, lastLine } = group;
    if (isRemoved(group)) {
      const { chapters, pauses } = marksOf(script, index + 1, loose);
      const beside = [...chapters, ...pauses].filter(({ number }) => number < firstLine || number > lastLine);
      changes.push({ firstLine, lastLine, text: '' }, ...beside.map((line) => replacing(line)));
      pendingChapter = chapters.at(-1)?.text ?? pendingChapter;
    } else {
      if (pendingChapter && !group.chapter) changes.push({ firstLine, text: pendingChapter });
      pendingChapter = undefined;
    }
  });
  return changes;
}

/**
 * Removing an output also removes the inputs that were typed on it, since they would otherwise apply to another screen.
 */
export function removeImages(script: Script, images: Iterable<number>): Script {
  const removed = new Set<Group | undefined>([...images].map((image) => groupAt(script, image)));
  const isRemoved = (group: Group): boolean =>
    removed.has(group) || (group.kind === 'input' && removed.has(group.output));
  return editScript(script, removing(script, isRemoved));
}

/** Keeps the images from `first` to `last`. If the first is an input, the screen that it was typed on stays too. */
export function trimScript(script: Script, { first = 1, last = script.groups.length }): Script {
  const start = groupAt(script, first);
  const screen = start.kind === 'input' ? start.output : undefined;
  const outside = (group: Group, index: number): number[] =>
    (index + 1 < first && group !== screen) || index + 1 > last ? [index + 1] : [];
  return removeImages(script, script.groups.flatMap(outside));
}
