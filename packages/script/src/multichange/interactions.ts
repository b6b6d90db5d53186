/** ADD-SCRIPT and ERASE-INTERACTION. */
import { isOnScreen, positionOf } from '@greenroom/tn3270';
import type { ScreenImage } from '@greenroom/tn3270';
import { counted } from '../counted.ts';
import { editScript, replacing } from '../edit/edit-script.ts';
import type { LineChange } from '../edit/edit-script.ts';
import { isHidden, nameOf, rewriteEntry, typedIn } from '../edit/entries.ts';
import { removing } from '../edit/remove.ts';
import { looseLines, splitPopups, tagged } from '../edit/source.ts';
import { placesOn } from '../image/input-places.ts';
import { LIMITS } from '../model.ts';
import type { Group, Input, Script } from '../model.ts';
import { BadValue, excerpt } from '../problem.ts';
import { scopeOf } from '../syntax/lines.ts';
import { formatSize } from '../syntax/places.ts';
import { changeOrReject } from './match.ts';
import type { Match, ImageChange } from './match.ts';
import type { EraseInteraction } from './request.ts';

/** Rejects an input that could not be read after this screen. */
function assertFits(screen: ScreenImage, { entries, cursor }: Pick<Input, 'entries' | 'cursor'>, fix: string): void {
  const findPlace = placesOn(screen);
  const lost = entries.find(({ at }) => !findPlace(at) && (typeof at !== 'number' || screen.fields.length > 0));
  const unplaced = lost ? nameOf(lost.at) : cursor && !isOnScreen(screen, cursor) && 'the cursor';
  if (unplaced)
    throw new BadValue(`The ${formatSize(screen)} screen that it would follow has no place for ${unplaced}.`, fix);
}

/** Without its header, which would become that of the script that it joins. */
function bodyOf(script: Script): string {
  const [leading, ...rest] = looseLines(script);
  const header = [leading, ...rest].flat().filter(({ tag }) => scopeOf(tag) === 'header');
  // Before the first group a pause is for that group, and anywhere else for the one before.
  const pauses = tagged(leading, 'PAUSE');
  const moved = pauses.slice(0, 1).map(({ text }) => ({ firstLine: script.groups[0].lastLine, text }));
  return editScript(script, [...[...header, ...pauses].map((line) => replacing(line)), ...moved]).text;
}

/** The script goes in after the inputs of each screen, which would otherwise be typed on its last one. */
export function addScript(
  script: Script,
  matches: Iterable<Match>,
  name: string,
  added: Script | BadValue,
): ImageChange[] {
  const loose = looseLines(script);
  const body = added instanceof BadValue || added.groups.length === 0 ? '' : bodyOf(added);
  let [size, images] = [script.text.length, script.groups.length];
  return Array.from(matches, ({ index, screen, inputs, output }) =>
    changeOrReject(index, () => {
      if (added instanceof BadValue) throw added;
      const count = added.groups.length;
      if (count === 0) throw new BadValue(`${excerpt(name)} has no screens and no inputs.`, 'Name another script.');
      if ((size += body.length) > LIMITS.size || (images += count) > LIMITS.images) {
        throw new BadValue('The script would grow past the limit of its size.', 'Split it first.');
      }
      for (const group of added.groups) {
        if (group.kind === 'output') break;
        assertFits(screen, group.read(), `Start ${excerpt(name)} with a screen.`);
      }
      const after = index + inputs.length;
      // Between groups, a pause belongs to the one before and a chapter to the next.
      const pause = tagged(loose[after + 1], 'PAUSE').at(-1);
      const line = pause?.number ?? (inputs.at(-1) ?? output).lastLine;
      const chapters = tagged(loose[after + 1], 'CHAPTER').filter(({ number }) => number < line);
      const changes = [
        ...chapters.map((chapter) => replacing(chapter)),
        { firstLine: line + 1, text: body },
        ...chapters.map(({ text }) => ({ firstLine: line + 1, text })),
      ];
      const detail = `Added ${counted(count, 'image')} of ${excerpt(name)} after it${inputs.length ? ' and its input' : ''}.`;
      return { status: 'changed', detail, changes, added: { after, count } };
    }),
  );
}

/**
 * When only the screen is erased, its inputs apply to the screen before it, where a field number may mean another
 * field.
 */
function keepInputs({ screen, inputs }: Match, earlier?: ScreenImage): LineChange[] {
  const [findOld, findNew] = [placesOn(screen), earlier && placesOn(earlier)];
  return inputs.flatMap((input) => {
    const typed = typedIn(input, findOld);
    const entries = typed.map(({ entry, place }) => {
      const moves = place && findNew && findNew(entry.at)?.offset !== place.offset;
      const at = moves ? positionOf(screen, place.offset) : entry.at;
      return isHidden(place) ? { at, text: '', hidden: true } : { ...entry, at };
    });
    if (earlier) assertFits(earlier, { entries, cursor: input.read().cursor }, 'Erase the input too.');
    return typed.flatMap((old, index) => rewriteEntry(old, entries[index]));
  });
}

/** Describes the pop-ups and comments of erased groups, so that the report keeps what the script loses. */
function describeDeletions(groups: readonly Group[]): string[] {
  return groups.flatMap((group) => {
    const popups = group.kind === 'output' ? group.read().popups : [];
    const notes = splitPopups(group.lines()).records.filter(({ tag }) => !scopeOf(tag));
    const whole = (text: string): string => `"${text.replace(/[\s\p{Cc}]+/gu, ' ').trim()}"`;
    return [
      ...popups.map(({ lines }) => `The pop-up ${whole(lines.join(' '))} was erased too.`),
      ...(notes.length > 0 ? [`Also erased ${counted(notes.length, 'line')} of comments or unknown records.`] : []),
    ];
  });
}

/**
 * The erased groups whose chapter is lost. A chapter moves to the next remaining image, unless another starts by then.
 */
function lostChapters({ groups }: Script, removed: ReadonlySet<Group>): Set<Group> {
  const lost = new Set<Group>();
  let pendingChapter: Group | undefined;
  for (const group of groups) {
    if (pendingChapter && group.chapter) lost.add(pendingChapter);
    if (!removed.has(group)) pendingChapter = undefined;
    else if (group.chapter) pendingChapter = group;
  }
  return pendingChapter ? lost.add(pendingChapter) : lost;
}

export function eraseInteractions(
  script: Script,
  matches: Iterable<Match>,
  { pause, outputOnly }: EraseInteraction,
): ImageChange[] {
  const { groups } = script;
  const removed = new Set<Group>();
  let earlier: Group | undefined;
  let passed = 0;
  const imageChanges = Array.from(matches, (match) =>
    changeOrReject(match.index, () => {
      const { index, output, inputs } = match;
      for (; passed < index; passed++) {
        if (groups[passed].kind === 'output' && !removed.has(groups[passed])) earlier = groups[passed];
      }
      const changes = outputOnly
        ? keepInputs(match, earlier?.kind === 'output' ? earlier.read().screen : undefined)
        : [];
      const erased = outputOnly ? [output] : [output, ...inputs];
      for (const group of erased) removed.add(group);
      const sentences = [
        erased.length > 1 ? 'Erased the screen and its input.' : 'Erased the screen.',
        ...describeDeletions(erased),
        ...(outputOnly && inputs.length > 0 ? ['Its input stays.'] : []),
        ...(pause ? ['A pause takes its place.'] : []),
      ];
      if (pause) changes.push({ firstLine: output.firstLine, text: '<PAUSE>' });
      return { status: 'changed', detail: sentences.join(' '), changes, erased: erased.length };
    }),
  );
  const lost = lostChapters(script, removed);
  const last = imageChanges.findLast(({ erased }) => erased);
  const noneLeft = groups.every((group) => group.kind === 'input' || removed.has(group));
  return imageChanges.map((change) => {
    const { index, erased = 0, changes = [] } = change;
    const chapters = groups.slice(index, index + erased).filter((group) => lost.has(group));
    const notes = chapters.map(
      ({ chapter }) => `The chapter ${excerpt(chapter!)} has no screen left, and was removed.`,
    );
    if (change === last && noneLeft) notes.push('The script has no screen left.');
    const removal = change === last ? removing(script, (group) => removed.has(group)) : [];
    return { ...change, detail: [change.detail, ...notes].join(' '), changes: [...changes, ...removal] };
  });
}
