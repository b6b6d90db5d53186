<!-- Shows one tab of the workspace. In the background it stays mounted, so that it shows again at once. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { preferences } from '../../../data/preferences.svelte.ts';
  import { listOfSettings } from '../../../live/settings/settings.ts';
  import SessionView from '../../../live/view/SessionView.svelte';
  import type { Tab } from '../../../live/workspace/tab.svelte.ts';
  import { workspace } from '../../../live/workspace/workspace.svelte.ts';
  import OnDemand from '../../../ui/OnDemand.svelte';
  import SignButton from '../../../ui/SignButton.svelte';
  import ProblemPanel from '../ProblemPanel.svelte';

  const { tab, onsettings, ontrace }: { tab: Tab; onsettings: () => void; ontrace: () => void } = $props();

  let view = $state<SessionView>();
  const active = $derived(workspace.active === tab);
  const logon = $derived(tab.logon);
  const isCovered = $derived(logon?.phase !== undefined);

  export function focus(): void {
    view?.focus();
  }

  $effect(() => {
    // Arrow keys in the row of tabs keep the focus there.
    if (active && view && !isCovered && !document.activeElement?.matches('[role=tab]:focus-visible')) untrack(focus);
  });
</script>

<div
  id="terminal-{tab.id}"
  hidden={!active}
  role={workspace.tabs.length > 1 ? 'tabpanel' : undefined}
  aria-label={workspace.tabs.length > 1 ? tab.name : undefined}
>
  {#if tab.problem}
    <ProblemPanel problem={tab.problem} retry={{ label: 'Reconnect', run: () => tab.connect() }} />
  {/if}
  {#each tab.session ? [tab.session] : [] as session (session)}
    <div style:display="contents" inert={isCovered}>
      <SessionView
        bind:this={view}
        {session}
        keypad={preferences.keypad}
        onreconnect={() => tab.connect()}
        onswitch={(change) => tab.takeSwitch(change)}
      >
        {#snippet signs()}
          {#if tab.isConnected && tab.pending.length > 0}
            <SignButton tone="warning" title="This session goes on as it began" onclick={onsettings}>
              New {listOfSettings(tab.pending)} after reconnect
            </SignButton>
          {/if}
          {#if tab.trace}
            <SignButton
              tone={tab.trace.isRunning ? 'warning' : undefined}
              title="Show or save the trace"
              onclick={ontrace}
            >
              {tab.trace.isRunning ? 'Tracing' : 'Trace'}
            </SignButton>
          {/if}
          {#if tab.printer}
            <OnDemand
              load={() => import('../../../live/printer/PrinterSign.svelte')}
              onloaderror={() => session.model.notLoaded('The printer sign')}
              {tab}
            />
          {/if}
        {/snippet}
      </SessionView>
    </div>
  {/each}
  {#if logon?.phase}
    <OnDemand
      load={async () => ({ default: (await import('../../../live/autologon/open.ts')).LogonPanel })}
      {logon}
      phase={logon.phase}
      {active}
    />
  {/if}
</div>

<style>
  div {
    position: relative;
    flex: 1;
    min-height: 0;
  }
</style>
