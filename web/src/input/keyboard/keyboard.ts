import { isHostKey, offsetOf } from '@greenroom/tn3270';
import type { Key, KeyResult, ScreenImage, Terminal } from '@greenroom/tn3270';
import { isCommand } from '../keymap/commands.ts';
import type { Commands } from '../keymap/commands.ts';
import { chordOf, isModifier, LoneModifier, makesText } from '../keymap/keymap.ts';
import type { Action, Keymap } from '../keymap/keymap.ts';

/** What the keys go to: a terminal's model, or a practice run. */
export interface KeyTarget {
  readonly image: ScreenImage;
  /** Whether a key that turns the host's pages is sent again while it is held down. */
  readonly takesRepeats: boolean;
  /** Gives the screen as it is at this moment, where `image` may be a frame behind. */
  readonly source?: Pick<Terminal, 'image'>;
  readonly commands?: Commands;
  readonly settings?: { readonly backspaceErases: boolean; readonly screenReader: boolean };
  remark?: string;
  press(key: Key): void;
  type(text: string): KeyResult | void;
  paste(text: string, html?: string): void;
}

/** Any other key for the host would, if held down, answer screens that nobody has read. */
const PAGING_KEYS: readonly Key[] = ['PF7', 'PF8', 'PF19', 'PF20'];
const PASTE_CHORD = /(Ctrl|Meta)\+(Shift\+)?KeyV$|^Shift\+Insert$/;

/** Turns the events of an editable element into 3270 keys, text and commands. */
export class Keyboard {
  readonly #target: () => KeyTarget;
  readonly #keymap: () => Keymap;
  readonly #lone = new LoneModifier();
  #leaving = false;
  #justTyped = false;

  constructor(target: () => KeyTarget, keymap: () => Keymap) {
    this.#target = target;
    this.#keymap = keymap;
  }

  /** An attachment for the element, or for a parent of several. */
  readonly listen = (element: HTMLElement): (() => void) => {
    const listening = new AbortController();
    const { signal } = listening;
    element.addEventListener('keydown', (event) => this.#keydown(event), { signal });
    element.addEventListener('keyup', (event) => this.#keyup(event), { signal });
    element.addEventListener('paste', (event) => this.#paste(event), { signal });
    element.addEventListener('focusout', () => this.#blur(), { signal });
    // Ctrl with a click or the wheel is a chord too, wherever the pointer is.
    for (const name of ['pointerdown', 'wheel']) {
      addEventListener(name, () => this.#interrupt(), { signal, capture: true, passive: true });
    }
    return () => listening.abort();
  };

  /**
   * Text that came without keys, as from a password manager: a tab is Tab and a line end is New Line, so it sends no AID.
   * It stops at a refusal, because the rest was meant for a place that the cursor did not reach.
   */
  insert(text: string): void {
    const target = this.#target();
    for (const piece of text.match(/\t|\r\n?|\n|[^\t\r\n]+/g) ?? []) {
      const isText = !/^[\t\r\n]/.test(piece);
      if (isText) {
        const result = target.type(piece) ?? 'ok';
        if (result !== 'ok' && result !== 'queued') return;
      } else if (!this.#skippedToField()) {
        target.press(piece === '\t' ? 'Tab' : 'Newline');
      }
      this.#justTyped = isText;
    }
  }

  /** Takes the edits that never show in the element's value. Returns whether this was one. */
  beforeInput(event: InputEvent): boolean {
    const { inputType, data } = event;
    if (event.isComposing) return false;
    // A soft keyboard's Backspace may come with no key event that names it.
    if (inputType === 'deleteContentBackward') this.#target().press(this.#backspace());
    else if (inputType === 'insertLineBreak') this.insert('\n');
    // An input element drops line ends, so such text is taken before it gets there.
    else if (event.cancelable && data && /[\t\r\n]/.test(data)) this.insert(data);
    // Undo would bring back what was typed, a password included.
    else if (!inputType.startsWith('history')) return false;
    event.preventDefault();
    return true;
  }

  /** A user ID that fills its field has moved the cursor on already. One more Tab would pass the password's field. */
  #skippedToField(): boolean {
    const { source, takesRepeats: isFree } = this.#target();
    const image = this.#justTyped && isFree ? source?.image() : undefined;
    if (!image?.cursor) return false;
    const before = offsetOf(image, image.cursor) - 1;
    return image.fields.some((field) => !field.protected && offsetOf(image, field) === before);
  }

  #backspace(): Key {
    return this.#target().settings?.backspaceErases === false ? 'Left' : 'Erase';
  }

  #keydown(event: KeyboardEvent): void {
    this.#lone.down(event);
    if (isModifier(event) || makesText(event) || (this.#leaving && event.key === 'Tab')) return;
    const chord = chordOf(event);
    const bound = this.#keymap()[chord];
    // Held down, it would paste the same text into one field after another.
    if (event.repeat && !bound && PASTE_CHORD.test(chord)) return event.preventDefault();
    const action = bound === 'Erase' && event.key === 'Backspace' ? this.#backspace() : bound;
    if (!this.#run(action, event.repeat)) return;
    event.preventDefault();
    event.stopPropagation();
  }

  #keyup(event: KeyboardEvent): void {
    const action = this.#lone.up(event) && this.#keymap()[event.code];
    // A tap on Ctrl is how people silence a screen reader.
    if (!action || (event.key === 'Control' && this.#target().settings?.screenReader)) return;
    // A lone Alt would go on to open the browser's menu.
    if (this.#run(action, false)) event.preventDefault();
  }

  /** Returns false for a key that is left to the browser. */
  #run(action: Action | undefined, repeat: boolean): boolean {
    const target = this.#target();
    this.#setLeaving(action === 'Leave');
    if (!action) return false;
    this.#justTyped = false;
    if (isCommand(action)) return target.commands?.run(action) ?? false;
    if (action === 'Leave') return true;
    if (!repeat || !isHostKey(action) || (target.takesRepeats && PAGING_KEYS.includes(action))) target.press(action);
    return true;
  }

  #paste(event: ClipboardEvent): void {
    event.preventDefault();
    this.#interrupt();
    const read = (type: string): string => event.clipboardData?.getData(type) ?? '';
    this.#target().paste(read('text/plain'), read('text/html'));
  }

  #interrupt(): void {
    this.#lone.cancel();
    this.#justTyped = false;
  }

  #blur(): void {
    this.#lone.cancel();
    this.#setLeaving(false);
  }

  #setLeaving(next: boolean): void {
    if (next !== this.#leaving) this.#target().remark = next ? 'Tab now leaves the terminal' : undefined;
    this.#leaving = next;
  }
}
