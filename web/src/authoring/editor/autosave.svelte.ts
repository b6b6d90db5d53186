import { createDraft, DraftDeleted, readDraft, saveDraft } from '../../data/drafts/store.ts';
import type { Draft, DraftExtra } from '../../data/drafts/store.ts';
import { Problem } from '../../ui/problem.ts';
import { HANDLED_AT_ONCE } from './document.svelte.ts';
import type { EditorDocument } from './document.svelte.ts';

/** How often a long text is saved while it changes. */
const SAVE_INTERVAL_MS = 1000;
/** Without it, the header would flicker between "Saving…" and "Saved" at each key. */
const SAVING_SHOWN_MS = 300;

/** Saves the document to its draft. A new note's draft is created once it has some text. */
export class Autosave {
  id = $state<string>();
  problem = $state.raw<Problem>();
  readonly #doc: EditorDocument;
  readonly #provenance: DraftExtra;
  #saved = $state.raw('');
  #justSaved = $state(false);
  #version: number;
  #queue = Promise.resolve();
  #timer?: ReturnType<typeof setTimeout>;
  #shownTimer?: ReturnType<typeof setTimeout>;

  constructor(doc: EditorDocument, draft?: Draft) {
    this.#doc = doc;
    this.id = draft?.id;
    this.#provenance = { published: draft?.published, source: draft?.source };
    this.#version = draft?.version ?? 0;
    this.#saved = doc.text;
  }

  get unsaved(): boolean {
    return this.#doc.text !== this.#saved || this.#doc.hasWaitingText;
  }

  /** For the header. None for a new note that is still empty. */
  get status(): string | undefined {
    if (this.problem) return 'Not saved';
    return this.unsaved || this.#justSaved ? 'Saving…' : this.id && 'Saved in this browser';
  }

  /** For an effect. A tab can be killed without an event, so a change is not kept waiting for a pause in the typing. */
  changed(): void {
    const { text } = this.#doc;
    if (text === this.#saved) return;
    if (text.length <= HANDLED_AT_ONCE) void this.#enqueue(() => this.#save(false));
    else this.#timer ??= setTimeout(() => this.now(), SAVE_INTERVAL_MS);
  }

  /** Resolves to whether the draft holds the text. As a copy, it goes to a new draft, and so do later changes. */
  async now({ asCopy = false } = {}): Promise<boolean> {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#doc.applyWaitingText();
    await this.#enqueue(() => this.#save(asCopy));
    return !this.problem;
  }

  /** Takes the text that another tab has saved. Undo brings back this tab's. */
  loadStored(): Promise<void> {
    return this.#enqueue(async () => this.#show(await this.#stored()));
  }

  /** For a return to this tab. Its old text could otherwise be shared, with data that another tab has masked since. */
  catchUp(): Promise<void> {
    return this.#enqueue(async () => {
      if (!this.id || this.problem) return;
      const draft = await this.#stored();
      if (this.unsaved) return;
      if (draft.text === this.#saved) this.#version = draft.version;
      else this.#show(draft);
    });
  }

  async #stored(): Promise<Draft> {
    const draft = await readDraft(this.id!);
    if (!draft) throw new DraftDeleted();
    return draft;
  }

  #show({ text, version }: Draft): void {
    [this.#saved, this.#version, this.problem] = [text, version, undefined];
    this.#doc.write(text);
    this.#doc.message = 'This is the other tab’s version. Undo brings yours back.';
  }

  #enqueue(work: () => Promise<void>): Promise<void> {
    return (this.#queue = this.#queue.then(work).catch((error: unknown) => {
      this.problem = Problem.from(error, 'Your changes are not saved');
    }));
  }

  async #save(asCopy: boolean): Promise<void> {
    const { text, name } = this.#doc;
    // After a conflict the draft may not hold `#saved` any more, even if an undo has led back to that text.
    if (text === this.#saved && !asCopy && !this.problem) return;
    if (asCopy || !this.id) {
      // The successor of a deleted draft takes its place as the draft of a demo.
      this.id = await createDraft(text, { name, ...(this.problem instanceof DraftDeleted && this.#provenance) });
      this.#version = 1;
    } else this.#version = (await saveDraft(this.id, { text, version: this.#version })).version;
    [this.#saved, this.problem, this.#justSaved] = [text, undefined, true];
    clearTimeout(this.#shownTimer);
    this.#shownTimer = setTimeout(() => (this.#justSaved = false), SAVING_SHOWN_MS);
  }
}
