<!-- Leads to the Journals and manuals that this browser keeps. It shows only if there are any. -->
<script lang="ts">
  import { onMount } from 'svelte';
  import Button from '../../ui/Button.svelte';
  import { keptLogs } from './keeper.svelte.ts';
  import LogsDialog from './LogsDialog.svelte';

  let hasLogs = $state(false);
  let isOpen = $state(false);

  async function refresh(): Promise<void> {
    isOpen = false;
    hasLogs = (await keptLogs()).length > 0;
  }

  onMount(() => void refresh());
</script>

{#if hasLogs}
  <Button label="Journal and autoDoc" icon="download" iconOnly="narrow" onclick={() => (isOpen = true)} />
{/if}
{#if isOpen}<LogsDialog onclose={refresh} />{/if}
