<!-- Records a terminal for as long as it shows. -->
<script lang="ts">
  import type { Terminal } from '@greenroom/tn3270';
  import { onDestroy, untrack } from 'svelte';
  import Button from '../../ui/Button.svelte';
  import Banner from './Banner.svelte';
  import { Recording } from './recording.svelte.ts';
  import { provisionalTitle } from '../../data/drafts/title.ts';

  interface Props {
    terminal: Terminal;
    hostName: string;
    codePage?: string;
    /** Without an id where nothing was recorded, or the script had to be downloaded. */
    onstop: (draftId?: string) => void;
  }

  const { terminal, hostName, codePage = '037', onstop }: Props = $props();

  const recording = untrack(() => new Recording(terminal, { title: provisionalTitle(hostName), codePage }));
  let stopping = false;

  async function stop(): Promise<void> {
    if (stopping) return;
    stopping = true;
    onstop(await recording.finish());
  }

  onDestroy(() => stopping || void recording.abandon());
</script>

<span class="count" role="timer" aria-label="Recording">
  {recording.imageCount}
  <span>{recording.imageCount === 1 ? 'screen' : 'screens'}</span>
</span>
<Button kind="outlined" label="Stop" icon="stop" title="Stop recording, and open it in the editor" onclick={stop} />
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
