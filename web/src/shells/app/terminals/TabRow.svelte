<script lang="ts">
  import { tick } from 'svelte';
  import Icon from '../../../ui/Icon.svelte';
  import type { Tab } from '../../../live/workspace/tab.svelte.ts';
  import { workspace } from '../../../live/workspace/workspace.svelte.ts';

  const { focusTerminal }: { focusTerminal: () => void } = $props();

  let row: HTMLElement;
  const activeButton = (): HTMLElement | null | undefined => row?.querySelector<HTMLElement>('[aria-selected=true]');

  /** The LU tells two terminals on one host apart. Where the host names none, a number does. */
  function detailOf(tab: Tab): string {
    const onSameHost = workspace.tabs.filter(({ name }) => name === tab.name);
    return tab.session?.model.status.lu ?? (onSameHost.length > 1 ? String(onSameHost.indexOf(tab) + 1) : '');
  }

  function stateOf({ session, problem, hasNewOutput, recording }: Tab): string {
    const link = session?.connection;
    if (problem || link?.state === 'closed') return 'disconnected';
    if (link?.state !== 'open' || link.resuming) return 'connecting';
    if (hasNewOutput) return 'new output';
    return recording ? 'recording' : 'connected';
  }

  async function show(tab: Tab): Promise<void> {
    workspace.active = tab;
    await tick();
    focusTerminal();
  }

  async function keydown(event: KeyboardEvent, tab: Tab): Promise<void> {
    const action = {
      ArrowRight: () => workspace.step(1),
      ArrowLeft: () => workspace.step(-1),
      Home: () => (workspace.active = workspace.tabs[0]),
      End: () => (workspace.active = workspace.tabs.at(-1)),
      Delete: () => workspace.close(tab),
    }[event.key];
    if (!action) return;
    event.preventDefault();
    action();
    await tick();
    if (workspace.tabs.length > 1) activeButton()?.focus();
    else focusTerminal();
  }

  $effect(
    () => workspace.active && activeButton()?.parentElement?.scrollIntoView({ block: 'nearest', inline: 'nearest' }),
  );
</script>

<div class="row" role="tablist" aria-label="Terminals" bind:this={row}>
  {#each workspace.tabs as tab (tab)}
    {@const active = tab === workspace.active}
    {@const state = stateOf(tab)}
    <div class="tab" class:active role="presentation">
      <button
        role="tab"
        aria-selected={active}
        aria-controls="terminal-{tab.id}"
        aria-label="{tab.name} {detailOf(tab)}, {state}"
        aria-keyshortcuts="Delete"
        title="{tab.host?.description ?? tab.name} ({state})"
        tabindex={active ? 0 : -1}
        data-state={state}
        onmousedown={(event) => event.preventDefault()}
        onclick={() => show(tab)}
        onkeydown={(event) => keydown(event, tab)}
      >
        <span>{tab.name}</span>
        <small>{detailOf(tab)}</small>
      </button>
      <!-- For the mouse. The keyboard has Delete, and the More menu. -->
      <span
        class="close"
        aria-hidden="true"
        title="Close this terminal"
        onmousedown={(event) => event.preventDefault()}
        onclick={() => workspace.close(tab)}
      >
        <Icon name="close" size={12} />
      </span>
    </div>
  {/each}
</div>

<style>
  .row {
    display: flex;
    height: 100%;
    overflow-x: auto;
    scrollbar-width: none;
  }
  .tab {
    display: flex;
    flex: none;
    align-items: center;
    padding-right: 4px;
    border-right: 1px solid var(--greenroom-line);
    color: var(--greenroom-muted);
  }
  .tab:hover {
    color: var(--greenroom-text);
  }
  .active {
    background: var(--greenroom-panel);
    box-shadow: inset 0 -2px var(--greenroom-accent);
    color: var(--greenroom-text);
  }
  button {
    display: flex;
    align-items: center;
    gap: 7px;
    max-width: 260px;
    height: 100%;
    padding: 0 4px 0 14px;
    border: 0;
    outline-offset: -3px;
    background: none;
    color: inherit;
    font: 500 13px var(--greenroom-font);
    white-space: nowrap;
    cursor: pointer;
    span {
      overflow: hidden;
      text-overflow: ellipsis;
    }
  }
  small {
    color: var(--greenroom-muted);
    font: 11.5px var(--greenroom-mono);
  }
  button::before {
    flex: none;
    width: 7px;
    height: 7px;
    border-radius: 50%;
    background: var(--greenroom-accent);
    content: '';
  }
  [data-state='connecting']::before {
    background: var(--greenroom-warning);
  }
  [data-state='recording']::before {
    background: var(--greenroom-danger);
  }
  [data-state='disconnected']::before {
    border: 1.5px solid var(--greenroom-danger);
    background: none;
  }
  [data-state='new output']::before {
    outline: 1.5px solid var(--greenroom-accent);
    outline-offset: 1.5px;
  }
  .close {
    display: grid;
    place-items: center;
    width: 24px;
    height: 24px;
    border-radius: 5px;
    cursor: pointer;
  }
  .close:hover {
    background: var(--greenroom-hover);
  }
</style>
