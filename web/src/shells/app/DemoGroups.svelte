<!-- The demos of the home page, grouped by where they are kept. -->
<script lang="ts">
  import { onMount, tick } from 'svelte';
  import { listDemos, openInEditor } from '../../data/library/sources.ts';
  import type { DemoInfo } from '../../data/library/sources.ts';
  import Button from '../../ui/Button.svelte';
  import Field from '../../ui/Field.svelte';
  import Notice from '../../ui/Notice.svelte';
  import { Problem } from '../../ui/problem.ts';
  import DeleteDemoDialog from './DeleteDemoDialog.svelte';
  import DemoCard from './DemoCard.svelte';
  import { demoLink, editLink } from './routes.ts';

  const GROUPS = [
    { origin: 'draft', heading: 'Your drafts', hint: 'only in this browser' },
    { origin: 'library', heading: 'Library', hint: 'shared with everyone here' },
    { origin: 'bundled', heading: 'Examples', hint: 'they come with Greenroom' },
  ];
  /** The search box is shown from this many demos on. */
  const FILTER_FROM = 9;
  const FIRST_CARDS = 12;
  const MORE_CARDS = 96;
  const WAITING = new Problem('Waiting for the library', 'Its demos appear here as soon as it answers.');
  const NO_DEMOS = new Problem('No demos yet', 'Open a host and press Record, or open a script file.');

  let demos = $state.raw<DemoInfo[]>();
  let problems = $state.raw<Problem[]>([]);
  let deleting = $state.raw<DemoInfo>();
  let opening = $state.raw<DemoInfo>();
  let filter = $state('');
  const shownCounts = $state<Record<string, number>>({});
  /** Null once the page has been left, which may be before an answer comes. */
  let root: HTMLElement | null;
  let loadCount = 0;

  const matching = $derived.by(() => {
    const words = filter.toLowerCase().split(/\s+/);
    const textOf = ({ name, title, description = '' }: DemoInfo): string => `${name} ${title} ${description}`;
    return (demos ?? []).filter((demo) => words.every((word) => textOf(demo).toLowerCase().includes(word)));
  });

  async function load(): Promise<void> {
    const found: Problem[] = [];
    const turn = ++loadCount;
    const all = await listDemos(
      (problem) => found.push(problem),
      (others) => {
        if (turn === loadCount) [demos, problems] = [others, [WAITING]];
      },
    );
    if (turn === loadCount) [demos, problems] = [all, found];
  }

  async function edit(demo: DemoInfo): Promise<void> {
    opening = demo;
    try {
      const id = await openInEditor(demo.source);
      if (root && opening === demo) location.hash = editLink(id);
    } catch (error) {
      problems = [Problem.from(error, 'The demo did not open')];
      root?.scrollIntoView({ block: 'start' });
    }
    if (opening === demo) opening = undefined;
  }

  async function afterDeletion(): Promise<void> {
    await load();
    await tick();
    // The button that had the focus is gone with its card.
    if (document.activeElement === document.body) root?.focus({ preventScroll: true });
  }

  onMount(() => void load());
</script>

<div class="groups greenroom-stack" tabindex="-1" bind:this={root}>
  {#each problems as problem (problem)}
    <Notice {problem} tone="info"><Button kind="outlined" label="Try again" onclick={load} /></Notice>
  {/each}
  {#if demos && (demos.length >= FILTER_FROM || filter)}
    <Field label="Find a demo" hideLabel><input type="search" placeholder="Find a demo" bind:value={filter} /></Field>
  {/if}
  {#each GROUPS as { origin, heading, hint } (origin)}
    {@const all = matching.filter((demo) => demo.origin === origin)}
    {@const shown = shownCounts[origin] ?? FIRST_CARDS}
    {#if all.length > 0}
      <section class="greenroom-stack" aria-label={heading}>
        <h3>{heading} <span>· {hint}</span></h3>
        <div class="cards">
          {#each all.slice(0, shown) as demo (`${demoLink(demo.source)} ${demo.updated}`)}
            <DemoCard
              {demo}
              isOpening={opening === demo}
              onedit={() => edit(demo)}
              ondelete={() => (deleting = demo)}
            />
          {/each}
        </div>
        {#if all.length > shown}
          <Button
            kind="outlined"
            label="Show more ({all.length - shown} left)"
            onclick={() => (shownCounts[origin] = shown + MORE_CARDS)}
          />
        {/if}
      </section>
    {/if}
  {/each}
  {#if demos && matching.length === 0}
    <Notice
      problem={filter ? new Problem('No demo matches your search', 'Try fewer or different words.') : NO_DEMOS}
      tone="info"
    />
  {/if}
</div>

{#if deleting}<DeleteDemoDialog demo={deleting} ontried={afterDeletion} onclose={() => (deleting = undefined)} />{/if}

<style>
  .groups,
  section {
    gap: 22px;
    outline: none;
  }
  section {
    gap: 10px;
  }
  h3 {
    font-size: 13px;
  }
  span {
    color: var(--greenroom-muted);
    font-weight: 400;
  }
  .cards {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(min(250px, 100%), 1fr));
    gap: 16px;
  }
</style>
