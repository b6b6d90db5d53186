<script lang="ts">
  import type { Score } from '@greenroom/demo';
  import Button from '../../ui/Button.svelte';

  interface Props {
    score: Score;
    /** The steps that were practised, and the demo's other steps. */
    stepCount: number;
    skipped: number;
    onagain: (from: 'same step' | 'start') => void;
    onexit: () => void;
  }

  const { score, stepCount, skipped, onagain, onexit }: Props = $props();
</script>

<!-- It takes the focus from the screen, so that a screen reader reads it and a phone closes its keyboard. -->
<div
  class="greenroom-card"
  role="group"
  aria-label="Your score"
  tabindex="-1"
  {@attach (card) => card.focus({ preventScroll: true })}
>
  <p class="percent">{score.percent}%</p>
  {#if skipped > 0}
    <p>This score covers only {stepCount} of the demo's {stepCount + skipped} steps.</p>
  {:else}
    <p>{score.percent === 100 ? 'Every step right at the first try.' : 'You reached the end.'}</p>
  {/if}
  <dl>
    <dt class="greenroom-muted">On your own</dt>
    <dd>{score.alone}</dd>
    <dt class="greenroom-muted">With a hint</dt>
    <dd>{score.helped}</dd>
    <dt class="greenroom-muted">Shown to you</dt>
    <dd>{score.shown}</dd>
  </dl>
  <p class="actions">
    {#if skipped > 0}<Button kind="primary" label="Practise from the start" onclick={() => onagain('start')} />{/if}
    <Button kind={skipped > 0 ? 'outlined' : 'primary'} label="Have another go" onclick={() => onagain('same step')} />
    <Button kind="outlined" label="Watch the demo" onclick={onexit} />
  </p>
</div>

<style>
  div {
    padding: 16px;
    outline: 0;
  }
  .percent {
    color: var(--greenroom-accent);
    font-size: 40px;
    font-weight: 600;
    line-height: 1.15;
  }
  dl {
    display: grid;
    grid-template-columns: 1fr auto;
    gap: 2px;
    margin: 12px 0 16px;
    font-variant-numeric: tabular-nums;
  }
  .actions {
    display: flex;
    flex-wrap: wrap;
    gap: 6px;
  }
</style>
