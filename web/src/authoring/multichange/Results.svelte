<!-- What the requests do to each script, and to each of its screens. -->
<script lang="ts">
  import { counted } from '@greenroom/demo';
  import { describeTally, tallyOf } from '@greenroom/script/multichange';
  import { demoLink } from '../../data/library/links.ts';
  import type { DemoSource } from '../../data/library/links.ts';
  import { ORIGINS } from '../../ui/words.ts';
  import Button from '../../ui/Button.svelte';
  import { download } from '../../ui/download.ts';
  import type { ScriptResult } from './batch.svelte.ts';
  import Comparison from './Comparison.svelte';
  import Leftovers from './Leftovers.svelte';
  import { fileOf } from './originals.ts';

  interface Props {
    scriptResults: readonly ScriptResult[];
    onedit: (source: DemoSource, image?: number) => void;
  }

  const { scriptResults, onedit }: Props = $props();

  const PAGE = 200;

  let picked = $state.raw<ScriptResult>();

  const scriptResult = $derived(
    scriptResults.find((each) => each === picked) ??
      scriptResults.find(({ done }) => done?.results.some(({ outcomes }) => outcomes.length > 0)) ??
      scriptResults[0],
  );
  const lines = $derived(
    (scriptResult.done?.results ?? []).flatMap(({ request, outcomes, hint }, index) =>
      (outcomes.length > 0 ? outcomes : [undefined]).map((outcome) => ({
        number: index + 1,
        kind: request.kind,
        outcome,
        hint,
      })),
    ),
  );
  let shown = $derived(
    lines.find(({ outcome }) => outcome?.status === 'changed') ?? lines.find(({ outcome }) => outcome),
  );
  let shownCount = $state(PAGE);
</script>

<div class="lists">
  <ul aria-label="Scripts">
    {#each scriptResults as each (each)}
      {@const tally = each.done && tallyOf(each.done.results)}
      <li>
        <button type="button" aria-current={each === scriptResult} onclick={() => (picked = each)}>
          {each.demo.title}
          <small class:greenroom-warning={tally?.rejected}>
            {ORIGINS[each.demo.origin]} · {tally ? describeTally(tally) : each.failure ? 'not read' : 'waiting'}
          </small>
          {#if each.leftovers.length > 0}<small class="greenroom-warning">
              Old text left in {counted(each.leftovers.length, 'place')}
            </small>{/if}
          {#if each.saved}<small class="saved">{each.saved.words}</small>{/if}
          {#if each.failure}<small class="greenroom-danger">{each.failure}</small>{/if}
        </button>
        {#if each.saved}
          <a href={demoLink(each.saved.source)} aria-label="Play {each.demo.title}">Play</a>
        {/if}
        {#if each.done && tally?.changed}
          {@const { text } = each.done.script}
          <Button
            label="Download {each.demo.title}, changed"
            icon="download"
            iconOnly="always"
            onclick={() => download(fileOf(each.demo), text)}
          />
        {/if}
      </li>
    {/each}
  </ul>
  <!-- svelte-ignore a11y_no_noninteractive_tabindex (it scrolls, and may hold no button) -->
  <ul aria-label="Screens of {scriptResult.demo.title}" tabindex="0">
    {#each lines.slice(0, shownCount) as line (line)}
      {@const { number, outcome, hint } = line}
      <li>
        {#if outcome}
          <button type="button" aria-current={line === shown} onclick={() => (shown = line)}>
            Request {number}, screen {outcome.image}:
            <span class:greenroom-warning={outcome.status === 'rejected'}>{outcome.status}</span>
            <small>{outcome.detail}</small>
          </button>
        {:else}
          <p>Request {number}: matched nothing <small>{hint ?? 'No screen of this script has its ID.'}</small></p>
        {/if}
      </li>
    {/each}
    {#if lines.length > shownCount}
      <li><Button label="Show more ({lines.length - shownCount} left)" onclick={() => (shownCount += PAGE)} /></li>
    {/if}
  </ul>
</div>
{#if scriptResult.leftovers.length > 0}
  {@const { leftovers, saved } = scriptResult}
  <Leftovers {leftovers} onedit={saved && ((image) => onedit(saved.source, image))} />
{/if}
{#if shown?.outcome}<Comparison outcome={shown.outcome} kind={shown.kind} />{/if}

<style>
  .lists {
    display: grid;
    grid-template-columns: 386px minmax(0, 1fr);
  }
  ul {
    height: 176px;
    outline-offset: -2px;
  }
  ul + ul {
    border-left: 1px solid var(--greenroom-line);
  }
  li {
    display: flex;
    align-items: center;
    border-radius: 6px;
  }
  li:has([aria-current='true']),
  li:has(button:hover) {
    background: var(--greenroom-hover);
  }
  li:has([aria-current='true']) {
    box-shadow: inset 2px 0 var(--greenroom-accent);
  }
  button,
  p {
    flex: 1;
    padding: 6px 10px;
    border-radius: inherit;
    text-align: left;
    overflow-wrap: anywhere;
  }
  a {
    padding: 6px;
    color: var(--greenroom-accent);
    font-size: 13px;
  }
  li .saved {
    color: var(--greenroom-accent);
  }
  @container (width < 780px) {
    .lists {
      grid-template-columns: minmax(0, 1fr);
    }
    ul {
      height: auto;
      max-height: 220px;
    }
    ul + ul {
      border-top: 1px solid var(--greenroom-line);
      border-left: 0;
    }
  }
</style>
