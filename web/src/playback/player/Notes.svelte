<!-- The text of pop-ups, shown outside the screen and rewrapped to the available width. -->
<script lang="ts">
  import { reflowed } from '@greenroom/demo';

  const { notes }: { notes: readonly string[] } = $props();
</script>

{#each notes as note, index (`${index} ${note}`)}<p>{reflowed(note)}</p>{/each}

<style>
  p {
    padding: 10px 14px;
    border-radius: 8px;
    background: var(--greenroom-popup);
    color: var(--greenroom-on-popup);
    overflow-wrap: anywhere;
    white-space: pre-line;
  }
</style>
