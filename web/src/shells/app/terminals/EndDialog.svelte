<!-- Asks before a terminal's session is ended. -->
<script lang="ts">
  import { labelOf } from '../../../live/workspace/tab-state.ts';
  import type { Tab } from '../../../live/workspace/tab.svelte.ts';
  import { workspace } from '../../../live/workspace/workspace.svelte.ts';
  import ConfirmDialog from '../../../ui/ConfirmDialog.svelte';

  interface Props {
    tab: Tab;
    action: 'Close' | 'Disconnect';
    onconfirm: () => void;
    oncancel: () => void;
  }

  const { tab, action, onconfirm, oncancel }: Props = $props();
</script>

<ConfirmDialog
  title="{action} {labelOf(tab, workspace.tabs)}?"
  confirm={action === 'Close' ? 'Close it' : action}
  {onconfirm}
  {oncancel}
>
  <p>
    {#if tab.isConnected}This ends your session on the host.{/if}
    {tab.unfinishedWork.join(' ')}
    {#if action === 'Close' && tab.recording}The recording stops, and is kept as a draft.{/if}
    {#if action === 'Close' && tab.trace?.isSaved === false}Its trace has not been saved, and will be lost.{/if}
  </p>
</ConfirmDialog>
