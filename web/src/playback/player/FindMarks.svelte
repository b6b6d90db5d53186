<!-- Marks what Find found, and more faintly the other matches on the screen. -->
<script lang="ts">
  import type { PlayerState } from '@greenroom/demo';
  import Cells from '../../screen/Cells.svelte';
  import { rowPieces } from '../../screen/ranges.ts';

  const { image, hit, matches }: Pick<PlayerState, 'image' | 'hit' | 'matches'> = $props();

  const piecesOf = (match: PlayerState['matches'][number]): ReturnType<typeof rowPieces> =>
    [match, ...(match.rest ?? [])].flatMap((range) => rowPieces(image.screen, range, range.length));
</script>

{#each matches as match (match)}
  {#each piecesOf(match) as piece (piece)}
    <Cells {...piece}><mark aria-current={match.row === hit?.row && match.column === hit.column}></mark></Cells>
  {/each}
{/each}

<style>
  mark {
    align-self: center;
    height: min(100%, 1.35em);
    margin: 0 -0.1em;
    border-radius: 0.15em;
    background: color-mix(in srgb, var(--greenroom-focus) 22%, transparent);
  }
  [aria-current='true'] {
    outline: max(2px, 0.1em) solid var(--greenroom-focus);
  }
</style>
