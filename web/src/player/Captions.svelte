<!-- The text of the pop-ups, which screen readers read out. A phone also shows it, since its pop-ups are tiny. -->
<script lang="ts">
  import type { PopupBox } from '@greenroom/demo';
  import { onMount } from 'svelte';

  const { popups }: { popups: readonly PopupBox[] } = $props();

  // A screen reader is silent about what a live region held when it appeared.
  let live = $state(false);
  onMount(() => {
    const timeout = setTimeout(() => (live = true), 150);
    return () => clearTimeout(timeout);
  });

  /** An author's line ends fit the box, not the phone. Blank lines still part paragraphs. */
  const flowed = (text: string): string => text.replace(/(?<!\n)\n(?!\n)/g, ' ');
</script>

<div aria-live="polite">
  {#each live ? popups : [] as popup (popup)}<p>{flowed(popup.text)}</p>{/each}
</div>

<style>
  p {
    margin: 10px 12px;
    padding: 10px 14px;
    border-radius: 8px;
    background: var(--greenroom-popup);
    color: var(--greenroom-on-popup);
    font-size: 15px;
    white-space: pre-line;
    overflow-wrap: anywhere;
  }
</style>
