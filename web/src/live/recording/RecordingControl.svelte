<!-- The toolbar's sign of a recording, and its Stop button. -->
<script lang="ts">
  import Button from '../../ui/Button.svelte';
  import Banner from '../../ui/Banner.svelte';
  import type { Recording } from './recording.svelte.ts';

  const { recording, onstop }: { recording: Recording; onstop: () => void } = $props();
</script>

<span class="count" role="timer" aria-label="Recording">
  {recording.imageCount}
  <span>{recording.imageCount === 1 ? 'screen' : 'screens'}</span>
</span>
<Button kind="outlined" label="Stop" icon="stop" title="Stop recording, and open it in the editor" onclick={onstop} />
{#if recording.problem}
  <Banner problem={recording.problem}>
    <Button label="Dismiss" icon="close" iconOnly="always" keepFocus onclick={() => (recording.problem = undefined)} />
  </Banner>
{/if}

<style>
  .count {
    display: flex;
    flex: none;
    align-items: center;
    gap: 4px;
    margin-right: 6px;
    color: var(--greenroom-danger);
    font-size: 13px;
    font-variant-numeric: tabular-nums;
    font-weight: 500;
  }
  .count::before {
    content: '';
    width: 9px;
    height: 9px;
    margin-right: 2px;
    border-radius: 50%;
    background: currentColor;
  }
  @media (prefers-reduced-motion: no-preference) {
    .count::before {
      animation: beat 1s steps(1) infinite alternate;
    }
  }
  @keyframes beat {
    50% {
      opacity: 0.35;
    }
  }
  @container (width < 600px) {
    .count span {
      display: none;
    }
  }
</style>
