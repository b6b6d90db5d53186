<!-- The editable element that takes the keyboard. It sits on the cursor, where an IME shows its candidates. -->
<script lang="ts">
  import { offsetOf } from '@greenroom/tn3270';
  import { on } from 'svelte/events';
  import { Keyboard } from './keyboard.ts';
  import type { KeyTarget } from './keyboard.ts';
  import { bindingOf } from '../keymap/keymap.ts';
  import type { Keymap } from '../keymap/keymap.ts';

  interface Props {
    target: KeyTarget;
    keymap: Keymap;
    focused?: boolean;
    /** Another element of the terminal has the keyboard, and Tab must not stop here on its way out. */
    standsBack?: boolean;
  }

  let { target, keymap, focused = $bindable(false), standsBack = false }: Props = $props();

  const keyboard = new Keyboard(
    () => target,
    () => keymap,
  );
  let input: HTMLInputElement;
  let composing = $state(false);

  /** As a password input, it keeps soft keyboards from learning the word and screen readers from saying it. */
  const secret = $derived.by(() => {
    const { image } = target;
    const cursor = image.cursor ? offsetOf(image, image.cursor) : 0;
    const field = image.fields.findLast((start) => offsetOf(image, start) <= cursor) ?? image.fields.at(-1);
    return field?.display === 'hidden' && !field.protected;
  });
  const label = $derived.by(() => {
    const readKey = target.settings?.screenReader === false && bindingOf(keymap, 'ReadScreen');
    const offer = readKey ? ` For screen reader mode, press ${readKey}.` : '';
    return `3270 terminal.${offer} To leave it, press ${bindingOf(keymap, 'Leave')} and then Tab.`;
  });

  export function focus(): void {
    // A soft keyboard that was put away comes back only for a new focus.
    if (matchMedia('(pointer: coarse)').matches) input.blur();
    input.focus({ preventScroll: true });
  }

  /** Browsers order input and composition events differently. Emptying the element types the text once in any order. */
  function takeText(): void {
    const text = input.value;
    if (composing || text === '') return;
    input.value = '';
    keyboard.insert(text);
  }

  function endComposition(): void {
    composing = false;
    takeText();
  }

  // Soft keyboards compose whole words. The word must be in its field before a tap sends or leaves that field.
  $effect(() => (composing ? on(window, 'pointerdown', endComposition, { capture: true }) : undefined));
</script>

<!-- Browsers ignore autocomplete="off" on a password, and would fill in the one that they keep for the site. -->
<input
  bind:this={input}
  type={secret ? 'password' : 'text'}
  class:shown={composing && !secret}
  aria-label={label}
  tabindex={standsBack ? -1 : undefined}
  autocomplete={secret ? 'one-time-code' : 'off'}
  autocapitalize="off"
  autocorrect="off"
  spellcheck="false"
  enterkeyhint="send"
  onbeforeinput={(event) => keyboard.beforeInput(event)}
  oninput={takeText}
  oncompositionstart={() => (composing = true)}
  oncompositionend={endComposition}
  onfocus={() => (focused = true)}
  onblur={() => (focused = false)}
  {@attach keyboard.listen}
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
