<script lang="ts">
  import type { Demo } from '@greenroom/demo';
  import { onMount } from 'svelte';
  import Card from './Card.svelte';
  import { demoLink } from './routes.ts';

  const { name }: { name: string } = $props();

  let demo = $state.raw<Demo>();
  let detail = $state('');

  // The reader and xterm.js load after the page shows.
  const screenModule = import('../screen/Screen.svelte');
  onMount(async () => {
    try {
      demo = await (await import('./demos.ts')).fetchDemo(name);
      detail = demo.description ?? `${demo.imageCount} ${demo.imageCount === 1 ? 'screen' : 'screens'}`;
    } catch {
      detail = 'This demo did not load. Open it to see why.';
    }
  });
</script>

<Card href={demoLink(name)} title={demo?.title ?? name} {detail}>
  {#snippet picture()}
    {#await screenModule then { default: Screen }}
      {#if demo}<Screen image={demo.image(1).screen} />{/if}
    {/await}
  {/snippet}
</Card>
