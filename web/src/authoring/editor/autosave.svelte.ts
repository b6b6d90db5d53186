import { createDraft, saveDraft } from '../../data/drafts/store.ts';
import type { Draft } from '../../data/drafts/store.ts';
import { Problem } from '../../ui/problem.ts';
import type { EditorDocument } from './document.svelte.ts';

const SAVE_DELAY_MS = 400;

/** Saves the document to its draft. A new note's draft is created once it has some text. */
export class Autosave {
  id = $state<string>();
  problem = $state.raw<Problem>();
  readonly #doc: EditorDocument;
  #saved = $state.raw('');
  #version: number;
  #queue = Promise.resolve();
  #timer?: ReturnType<typeof setTimeout>;

  constructor(doc: EditorDocument, draft?: Draft) {
    this.#doc = doc;
    this.id = draft?.id;
    this.#version = draft?.version ?? 0;
    this.#saved = doc.text;
  }

  get unsaved(): boolean {
    return this.#doc.text !== this.#saved;
  }

  /** Saves after a short pause in the changes. */
  soon(): void {
    clearTimeout(this.#timer);
    if (this.unsaved) this.#timer = setTimeout(() => this.now(), SAVE_DELAY_MS);
  }

  /** Resolves to whether the draft holds the text. As a copy, it goes to a new draft, and so do later changes. */
  async now({ asCopy = false } = {}): Promise<boolean> {
    clearTimeout(this.#timer);
    await (this.#queue = this.#queue.then(() => this.#save(asCopy)));
    return !this.problem;
  }

  async #save(asCopy: boolean): Promise<void> {
    const { text, name } = this.#doc;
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
