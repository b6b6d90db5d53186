<script lang="ts">
  import type { PopupBox } from '@greenroom/demo';
  import Cells from '../../screen/Cells.svelte';

  const { popup }: { popup: PopupBox } = $props();
</script>

<Cells row={popup.row} column={popup.column} width={popup.width} height={popup.height}>
  <!-- Screen readers get the unwrapped text from the captions. -->
  <div class="popup" aria-hidden="true">{popup.lines.join('\n')}</div>
</Cells>

<style>
  /* The edge runs where a border drawn in characters would: through the middle of the outer cells. */
  .popup {
    margin: calc(var(--cell-height) / 2) calc(var(--cell-width) / 2);
    padding: calc(var(--cell-height) / 2) 0 0 calc(var(--cell-width) * 1.5);
    border-radius: 0.35em;
    background: var(--greenroom-popup);
    box-shadow:
      0 0 0 1px var(--greenroom-mark),
      0 0.3em 1.2em var(--greenroom-shadow);
    color: var(--greenroom-on-popup);
    line-height: var(--cell-height);
    letter-spacing: calc(var(--cell-width) - 1ch);
    white-space: pre;
  }
</style>
