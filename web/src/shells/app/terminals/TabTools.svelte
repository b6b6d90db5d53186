<!-- The toolbar's buttons that belong to one terminal. A recording goes on while they are hidden. -->
<script lang="ts">
  import LiveCut from '../../../live/cut/LiveCut.svelte';
  import type RecordingControl from '../../../live/recording/RecordingControl.svelte';
  import type { Session } from '../../../live/session/session.svelte.ts';
  import Button from '../../../ui/Button.svelte';
  import type { Tab } from '../../../live/workspace/tab.svelte.ts';

  interface Props {
    tab: Tab;
    session: Session;
    hidden: boolean;
    focusTerminal: () => void;
    onrecorded: (draftId: string) => void;
  }

  const { tab, session, hidden, focusTerminal, onrecorded }: Props = $props();

  let Recording = $state.raw<typeof RecordingControl>();
  const closed = $derived(session.link === 'closed');

  function toggleConnection(): void {
    if (closed) tab.connect();
    else session.disconnect();
    focusTerminal();
  }

  async function record(): Promise<void> {
    focusTerminal();
    try {
      Recording = (await import('../../../live/recording/RecordingControl.svelte')).default;
      tab.recording = true;
    } catch {
      session.notLoaded('The recorder');
    }
  }

  function recorded(draftId?: string): void {
    Recording = undefined;
    tab.recording = false;
    focusTerminal();
    if (draftId) onrecorded(draftId);
  }
</script>

<div style:display={hidden ? 'none' : 'contents'}>
  {#if Recording}
    <Recording terminal={session.terminal} hostName={tab.name} codePage={tab.codePage} onstop={recorded} />
  {:else}
    <Button label="Record" icon="record" iconOnly="narrow" title="Record a demo" keepFocus onclick={record} />
  {/if}
  <LiveCut {session} name={tab.name} />
  <Button
    label={closed ? 'Connect' : 'Disconnect'}
    icon={closed ? 'reconnect' : 'power'}
    iconOnly="narrow"
    onclick={toggleConnection}
  />
</div>
