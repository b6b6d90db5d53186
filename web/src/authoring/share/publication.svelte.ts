import type { LibraryEntry, NameInfo } from '@greenroom/gateway-client';
import { readDraft, saveDraft } from '../../data/drafts/store.ts';
import type { Published } from '../../data/drafts/store.ts';
import { Conflict, deleteFromLibrary, deleteRevisionsBefore } from '../../data/library/client.ts';
import { lookUpName, NoLibrary, readRevision, saveToLibrary } from '../../data/library/client.ts';
import type { DemoSource } from '../../data/library/links.ts';
import { nameFrom, wordsOf } from '../../data/library/names.ts';
import { Problem } from '../../ui/problem.ts';
import { maskedWordsOf } from './masked-name.ts';

export type PublicationStatus =
  | { readonly is: 'loading' | 'no-library' | 'new' }
  /** The library has an older text of this demo. */
  | { readonly is: 'changed'; readonly base: number }
  /** The name has a revision that this draft lacks. `base` is the one that the draft came from, if it has this name. */
  | { readonly is: 'conflict'; readonly theirs: string; readonly base?: number }
  | { readonly is: 'shared'; readonly source: DemoSource };

interface Subject {
  readonly text: string;
  readonly title: string;
  readonly source?: DemoSource;
}

const NUMBERED_NAMES = 5;
const ASKING = 'Asking the library…';
const isFree = ({ revisions, refusal }: NameInfo): boolean => revisions.length === 0 && !refusal;
const bytesIn = (text: string): number => new Blob([text]).size;

/** The status of one text in the library, and the actions that publish it. */
export class Publication {
  status = $state.raw<PublicationStatus>({ is: 'loading' });
  /** As typed, while the status is 'new'. */
  name = $state('');
  /** Newest first. */
  revisions = $state.raw<readonly LibraryEntry[]>([]);
  problem = $state.raw<Problem>();
  /** What is being waited for, in words for the user. */
  doing = $state('');
  mayPublish = $state(true);
  /** While the demo is being renamed, its old name. That is deleted once the demo is saved under another. */
  leaving = $state.raw<Published>();
  readonly #subject: Subject;
  #published?: Published;
  #maskedWords = $state.raw<readonly string[]>([]);

  constructor(subject: Subject) {
    this.#subject = subject;
  }

  /** The words of the name that the demo has masked. */
  get exposed(): string[] {
    return this.#maskedWords.filter((word) => wordsOf(this.name).includes(word));
  }

  open(): Promise<void> {
    return this.#attempt(ASKING, async () => {
      const { source, title } = this.#subject;
      this.leaving = undefined;
      if (source?.kind === 'named') {
        [this.name, this.status] = [source.name, { is: 'shared', source }];
        // A bundled demo has its link with no library too.
        const info = await lookUpName(source.name).catch(() => undefined);
        [this.revisions, this.mayPublish] = [info?.revisions ?? [], !info?.readOnly];
        if (this.revisions.length > 0) await this.#findMaskedWords(source.name, this.revisions);
        return;
      }
      this.#published ??= source?.kind === 'draft' ? (await readDraft(source.id))?.published : undefined;
      if (this.#published) return this.#compareWith(this.#published.name);
      await this.#suggest(nameFrom(title), { mayAdopt: true });
    });
  }

  /** In a conflict, this saves on top of the other revision, which is kept. */
  publish(): Promise<void> {
    return this.#attempt('Publishing…', async () => {
      const { status } = this;
      const name = status.is === 'new' ? nameFrom(this.name) : this.name;
      if (!name) throw new Problem('The demo needs a name', 'Use the letters a to z, digits and hyphens.');
      if (name === this.leaving?.name) throw new Problem('The demo has this name already', 'Type another name.');
      const base = status.is === 'new' ? undefined : this.revisions[0].revision;
      const { maxBytes, revisions } = await lookUpName(name);
      if (bytesIn(this.#subject.text) > maxBytes) {
        const advice = `It takes up to ${Number((maxBytes / 1024 / 1024).toPrecision(2))} MB. Split the demo, or share the HTML file.`;
        throw new Problem('This demo is too large for the library', advice);
      }
      try {
        const saved = await saveToLibrary(name, this.#subject.text, base, 'share');
        await this.#markPublished([saved, ...revisions.filter(({ revision }) => revision !== saved.revision)]);
      } catch (error) {
        if (!(error instanceof Conflict)) throw error;
        await this.#compareWith(name);
      }
      if (this.status.is === 'shared') await this.#deleteOldName();
    });
  }

  /** The demo under the present name stays as it is. */
  chooseAnotherName(): Promise<void> {
    return this.#attempt(ASKING, () => this.#suggest(this.#unmaskedName()));
  }

  startRenaming(): Promise<void> {
    return this.#attempt(ASKING, async () => {
      const leaving = { name: this.name, revision: this.revisions[0].revision! };
      await this.#suggest(this.#unmaskedName());
      this.leaving = leaving;
    });
  }

  /** For another try, if the demo was saved under its new name but the old one was not deleted. */
  finishRenaming(): Promise<void> {
    return this.#attempt('Deleting the old name…', () => this.#deleteOldName());
  }

  deleteEarlierRevisions(): Promise<void> {
    return this.#attempt('Deleting the earlier revisions…', async () => {
      this.revisions = (await deleteRevisionsBefore(this.name, this.revisions[0].revision!)).revisions;
    });
  }

  #unmaskedName(): string {
    return nameFrom(
      wordsOf(this.name)
        .filter((word) => !this.#maskedWords.includes(word))
        .join(' '),
    );
  }

  /** The first revision is the one that the name was chosen for. */
  async #findMaskedWords(name: string, revisions: readonly LibraryEntry[]): Promise<void> {
    if (!this.#subject.text.includes('*')) return;
    const earlier = await Promise.all(revisions.slice(-1).map((first) => readRevision(first).catch(() => '')));
    this.#maskedWords = maskedWordsOf(name, this.#subject, earlier.at(0));
  }

  async #deleteOldName(): Promise<void> {
    if (!this.leaving) return;
    const { name, revision } = this.leaving;
    try {
      await deleteFromLibrary(name, revision);
      this.leaving = undefined;
    } catch (error) {
      if (error instanceof Conflict) this.leaving = undefined;
      const advice = 'You can also delete it on the home page.';
      throw new Problem(`The old name “${name}” is still in the library`, `${(error as Error).message} ${advice}`);
    }
  }

  /** With `mayAdopt`, a demo that has this very text is taken for this one: a save may have arrived but not its answer. */
  async #suggest(wanted: string, { mayAdopt = false } = {}): Promise<void> {
    const stem = wanted || 'demo';
    const offer = (name: string): void => void ([this.name, this.revisions, this.status] = [name, [], { is: 'new' }]);
    for (let number = 1; number <= NUMBERED_NAMES; number++) {
      const name = number === 1 ? stem : `${stem}-${number}`;
      const info = await lookUpName(name);
      if (info.readOnly) throw new Problem('You cannot publish here', info.readOnly);
      if (isFree(info)) return offer(name);
      const [newest] = info.revisions;
      const { text } = this.#subject;
      if (!mayAdopt || newest?.size !== bytesIn(text) || (await readRevision(newest)) !== text) continue;
      return this.#markPublished(info.revisions);
    }
    offer(`${stem}-${Math.random().toString(36).slice(2, 6)}`);
  }

  async #compareWith(name: string): Promise<void> {
    const { revisions, readOnly } = await lookUpName(name);
    const [newest] = revisions;
    const theirs = newest && (await readRevision(newest));
    const base = this.#published?.name === name ? this.#published.revision : undefined;
    if (base) await this.#findMaskedWords(name, revisions);
    this.mayPublish = !readOnly;
    // The same text is no conflict: an earlier save may have arrived while its answer did not.
    if (theirs === this.#subject.text) return this.#markPublished(revisions);
    [this.name, this.revisions] = [name, revisions];
    if (!newest) {
      this.status = { is: 'new' };
      const advice = 'Publish it to bring its link back. If it was renamed, edit it under its new name instead.';
      this.problem = new Problem(`“${name}” has been deleted from the library`, advice);
    } else if (base && newest.revision === base) this.status = { is: 'changed', base };
    else this.status = { is: 'conflict', theirs, base };
  }

  async #markPublished(revisions: readonly LibraryEntry[]): Promise<void> {
    const [{ name, revision }] = revisions;
    const { source } = this.#subject;
    this.#published = { name, revision: revision! };
    // If the draft cannot record this, the demo is still shared. The next publication then asks before replacing it.
    if (source?.kind === 'draft') await saveDraft(source.id, { published: this.#published }).catch(() => undefined);
    [this.name, this.revisions, this.status] = [name, revisions, { is: 'shared', source: { kind: 'named', name } }];
  }

  async #attempt(doing: string, work: () => Promise<void>): Promise<void> {
    if (this.doing) return;
    [this.doing, this.problem] = [doing, undefined];
    try {
      await work();
    } catch (error) {
      if (error instanceof NoLibrary) this.status = { is: 'no-library' };
      else this.problem = Problem.from(error, 'The library did not answer');
    }
    this.doing = '';
  }
}
