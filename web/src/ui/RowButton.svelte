<!-- One row of a list to pick from. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  /** `current` marks the row that is picked. */
  const { current, onclick, children }: { current?: boolean; onclick: () => void; children: Snippet } = $props();
</script>

<button type="button" aria-current={current} {onclick}>{@render children()}</button>

<style>
  button {
    display: flex;
    align-items: center;
    gap: 12px;
    width: 100%;
    padding: 6px 10px;
    border-radius: 6px;
    outline-offset: -2px;
    text-align: left;
    overflow-wrap: anywhere;
    &:hover,
    &[aria-current='true'] {
      background: var(--greenroom-hover);
    }
  }
</style>
