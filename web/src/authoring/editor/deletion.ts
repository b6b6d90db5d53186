/** What a deletion takes with it or leaves out of date, and how to say that. */
import { counted } from '@greenroom/demo';
import { removeImages } from '@greenroom/script';
import type { Group, InputGroup, OutputGroup, Script } from '@greenroom/script';
import { detourOf, removeDetour } from '@greenroom/script/correct';
import type { Detour } from '@greenroom/script/correct';
import { captionOf } from './outline.ts';

export interface Deletion {
  /** The steps that go, from 1. */
  readonly first: number;
  readonly last: number;
  readonly operation: (script: Script) => Script;
  /** What it would do. */
  readonly label: string;
  /** What it did. */
  readonly report: (after: Script) => string;
}

const stepsFrom = (first: number, last: number): string =>
  first === last ? `step ${first}` : `steps ${first} ${last === first + 1 ? 'and' : 'to'} ${last}`;

function typingOf(input: Group): string {
  const { key, text } = captionOf(input);
  return text ? `${text}, then ${key}` : key!;
}

const chapterCount = ({ groups }: Script): number => groups.filter(({ chapter }) => chapter).length;

/** Names the author's own work that is no longer in the script. */
export function annotationsLost(before: Script, after: Script, removed: readonly Group[]): string {
  const popups = removed.reduce((sum, group) => sum + captionOf(group).popups, 0);
  const counts = {
    'pop-up': popups,
    chapter: chapterCount(before) - chapterCount(after),
    pause: removed.filter(({ pause }) => pause).length,
  };
  const lost = Object.entries(counts).flatMap(([noun, count]) => (count > 0 ? counted(count, noun) : []));
  return lost.length > 0 ? ` ${new Intl.ListFormat('en-GB').format(lost)} went too.` : '';
}

/** Warns where a screen's pop-ups tell the viewer to type a value that is no longer typed. */
export function outdatedPopups(output: OutputGroup, values: readonly string[]): string {
  const wordsOf = (text: string): string =>
    ` ${text
      .toUpperCase()
      .replace(/[^\p{L}\p{N}]+/gu, ' ')
      .trim()} `;
  const said = wordsOf(
    output
      .read()
      .popups.flatMap(({ lines }) => lines)
      .join(' '),
  );
  const outdated = values.find((value) => wordsOf(value).trim() && said.includes(wordsOf(value)));
  return outdated ? ` The screen’s pop-up still says “${outdated.trim()}”.` : '';
}

function mergeReport(before: Script, after: Script, { from, to }: Detour): string {
  const [tried, merged] = [before, after].map(({ groups }) => groups[from] as InputGroup);
  const [old, now] = [tried, merged].map((input) => input.read().entries.map(({ text }) => text));
  return (
    `Removed ${stepsFrom(from + 1, to)}, and merged the typing: ${typingOf(merged)}.` +
    annotationsLost(before, after, before.groups.slice(from, to)) +
    outdatedPopups(
      merged.output!,
      old.filter((text) => !now.includes(text)),
    )
  );
}

export function detourDeletion(script: Script, detour: Detour): Deletion {
  const [first, last] = [detour.from + 1, detour.to];
  return {
    first,
    last,
    operation: (current) => removeDetour(current, detour),
    label: `Removes ${stepsFrom(first, last)}, which lead back to the screen of step ${detour.from}, and merges the typing`,
    report: (after) => mergeReport(script, after, detour),
  };
}

/** For the steps that the author has picked. */
export function deletionOf(script: Script, first: number, picked: number): Deletion {
  const detour = detourOf(script, first, picked);
  if (detour) return detourDeletion(script, detour);
  const { groups } = script;
  const screens = new Set<Group | undefined>(groups.slice(first - 1, picked));
  const isTypedOnPicked = (group?: Group): boolean => group?.kind === 'input' && screens.has(group.output);
  let last = picked;
  while (isTypedOnPicked(groups[last])) last++;
  const images = Array.from({ length: last - first + 1 }, (_, index) => first + index);
  const typing = last > picked ? typingOf(groups[picked]) : '';
  return {
    first,
    last,
    operation: (current) => removeImages(current, images),
    label: `Deletes ${stepsFrom(first, picked)}${typing && `, and what was typed on that screen: ${typing}`}`,
    report: (after) =>
      `Deleted ${counted(images.length, 'step')}.${typing && ` The typing went with its screen: ${typing}.`}` +
      annotationsLost(script, after, groups.slice(first - 1, last)),
  };
}
