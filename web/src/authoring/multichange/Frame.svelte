<!-- A screen at the width of its parent, with its text for screen readers. -->
<script lang="ts">
  import { linesOf } from '@greenroom/tn3270';
  import type { ScreenImage } from '@greenroom/tn3270';
  import type { Snippet } from 'svelte';
  import Screen from '../../screen/Screen.svelte';

  /** `absence` stands where there is no image. */
  const { image, absence, children }: { image?: ScreenImage; absence?: string; children?: Snippet } = $props();
</script>

<div>
  {#if image}
    <Screen {image} {children} />
    <pre>{linesOf(image).join('\n')}</pre>
  {:else}
    <p>{absence}</p>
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
  pre {
    position: absolute;
    width: 1px;
    height: 1px;
    overflow: hidden;
    clip-path: inset(50%);
  }
</style>
