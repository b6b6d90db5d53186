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
  import { PracticeAttempt } from './attempt.svelte.ts';

  interface Props {
    demo: Demo;
    /** The number of the image to begin at. */
    start?: number;
    onprogress: (progress: Progress) => void;
    onexit: () => void;
  }

  const { demo, start = 1, onprogress, onexit }: Props = $props();

  let firstImage = $derived(start);

  function begin(): PracticeAttempt | Problem {
    try {
      return new PracticeAttempt(demo, firstImage);
    } catch (error) {
      return Problem.from(error, 'This demo cannot be practised');
    }
  }

  let attempt = $derived(begin());
  let exercise = $state<Exercise>();

  export const focus = (): void => exercise?.focus();

  function restart(from: 'same step' | 'start'): void {
    if (from === 'start') firstImage = 1;
    attempt = begin();
    void tick().then(focus);
  }

  $effect(() => {
    if (attempt instanceof PracticeAttempt) onprogress(practiceProgress(attempt.state));
  });
</script>

<section class="greenroom-view" aria-label="Practice">
  {#if attempt instanceof Problem}
    <div>
      <Notice problem={attempt} tone="info"><Button kind="primary" label="Watch the demo" onclick={onexit} /></Notice>
    </div>
  {:else}
    {#key attempt}<Exercise bind:this={exercise} {attempt} onagain={restart} {onexit} />{/key}
  {/if}
</section>

<style>
  div {
    max-width: 640px;
    margin: auto;
    padding: 18cqh 12px 0;
  }
</style>
