/** Reads a script with its version, and saves a change only if that version is still the newest. */
import { createDraft, deleteDraft, DraftConflict, readDraft, saveDraft } from '../../data/drafts/store.ts';
import type { DraftExtra } from '../../data/drafts/store.ts';
import { Conflict, saveToLibrary } from '../../data/library/client.ts';
import { demoLink } from '../../data/library/links.ts';
import { loadScript } from '../../data/library/sources.ts';
import type { DemoInfo, DemoSource } from '../../data/library/sources.ts';
import { fileNameOf } from '../../ui/download.ts';
import { Problem } from '../../ui/problem.ts';

export interface Original extends Pick<DraftExtra, 'name' | 'published'> {
  readonly text: string;
  /** A draft's version, or a revision in the library. Undefined for a script that cannot be changed in place. */
  readonly version?: number;
}

export interface Saved {
  readonly source: DemoSource;
  readonly words: string;
  /** Rejects, and changes nothing, if the script has been changed again since. */
  undo(): Promise<unknown>;
}

export const keyOf = ({ source }: Pick<DemoInfo, 'source'>): string => demoLink(source);

export const fileOf = ({ source, title }: DemoInfo): string =>
  source.kind === 'named' ? `${source.name}.script` : fileNameOf(title, 'script');

export const isConflict = (error: unknown): boolean => error instanceof Conflict || error instanceof DraftConflict;

export async function readOriginal(source: DemoSource): Promise<Original> {
  if (source.kind !== 'draft') {
    const { text, published } = await loadScript(source);
    return { text, version: published?.revision };
  }
  const draft = await readDraft(source.id);
  if (!draft) throw new Problem('No such draft', 'This draft has been deleted.');
  return draft;
}

const isEdited = async (id: string): Promise<boolean> => ((await readDraft(id))?.version ?? 1) > 1;

async function saveCopy({ title }: DemoInfo, text: string): Promise<Saved> {
  const id = await createDraft(text, { name: title });
  return {
    source: { kind: 'draft', id },
    words: 'Saved as a new draft',
    async undo() {
      if (await isEdited(id)) throw new DraftConflict('Not undone', 'The copy has been edited.');
      await deleteDraft(id);
    },
  };
}

/** A draft has no revisions, so its old text is saved as a backup draft. */
async function saveOverDraft(id: string, original: Original, text: string): Promise<Saved> {
  const { name, published } = original;
  const backup = await createDraft(original.text, { name, published, backup: true });
  const { version } = await saveDraft(id, { text, version: original.version! }).catch(async (error: unknown) => {
    await deleteDraft(backup);
    throw error;
  });
  return {
    source: { kind: 'draft', id },
    words: 'Saved in this browser, with a backup among your drafts',
    async undo() {
      await saveDraft(id, { text: original.text, version });
      if (!(await isEdited(backup))) await deleteDraft(backup);
    },
  };
}

/** Rejects with a conflict, and writes nothing, if someone else has saved since `original` was read. */
export async function saveChanged(demo: DemoInfo, original: Original, text: string, asCopy: boolean): Promise<Saved> {
  const { source } = demo;
  if (asCopy || original.version === undefined || source.kind === 'link') return saveCopy(demo, text);
  if (source.kind === 'draft') return saveOverDraft(source.id, original, text);
  const { revision } = await saveToLibrary(source.name, text, original.version).catch(async (error: unknown) => {
    // The same text is no conflict: an earlier save may have arrived while its answer did not.
    const newest = isConflict(error) ? await readOriginal(source) : undefined;
    if (newest?.text !== text) throw error;
    return { revision: newest.version };
  });
  return {
    source,
    words: `Saved as revision ${revision}`,
    undo: () => saveToLibrary(source.name, original.text, revision),
  };
}
