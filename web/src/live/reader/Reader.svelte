<!-- The screen for a screen reader: text and labelled inputs, unseen, each over its own cells. It goes inside a Screen. -->
<script lang="ts">
  import { onMount, untrack } from 'svelte';
  import { Keyboard } from '../../input/keyboard/keyboard.ts';
  import type { Keymap } from '../../input/keymap/keymap.ts';
  import type { Session } from '../session/session.svelte.ts';
  import { announce, wholeScreen } from './announcer.ts';
  import FieldInput from './FieldInput.svelte';
  import { caretOf, isInput, readingOf, wordsOf } from './reading.ts';
  import type { TextPart } from './reading.ts';

  interface Props {
    session: Session;
    keymap: Keymap;
    /** Whether the terminal's own input has the focus. It keeps it while the cursor is outside every field. */
    outsideFocused: boolean;
    focusOutside: () => void;
    /** Whether one of the fields has the focus. */
    focused?: boolean;
  }

  let { session, keymap, outsideFocused, focusOutside, focused = $bindable(false) }: Props = $props();

  /** A live region is heard only if it was in the page before its words. */
  const GREETING_MS = 300;

  const keyboard = new Keyboard(
    () => session,
    () => keymap,
  );
  let layer = $state<HTMLElement>();
  let speech = $state.raw({ text: '' });
  let hadFocus = false;
  let lastRow: number | undefined;

  const rows = $derived(readingOf(session.image));
  const cursor = $derived(session.image.cursor);

  const say = (text: string): void => void (speech = { text });
  const readAll = (): void => say(wholeScreen(session.terminal.image()));
  /** A field with another label is another input, so that the focus comes to it anew and the label is heard. */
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
    focused = hasFocus();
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
  $effect(() => announce(session.terminal, say));
  $effect(() => session.commands.on('ReadScreen', readAll));

  onMount(() => {
    const greeting = setTimeout(() => speech.text || session.status.lock || readAll(), GREETING_MS);
    return () => {
      clearTimeout(greeting);
      if (focused) focusOutside();
      focused = false;
    };
  });
</script>

<section
  bind:this={layer}
  aria-label="Screen"
  onfocusin={() => (focused = true)}
  onfocusout={() => (focused = false)}
  {@attach keyboard.listen}
>
  {#each rows as { row, parts } (row)}
    <div class="row" style:top="calc({row - 1} * var(--cell-height))">
      {#each parts as part (identity(part))}
        {#if isInput(part)}
          <FieldInput {session} {keyboard} {part} caret={cursor && caretOf(session.image, part.field, cursor)} />
        {:else}
          <span style:left="calc({part.column - 1} * var(--cell-width))">{part.text}</span>
        {/if}
      {/each}
    </div>
  {/each}
</section>
<div class="speech" role="log" aria-label="Announcements" aria-live="polite">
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
    position: absolute;
    width: 1px;
    height: 1px;
    overflow: hidden;
    clip-path: inset(50%);
    white-space: pre;
  }
</style>
