<!-- One screen, before and after one request. -->
<script lang="ts">
  import type { Outcome, RequestKind } from '@greenroom/script/multichange';
  import Marks from '../../playback/player/Marks.svelte';
  import ScreenPreview from './ScreenPreview.svelte';
  import { differences } from './picking.ts';

  const { outcome, kind }: { outcome: Outcome; kind: RequestKind } = $props();

  const [before, after] = $derived([outcome.before(), outcome.after()]);
  const adds = $derived(kind === 'ADD-SCRIPT');
  const sides = $derived([
    { caption: 'Before', image: before, other: after },
    { caption: adds && after ? 'Added after it' : 'After', image: after, other: before },
  ]);
</script>

<div>
  {#each sides as { caption, image, other }, side (side)}
    <figure>
      <figcaption>{caption}</figcaption>
      <ScreenPreview
        {image}
        emptyMessage={outcome.status === 'changed' ? 'This screen is erased.' : `Not changed. ${outcome.detail}`}
      >
        {#if image && other && !adds}<Marks size={image} ranges={differences(image, other)} />{/if}
      </ScreenPreview>
    </figure>
  {/each}
</div>

<style>
  div {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(400px, 100%), 1fr));
    gap: 12px;
    padding: 12px 16px 16px;
    border-top: 1px solid var(--greenroom-line);
  }
  figcaption {
    margin-bottom: 4px;
    font-size: 13px;
    font-weight: 600;
  }
</style>
