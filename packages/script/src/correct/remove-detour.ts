import { fieldAt, inScreenOrder, textAt } from '@greenroom/tn3270';
import type { Field, ScreenImage } from '@greenroom/tn3270';
import { editScript, replacing } from '../edit/edit-script.ts';
import type { LineChange } from '../edit/edit-script.ts';
import { isSamePlace } from '../edit/entries.ts';
import { removing } from '../edit/remove.ts';
import { groupAt, tagged } from '../edit/source.ts';
import { applyInput } from '../image/apply-input.ts';
import { inputFieldsOf, placesOn } from '../image/input-places.ts';
import type { Entry, Input, InputGroup, Script } from '../model.ts';
import { holdsEntry } from '../read/input-records.ts';
import { formatPosition } from '../syntax/places.ts';
import { formatDuration } from '../syntax/times.ts';
import { entryRecord } from '../write/format.ts';
import type { Detour } from './find-detours.ts';
import { contentOf } from './typed-values.ts';

/** An input, and the screen that it was typed on. */
interface Typing {
  readonly screen: ScreenImage;
  readonly input: Input;
}

function typingOf(group: InputGroup): Typing {
  return { screen: group.output!.read().screen, input: group.read() };
}

const typesIn = ({ screen, input }: Typing, field: Field): boolean =>
  input.entries.some(({ at }) => {
    const typedField = placesOn(screen)(at)?.field;
    return typedField && inScreenOrder(typedField, field) === 0;
  });

/** What must be typed on the first screen for its fields to hold what the last input sent. */
function fieldEntries(first: Typing, last: Typing): Entry[] {
  const [tried, sent] = [first, last].map(({ input, screen }) => applyInput(input, screen).screen);
  return inputFieldsOf(first.screen).flatMap((field): Entry[] => {
    const at = { row: field.row, column: field.column };
    if (field.display === 'hidden') {
      const wasKept = fieldAt(last.screen, field)!.modified && (!field.modified || typesIn(first, field));
      return typesIn(last, field) || wasKept ? [{ at, text: '', hidden: true }] : [];
    }
    const [blank, typed, shown, text] = [first.screen, tried, last.screen, sent].map((screen) =>
      contentOf(screen, field),
    );
    // Typing a field's own text again sets its modified data tag, and some hosts wait for that.
    const isRetyped = typesIn(last, field) ? shown === text : typesIn(first, field) && typed === text;
    if (text === blank && !isRetyped) return [];
    // A host often shows the text again in capitals, or moved to the right.
    const isEcho = !typesIn(last, field) && typed.trim().toUpperCase() === text.trim().toUpperCase();
    return [{ at, text: isEcho ? typed : text }];
  });
}

/** Without fields, an earlier text counts if the screen still shows it and the last input does not replace it. */
function placedEntries(first: Typing, last: Typing): Entry[] {
  const stays = (entry: Entry): boolean => {
    const [range] = applyInput({ key: 'Enter', entries: [entry] }, first.screen).typed;
    const isShown = range && textAt(last.screen, range, range.length).toUpperCase() === entry.text.toUpperCase();
    return isShown && !last.input.entries.some(({ at }) => isSamePlace(at, entry.at));
  };
  return [...first.input.entries.filter(stays), ...last.input.entries];
}

/** Rewrites the last input so that it can be typed on the first screen. Its other lines stay. */
function merging(firstGroup: InputGroup, lastGroup: InputGroup): LineChange[] {
  const [first, last] = [typingOf(firstGroup), typingOf(lastGroup)];
  const records = (first.screen.fields.length > 0 ? fieldEntries : placedEntries)(first, last).map(entryRecord);
  const { cursor, entries, thinkTime = 0, clockTime } = last.input;
  // A bare key is sent with the cursor where the host put it, which may be elsewhere on the first screen.
  if (!cursor && entries.length === 0 && last.screen.cursor)
    records.push(`<CURSOR>${formatPosition(last.screen.cursor)}`);
  const lines = lastGroup.lines();
  const [[key], [think]] = [tagged(lines, 'KEY'), tagged(lines, 'THINK')];
  const changes = [
    ...lines.filter(holdsEntry).map((line) => replacing(line)),
    { firstLine: key.number + 1, text: records.join('\n') },
  ];
  const firstThinkTime = first.input.thinkTime ?? 0;
  if (think && firstThinkTime > thinkTime)
    changes.push(replacing(think, `<THINK>${formatDuration(firstThinkTime)}${clockTime ? ` AT ${clockTime}` : ''}`));
  return changes;
}

/**
 * Keeps the first screen of a detour, and removes all that follows it up to and including the second. The input after
 * that takes in what was typed before, so that the host gets the same values at the first try.
 */
export function removeDetour(script: Script, { from, to }: Detour): Script {
  const [first, last] = [groupAt(script, from + 1), groupAt(script, to + 1)];
  if (first.kind !== 'input' || last.kind !== 'input')
    throw new RangeError(`Images ${from} and ${to} need an input each.`);
  const removed = new Set(script.groups.slice(from, to));
  const next = script.groups[to + 1];
  // A chapter that would hold only the merged input was about the detour. `removing` moves one by an insertion.
  const keepsChapter = next !== undefined && !next.chapter;
  const removals = removing(script, (group) => removed.has(group)).filter(({ lastLine }) => lastLine || keepsChapter);
  return editScript(script, [...removals, ...merging(first, last)]);
}
