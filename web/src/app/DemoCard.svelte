<script lang="ts">
  import type { Demo } from '@greenroom/demo';
  import { onMount } from 'svelte';
  import type ScreenComponent from '../screen/Screen.svelte';
  import Card from './Card.svelte';
  import { demoLink } from './routes.ts';

  const { name }: { name: string } = $props();

  let demo = $state.raw<Demo>();
  let Screen = $state.raw<typeof ScreenComponent>();
  let detail = $state('');

  // The reader and xterm.js load after the page shows.
  onMount(async () => {
    try {
      demo = await (await import('../library/sources.ts')).loadDemo({ kind: 'named', name });
      detail = demo.description ?? `${demo.imageCount} ${demo.imageCount === 1 ? 'screen' : 'screens'}`;
      Screen = (await import('../screen/Screen.svelte')).default;
    } catch {
      detail = 'This demo did not load. Open it to see why.';
    }
  });
</script>

<Card href={demoLink({ kind: 'named', name })} title={demo?.title ?? name} {detail}>
  {#snippet picture()}
    {#if demo && Screen}<Screen image={demo.image(1).screen} />{/if}
  {/snippet}
</Card>
