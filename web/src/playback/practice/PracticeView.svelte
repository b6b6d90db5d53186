<!-- Practice mode, filling its parent. It needs no host, gateway or storage. -->
<script lang="ts">
  import type { Demo } from '@greenroom/demo';
  import Button from '../../ui/Button.svelte';
  import Notice from '../../ui/Notice.svelte';
  import { Problem } from '../../ui/problem.ts';
  import Exercise from './Exercise.svelte';
  import { Run } from './run.svelte.ts';

  interface Props {
    demo: Demo;
    /** The number of the image to begin at. */
    start?: number;
    onexit: () => void;
  }

  const { demo, start = 1, onexit }: Props = $props();

  function begin(): Run | Problem {
    try {
      return new Run(demo, start);
    } catch (error) {
      return Problem.from(error, 'This demo cannot be practised');
    }
  }

  let run = $derived(begin());
</script>

<section aria-label="Practice">
  {#if run instanceof Problem}
    <div>
      <Notice problem={run} tone="info"><Button kind="primary" label="Watch the demo" onclick={onexit} /></Notice>
    </div>
  {:else}
    {#key run}<Exercise {run} onagain={() => (run = begin())} {onexit} />{/key}
  {/if}
</section>

<style>
  section {
    container-type: size;
    height: 100%;
    background: var(--greenroom-page);
    color: var(--greenroom-text);
    font-family: var(--greenroom-font);
  }
  div {
    max-width: 640px;
    margin: auto;
    padding: 18cqh 12px 0;
  }
</style>
