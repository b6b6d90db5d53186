/** Demos wherever they are kept: bundled with the page, in the library, in this browser, or in a link. */
import { openDemo } from '@greenroom/demo';
import type { Demo } from '@greenroom/demo';
import { decodeScript } from '@greenroom/script';
import bundledDemos from 'virtual:bundled-demos';
import { draftAmong, exampleSource, findDraft, linkSource } from '../drafts/source.ts';
import type { Provenance } from '../drafts/source.ts';
import { draftOf, listDrafts, readDraft, saveDraft } from '../drafts/store.ts';
import type { Draft, DraftInfo, Published } from '../drafts/store.ts';
import { Problem } from '../../ui/problem.ts';
import { listLibrary, lookUpName, NoLibrary } from './client.ts';
import { fetchScript, NoAnswer } from './fetch-script.ts';
import type { DemoSource } from './links.ts';
import { unpackScript } from './payload.ts';

export type { DemoSource };

export interface DemoInfo {
  readonly source: DemoSource;
  /** For a draft, this is its title. */
  readonly name: string;
  readonly title: string;
  readonly description?: string;
  readonly origin: 'bundled' | 'library' | 'draft';
  /** In milliseconds since 1970. A bundled demo has none. */
  readonly updated?: number;
  readonly size: number;
  /** 0 for a note, and for a file that cannot be played. */
  readonly imageCount: number;
  /** Set for a demo in the library. */
  readonly revision?: number;
  /** Set for the backup that MultiChange makes of a draft before changing it. */
  readonly backup?: boolean;
  /** Set for an example or a read-only demo of which this browser has a draft. */
  readonly draftId?: string;
}

type Listed = Omit<DemoInfo, 'source' | 'origin' | 'title'> & { readonly title?: string };

const named = (origin: DemoInfo['origin'], demo: Listed): DemoInfo => ({
  ...demo,
  origin,
  title: demo.title ?? demo.name,
  source: { kind: 'named', name: demo.name },
});

/** In milliseconds. */
const SLOW_LIBRARY = 1500;

function listOf(drafts: readonly DraftInfo[], library: readonly Listed[]): DemoInfo[] {
  const taken = new Set(library.map(({ name }) => name));
  const withDraft = (demo: DemoInfo): DemoInfo =>
    demo.revision ? demo : { ...demo, draftId: draftAmong(drafts, provenanceOf(demo.source))?.id };
  return [
    ...drafts.map((draft): DemoInfo => {
      const title = draft.backup ? `Before MultiChange: ${draft.title}` : draft.title;
      return { ...draft, source: { kind: 'draft', id: draft.id }, origin: 'draft', name: title, title };
    }),
    ...library.map((entry) => withDraft(named('library', entry))),
    ...bundledDemos.filter(({ name }) => !taken.has(name)).map((demo) => withDraft(named('bundled', demo))),
  ];
}

/**
 * Drafts, then the library, each newest first, then the bundled demos. A place that fails is reported and left out.
 * If the library is slow to answer, `onslow` gets the others meanwhile.
 */
export async function listDemos(
  onproblem?: (problem: Problem) => void,
  onslow?: (others: DemoInfo[]) => void,
): Promise<DemoInfo[]> {
  const without = (title: string) => (error: unknown) => {
    if (!(error instanceof NoLibrary)) onproblem?.(Problem.from(error, title));
    return [];
  };
  const listing = listLibrary().catch(without('The library did not load'));
  const drafts = await listDrafts().catch(without('Your drafts did not load'));
  const timer = setTimeout(() => onslow?.(listOf(drafts, [])), SLOW_LIBRARY);
  const library = await listing;
  clearTimeout(timer);
  return listOf(drafts, library);
}

interface LoadedScript {
  readonly text: string;
  /** The name for messages, and the title of a script that has none. */
  readonly file: string;
  /** Its name and revision in the library, if it is there. */
  readonly published?: Published;
}

/** Rejects with an error whose message is for the user. */
export async function loadScript(source: DemoSource): Promise<LoadedScript> {
  if (source.kind === 'link') return { text: await unpackScript(source.payload), file: 'Shared demo' };
  if (source.kind === 'named') {
    const { name } = source;
    const { bytes, revision } = await fetchScript(name, source.revision);
    const file = name.endsWith('.script') ? name : `${name}.script`;
    return { text: await decodeScript(bytes, { file }), file, published: revision ? { name, revision } : undefined };
  }
  const draft = await readDraft(source.id);
  if (draft) return { text: draft.text, file: draft.title, published: draft.published };
  const advice =
    'A draft stays in the browser that made it. Its author can press Share for a link that works anywhere.';
  throw new Problem('This browser has no such draft', advice);
}

/**
 * While the server is away, this gives the service worker's copy of a bundled demo. The library may have another demo
 * of that name, so it is not for a script that runs on a host or is saved back.
 */
export async function loadScriptOrExample(source: DemoSource, onexample?: () => void): Promise<LoadedScript> {
  try {
    return await loadScript(source);
  } catch (error) {
    const mayBeExample = error instanceof NoAnswer && source.kind === 'named' && !source.revision;
    const example = mayBeExample && bundledDemos.find(({ name }) => name === source.name);
    const copy = example && (await globalThis.caches?.match(example.copy, { ignoreVary: true }).catch(() => undefined));
    if (!copy) throw error;
    onexample?.();
    return { text: await copy.text(), file: `${example.name}.script` };
  }
}

export async function loadDemo(source: DemoSource, onexample?: () => void): Promise<Demo> {
  const { text, file } = await loadScriptOrExample(source, onexample);
  return openDemo(text, { file });
}

/** What a draft keeps of the demo that it is a copy of. `published` is what `loadScript` gave for that demo. */
export function provenanceOf(source: DemoSource, published?: Published): Provenance {
  if (published || source.kind === 'draft') return { published };
  return { source: source.kind === 'link' ? linkSource(source.payload) : exampleSource(source.name) };
}

/** Whether a draft holds nothing but a copy, so that a newer text of its demo may replace it. */
async function isOnlyCopy({ unedited, published, text }: Draft): Promise<boolean> {
  if (unedited || !published) return Boolean(unedited);
  const base = await loadScript({ kind: 'named', ...published }).catch(() => undefined);
  return base?.text === text;
}

/** The ID of a draft to edit: the draft itself, the draft that the demo already has, or else a new copy. */
export async function openInEditor(source: DemoSource): Promise<string> {
  if (source.kind === 'draft') return source.id;
  const { text, published } = await loadScriptOrExample(source);
  if (published && source.kind === 'named' && source.revision) {
    // Editing an earlier revision is a deliberate rollback, so the copy is based on the newest one to avoid a conflict.
    const [newest] = (await lookUpName(source.name)).revisions;
    const revision = newest?.revision ?? published.revision;
    if (revision !== source.revision) return draftOf(text, { published: { name: source.name, revision } });
  }
  const provenance = provenanceOf(source, published);
  const draft = await findDraft(provenance);
  if (!draft) return draftOf(text, provenance);
  if (draft.text !== text && (await isOnlyCopy(draft)))
    await saveDraft(draft.id, { ...provenance, text, version: draft.version, unedited: true });
  return draft.id;
}
