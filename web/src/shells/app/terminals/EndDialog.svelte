<!-- Asks before a terminal's session is ended. -->
<script lang="ts">
  import { labelOf } from '../../../live/workspace/tab-state.ts';
  import type { Tab } from '../../../live/workspace/tab.svelte.ts';
  import { workspace } from '../../../live/workspace/workspace.svelte.ts';
  import OnDemand from '../../../ui/OnDemand.svelte';

  interface Props {
    tab: Tab;
    action: 'Close' | 'Disconnect';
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

<!-- Where the dialog does not load, as during an outage, the browser's own asks. -->
<OnDemand
  load={() => import('../../../ui/ConfirmDialog.svelte')}
  onloaderror={() => (confirm(`${title} ${words}`) ? onconfirm() : oncancel())}
  {title}
  confirm={action === 'Close' ? 'Close it' : action}
  {onconfirm}
  {oncancel}
>
  <p>{words}</p>
</OnDemand>
