import type { Group, Script, ScriptLine } from '../model.ts';
import { scanLines } from '../syntax/lines.ts';

/** Each call gives the text from where the last one stopped to the start of a line or, without one, to the end. */
export function lineTaker(source: string): (line?: number) => string {
  const lineEnds = /\r\n?|\n/g;
  let line = 1;
  let offset = 0;
  return (target) => {
    const start = offset;
    if (target === undefined) return source.slice(start);
    for (; line < target && offset < source.length; line++) {
      offset = lineEnds.test(source) ? lineEnds.lastIndex : source.length;
    }
    if (line !== target) throw new RangeError(`A change at line ${target} overlaps another, or is outside the script.`);
    return source.slice(start, offset);
  };
}

/** The lines outside the groups: a list before each group, and one more after the last. */
export function looseLines({ text, groups }: Script): ScriptLine[][] {
  const takeUpTo = lineTaker(text);
  let from = 1;
  return [...groups, undefined].map((group) => {
    const lines = [...scanLines(takeUpTo(group?.firstLine), from)];
    if (group) takeUpTo((from = group.lastLine + 1));
    return lines;
  });
}

export interface PopupLines {
  readonly opening: ScriptLine;
  readonly body: readonly ScriptLine[];
  readonly closing: ScriptLine;
}

/** Sets pop-ups apart from the other lines, since a line of their text may look like any record. */
export function splitPopups(lines: readonly ScriptLine[]): { records: ScriptLine[]; popups: PopupLines[] } {
  const records: ScriptLine[] = [];
  const popups: PopupLines[] = [];
  for (let index = 0; index < lines.length; index++) {
    const start = index;
    if (lines[start].tag === 'POP') {
      while (lines[index].tag !== '/POP') index++;
      popups.push({ opening: lines[start], body: lines.slice(start + 1, index), closing: lines[index] });
    } else records.push(lines[start]);
  }
  return { records, popups };
}

/** Images count from 1. */
export function groupAt({ groups }: Script, image: number): Group {
  const group = groups[image - 1];
  if (!group) throw new RangeError(`There is no image ${image}: the script has ${groups.length}.`);
  return group;
}

export const tagged = (lines: readonly ScriptLine[], tag: string): ScriptLine[] =>
  lines.filter((line) => line.tag === tag);
