/** Reads a script with its version, and saves a change only if that version is still the newest. */
import { findDraft } from '../../data/drafts/source.ts';
import { createDraft, deleteDraft, DraftConflict, readDraft, saveDraft } from '../../data/drafts/store.ts';
import type { Draft, DraftExtra, DraftInfo } from '../../data/drafts/store.ts';
import { Conflict, saveToLibrary } from '../../data/library/client.ts';
import { demoLink } from '../../data/library/links.ts';
import { loadScript, provenanceOf } from '../../data/library/sources.ts';
import type { DemoInfo, DemoSource } from '../../data/library/sources.ts';
import { fileNameOf } from '../../ui/download.ts';
import { Problem } from '../../ui/problem.ts';

/** With neither a draft nor a revision, it cannot be changed in place. */
export interface Original {
  readonly text: string;
  /** The draft that holds the text. */
  readonly draft?: Draft;
  /** Of a demo in the library. */
  readonly revision?: number;
}

export interface Saved {
  readonly source: DemoSource;
  readonly words: string;
  /** Rejects, and changes nothing, if the script has been changed again since. */
  undo(): Promise<unknown>;
}

export const keyOf = ({ source }: Pick<DemoInfo, 'source'>): string => demoLink(source);

/** The key of the script that holds a demo's text, which for an example is its draft, if it has one. */
export const holderOf = ({ source, draftId }: DemoInfo): string =>
  demoLink(draftId ? { kind: 'draft', id: draftId } : source);

export const fileOf = ({ source, title }: DemoInfo): string =>
  source.kind === 'named' ? `${source.name}.script` : fileNameOf(title, 'script');

export const isConflict = (error: unknown): boolean => error instanceof Conflict || error instanceof DraftConflict;

/** An example stands for the draft that it has, so that a second change is made on top of the first. */
export async function readOriginal(source: DemoSource): Promise<Original> {
  if (source.kind === 'draft') {
    const draft = await readDraft(source.id);
    if (!draft) throw new Problem('No such draft', 'This draft has been deleted.');
    return { text: draft.text, draft };
  }
  const { text, published } = await loadScript(source);
  const draft = published ? undefined : await findDraft(provenanceOf(source));
  return { text: draft?.text ?? text, draft, revision: published?.revision };
}

const isEdited = async (id: string): Promise<boolean> => ((await readDraft(id))?.version ?? 1) > 1;

async function saveCopy({ title }: DemoInfo, text: string, extra?: DraftExtra): Promise<Saved> {
  const id = await createDraft(text, { name: title, ...extra });
  return {
    source: { kind: 'draft', id },
    words: 'Saved as a new draft',
    async undo() {
      if (await isEdited(id)) throw new DraftConflict('Not undone', 'The copy has been edited.');
      await deleteDraft(id);
    },
  };
}

async function saveFirstDraft(demo: DemoInfo, text: string): Promise<Saved> {
  const provenance = provenanceOf(demo.source);
  if (await findDraft(provenance)) throw new DraftConflict('Not saved', 'Another tab has made a draft of it.');
  return saveCopy(demo, text, { ...provenance, multiChangeVersion: 1 });
}

/** A draft has no revisions, so its old text is saved as a backup draft, unless nobody has worked on it by hand. */
async function saveOverDraft(before: Draft, text: string): Promise<Saved> {
  const { id, name, published, source, unedited, multiChangeVersion } = before;
  const isHandmade = !source || !(unedited || multiChangeVersion === before.version);
  const save = (text: string, version: number): Promise<DraftInfo> =>
    saveDraft(id, { text, version, multiChangeVersion: isHandmade ? undefined : version + 1 });
  const backup = isHandmade && (await createDraft(before.text, { name, published, backup: true }));
  const { version } = await save(text, before.version).catch(async (error: unknown) => {
    if (backup) await deleteDraft(backup);
    throw error;
  });
  return {
    source: { kind: 'draft', id },
    words: backup ? 'Saved in this browser, with a backup among your drafts' : 'Saved in this browser, in your draft',
    async undo() {
      await save(before.text, version);
      if (backup && !(await isEdited(backup))) await deleteDraft(backup);
    },
  };
}

/** Rejects with a conflict, and writes nothing, if someone else has saved since `original` was read. */
export async function saveChanged(demo: DemoInfo, original: Original, text: string, asCopy: boolean): Promise<Saved> {
  const { source } = demo;
  if (asCopy) return saveCopy(demo, text);
  if (original.draft) return saveOverDraft(original.draft, text);
  if (!original.revision || source.kind !== 'named') return saveFirstDraft(demo, text);
  const { revision } = await saveToLibrary(source.name, text, original.revision, 'multichange');
  return {
    source,
    words: `Saved as revision ${revision}`,
    undo: () => saveToLibrary(source.name, original.text, revision, 'multichange'),
  };
}
