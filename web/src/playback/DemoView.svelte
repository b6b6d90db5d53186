<!-- A demo in the player or in practice mode, filling its parent. -->
<script lang="ts">
  import type { Player } from '@greenroom/demo';
  import { flushSync, untrack } from 'svelte';
  import type { MenuItem } from '../ui/Menu.svelte';
  import Notice from '../ui/Notice.svelte';
  import OnDemand from '../ui/OnDemand.svelte';
  import { NOT_LOADED } from '../ui/problem.ts';
  import ProblemDialog from '../ui/ProblemDialog.svelte';
  import { LogKeeper } from './logs/keeper.svelte.ts';
  import PlayerView from './player/PlayerView.svelte';
  import { playerProgress } from './progress.ts';
  import type { Progress } from './progress.ts';
  import ScriptWarnings from './ScriptWarnings.svelte';

  interface Props {
    player: Player;
    practising?: boolean;
    zoomKey?: number;
    /** Shown in the player until its first change. */
    notice?: string;
    /** More items for the player's menu. */
    menu?: readonly MenuItem[];
    /** The demo has the page to itself, so it takes the focus and unhandled keys, and keeps its cuts and logs. */
    wholePage?: boolean;
    /** Called at the start, and whenever the progress changes. */
    onprogress?: (progress: Progress) => void;
  }

  let { player, practising = $bindable(false), zoomKey, notice, menu = [], wholePage, onprogress }: Props = $props();

  let playerView = $state<PlayerView>();
  let practiceView = $state<{ focus(): void }>();
  let warnings = $state<ScriptWarnings>();
  let clipboardOpen = $state(false);
  /** The focus was asked for while practice mode was still loading. */
  let focusPending = false;
  let lastReported = '';

  const view = $derived(practising ? practiceView : playerView);
  const keeper = $derived(wholePage ? new LogKeeper(player) : undefined);
  const items: MenuItem[] = $derived([
    ...(wholePage ? [{ label: 'Clipboard', hint: 'SCUT', run: openClipboard }] : []),
    ...(warnings?.count() ? [{ label: 'Script warnings', run: warnings.showAll }] : []),
    ...menu,
  ]);

  export const isPractising = (): boolean => practising;

  export function focus(): void {
    focusPending = !view;
    view?.focus();
  }

  export function setPractising(on: boolean, { takeFocus = true } = {}): void {
    if (on === practising) return;
    [practising, focusPending] = [on, false];
    flushSync();
    if (takeFocus) focus();
  }

  function report(progress: Progress): void {
    const text = JSON.stringify(progress);
    if (text === lastReported) return;
    lastReported = text;
    untrack(() => onprogress?.(progress));
  }

  function openClipboard(): void {
    player.stop();
    clipboardOpen = true;
  }

  const closeClipboard = (): void => void (clipboardOpen = false);

  $effect(() => keeper?.start());
  $effect(() => {
    if (view && (wholePage || focusPending)) untrack(focus);
  });
  $effect(() => {
    if (practising) return;
    report(playerProgress(player));
    return player.on('change', () => report(playerProgress(player)));
  });
</script>

<svelte:window onkeydown={(event) => wholePage && event.target === document.body && playerView?.keydown(event)} />

<div class="demo">
  <ScriptWarnings bind:this={warnings} script={player.demo.script} onclose={focus} />
  {#if practising}
    <OnDemand
      load={() => import('./practice/PracticeView.svelte')}
      bind:instance={practiceView}
      demo={player.demo}
      start={player.state.position}
      onprogress={report}
      onexit={() => setPractising(false)}
    >
      {#snippet fallback()}<Notice problem={NOT_LOADED} />{/snippet}
    </OnDemand>
  {:else}
    <PlayerView
      bind:this={playerView}
      {player}
      {zoomKey}
      {notice}
      {keeper}
      menu={items}
      onpractise={() => setPractising(true)}
    />
  {/if}
</div>
{#if clipboardOpen}
  <OnDemand load={() => import('./cut/PlayerCutPanel.svelte')} {player} onclose={closeClipboard}>
    {#snippet fallback()}<ProblemDialog problem={NOT_LOADED} onclose={closeClipboard} />{/snippet}
  </OnDemand>
{/if}

<style>
  .demo {
    display: grid;
    grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
    height: 100%;
  }
</style>
