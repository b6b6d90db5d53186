/** Says who saved a revision. */
import type { LibraryEntry } from '@greenroom/gateway-client';
import { ownSaveOf } from '../../data/library/own-saves.ts';
import { Problem } from '../../ui/problem.ts';
import { dateAndTime } from '../../ui/words.ts';

const HOW = { share: '', multichange: ' with MultiChange', restore: ' with Restore' };
const LISTED = 3;

/** As ` by ann` or ` by you with MultiChange`. Empty where nobody signs in and another browser saved it. */
export function byWhom(entry: LibraryEntry): string {
  const own = ownSaveOf(entry);
  // Two people may sign in on one browser, so a name is more exact than "you".
  const who = entry.savedBy ?? (own && 'you');
  return who ? ` by ${who}${own ? HOW[own] : ''}` : '';
}

export const describeSave = (entry: LibraryEntry): string =>
  `Revision ${entry.revision} was saved${byWhom(entry)} on ${dateAndTime(entry.updated)}.`;

function whoChanged(since: readonly LibraryEntry[]): string {
  const other = since.find((entry) => !ownSaveOf(entry));
  if (other) return `${other.savedBy ?? 'Someone else'} has changed this demo`;
  const [newest] = since;
  const how = HOW[ownSaveOf(newest)!] || ' from another draft';
  return `${newest.savedBy ? `${newest.savedBy} has` : 'You have'} changed this demo${how}`;
}

/** `revisions` are newest first. `base` is the one that the draft came from, if it came from this demo. */
export function describeConflict(revisions: readonly LibraryEntry[], base?: number): Problem {
  const since = revisions.filter(({ revision }, index) => index === 0 || revision! > (base ?? Infinity));
  const title = base ? whoChanged(since) : `The library already has a demo named “${since[0].name}”`;
  const saves = since.slice(0, LISTED).map(describeSave);
  if (since.length > LISTED) saves.push(`There are ${since.length} revisions that your draft lacks.`);
  const choice = 'If you replace it, the link plays yours, and the library’s is kept as an earlier revision.';
  const isMultiChange = base && since.some((entry) => ownSaveOf(entry) === 'multichange');
  const both = isMultiChange ? ' To have both changes, first apply the same requests to this draft.' : '';
  return new Problem(title, [...saves, choice + both].join('\n'));
}
