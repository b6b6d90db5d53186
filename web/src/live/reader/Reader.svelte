<!-- The screen for a screen reader: text and labelled inputs, unseen, each over its own cells. It goes inside a Screen. -->
<script lang="ts">
  import { onMount, untrack } from 'svelte';
  import { Keyboard } from '../../input/keyboard/keyboard.ts';
  import type { Keymap } from '../../input/keymap/keymap.ts';
  import type { TerminalModel } from '../model/terminal-model.svelte.ts';
  import { announce, wholeScreen } from './announcer.ts';
  import FieldInput from './FieldInput.svelte';
  import { caretOf, isInput, readingOf, wordsOf } from './reading.ts';
  import type { TextPart } from './reading.ts';

  interface Props {
    model: TerminalModel;
    keymap: Keymap;
    /** Whether the terminal's own input has the focus. It keeps it while the cursor is outside every field. */
    outsideFocused: boolean;
    focusOutside: () => void;
    /** Called when the focus enters or leaves the fields. */
    onfocuschange: (isFocused: boolean) => void;
  }

  const { model, keymap, outsideFocused, focusOutside, onfocuschange }: Props = $props();

  /** A screen reader reads a live region only if the region was in the page before its text. */
  const GREETING_MS = 300;

  const keyboard = new Keyboard(
    () => model,
    () => keymap,
  );
  let layer = $state<HTMLElement>();
  let speech = $state.raw({ text: '' });
  let focused = false;
  let hadFocus = false;
  let lastRow: number | undefined;

  const rows = $derived(readingOf(model.image));
  const cursor = $derived(model.image.cursor);

  const say = (text: string): void => void (speech = { text });
  const setFocused = (isFocused: boolean): void => onfocuschange((focused = isFocused));
  const readAll = (): void => say(wholeScreen(model.source.image()));
  /** A field whose label changes gets a new input, so that it is focused again and the label is read out. */
  const identity = (part: TextPart): string =>
    isInput(part) ? `${part.column} ${part.field.display === 'hidden'} ${part.label}` : `${part.column}`;

  function followCursor(): void {
    const field = layer?.querySelector<HTMLElement>('[data-cursor]');
    const row = cursor?.row;
    if (hadFocus || outsideFocused) {
      if (field) field.focus({ preventScroll: true });
      else if (!outsideFocused) focusOutside();
      if (!field && row !== lastRow && lastRow !== undefined) {
        say(`Row ${row}. ${wordsOf(rows.find((each) => each.row === row)?.parts ?? []) || 'Blank.'}`);
      }
    }
    setFocused(hasFocus());
    lastRow = row;
  }

  function hasFocus(): boolean {
    return layer?.contains((layer.getRootNode() as Document | ShadowRoot).activeElement) ?? false;
  }

  // A new screen may take away the very input that has the focus.
  $effect.pre(() => {
    void [rows, outsideFocused];
    hadFocus = untrack(hasFocus);
  });
  $effect(() => {
    void [rows, outsideFocused];
    untrack(followCursor);
  });
  $effect(() => announce(model.source, say));
  $effect(() => model.commands.on('ReadScreen', readAll));

  onMount(() => {
    const greeting = setTimeout(() => speech.text || model.status.lock || readAll(), GREETING_MS);
    return () => {
      clearTimeout(greeting);
      if (focused) focusOutside();
      setFocused(false);
    };
  });
</script>

<section
  bind:this={layer}
  aria-label="Screen"
  onfocusin={() => setFocused(true)}
  onfocusout={() => setFocused(false)}
  {@attach keyboard.listen}
>
  {#each rows as { row, parts } (row)}
    <div class="row" style:top="calc({row - 1} * var(--cell-height))">
      {#each parts as part (identity(part))}
        {#if isInput(part)}
          <FieldInput {model} {keyboard} {part} caret={cursor && caretOf(model.image, part.field, cursor)} />
        {:else}
          <span style:left="calc({part.column - 1} * var(--cell-width))">{part.text}</span>
        {/if}
      {/each}
    </div>
  {/each}
</section>
<div class="speech greenroom-unseen" role="log" aria-label="Announcements" aria-live="polite">
  <!-- A new element each time, so that the same words twice are heard twice. -->
  {#key speech}<p>{speech.text}</p>{/key}
</div>

<style>
  section {
    position: absolute;
    inset: 0;
    color: transparent;
    forced-color-adjust: none;
    pointer-events: none;
  }
  .row {
    position: absolute;
    width: 100%;
    height: var(--cell-height);
    line-height: var(--cell-height);
  }
  span {
    position: absolute;
    white-space: pre;
  }
  .speech {
    white-space: pre;
  }
</style>
