import { createDraft, saveDraft } from '../../data/drafts/store.ts';
import type { Draft } from '../../data/drafts/store.ts';
import { Problem } from '../../ui/problem.ts';
import type { Work } from './work.svelte.ts';

/** In milliseconds. */
const REST = 400;

/** Keeps a draft equal to the work. A new note gets its draft with its first text. */
export class Autosave {
  id = $state<string>();
  problem = $state.raw<Problem>();
  readonly #work: Work;
  #saved = $state.raw('');
  #version: number;
  #queue = Promise.resolve();
  #timer?: ReturnType<typeof setTimeout>;

  constructor(work: Work, draft?: Draft) {
    this.#work = work;
    this.id = draft?.id;
    this.#version = draft?.version ?? 0;
    this.#saved = work.text;
  }

  get unsaved(): boolean {
    return this.#work.text !== this.#saved;
  }

  /** Saves once the changes rest. */
  soon(): void {
    clearTimeout(this.#timer);
    if (this.unsaved) this.#timer = setTimeout(() => this.now(), REST);
  }

  /** Resolves to whether the draft holds the text. As a copy, it goes to a new draft, and so do later changes. */
  async now({ asCopy = false } = {}): Promise<boolean> {
    clearTimeout(this.#timer);
    await (this.#queue = this.#queue.then(() => this.#save(asCopy)));
    return !this.problem;
  }

  async #save(asCopy: boolean): Promise<void> {
    const { text, name } = this.#work;
    try {
      if (asCopy || (this.unsaved && !this.id)) {
        this.id = await createDraft(text, { name });
        this.#version = 1;
      } else if (this.unsaved) this.#version = (await saveDraft(this.id!, { text, version: this.#version })).version;
      this.#saved = text;
      this.problem = undefined;
    } catch (error) {
      this.problem = Problem.from(error, 'Your changes are not saved');
    }
  }
}
