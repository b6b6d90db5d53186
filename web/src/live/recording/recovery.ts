import { deleteDraft, listDrafts, saveDraft } from '../../data/drafts/store.ts';
import type { DraftInfo } from '../../data/drafts/store.ts';
import { noteUnfinished } from './unfinished.ts';

const lockName = (id: string): string => `greenroom.recording.${id}`;

/** Tells other tabs that this recording goes on, until `done` settles or the tab is gone. Plain HTTP has no locks. */
export function markInProgress(id: string, done: Promise<unknown>): void {
  navigator.locks?.request(lockName(id), () => done).catch(() => undefined);
}

/** Whether a terminal in any tab is adding to this draft. Where there are no locks, that is not known. */
export async function isInProgress(id: string): Promise<boolean> {
  const { held = [] } = (await navigator.locks?.query()) ?? {};
  return held.some(({ name }) => name === lockName(id));
}

/** Recordings whose tab crashed, reloaded or left the terminal, the latest first. */
export async function interruptedRecordings(): Promise<DraftInfo[]> {
  const unfinished = (await listDrafts()).filter((draft) => draft.recording);
  if (unfinished.length === 0) noteUnfinished(false);
  const inProgress = await Promise.all(unfinished.map(({ id }) => isInProgress(id)));
  const interrupted = unfinished.filter((_, index) => !inProgress[index]);
  // Without locks, an empty one may be waiting for its first screen in another tab.
  if (navigator.locks) await Promise.all(interrupted.filter(({ imageCount }) => imageCount === 0).map(closeRecording));
  return interrupted.filter(({ imageCount }) => imageCount > 0);
}

/** From now on it is a draft like any other. One with no screens is thrown away. */
export async function closeRecording({ id, imageCount }: Pick<DraftInfo, 'id' | 'imageCount'>): Promise<void> {
  await (imageCount > 0 ? saveDraft(id, { recording: false }) : deleteDraft(id));
  if (!(await listDrafts()).some((draft) => draft.recording)) noteUnfinished(false);
}
