<!-- Shows a tab's trace as it was when the dialog opened, and saves, stops or discards it. -->
<script lang="ts">
  import { MEMORY_LIMIT_MB } from '@greenroom/trace/write';
  import { untrack } from 'svelte';
  import Button from '../../ui/Button.svelte';
  import ConfirmDialog from '../../ui/ConfirmDialog.svelte';
  import Dialog from '../../ui/Dialog.svelte';
  import TraceViewer from './TraceViewer.svelte';
  import type { TraceOwner } from './tracing.svelte.ts';

  const { tab, onclose }: { tab: TraceOwner; onclose: () => void } = $props();

  const trace = untrack(() => tab.trace!);
  let text = $state(trace.text);
  let asking = $state<'discard' | 'reconnect'>();

  function discard(): void {
    trace.stop();
    onclose();
    tab.trace = undefined;
  }

  function reconnect(): void {
    tab.connect();
    onclose();
  }

  function stop(): void {
    trace.stop();
    text = trace.text;
  }
</script>

<Dialog title="Trace" width={1240} {onclose}>
  <p class="greenroom-secondary">
    {trace.isRunning ? 'The trace is running.' : 'The trace has stopped.'}
    Hidden fields, such as passwords, are blanked. All else that the screens showed is in it.
    {#if trace.hasGap}It has reached {MEMORY_LIMIT_MB} MB, so only its start and its end are kept.{/if}
  </p>
  <TraceViewer {text} file={trace.fileName} />
  {#snippet actions()}
    {#if trace.isRunning}
      <Button label="Refresh" title="Show what has been traced since" onclick={() => (text = trace.text)} />
      <Button label="Trace a new connection" onclick={() => (tab.isConnected ? (asking = 'reconnect') : reconnect())} />
    {/if}
    <Button label="Discard" onclick={() => (trace.isSaved ? discard() : (asking = 'discard'))} />
    <Button kind="outlined" label="Stop" icon="stop" unavailable={!trace.isRunning} onclick={stop} />
    <Button kind="primary" label="Save" icon="download" onclick={() => trace.save()} />
  {/snippet}
</Dialog>
{#if asking === 'discard'}
  <ConfirmDialog
    title="Discard the trace?"
    confirm="Discard it"
    onconfirm={discard}
    oncancel={() => (asking = undefined)}
  >
    <p>It has not been saved.</p>
  </ConfirmDialog>
{:else if asking === 'reconnect'}
  <ConfirmDialog title="Connect again?" confirm="Reconnect" onconfirm={reconnect} oncancel={() => (asking = undefined)}>
    <p>This ends your session on the host. The trace goes on, and has the new connection from its first byte.</p>
  </ConfirmDialog>
{/if}
