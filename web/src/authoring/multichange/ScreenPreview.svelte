<!-- A screen at the width of its parent, with its text for screen readers. -->
<script lang="ts">
  import type { ScreenImage } from '@greenroom/tn3270';
  import type { Snippet } from 'svelte';
  import ScreenReaderText from '../../playback/player/ScreenReaderText.svelte';
  import Screen from '../../screen/Screen.svelte';

  /** `emptyMessage` is shown if there is no image. */
  const { image, emptyMessage, children }: { image?: ScreenImage; emptyMessage?: string; children?: Snippet } =
    $props();
</script>

<div>
  {#if image}
    <Screen {image} {children} />
    <ScreenReaderText {image} />
  {:else}
    <p>{emptyMessage}</p>
  {/if}
</div>

<style>
  div {
    position: relative;
    display: grid;
    grid-template: minmax(0, 1fr) / minmax(0, 1fr);
    padding: 6px;
    overflow: hidden;
    border: 1px solid var(--greenroom-line);
    border-radius: 8px;
    background: var(--greenroom-screen);
    flex: 1;
    min-height: 0;
    aspect-ratio: var(--frame-ratio, 8 / 5);
  }
  p {
    place-self: center;
    margin: 16px;
    color: var(--greenroom-muted);
    text-align: center;
  }
</style>
