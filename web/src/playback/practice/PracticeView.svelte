<!-- Practice mode, filling its parent. It needs no host, gateway or storage. -->
<script lang="ts">
  import type { Demo } from '@greenroom/demo';
  import { tick } from 'svelte';
  import Button from '../../ui/Button.svelte';
  import Notice from '../../ui/Notice.svelte';
  import { Problem } from '../../ui/problem.ts';
  import { practiceProgress } from '../progress.ts';
  import type { Progress } from '../progress.ts';
  import Exercise from './Exercise.svelte';
  import { Run } from './run.svelte.ts';

  interface Props {
    demo: Demo;
    /** The number of the image to begin at. */
    start?: number;
    onprogress: (progress: Progress) => void;
    onexit: () => void;
  }

  const { demo, start = 1, onprogress, onexit }: Props = $props();

  function begin(): Run | Problem {
    try {
      return new Run(demo, start);
    } catch (error) {
      return Problem.from(error, 'This demo cannot be practised');
    }
  }

  let run = $derived(begin());
  let exercise = $state<Exercise>();

  export const focus = (): void => exercise?.focus();

  function restart(): void {
    run = begin();
    void tick().then(focus);
  }

  $effect(() => {
    if (run instanceof Run) onprogress(practiceProgress(run.state));
  });
</script>

<section aria-label="Practice">
  {#if run instanceof Problem}
    <div>
      <Notice problem={run} tone="info"><Button kind="primary" label="Watch the demo" onclick={onexit} /></Notice>
    </div>
  {:else}
    {#key run}<Exercise bind:this={exercise} {run} onagain={restart} {onexit} />{/key}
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
