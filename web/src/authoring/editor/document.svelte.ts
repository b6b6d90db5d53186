import { readScript, ScriptError } from '@greenroom/script';
import type { Problem, Script } from '@greenroom/script';
import { untrack } from 'svelte';
import { History } from './history.ts';

/** A text without one of these records is a plain note. */
const SCRIPT_RECORD = /^[^\S\r\n]*<(?:GREENROOM|OUTPUT|INPUT)>/im;
/** In characters. A longer text is not parsed and saved at every key. */
export const HANDLED_AT_ONCE = 200_000;
const PARSE_DELAY_MS = 250;

type Operation = (script: Script) => Script;

/** A script or a note as it is being edited. All other state is derived from the text. */
export class EditorDocument {
  readonly name: string;
  readonly readOnly: boolean;
  text = $state.raw('');
  isNote = $state(false);
  /** The last version that had no error. */
  script = $state.raw<Script>();
  /** The first error in the text. */
  error = $state.raw<Problem>();
  canUndo = $state(false);
  canRedo = $state(false);
  /** What the last action did, or why it did not. */
  message = $state('');
  #image = $state(1);
  #history = new History();
  #reading?: ReturnType<typeof setTimeout>;
  /** The visit to a text box that made the last change, and the script from before that visit. */
  #typing?: { visit: symbol; base: Script };
  #waiting = $state.raw<{ visit: symbol; operation: Operation; timer: ReturnType<typeof setTimeout> }>();

  constructor(text: string, { name, readOnly = false }: { name: string; readOnly?: boolean }) {
    this.name = name;
    this.readOnly = readOnly;
    this.text = text;
    this.#read();
  }

  get title(): string {
    return this.script?.title ?? this.name;
  }

  get imageCount(): number {
    return this.script?.groups.length ?? 0;
  }

  /** The image on display, from 1. It is 0 where there is none. */
  get image(): number {
    return Math.min(Math.max(1, this.#image), this.imageCount);
  }

  set image(number: number) {
    this.#image = number;
  }

  /** Whether the script can be changed other than by typing. */
  get editable(): boolean {
    return !this.readOnly && !this.error && this.script !== undefined;
  }

  /** Whether a text box holds typing that is not in `text` yet. */
  get hasWaitingText(): boolean {
    return this.#waiting !== undefined;
  }

  /**
   * For each key in a text box. The operation gets the script as it was before this visit to the box, and takes the
   * place of the one before it, so that the whole visit is one step to undo.
   */
  type(visit: symbol, operation: Operation): void {
    if (this.#waiting?.visit !== visit) this.applyWaitingText();
    const timer = this.#waiting?.timer ?? setTimeout(() => this.applyWaitingText(), PARSE_DELAY_MS);
    this.#waiting = { visit, operation, timer };
    if (this.text.length <= HANDLED_AT_ONCE) this.applyWaitingText();
  }

  /** Whether this visit to a text box has made the last change, or is about to. */
  isTypedIn(visit: symbol): boolean {
    return untrack(() => this.#waiting ?? this.#typing)?.visit === visit;
  }

  applyWaitingText(): void {
    if (!this.#waiting) return;
    const { visit, operation, timer } = this.#waiting;
    clearTimeout(timer);
    this.#waiting = undefined;
    const earlier = this.#typing?.visit === visit ? this.#typing.base : undefined;
    let base: Script;
    const applied = this.edit((script) => {
      const typed = operation((base = earlier ?? script));
      if (base.text !== script.text) this.#history.retract();
      this.text = base.text;
      return typed;
    });
    if (applied) this.#typing = { visit, base: base! };
  }

  /** Tells whether the operation was carried out. Changes of one `undoGroup` are undone together. */
  edit(operation: Operation, undoGroup?: string): boolean {
    this.applyWaitingText();
    if (this.#reading) this.#read();
    if (!this.editable) return false;
    try {
      const script = operation(this.script!);
      this.#change(script.text, undoGroup);
      this.script = script;
      return true;
    } catch (error) {
      if (!(error instanceof ScriptError)) throw error;
      this.message = `Nothing was changed. ${error.problem.cause} ${error.problem.fix}`;
      return false;
    }
  }

  /** Replaces the text, even if the new one has errors. */
  write(text: string, undoGroup?: string): void {
    this.applyWaitingText();
    this.#change(text, undoGroup);
    clearTimeout(this.#reading);
    if (text.length <= HANDLED_AT_ONCE) this.#read();
    else this.#reading = setTimeout(() => this.#read(), PARSE_DELAY_MS);
  }

  undoOrRedo(direction: 'undo' | 'redo'): void {
    this.applyWaitingText();
    const state = this.#history[direction](this.text);
    this.#setText(state?.text ?? this.text);
    if (!state) return void (this.message = `There is nothing to ${direction}.`);
    this.#read();
    this.image = state.image;
  }

  #change(text: string, undoGroup?: string): void {
    if (text !== this.text) this.#history.record(this.text, text, { image: this.image, undoGroup });
    this.#setText(text);
  }

  #setText(text: string): void {
    this.text = text;
    this.#typing = undefined;
    this.message = '';
    this.canUndo = this.#history.canUndo;
    this.canRedo = this.#history.canRedo;
  }

  #read(): void {
    clearTimeout(this.#reading);
    this.#reading = this.error = undefined;
    this.isNote = !SCRIPT_RECORD.test(this.text);
    try {
      this.script = this.isNote ? undefined : readScript(this.text, { file: this.name, previous: this.script });
    } catch (error) {
      if (!(error instanceof ScriptError)) throw error;
      this.error = error.problem;
    }
  }
}
