<!-- A modal dialog, open for as long as it is mounted. The focus goes back to where it was. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import Button from './Button.svelte';
  import { modal } from './modal.ts';
  import './sheet.css';

  interface Props {
    title: string;
    /** In pixels, where the window has room. */
    width?: number;
    /** Called for Esc and the close button. It should unmount the dialog. */
    onclose: () => void;
    /** Buttons for the bottom of the dialog. */
    actions?: Snippet;
    children: Snippet;
  }

  const { title, width = 480, onclose, actions, children }: Props = $props();
  const id = $props.id();
</script>

<!-- Keys stop here, so that the view behind does not take them for its own. -->
<dialog
  class="greenroom-sheet"
  aria-labelledby={id}
  style:width="{width}px"
  onkeydown={(event) => event.stopPropagation()}
  {@attach modal(() => onclose())}
>
  <div class="head">
    <h2 {id}>{title}</h2>
    <Button label="Close" icon="close" iconOnly="always" onclick={onclose} />
  </div>
  <div class="body greenroom-stack">{@render children()}</div>
  {#if actions}<div class="actions greenroom-actions">{@render actions()}</div>{/if}
</dialog>

<style>
  dialog {
    max-width: calc(100vw - 16px);
    max-height: calc(100dvh - 32px);
    padding: 0;
  }
  dialog[open] {
    display: flex;
    flex-direction: column;
  }
  dialog::backdrop {
    background: #0008;
  }
  .head {
    display: flex;
    align-items: center;
    justify-content: space-between;
    padding: 12px 12px 4px 20px;
  }
  .body {
    gap: 14px;
    padding: 8px 20px 20px;
    overflow: auto;
  }
  .actions {
    padding: 12px 20px;
    border-top: 1px solid var(--greenroom-line);
  }
</style>
