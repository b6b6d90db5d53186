<script lang="ts">
  import { counted } from '@greenroom/demo';
  import type { DemoInfo } from '../../data/library/sources.ts';
  import { ORIGINS } from '../../ui/words.ts';
  import { matching } from '../setup/members.ts';
  import Button from '../../ui/Button.svelte';
  import Field from '../../ui/Field.svelte';

  import { keyOf } from './originals.ts';
  import Section from './Section.svelte';

  interface Props {
    /** Undefined while they load. */
    demos?: readonly DemoInfo[];
    chosen: readonly DemoInfo[];
    onchoose: (keys: string[]) => void;
  }

  const { demos, chosen, onchoose }: Props = $props();

  let pattern = $state('');

  const shown = $derived(matching(demos ?? [], pattern));
  const keys = $derived(new Set(chosen.map(keyOf)));
  /** A backup is changed only when it is ticked by hand. */
  const current = $derived(shown.filter(({ backup }) => !backup));
  const all = $derived(current.length > 0 && current.every((demo) => keys.has(keyOf(demo))));

  function choose(some: readonly DemoInfo[], on: boolean): void {
    const these = new Set(some.map(keyOf));
    onchoose([...[...keys].filter((key) => !these.has(key)), ...(on ? these : [])]);
  }
</script>

<Section number={1} title="Choose the scripts">
  {#snippet actions()}<small role="status">{chosen.length} chosen</small>{/snippet}
  <div class="filter">
    <Field label="Find scripts" hideLabel>
      <input type="search" placeholder="Name, or pattern: ord*" spellcheck="false" bind:value={pattern} />
    </Field>
    <Button
      kind="outlined"
      label={all ? 'Choose none' : 'Choose all'}
      onclick={() => choose(all ? shown : current, !all)}
    />
  </div>
  <div class="list">
    <ul>
      {#each shown as demo (keyOf(demo))}
        {@const name = demo.source.kind === 'named' ? ` · ${demo.name}` : ''}
        <li>
          <Field
            label={demo.title}
            hint="{ORIGINS[demo.origin]}{name} · {demo.draftId
              ? 'changes go to your draft'
              : counted(demo.imageCount, 'screen')}"
          >
            <input
              type="checkbox"
              checked={keys.has(keyOf(demo))}
              onchange={({ currentTarget }) => choose([demo], currentTarget.checked)}
            />
          </Field>
        </li>
      {/each}
    </ul>
    {#if !demos}<p class="empty">Loading the scripts…</p>{/if}
    {#if demos && shown.length === 0}<p class="empty">No script matches. Clear the pattern, or record a demo.</p>{/if}
  </div>
</Section>

<style>
  .filter {
    display: grid;
    grid-template-columns: minmax(0, 1fr) 104px;
    gap: 8px;
    padding: 12px 12px 2px 16px;
  }
  .list {
    height: 204px;
    overflow-y: auto;
  }
  li {
    padding: 2px 10px;
    border-radius: 6px;
    overflow-wrap: anywhere;
  }
  li:hover {
    background: var(--greenroom-hover);
  }
</style>
