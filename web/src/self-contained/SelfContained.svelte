<!-- The whole page of a self-contained file. -->
<script lang="ts">
  import { openDemo, Player } from '@greenroom/demo';
  import type { EmbeddedDemo } from '@greenroom/demo';
  import PlayerView from '../player/PlayerView.svelte';
  import Notice from '../ui/Notice.svelte';
  import { Problem } from '../ui/problem.ts';

  const { json }: { json: string } = $props();

  let view = $state<PlayerView>();

  async function open(): Promise<Player> {
    if (!json) throw new Problem('There is no demo in this file', 'Press Share on a demo to get a file that plays.');
    const { text, title, screen }: EmbeddedDemo = JSON.parse(json);
    const demo = await openDemo(text, { file: title });
    document.title = demo.title;
    return new Player(demo, { start: screen });
  }

  $effect(() => view?.focus());
</script>

<main>
  {#await open() then player}
    <PlayerView bind:this={view} {player} />
  {:catch error}
    <div><Notice problem={Problem.from(error, 'This demo cannot be played')} /></div>
  {/await}
</main>

<style>
  main {
    height: 100dvh;
  }
  div {
    max-width: 640px;
    margin: 0 auto;
    padding: 18vh 16px 0;
  }
</style>
