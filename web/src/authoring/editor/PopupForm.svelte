<!-- Edits a pop-up's text in place, at a font size that is readable on any display. It goes inside a Screen. -->
<script lang="ts">
  import { layoutPopup } from '@greenroom/demo';
  import type { Popup } from '@greenroom/script';
  import type { ScreenSize } from '@greenroom/tn3270';
  import Button from '../../ui/Button.svelte';
  import { ICONS } from '../../ui/icons.ts';
  import { linesFor, textOf } from './popup-text.ts';

  interface Props {
    popup: Popup;
    size: ScreenSize;
    /** For each change of the text. An empty `lines` deletes the pop-up. */
    ontype: (lines: readonly string[]) => void;
    /** `left` is true if the focus has moved elsewhere. */
    ondone: (left: boolean) => void;
  }

  const { popup, size, ontype, ondone }: Props = $props();

  // svelte-ignore state_referenced_locally (each pop-up gets a new form)
  let text = $state(textOf(popup, size));
  let width = $state(0);
  let height = $state(0);

  const corner = $derived(layoutPopup(popup, size));
  const lines = $derived(linesFor(popup, text, size));
  const needed = $derived(layoutPopup({ ...popup, lines }, size));

  function type(typed: string): void {
    text = typed;
    ontype(lines);
  }

  function remove(): void {
    ontype([]);
    ondone(false);
  }

  function onkeydown(event: KeyboardEvent): void {
    const { key, ctrlKey, metaKey, isComposing } = event;
    if (isComposing || !(key === 'Escape' || (key === 'Enter' && (ctrlKey || metaKey)))) return;
    event.preventDefault();
    ondone(false);
  }

  function onfocusout({ currentTarget, relatedTarget }: FocusEvent & { currentTarget: Element }): void {
    // Going to another window, perhaps to copy some text, does not end the editing.
    if (document.hasFocus() && !currentTarget.contains(relatedTarget as Node | null)) ondone(true);
  }
</script>

<!-- svelte-ignore a11y_no_noninteractive_element_interactions (the events are those of the controls inside) -->
<div
  class="form"
  role="group"
  aria-label="Pop-up"
  style:top="max(0px, min({corner.row - 0.5} * var(--cell-height), 100% - {height}px))"
  style:left="max(0px, min({corner.column - 0.5} * var(--cell-width), 100% - {width}px))"
  style:width="calc({Math.max(26, needed.width + 1)}ch + 2px)"
  bind:offsetWidth={width}
  bind:offsetHeight={height}
  onclick={(event) => event.stopPropagation()}
  {onkeydown}
  {onfocusout}
>
  <textarea
    aria-label="Pop-up text"
    placeholder="Tell the viewer…"
    rows={Math.min(8, Math.max(2, needed.lines.length))}
    bind:value={() => text, type}
    {@attach (element) => element.focus({ preventScroll: true })}></textarea>
  <div class="actions">
    <Button label="Delete pop-up" icon={ICONS.trash} iconOnly="always" keepFocus onclick={remove} />
    <Button label="Done" title="Ctrl+Enter" kind="primary" keepFocus onclick={() => ondone(false)} />
  </div>
</div>

<style>
  .form {
    position: absolute;
    z-index: 1;
    display: grid;
    max-width: 100%;
    overflow: hidden;
    border-radius: 8px;
    background: var(--greenroom-panel);
    box-shadow:
      0 0 0 2px var(--greenroom-focus),
      0 8px 28px var(--greenroom-shadow);
    font-size: max(1em, 16px);
  }
  textarea {
    width: 100%;
    padding: 0.6em 1.5ch;
    border: 0;
    outline: none;
    background: var(--greenroom-popup);
    color: var(--greenroom-on-popup);
    font: inherit;
    resize: none;
  }
  ::placeholder {
    color: inherit;
    opacity: 0.7;
  }
  .actions {
    display: flex;
    justify-content: space-between;
    padding: 6px;
  }
</style>
