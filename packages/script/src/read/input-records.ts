import type { Position, ScreenSize } from '@greenroom/tn3270';
import { LIMITS } from '../model.ts';
import type { Entry, Input, ScriptLine } from '../model.ts';
import { atLine, BadValue } from '../problem.ts';
import type { Report } from '../problem.ts';
import { composed } from '../syntax/characters.ts';
import { parseKey } from '../syntax/keys.ts';
import { isEntryTag } from '../syntax/lines.ts';
import { parsePosition } from '../syntax/places.ts';
import { parseThink } from '../syntax/times.ts';
import { parseTypedText } from '../syntax/typed-text.ts';
import { checkOnScreen } from './output-records.ts';
import { assertSingle } from './rules.ts';

/** What an input must fit. `inputFields` is absent for a screen with no field records. */
export interface InputBounds {
  readonly size: ScreenSize;
  readonly inputFields?: number;
}

export const holdsEntry = ({ tag }: ScriptLine): boolean => tag === 'HIDDEN' || isEntryTag(tag);

function parseTarget(text: string): Position | number {
  if (!/^\d{1,5}$/.test(text)) return parsePosition(text);
  if (Number(text) > 0) return Number(text);
  throw new BadValue('There is no input field 0.', 'Count input fields from 1.');
}

function parseEntry({ tag, value }: ScriptLine): Entry {
  if (tag !== 'HIDDEN') {
    const at = tag.startsWith('I(') ? parsePosition(tag.slice(2, -1)) : parseTarget(tag.slice(1));
    return { at, text: parseTypedText(composed(value)) };
  }
  // Checked here so that no message repeats a password that was put after the tag.
  if (!/^\d{1,5}(\s*,\s*\d{1,5})?$/.test(value.trim())) {
    throw new BadValue('<HIDDEN> holds a place and nothing else.', 'Write a position, as 4,18, or a field number.');
  }
  return { at: parseTarget(value.trim()), text: '', hidden: true };
}

function checkTarget(at: Position | number, bounds: InputBounds, line: number, report: Report): void {
  if (typeof at !== 'number') checkOnScreen(bounds.size, at, line, report);
  else if (bounds.inputFields !== undefined && at > bounds.inputFields) {
    const cause = `There is no input field ${at}: the screen has ${bounds.inputFields}.`;
    report(line, cause, 'Correct the number, or give a position, as <I(4,18)>.');
  }
}

/** Without `bounds`, as before the first output, any place will do. */
export function parseInput(lines: readonly ScriptLine[], opening: number, report: Report, bounds?: InputBounds): Input {
  const entries: Entry[] = [];
  let input: Input = { key: 'Enter', entries };
  const seen = new Map<string, number>();
  for (const line of lines) {
    const { number, tag, value } = line;
    atLine(number, report, () => {
      assertSingle(line, seen);
      if (tag === 'KEY') input = { ...input, key: parseKey(value) };
      else if (tag === 'THINK') input = { ...input, ...parseThink(value) };
      else if (tag === 'CURSOR') {
        const cursor = parsePosition(value);
        if (bounds) checkTarget(cursor, bounds, number, report);
        input = { ...input, cursor };
      } else if (holdsEntry(line)) {
        const entry = parseEntry(line);
        if (bounds) checkTarget(entry.at, bounds, number, report);
        entries.push(entry);
      }
    });
  }
  if (!seen.has('KEY')) report(opening, 'This input has no key.', 'Add one, as <KEY>ENTER.');
  if (entries.length > LIMITS.cells) {
    report(opening, `This input has more than the limit of ${LIMITS.cells} texts.`, 'Give each field once.');
  }
  return input;
}
