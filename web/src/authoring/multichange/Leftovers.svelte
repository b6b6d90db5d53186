<!-- The places of one script that still have a text which the requests replaced elsewhere. -->
<script lang="ts">
  import { counted } from '@greenroom/demo';
  import { describeLeftover } from '@greenroom/script/multichange';
  import type { Leftover } from '@greenroom/script/multichange';
  import Button from '../../ui/Button.svelte';

  interface Props {
    leftovers: readonly Leftover[];
    /** Opens the editor at an image of the changed script. Set once that is saved. */
    onedit?: (image?: number) => void;
  }

  const { leftovers, onedit }: Props = $props();
  const id = $props.id();

  const SHOWN = 200;
</script>

<section aria-labelledby={id}>
  <h4 {id} class="greenroom-warning">The old text is still in {counted(leftovers.length, 'place')}</h4>
  <p class="greenroom-secondary">
    Add a request for each screen that should change too. Change pop-ups and titles in the editor, once you have
    applied.
  </p>
  <!-- svelte-ignore a11y_no_noninteractive_tabindex (it scrolls, and may hold no button) -->
  <ul tabindex="0" aria-labelledby={id}>
    {#each leftovers.slice(0, SHOWN) as leftover (leftover)}
      <li>
        {describeLeftover(leftover)}
        {#if onedit}<Button label="Edit" onclick={() => onedit(leftover.imageNow)} />{/if}
      </li>
    {/each}
    {#if leftovers.length > SHOWN}<li>The report has the rest.</li>{/if}
  </ul>
</section>

<style>
  section {
    padding: 12px 16px 6px;
    border-top: 1px solid var(--greenroom-line);
    font-size: 13px;
  }
  h4 {
    margin: 0;
    font-weight: 600;
  }
  section ul {
    max-height: 144px;
    padding: 0;
    overflow-y: auto;
  }
  li {
    display: flex;
    align-items: center;
    gap: 8px;
    min-height: 32px;
    overflow-wrap: anywhere;
  }
</style>
