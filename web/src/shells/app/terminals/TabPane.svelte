<!-- One terminal of the page. In the background it stays mounted, so that it keeps all that it has gathered. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import type { Settings } from '../../../live/settings/settings.ts';
  import TerminalView from '../../../live/view/TerminalView.svelte';
  import { preferences } from '../../../data/preferences.svelte.ts';
  import ProblemPanel from '../ProblemPanel.svelte';
  import type { Tab } from '../../../live/workspace/tab.svelte.ts';
  import type { Tabs } from '../../../live/workspace/workspace.svelte.ts';

  const { tab, tabs }: { tab: Tab; tabs: Tabs } = $props();

  let view = $state<TerminalView>();
  const active = $derived(tabs.active === tab);
  const logon = $derived(tab.logon);
  const isCovered = $derived(logon?.isHalfway);
  let known: Record<string, unknown> | undefined;

  export function focus(): void {
    view?.focus();
  }

  $effect(function shareChanges(): void {
    const now = { ...tab.settings };
    const changed = Object.entries(now).filter(([name, value]) => known && known[name] !== value);
    known = now;
    if (changed.length > 0) untrack(() => tabs.share(tab, Object.fromEntries(changed) as Partial<Settings>));
  });
  $effect(() => tab.session?.commands.on('NextTab', () => tabs.step(1)));
  $effect(() => tab.session?.commands.on('PreviousTab', () => tabs.step(-1)));
  $effect(() => {
    if (active) tab.unseen = false;
    return active ? undefined : tab.session?.terminal.on('output', () => (tab.unseen = true));
  });
  $effect(() => {
    // Arrow keys in the row of tabs keep the focus there.
    if (active && view && !isCovered && !document.activeElement?.matches('[role=tab]:focus-visible')) untrack(focus);
  });
</script>

<div
  id="terminal-{tab.id}"
  hidden={!active}
  role={tabs.all.length > 1 ? 'tabpanel' : undefined}
  aria-label={tabs.all.length > 1 ? tab.name : undefined}
>
  {#if tab.problem}
    <ProblemPanel problem={tab.problem} retry={{ label: 'Reconnect', run: () => tab.connect() }} />
  {/if}
  {#each tab.session ? [tab.session] : [] as session (session)}
    <div style:display="contents" inert={isCovered}>
      <TerminalView bind:this={view} {session} keypad={preferences.keypad} onreconnect={() => tab.connect()} />
    </div>
  {/each}
  {#if logon?.phase}<logon.Panel {logon} phase={logon.phase} {active} />{/if}
</div>

<style>
  div {
    position: relative;
    flex: 1;
    min-height: 0;
  }
</style>
