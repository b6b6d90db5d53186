<!-- The toolbar's buttons that belong to one terminal. -->
<script lang="ts">
  import LiveCut from '../../../live/cut/LiveCut.svelte';
  import type { HostSession } from '../../../live/session/host-session.ts';
  import Button from '../../../ui/Button.svelte';
  import OnDemand from '../../../ui/OnDemand.svelte';
  import type { Tab } from '../../../live/workspace/tab.svelte.ts';

  interface Props {
    tab: Tab;
    session: HostSession;
    hidden: boolean;
    focusTerminal: () => void;
    ondisconnect: () => void;
    onrecorded: (draftId: string) => void;
  }

  const { tab, session, hidden, focusTerminal, ondisconnect, onrecorded }: Props = $props();

  const closed = $derived(session.connection.state === 'closed');

  function toggleConnection(): void {
    focusTerminal();
    if (closed) tab.connect();
    else ondisconnect();
  }

  function record(): void {
    focusTerminal();
    void tab.startRecording();
  }

  async function stopRecording(): Promise<void> {
    const draftId = await tab.stopRecording();
    focusTerminal();
    if (draftId) onrecorded(draftId);
  }
</script>

<div style:display={hidden ? 'none' : 'contents'}>
  {#if tab.recording}
    <OnDemand
      load={() => import('../../../live/recording/RecordingControl.svelte')}
      recording={tab.recording}
      onstop={stopRecording}
    >
      {#snippet fallback()}<Button kind="outlined" label="Stop" icon="stop" onclick={stopRecording} />{/snippet}
    </OnDemand>
  {:else if !tab.profile.isOff('recording')}
    <Button label="Record" icon="record" iconOnly="narrow" title="Record a demo" keepFocus onclick={record} />
  {/if}
  <LiveCut model={session.model} name={tab.name} />
  <Button
    label={closed ? 'Connect' : 'Disconnect'}
    icon={closed ? 'reconnect' : 'power'}
    iconOnly="narrow"
    onclick={toggleConnection}
  />
</div>
