<!-- Highlights cells, such as those typed in. Hidden input gets dots across its whole field, so that its length is not revealed. -->
<script lang="ts">
  import type { CellRange } from '@greenroom/script';
  import type { ScreenSize } from '@greenroom/tn3270';
  import Cells from '../../screen/Cells.svelte';
  import { rowPieces } from '../../screen/ranges.ts';

  const { size, ranges }: { size: ScreenSize; ranges: readonly (CellRange & { hidden?: boolean })[] } = $props();
</script>

{#each ranges as range (range)}
  {#each rowPieces(size, range, range.length) as piece (piece)}
    <Cells {...piece}><div class="typed" class:hidden={range.hidden}></div></Cells>
  {/each}
{/each}

<style>
  .typed {
    --tint: color-mix(in srgb, var(--greenroom-mark) 16%, transparent);
    align-self: center;
    height: min(100% - 2px, 1.3em);
    margin: 0 -0.12em;
    border-radius: 0.15em;
    background: var(--tint);
    box-shadow: 0 0 0 max(1px, 0.06em) var(--greenroom-mark);
  }
  .hidden {
    background:
      radial-gradient(circle, var(--greenroom-mark) 0.12em, transparent 0.15em) 0.12em / var(--cell-width) 100%,
      var(--tint);
  }
</style>
