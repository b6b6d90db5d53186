<!-- A host's label, such as PRODUCTION. Its colours are its own, so it reads the same in every theme. -->
<script lang="ts">
  import type { HostLabel } from '@greenroom/profile';

  const { label, wide }: { label?: HostLabel; wide?: boolean } = $props();
</script>

{#if label}
  <mark class:wide style:background={label.color} style:color={label.textColor}>{label.text}</mark>
{/if}

<style>
  mark {
    flex: none;
    max-width: 100%;
    padding: 0 6px;
    /* It shows where the system forces its own colours. */
    border: 1px solid transparent;
    border-radius: 4px;
    font: 600 11px/16px var(--greenroom-font);
    letter-spacing: 0.05em;
    text-align: center;
    overflow-wrap: anywhere;
  }
  .wide {
    /* Above the panel that asks for a password. */
    z-index: 3;
    border-radius: 0;
    font-size: 12px;
  }
</style>
