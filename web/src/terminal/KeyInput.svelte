<!-- The editable element that takes the keyboard. It sits on the cursor, where an IME shows its candidates. -->
<script module lang="ts">
  import type { Key, ScreenImage } from '@greenroom/tn3270';
  import type { Commands } from './commands.ts';

  /** What the keys go to: a live session, or a practice run. */
  export interface KeyTarget {
    readonly image: ScreenImage;
    /** Whether a key that goes to the host is sent again while it is held down. */
    readonly takesRepeats: boolean;
    readonly commands?: Commands;
    remark?: string;
    press(key: Key): void;
    type(text: string): void;
    paste(text: string): void;
  }
</script>

<script lang="ts">
  import { fieldAt, isAidKey } from '@greenroom/tn3270';
  import { isCommand } from './commands.ts';
  import { bindingOf, chordOf } from './keymap.ts';
  import type { Keymap } from './keymap.ts';

  interface Props {
    session: KeyTarget;
    keymap: Keymap;
    focused?: boolean;
  }

  let { session, keymap, focused = $bindable(false) }: Props = $props();

  /** The key code of a keystroke that an IME has taken. */
  const IME_KEY = 229;
  const ASCII_SYMBOL = /^[!-/:-@[-`{-~]$/;
  const isApple = /Mac|iPhone|iPad/.test(navigator.platform);

  let input: HTMLInputElement;
  let composing = $state(false);
  let leaving = false;

  const showsComposition = $derived(
    composing && !(session.image.cursor && fieldAt(session.image, session.image.cursor)?.display === 'hidden'),
  );

  export function focus(): void {
    input.focus({ preventScroll: true });
  }

  /** AltGr, and Option on a Mac, make characters such as @ and # from keys that may also be bound. */
  function makesText(event: KeyboardEvent): boolean {
    if (event.isComposing || event.keyCode === IME_KEY) return true;
    if (isApple) return event.altKey && ASCII_SYMBOL.test(event.key);
    return event.getModifierState('AltGraph');
  }

  function keydown(event: KeyboardEvent): void {
    if (makesText(event) || event.key === 'Shift' || (leaving && event.key === 'Tab')) return;
    const action = keymap[chordOf(event)];
    setLeaving(action === 'Leave');
    if (!action || (isCommand(action) && !session.commands?.run(action))) return;
    event.preventDefault();
    event.stopPropagation();
    if (action === 'Leave' || isCommand(action)) return;
    if (!event.repeat || !isAidKey(action) || session.takesRepeats) session.press(action);
  }

  function setLeaving(next: boolean): void {
    if (next !== leaving) session.remark = next ? 'Tab now leaves the terminal' : undefined;
    leaving = next;
  }

  /** Browsers order input and composition events differently. Emptying the element types the text once in any order. */
  function takeText(): void {
    const text = input.value;
    if (composing || text === '') return;
    input.value = '';
    session.type(text);
  }

  function endComposition(): void {
    composing = false;
    takeText();
  }

  /** A soft keyboard's Backspace may come with no key event that names it. */
  function beforeInput(event: InputEvent): void {
    if (event.inputType === 'deleteContentBackward' && !composing) session.press('Erase');
    // Undo would bring back what was typed, a password included.
    if (event.inputType.startsWith('history')) event.preventDefault();
  }

  function paste(event: ClipboardEvent): void {
    event.preventDefault();
    session.paste(event.clipboardData?.getData('text/plain') ?? '');
  }
</script>

<input
  bind:this={input}
  class:shown={showsComposition}
  aria-label="3270 terminal. To leave it, press {bindingOf(keymap, 'Leave')} and then Tab."
  autocomplete="off"
  autocapitalize="off"
  autocorrect="off"
  spellcheck="false"
  enterkeyhint="send"
  onkeydown={keydown}
  onbeforeinput={beforeInput}
  oninput={takeText}
  oncompositionstart={() => (composing = true)}
  oncompositionend={endComposition}
  onpaste={paste}
  onfocus={() => (focused = true)}
  onblur={() => {
    focused = false;
    setLeaving(false);
  }}
/>

<style>
  input {
    width: 100%;
    padding: 0;
    border: 0;
    outline: 0;
    background: var(--greenroom-hover);
    color: var(--greenroom-text);
    font: inherit;
    /* A phone zooms in on a smaller input. */
    font-size: max(16px, 1em);
    opacity: 0;
  }
  .shown {
    width: 12ch;
    opacity: 1;
  }
  @supports (field-sizing: content) {
    .shown {
      width: max-content;
      field-sizing: content;
    }
  }
</style>
