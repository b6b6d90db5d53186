import type { Script } from './model.ts';
import { readScript } from './read/reader.ts';

/** Replaces lines. To replace a group, give its `firstLine` and `lastLine`. */
export interface LineChange {
  /** From 1, in the script as it is before any of the changes. */
  readonly firstLine: number;
  /** Included. Without it nothing is removed, and the text goes in before `firstLine`. */
  readonly lastLine?: number;
  /** Whole lines, or nothing. They take the line ending of the script. */
  readonly text: string;
}

const LINE_END = /\r\n?|\n/g;

/** Gives a new script in which every other line is as it was. Throws a `ScriptError` if that script has an error. */
export function editScript(script: Script, changes: readonly LineChange[]): Script {
  const source = script.text;
  const lineEnds = new RegExp(LINE_END);
  const ending = /\r\n?|\n/.exec(source)?.[0] ?? '\n';
  const terminated = (text: string): string => (text === '' || /[\r\n]/.test(text.slice(-1)) ? text : text + ending);
  let line = 1;
  let offset = 0;
  const takeUpTo = (target: number): string => {
    const start = offset;
    for (; line < target && offset < source.length; line++) {
      offset = lineEnds.test(source) ? lineEnds.lastIndex : source.length;
    }
    if (line !== target) throw new RangeError(`A change at line ${target} overlaps another, or is outside the script.`);
    return source.slice(start, offset);
  };

  const parts: string[] = [];
  const inOrder = changes.toSorted((a, b) => a.firstLine - b.firstLine || (a.lastLine ?? 0) - (b.lastLine ?? 0));
  for (const { firstLine, lastLine = firstLine - 1, text } of inOrder) {
    parts.push(terminated(takeUpTo(firstLine)), terminated(text).replace(LINE_END, ending));
    takeUpTo(lastLine + 1);
  }
  return readScript(parts.join('') + source.slice(offset), { file: script.file });
}
