<!-- The whole page of a self-contained file. -->
<script lang="ts">
  import { openDemo, Player } from '@greenroom/demo';
  import type { EmbeddedDemo } from '@greenroom/demo';
  import { readOptions } from '@greenroom/demo/options';
  import { browserClipboard } from '../../playback/cut/clipboard.ts';
  import PlayerCutPanel from '../../playback/cut/PlayerCutPanel.svelte';
  import TitleBar from '../embed/TitleBar.svelte';
  import PlayerView from '../../playback/player/PlayerView.svelte';
  import PracticeView from '../../playback/practice/PracticeView.svelte';
  import Button from '../../ui/Button.svelte';
  import Notice from '../../ui/Notice.svelte';
  import { Problem } from '../../ui/problem.ts';

  const { json }: { json: string } = $props();

  let view = $state<PlayerView>();
  let practising = $state(false);
  let cutting = $state(false);

  async function open(): Promise<{ player: Player; zoomKey: number }> {
    if (!json) throw new Problem('There is no demo in this file', 'Press Share on a demo to get a file that plays.');
    const { text, title, screen, options }: EmbeddedDemo = JSON.parse(json);
    const demo = await openDemo(text, { file: title });
    document.title = demo.title;
    const query = new URLSearchParams(options);
    const setup = readOptions(query).options;
    practising = query.has('practice');
    const player = new Player(demo, { ...setup, start: screen, clipboard: browserClipboard(), paste });
    return { player, zoomKey: setup.zoomKey };
  }

  async function paste(): Promise<never> {
    throw new Error('This file has no editor. To copy or download your cuts, open Clipboard in the More menu.');
  }

  function showClipboard(player: Player): void {
    player.stop();
    cutting = true;
  }

  $effect(() => view?.focus());
</script>

<svelte:window onkeydown={(event) => event.target === document.body && view?.keydown(event)} />

{#await open() then { player, zoomKey }}
  {@const { demo } = player}
  <header>
    <TitleBar {demo} titleTag="h1">
      <Button
        label="Practise"
        icon="keypad"
        pressed={practising}
        keepFocus
        onclick={() => (practising = !practising)}
      />
    </TitleBar>
  </header>
  <main>
    {#if practising}
      <PracticeView {demo} start={player.state.position} onexit={() => (practising = false)} />
    {:else}
      <PlayerView
        bind:this={view}
        {player}
        {zoomKey}
        menu={[{ label: 'Clipboard', hint: 'SCUT', run: () => showClipboard(player) }]}
      />
    {/if}
    {#if cutting}<PlayerCutPanel {player} onclose={() => (cutting = false)} />{/if}
  </main>
{:catch error}
  <main class="problem"><Notice problem={Problem.from(error, 'This demo cannot be played')} /></main>
{/await}

<style>
  header {
    height: 44px;
  }
  main {
    height: calc(100dvh - 44px);
  }
  .problem {
    max-width: 640px;
    margin: 0 auto;
    padding: 18vh 16px 0;
  }
</style>
