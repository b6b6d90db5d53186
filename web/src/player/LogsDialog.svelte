<script lang="ts">
  import type { Player } from '@greenroom/demo';
  import LogDownloads from '../cut/LogDownloads.svelte';
  import Dialog from '../ui/Dialog.svelte';

  const { player, onclose }: { player: Player; onclose: () => void } = $props();
  const { demo, journal, autoDoc } = $derived(player);
</script>

<Dialog title="Download what you viewed" width={520} {onclose}>
  <p>
    Screens in the Journal: {journal.count}. In autoDoc: {autoDoc.count}. They are kept until you leave this demo.
  </p>
  {#snippet actions()}
    <LogDownloads {demo} journal={journal.count ? journal : undefined} autoDoc={autoDoc.count ? autoDoc : undefined} />
  {/snippet}
</Dialog>

<style>
  p {
    margin: 0;
    color: var(--greenroom-muted);
  }
</style>
