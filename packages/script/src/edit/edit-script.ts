import type { Script } from '../model.ts';
import { readScript } from '../read/reader.ts';
import { lineTaker } from './source.ts';

/** Replaces lines. To replace a group, give its `firstLine` and `lastLine`. */
export interface LineChange {
  /** From 1, in the script as it is before any of the changes. */
  readonly firstLine: number;
  /** Included. Without it nothing is removed, and the text goes in before `firstLine`. */
  readonly lastLine?: number;
  /** Whole lines, or nothing. They take the line ending of the script. */
  readonly text: string;
}

/** Gives a new script in which every other line is as it was. Throws a `ScriptError` if that script has an error. */
export function editScript(script: Script, changes: readonly LineChange[]): Script {
  if (changes.length === 0) return script;
  const ending = /\r\n?|\n/.exec(script.text)?.[0] ?? '\n';
  const terminated = (text: string): string => (text === '' || /[\r\n]/.test(text.slice(-1)) ? text : text + ending);
  const takeUpTo = lineTaker(script.text);

  const parts: string[] = [];
  const inOrder = changes.toSorted((a, b) => a.firstLine - b.firstLine || (a.lastLine ?? 0) - (b.lastLine ?? 0));
  for (const { firstLine, lastLine = firstLine - 1, text } of inOrder) {
    parts.push(terminated(takeUpTo(firstLine)), terminated(text).replace(/\r\n?|\n/g, ending));
    takeUpTo(lastLine + 1);
  }
  return readScript(parts.join('') + takeUpTo(), { file: script.file, previous: script });
}

/** Replaces one line or, without text, removes it. */
export const replacing = ({ number }: { number: number }, text = ''): LineChange => ({
  firstLine: number,
  lastLine: number,
  text,
});
