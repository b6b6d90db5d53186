<script lang="ts">
  import { tick } from 'svelte';
  import HostLabel from '../../../live/profile/HostLabel.svelte';
  import Icon from '../../../ui/Icon.svelte';
  import type { Tab } from '../../../live/workspace/tab.svelte.ts';
  import { workspace } from '../../../live/workspace/workspace.svelte.ts';
  import { detailOf, stateOf } from '../../../live/workspace/tab-state.ts';
  import StateDot from './StateDot.svelte';

  const { focusTerminal, onclose }: { focusTerminal: () => void; onclose: (tab: Tab) => void } = $props();

  let row: HTMLElement;
  const activeButton = (): HTMLElement | null | undefined => row?.querySelector<HTMLElement>('[aria-selected=true]');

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
      Delete: () => onclose(tab),
    }[event.key];
    if (!action) return;
    event.preventDefault();
    action();
    await tick();
    if (document.querySelector('dialog[open]')) return;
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
    {@const label = tab.profile.central.label}
    <div class="tab" class:active role="presentation">
      <button
        role="tab"
        aria-selected={active}
        aria-controls="terminal-{tab.id}"
        aria-label="{tab.name}{label ? ` ${label.text}` : ''} {detailOf(tab, workspace.tabs)}, {state}"
        aria-keyshortcuts="Delete"
        title="{tab.host?.description ?? tab.name} ({state})"
        tabindex={active ? 0 : -1}
        onmousedown={(event) => event.preventDefault()}
        onclick={() => show(tab)}
        onkeydown={(event) => keydown(event, tab)}
      >
        <StateDot {state} />
        <span>{tab.name}</span>
        <HostLabel {label} />
        <small>{detailOf(tab, workspace.tabs)}</small>
      </button>
      <!-- For the mouse. The keyboard has Delete, and the More menu. -->
      <span
        class="close"
        aria-hidden="true"
        title="Close this terminal"
        onmousedown={(event) => event.preventDefault()}
        onclick={(event) => event.detail < 2 && onclose(tab)}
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
    max-width: 340px;
    height: 100%;
    padding: 0 4px 0 14px;
    outline-offset: -3px;
    font: 500 13px var(--greenroom-font);
    white-space: nowrap;
    span {
      overflow: hidden;
      text-overflow: ellipsis;
    }
  }
  small {
    font: 11.5px var(--greenroom-mono);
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
