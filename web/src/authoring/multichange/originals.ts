/** Reads a script with its version, and saves a change only if that version is still the newest. */
import { exampleSource, findDraft } from '../../data/drafts/source.ts';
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

/** Where a changed script went, with what it takes to undo that. It can be stored as JSON. */
export type Saved = { readonly words: string } & (
  | { readonly as: 'copy'; readonly source: DraftSource }
  | { readonly as: 'revision'; readonly source: NamedSource; readonly revision: number; readonly base: number }
  | {
      readonly as: 'draft';
      readonly source: DraftSource;
      readonly version: number;
      /** The draft that holds the old text. Only work done by hand gets one. */
      readonly backup?: string;
      /** The old text of an example's draft. Any other may hold private data, so it is not kept here. */
      readonly example?: string;
    }
);
type DraftSource = Extract<DemoSource, { kind: 'draft' }>;
type NamedSource = Extract<DemoSource, { kind: 'named' }>;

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
  return { as: 'copy', source: { kind: 'draft', id }, words: 'Saved as a new draft' };
}

async function saveFirstDraft(demo: DemoInfo, text: string): Promise<Saved> {
  const provenance = provenanceOf(demo.source);
  if (await findDraft(provenance)) throw new DraftConflict('Not saved', 'Another tab has made a draft of it.');
  return saveCopy(demo, text, { ...provenance, multiChangeVersion: 1 });
}

const saveText = (id: string, text: string, version: number, backup?: string): Promise<DraftInfo> =>
  saveDraft(id, { text, version, multiChangeVersion: backup ? undefined : version + 1 });

/** A draft has no revisions, so its old text is saved as a backup draft, unless nobody has worked on it by hand. */
async function saveOverDraft(before: Draft, text: string): Promise<Saved> {
  const { id, name, published, source, unedited, multiChangeVersion } = before;
  const isHandmade = !source || !(unedited || multiChangeVersion === before.version);
  const backup = isHandmade ? await createDraft(before.text, { name, published, backup: true }) : undefined;
  const { version } = await saveText(id, text, before.version, backup).catch(async (error: unknown) => {
    if (backup) await deleteDraft(backup);
    throw error;
  });
  return {
    source: { kind: 'draft', id },
    words: backup ? 'Saved in this browser, with a backup among your drafts' : 'Saved in this browser, in your draft',
    as: 'draft',
    version,
    backup,
    example: !backup && source?.startsWith(exampleSource('')) ? before.text : undefined,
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
    as: 'revision',
    source,
    revision: revision!,
    base: original.revision,
    words: `Saved as revision ${revision}`,
  };
}

/** The text that a save started from, for after a reload. Undefined if it is no longer kept. */
export async function readTextBefore({ source }: DemoInfo, saved: Saved): Promise<string | undefined> {
  if (saved.as === 'copy') return (await loadScript(source)).text;
  if (saved.as === 'revision') return (await loadScript({ ...saved.source, revision: saved.base })).text;
  const backup = saved.backup ? await readDraft(saved.backup) : undefined;
  return backup?.version === 1 ? backup.text : saved.example;
}

/** Rejects, and changes nothing, if the script has been changed again since. */
export async function undoSave(saved: Saved, textBefore: string): Promise<void> {
  if (saved.as === 'revision') await saveToLibrary(saved.source.name, textBefore, saved.revision, 'multichange');
  else if (saved.as === 'draft') {
    const { source, version, backup } = saved;
    await saveText(source.id, textBefore, version, backup);
    if (backup && !(await isEdited(backup))) await deleteDraft(backup);
  } else if (await isEdited(saved.source.id)) throw new DraftConflict('Not undone', 'The copy has been edited.');
  else await deleteDraft(saved.source.id);
}
