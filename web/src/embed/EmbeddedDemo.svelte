<script lang="ts">
  import type { Player } from '@greenroom/demo';
  import { flushSync } from 'svelte';
  import PlayerView from '../player/PlayerView.svelte';
  import PracticeView from '../practice/PracticeView.svelte';
  import Button from '../ui/Button.svelte';

  interface Props {
    player: Player;
    zoomKey: number;
    notice?: string;
    /** Whether to begin in practice. */
    practice: boolean;
  }

  const { player, zoomKey, notice, practice }: Props = $props();

  let root: HTMLElement;
  let view = $state<PlayerView>();
  let practising = $derived(practice);

  export function focus(): void {
    (view ?? root.querySelector('input'))?.focus();
  }

  /** Leaves practice. */
  export function watch(): void {
    if (!practising) return;
    const focused = root.matches(':focus-within');
    practising = false;
    flushSync();
    if (focused) focus();
  }
</script>

<div class="demo" bind:this={root}>
  <div class="head">
    <strong>{player.demo.title}</strong>
    <p>{player.demo.description}</p>
    <Button
      label="Practise"
      title="Type it yourself, from this screen on"
      icon="keypad"
      pressed={practising}
      onclick={() => (practising ? watch() : (practising = true))}
    />
  </div>
  {#if practising}
    <PracticeView demo={player.demo} start={player.state.position} onexit={watch} />
  {:else}
    <PlayerView bind:this={view} {player} {zoomKey} {notice} />
  {/if}
</div>

<style>
  .demo {
    display: grid;
    grid-template: 40px minmax(0, 1fr) / minmax(0, 1fr);
    height: 100%;
  }
  .head {
    display: flex;
    align-items: center;
    gap: 12px;
    padding: 0 4px 0 14px;
    border-bottom: 1px solid var(--greenroom-line);
    white-space: nowrap;
  }
  strong,
  p {
    margin: 0;
    overflow: hidden;
    text-overflow: ellipsis;
  }
  strong {
    font-size: 14px;
    font-weight: 600;
  }
  p {
    flex: 1;
    color: var(--greenroom-muted);
    font-size: 13px;
  }
</style>
