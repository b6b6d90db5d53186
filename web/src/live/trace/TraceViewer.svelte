<!-- Steps through the records of a trace, each beside the screen that it gave. -->
<script lang="ts">
  import { byteLines, MAX_VIEWED_ENTRIES, viewTrace } from '@greenroom/trace/read';
  import type { TraceView } from '@greenroom/trace/read';
  import ScreenReaderText from '../../playback/player/ScreenReaderText.svelte';
  import Screen from '../../screen/Screen.svelte';
  import Button from '../../ui/Button.svelte';
  import Notice from '../../ui/Notice.svelte';
  import Pager from '../../ui/Pager.svelte';
  import { Problem } from '../../ui/problem.ts';
  import EntryList from './EntryList.svelte';

  const { text, file }: { text: string; file: string } = $props();

  let view = $state.raw<TraceView>();
  let problem = $state.raw<Problem>();
  let index = $state(0);

  $effect(() => {
    let isCurrent = true;
    viewTrace(text, file).then(
      (read) => isCurrent && ([view, problem, index] = [read, undefined, read.entries.length - 1]),
      (error) => isCurrent && ([view, problem] = [undefined, Problem.from(error, 'There are no records to show')]),
    );
    return () => (isCurrent = false);
  });

  function showNextRejected({ entries }: TraceView): void {
    const next = entries.findIndex(({ fault }, each) => fault && each > index);
    index = next < 0 ? entries.findIndex(({ fault }) => fault) : next;
  }
</script>

<div class="frame">
  {#if problem}
    <Notice {problem} tone="info" />
  {:else if view && view.entries.length > 0}
    {@const { entries, isCut } = view}
    {@const { from, bytes, title, details, fault, connection, isState } = entries[index]}
    {@const image = view.screenAt(index)}
    <div class="viewer">
      <div class="side">
        <div class="pager">
          <Pager noun="record" count={entries.length} bind:index>
            <span role="status">{index + 1} of {entries.length}</span>
          </Pager>
          {#if entries.at(-1)!.connection > 1}<span class="greenroom-muted">Connection {connection}</span>{/if}
          {#if entries.some((entry) => entry.fault)}
            <Button label="Next rejected" repeats onclick={() => showNextRejected(view!)} />
          {/if}
        </div>
        <EntryList {entries} bind:index />
        {#if isCut}<p class="greenroom-warning">Only the first {MAX_VIEWED_ENTRIES} records are shown.</p>{/if}
      </div>
      <div class="side">
        <div class="screen"><Screen {image} /><ScreenReaderText {image} /></div>
        <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
        <section class="words" tabindex="0" aria-label="The record in words and bytes">
          {#if isState}<p class="greenroom-muted">Not traffic: this sets up the state in which the trace began.</p>{/if}
          {#if fault}<p class="greenroom-danger">{fault}</p>{/if}
          <pre><b>{title}</b>{details.map((line) => `\n${line}`).join('')}</pre>
          <pre class="greenroom-muted">{byteLines(from, bytes)}</pre>
        </section>
      </div>
    </div>
  {:else}
    <p class="greenroom-muted">{view ? 'The trace has no whole record.' : 'Reading the trace…'}</p>
  {/if}
</div>

<style>
  .frame {
    container-type: inline-size;
    flex: none;
    min-height: max(340px, min(100dvh - 230px, 800px));
  }
  .viewer {
    display: grid;
    grid-template: max(340px, min(100dvh - 230px, 800px)) / minmax(0, 2fr) minmax(0, 3fr);
    gap: 12px;
    @container (width < 700px) {
      grid-template: 200px 420px / minmax(0, 1fr);
    }
  }
  .side {
    display: flex;
    flex-direction: column;
    gap: 8px;
    min-height: 0;
  }
  .pager {
    display: flex;
    align-items: center;
    gap: 6px;
  }
  [role='status'] {
    min-width: 96px;
    text-align: center;
    font-variant-numeric: tabular-nums;
  }
  .screen,
  .words {
    min-height: 0;
    border: 1px solid var(--greenroom-line);
    border-radius: 8px;
  }
  .screen {
    position: relative;
    display: grid;
    grid-template: minmax(0, 1fr) / minmax(0, 1fr);
    flex: 2 1 0;
    padding: 6px;
    overflow: hidden;
    background: var(--greenroom-screen);
  }
  .words {
    flex: 1 1 0;
    padding: 8px 10px;
    overflow: auto;
    outline-offset: -2px;
  }
  pre {
    margin: 0 0 8px;
    font: 12px/1.5 var(--greenroom-mono);
    white-space: pre-wrap;
    overflow-wrap: anywhere;
  }
</style>
