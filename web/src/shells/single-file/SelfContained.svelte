<!-- The whole page of a self-contained file. -->
<script lang="ts">
  import { openDemo, Player } from '@greenroom/demo';
  import type { EmbeddedDemo } from '@greenroom/demo';
  import { readOptions } from '@greenroom/demo/options';
  import { browserClipboard } from '../../playback/cut/clipboard.ts';
  import DemoView from '../../playback/DemoView.svelte';
  import Notice from '../../ui/Notice.svelte';
  import { Problem } from '../../ui/problem.ts';
  import TitleBar from '../embed/TitleBar.svelte';

  const { json }: { json: string } = $props();

  let view = $state<DemoView>();

  async function open(): Promise<{ player: Player; zoomKey: number; practising: boolean }> {
    if (!json) throw new Problem('There is no demo in this file', 'Press Share on a demo to get a file that plays.');
    const { text, title, screen, options }: EmbeddedDemo = JSON.parse(json);
    const demo = await openDemo(text, { file: title });
    document.title = demo.title;
    const query = new URLSearchParams(options);
    const setup = readOptions(query).options;
    const player = new Player(demo, { ...setup, start: screen, clipboard: browserClipboard(), paste });
    return { player, zoomKey: setup.zoomKey, practising: query.has('practice') };
  }

  async function paste(): Promise<never> {
    throw new Error('This file has no editor. To copy or download your cuts, open Clipboard in the More menu.');
  }
</script>

{#await open() then opened}
  <header><TitleBar demo={opened.player.demo} titleTag="h1" {view} /></header>
  <main><DemoView bind:this={view} {...opened} wholePage /></main>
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
