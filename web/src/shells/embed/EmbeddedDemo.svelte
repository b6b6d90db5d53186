<script lang="ts">
  import type { Player } from '@greenroom/demo';
  import { flushSync } from 'svelte';
  import PlayerView from '../../playback/player/PlayerView.svelte';
  import PracticeView from '../../playback/practice/PracticeView.svelte';
  import Button from '../../ui/Button.svelte';
  import TitleBar from './TitleBar.svelte';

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
  <TitleBar demo={player.demo} titleTag="strong">
    <Button
      label="Practise"
      title="Type it yourself, from this screen on"
      icon="keypad"
      pressed={practising}
      onclick={() => (practising ? watch() : (practising = true))}
    />
  </TitleBar>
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
</style>
