<script lang="ts">
  import { Player } from '@greenroom/demo';
  import { onMount } from 'svelte';
  import PlayerView from '../player/PlayerView.svelte';
  import { Problem } from '../ui/problem.ts';
  import { fetchDemo } from './demos.ts';
  import Page from './Page.svelte';
  import ProblemPage from './ProblemPage.svelte';
  import { demoLink } from './routes.ts';

  const { name, screen }: { name: string; screen: number } = $props();

  let player = $state.raw<Player>();
  let problem = $state.raw<Problem>();
  let view = $state<PlayerView>();

  async function open(): Promise<void> {
    problem = undefined;
    try {
      player = new Player(await fetchDemo(name), { start: screen });
    } catch (error) {
      problem = Problem.from(error, 'This demo cannot be played');
    }
  }

  onMount(() => void open());

  // The address always links to the screen on display, and Back still leaves the demo in one step.
  $effect(() => player?.on('change', ({ position }) => history.replaceState(null, '', demoLink(name, position))));
  $effect(() => view?.focus());
</script>

{#if problem}
  <ProblemPage title={name} {problem} retry={{ label: 'Try again', run: open }} />
{:else}
  <Page title={player?.demo.title} subtitle={player?.demo.description}>
    {#if player}<PlayerView bind:this={view} {player} />{/if}
  </Page>
{/if}
