<!-- An input field of the host's screen. Edits go to the engine, and the value comes back from it. -->
<script lang="ts">
  import { counted } from '@greenroom/script/counted';
  import type { Keyboard } from '../../input/keyboard/keyboard.ts';
  import type { TerminalModel } from '../model/terminal-model.svelte.ts';
  import { caretOf, cellAtCaret } from './reading.ts';
  import type { InputPart } from './reading.ts';

  interface Props {
    model: TerminalModel;
    keyboard: Keyboard;
    part: InputPart;
    /** Where the cursor is in the text, if it is in this field. */
    caret?: number;
  }

  const { model, keyboard, part, caret }: Props = $props();
  const id = $props.id();

  let input: HTMLInputElement;
  let composing = false;
  /** The caret position that we last set. At any other position, the user has moved it. */
  let shownCaret = 0;

  const { field, label } = $derived(part);
  const secret = $derived(field.display === 'hidden');
  const value = $derived(secret ? '' : part.text.padEnd(caret ?? 0));

  function show(): void {
    const [text, at] = [value, Math.min(caret ?? 0, value.length)];
    if (composing || (input.value === text && shownCaret === at)) return;
    input.value = text;
    shownCaret = at;
    input.setSelectionRange(at, at);
  }

  function enter(): void {
    const image = model.source.image();
    if (caret === undefined && caretOf(image, field, image.cursor!) === undefined) model.moveCursor(field);
  }

  /** A braille display's routing keys and a screen reader's gestures move the caret with no key event. */
  function followCaret(): void {
    // The browser may report a change of the selection after the input has gone.
    if (!input) return;
    const { selectionStart: start, selectionEnd: end } = input;
    if (composing || start === null || start !== end || start === shownCaret || !input.matches(':focus')) return;
    shownCaret = start;
    model.moveCursor(cellAtCaret(model.image, field, start));
  }

  /** Tells the model what a paste is meant to replace. */
  function passSelection(): void {
    const [start, end] = [input.selectionStart ?? 0, input.selectionEnd ?? 0];
    if (start === end) return;
    const [anchor, head] = [start, end - 1].map((caret) => cellAtCaret(model.image, field, caret));
    input.setSelectionRange(shownCaret, shownCaret);
    model.view.selection = { anchor, head };
  }

  function replace(text: string): void {
    model.moveCursor(field);
    model.press('EraseEOF');
    keyboard.insert(text);
  }

  function beforeInput(event: InputEvent): void {
    if (composing || keyboard.beforeInput(event) || !event.cancelable || event.inputType !== 'insertText') return;
    event.preventDefault();
    const [start, end] = [input.selectionStart ?? 0, input.selectionEnd ?? 0];
    const text = event.data ?? '';
    if (start === end) return keyboard.insert(text);
    input.setSelectionRange(shownCaret, shownCaret);
    replace(value.slice(0, start) + text + value.slice(end).trimEnd());
  }

  /** For edits that cannot be stopped beforehand: a composition, dictation, or a password manager's filling. */
  function takeValue(composed: boolean): void {
    const edited = input.value;
    if (composing || edited === value) return;
    const [before, after] = [value.slice(0, shownCaret), value.slice(shownCaret)];
    const isAdded = edited.length > value.length && edited.startsWith(before) && edited.endsWith(after);
    show();
    if (composed && isAdded) keyboard.insert(edited.slice(before.length, edited.length - after.length));
    else replace(edited.trimEnd());
  }

  $effect(show);
</script>

<input
  bind:this={input}
  type={secret ? 'password' : 'text'}
  inputmode={field.numeric && model.settings.numericLock ? 'decimal' : undefined}
  aria-label={label}
  aria-describedby={id}
  data-cursor={caret === undefined ? undefined : ''}
  tabindex="-1"
  autocomplete={secret ? 'one-time-code' : 'off'}
  autocapitalize="off"
  autocorrect="off"
  spellcheck="false"
  enterkeyhint="send"
  style:left="calc({part.column - 1} * var(--cell-width))"
  style:width="calc({Math.min(field.length, model.image.columns - part.column + 1)} * var(--cell-width))"
  onfocus={enter}
  onselectionchange={followCaret}
  onbeforeinput={beforeInput}
  onpaste={passSelection}
  oninput={() => takeValue(false)}
  oncompositionstart={() => (composing = true)}
  oncompositionend={() => {
    composing = false;
    takeValue(true);
  }}
/>
<span {id} hidden>
  {counted(field.length, 'character')}{field.numeric ? ', numeric' : ''}
</span>

<style>
  input {
    position: absolute;
    height: 100%;
    padding: 0;
    border: 0;
    background: none;
    color: transparent;
    font: inherit;
    /* A phone zooms in on a smaller input. */
    font-size: max(16px, 1em);
  }
  input::selection {
    background: none;
  }
</style>
