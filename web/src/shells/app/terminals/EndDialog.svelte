<!-- Asks before a terminal's session is ended. -->
<script lang="ts">
  import { labelOf } from '../../../live/workspace/tab-state.ts';
  import type { Tab } from '../../../live/workspace/tab.svelte.ts';
  import { workspace } from '../../../live/workspace/workspace.svelte.ts';
  import ConfirmDialog from '../../../ui/ConfirmDialog.svelte';

  interface Props {
    tab: Tab;
    action: 'Close' | 'Disconnect' | 'Reconnect';
    onconfirm: () => void;
    oncancel: () => void;
  }

  const { tab, action, onconfirm, oncancel }: Props = $props();

  const title = $derived(`${action} ${labelOf(tab, workspace.tabs)}?`);
  const words = $derived(
    [
      tab.isConnected && 'This ends your session on the host.',
      ...tab.unfinishedWork,
      action === 'Close' && tab.recording && 'The recording stops, and is kept as a draft.',
      action === 'Close' && tab.trace?.isSaved === false && 'Its trace has not been saved, and will be lost.',
    ]
      .filter(Boolean)
      .join(' '),
  );
</script>

<ConfirmDialog {title} confirm={action === 'Close' ? 'Close it' : action} {onconfirm} {oncancel}>
  <p>{words}</p>
</ConfirmDialog>
