<!-- The text of the pop-ups, which screen readers read out. A phone also shows it, since its pop-ups are tiny. -->
<script lang="ts">
  import type { PopupBox } from '@greenroom/demo';
  import { onMount } from 'svelte';
  import Notes from './Notes.svelte';

  const { popups }: { popups: readonly PopupBox[] } = $props();

  // A screen reader does not announce a live region's initial content, so the text is added after a delay.
  let live = $state(false);
  onMount(() => {
    const timeout = setTimeout(() => (live = true), 150);
    return () => clearTimeout(timeout);
  });
</script>

<div class="greenroom-stack" aria-live="polite"><Notes notes={live ? popups.map(({ text }) => text) : []} /></div>

<style>
  div {
    gap: 10px;
    margin: 10px 12px;
    font-size: 15px;
  }
</style>
