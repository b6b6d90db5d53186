<script lang="ts">
  import { Player } from '@greenroom/demo';
  import { onMount } from 'svelte';
  import { loadDemo } from '../library/sources.ts';
  import type { DemoSource } from '../library/sources.ts';
  import PlayerView from '../player/PlayerView.svelte';
  import { Problem } from '../ui/problem.ts';
  import Page from './Page.svelte';
  import ProblemPage from './ProblemPage.svelte';
  import { demoLink } from './routes.ts';

  const { source, screen, options }: { source: DemoSource; screen: number; options: URLSearchParams } = $props();

  let player = $state.raw<Player>();
  let problem = $state.raw<Problem>();
  let view = $state<PlayerView>();

  async function open(): Promise<void> {
    problem = undefined;
    try {
      player = new Player(await loadDemo(source), { start: screen });
    } catch (error) {
      problem = Problem.from(error, 'This demo cannot be played');
    }
  }

  onMount(() => void open());

  // The address always links to the screen on display, and Back still leaves the demo in one step.
  $effect(() =>
    player?.on('change', ({ position }) => history.replaceState(null, '', demoLink(source, position, options))),
  );
  $effect(() => view?.focus());
</script>

{#if problem}
  <ProblemPage
    title={source.kind === 'named' ? source.name : undefined}
    {problem}
    retry={{ label: 'Try again', run: open }}
  />
{:else}
  <Page title={player?.demo.title} subtitle={player?.demo.description}>
    {#if player}<PlayerView bind:this={view} {player} />{/if}
  </Page>
{/if}
