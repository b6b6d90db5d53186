import type { LibraryEntry, NameInfo } from '@greenroom/gateway-client';
import { readDraft, saveDraft } from '../../data/drafts/store.ts';
import type { Published } from '../../data/drafts/store.ts';
import { Conflict, deleteRevisionsBefore, lookUpName, NoLibrary, saveToLibrary } from '../../data/library/client.ts';
import type { DemoSource } from '../../data/library/links.ts';
import { nameFrom } from '../../data/library/names.ts';
import { loadScript } from '../../data/library/sources.ts';
import { Problem } from '../../ui/problem.ts';

export type PublicationStatus =
  | { readonly is: 'loading' | 'no-library' | 'new' }
  /** The library has an older text of this demo. */
  | { readonly is: 'changed'; readonly base: number }
  /** Someone else has saved under this name. `ours`: it is the demo that this draft came from. */
  | { readonly is: 'conflict'; readonly theirs: LibraryEntry; readonly ours: boolean }
  | { readonly is: 'shared'; readonly source: DemoSource };

interface Subject {
  readonly text: string;
  readonly title: string;
  readonly source?: DemoSource;
}

const NUMBERED_NAMES = 5;
const isFree = ({ revisions, refusal }: NameInfo): boolean => revisions.length === 0 && !refusal;

async function freeName(wanted: string): Promise<string> {
  for (let number = 1; number <= NUMBERED_NAMES; number++) {
    const name = number === 1 ? wanted : `${wanted}-${number}`;
    const info = await lookUpName(name);
    if (info.readOnly) throw new Problem('You cannot publish here', info.readOnly);
    if (isFree(info)) return name;
  }
  return `${wanted}-${Math.random().toString(36).slice(2, 6)}`;
}

/** The status of one text in the library, and the actions that publish it. */
export class Publication {
  status = $state.raw<PublicationStatus>({ is: 'loading' });
  /** As typed, while the status is 'new'. */
  name = $state('');
  revisions = $state.raw<readonly LibraryEntry[]>([]);
  problem = $state.raw<Problem>();
  busy = $state(false);
  readonly #subject: Subject;
  #published?: Published;

  constructor(subject: Subject) {
    this.#subject = subject;
  }

  open(): Promise<void> {
    return this.#attempt(async () => {
      const { source, title } = this.#subject;
      if (source?.kind === 'named') {
        [this.name, this.status] = [source.name, { is: 'shared', source }];
        // A bundled demo has its link with no library too.
        this.revisions = (await lookUpName(source.name).catch(() => undefined))?.revisions ?? [];
        return;
      }
      this.#published = source?.kind === 'draft' ? (await readDraft(source.id))?.published : undefined;
      if (this.#published) return this.#compareWith(this.#published.name);
      await this.#suggest(nameFrom(title) || 'demo');
    });
  }

  /** In a conflict, this saves on top of the other revision, which is kept. */
  publish(): Promise<void> {
    return this.#attempt(async () => {
      const { status } = this;
      const name = status.is === 'new' ? nameFrom(this.name) : this.name;
      if (!name) throw new Problem('The demo needs a name', 'Use the letters a to z, digits and hyphens.');
      const { maxBytes, revisions } = await lookUpName(name);
      if (new Blob([this.#subject.text]).size > maxBytes) {
        const advice = `It takes up to ${Number((maxBytes / 1024 / 1024).toPrecision(2))} MB. Split the demo, or share the HTML file.`;
        throw new Problem('This demo is too large for the library', advice);
      }
      const base =
        status.is === 'changed' ? status.base : status.is === 'conflict' ? status.theirs.revision : undefined;
      try {
        const saved = await saveToLibrary(name, this.#subject.text, base);
        this.revisions = [saved, ...revisions];
        await this.#markPublished(saved);
      } catch (error) {
        if (!(error instanceof Conflict)) throw error;
        await this.#compareWith(name);
      }
    });
  }

  chooseAnotherName(): Promise<void> {
    return this.#attempt(() => this.#suggest(nameFrom(this.name)));
  }

  deleteEarlierRevisions(): Promise<void> {
    return this.#attempt(async () => {
      this.revisions = (await deleteRevisionsBefore(this.name, this.revisions[0].revision!)).revisions;
    });
  }

  async #suggest(wanted: string): Promise<void> {
    [this.name, this.revisions, this.status] = [await freeName(wanted), [], { is: 'new' }];
  }

  async #compareWith(name: string): Promise<void> {
    const { revisions } = await lookUpName(name);
    const [newest] = revisions;
    // The same text is no conflict: an earlier save may have arrived while its answer did not.
    const same =
      newest && (await loadScript({ kind: 'named', name, revision: newest.revision })).text === this.#subject.text;
    const ours = this.#published?.name === name;
    [this.name, this.revisions] = [name, revisions];
    if (same) await this.#markPublished(newest);
    else if (!newest) {
      this.status = { is: 'new' };
      this.problem = new Problem(`“${name}” has been deleted from the library`, 'Publish it to bring its link back.');
    } else if (ours && newest.revision === this.#published?.revision) {
      this.status = { is: 'changed', base: this.#published!.revision };
    } else this.status = { is: 'conflict', theirs: newest, ours };
  }

  async #markPublished({ name, revision }: LibraryEntry): Promise<void> {
    const { source } = this.#subject;
    this.#published = { name, revision: revision! };
    // If the draft cannot record this, the demo is still shared. The next publication then asks before replacing it.
    if (source?.kind === 'draft') await saveDraft(source.id, { published: this.#published }).catch(() => undefined);
    [this.name, this.status] = [name, { is: 'shared', source: { kind: 'named', name } }];
  }

  async #attempt(work: () => Promise<void>): Promise<void> {
    if (this.busy) return;
    [this.busy, this.problem] = [true, undefined];
    try {
      await work();
    } catch (error) {
      if (error instanceof NoLibrary) this.status = { is: 'no-library' };
      else this.problem = Problem.from(error, 'The library did not answer');
    }
    this.busy = false;
  }
}
