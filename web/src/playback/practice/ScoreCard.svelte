<script lang="ts">
  import type { Score } from '@greenroom/demo';
  import Button from '../../ui/Button.svelte';

  const { score, onagain, onexit }: { score: Score; onagain: () => void; onexit: () => void } = $props();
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
  <p>{score.percent === 100 ? 'Every step right at the first try.' : 'You reached the end.'}</p>
  <dl>
    <dt class="greenroom-muted">On your own</dt>
    <dd>{score.alone}</dd>
    <dt class="greenroom-muted">With a hint</dt>
    <dd>{score.helped}</dd>
    <dt class="greenroom-muted">Shown to you</dt>
    <dd>{score.shown}</dd>
  </dl>
  <p class="actions">
    <Button kind="primary" label="Have another go" onclick={onagain} />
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
