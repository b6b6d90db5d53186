<!-- Holds notices that lie over the page, so that the screen does not move. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  const { children }: { children: Snippet } = $props();
</script>

<div class="greenroom-stack">{@render children()}</div>

<style>
  div {
    position: fixed;
    z-index: 2;
    top: 52px;
    right: 10px;
    width: min(560px, 100vw - 20px);
    max-height: 60dvh;
    overflow: auto;
    gap: 8px;
    border-radius: 10px;
    box-shadow: 0 8px 28px var(--greenroom-shadow);
  }
  /* On a phone the top of the page is all screen, and the keypad is the smaller loss. */
  @media (width < 620px) {
    div {
      top: auto;
      bottom: 10px;
    }
  }
</style>
