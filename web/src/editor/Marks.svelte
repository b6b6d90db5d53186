<!-- Tints runs of cells. It goes inside a Screen. -->
<script lang="ts">
  import type { CellRange } from '@greenroom/script';
  import type { ScreenSize } from '@greenroom/tn3270';
  import Cells from '../screen/Cells.svelte';
  import { rowPieces } from '../screen/ranges.ts';

  const { size, ranges }: { size: ScreenSize; ranges: readonly CellRange[] } = $props();
</script>

{#each ranges.flatMap((range) => rowPieces(size, range, range.length)) as piece (piece)}
  <Cells {...piece}><div></div></Cells>
{/each}

<style>
  div {
    border-radius: 0.15em;
    background: color-mix(in srgb, var(--greenroom-mark) 28%, transparent);
  }
</style>
