/** Finds the draft that was copied from a demo. */
import { listDrafts, readDraft } from './store.ts';
import type { Draft, DraftExtra, DraftInfo } from './store.ts';

/** The library demo, or else the example or link, that a draft is a copy of. */
export type Provenance = Pick<DraftExtra, 'published' | 'source'>;

export const exampleSource = (name: string): string => `example:${name}`;

/** A link holds its whole script, with any data that the draft has since masked, so only a hash (FNV-1a) is kept. */
export function linkSource(payload: string): string {
  let hash = 0x811c9dc5;
  for (let index = 0; index < payload.length; index++) hash = Math.imul(hash ^ payload.charCodeAt(index), 0x01000193);
  return `link:${payload.length}:${(hash >>> 0).toString(16)}`;
}

const keyOf = ({ published, source }: Provenance): string | undefined =>
  published ? `library:${published.name}` : source;

/** The latest draft of this demo, at any revision. One that holds work comes before a mere copy, and no backup counts. */
export function draftAmong(all: readonly DraftInfo[], provenance: Provenance): DraftInfo | undefined {
  const key = keyOf(provenance);
  const drafts = key ? all.filter((draft) => !draft.backup && keyOf(draft) === key) : [];
  return drafts.find(({ unedited }) => !unedited) ?? drafts.at(0);
}

export async function findDraft(provenance: Provenance): Promise<Draft | undefined> {
  const found = draftAmong(await listDrafts(), provenance);
  return found && readDraft(found.id);
}
