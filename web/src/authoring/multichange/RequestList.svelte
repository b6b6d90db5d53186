<script lang="ts">
  import { counted } from '@greenroom/demo';
  import { describeTally, tallyOf } from '@greenroom/script/multichange';
  import type { RequestResult } from '@greenroom/script/multichange';
  import Button from '../../ui/Button.svelte';
  import { ICONS } from '../../ui/icons.ts';
  import Notice from '../../ui/Notice.svelte';
  import { Problem } from '../../ui/problem.ts';
  import { describeRequest } from './kinds.ts';
  import type { Plan } from './plan.svelte.ts';
  import Section from './Section.svelte';

  interface Props {
    plan: Plan;
    /** For each script that has been tried, the result of each request. */
    results: readonly (readonly RequestResult[])[];
    /** With no index, for a new request. */
    onopen: (index?: number, browse?: boolean) => void;
    ontext: () => void;
  }

  const { plan, results, onopen, ontext }: Props = $props();

  const UP = 'M8 13V3M4 7l4-4 4 4';
  const EYE =
    'M1.5 8S4 3.5 8 3.5 14.5 8 14.5 8 12 12.5 8 12.5 1.5 8 1.5 8ZM8 6.2a1.8 1.8 0 1 0 0 3.6 1.8 1.8 0 0 0 0-3.6Z';
  const PAGE = 100;

  let shownCount = $state(PAGE);
  let list: HTMLElement;

  const fault = $derived.by(() => {
    const [first] = plan.errors;
    if (!first) return undefined;
    const title = `The control file has ${counted(plan.errors.length, 'error')}`;
    return new Problem(title, `${first.line ? `Line ${first.line}: ` : ''}${first.cause} ${first.fix}`);
  });

  function remove(index: number): void {
    plan.remove(index);
    list.focus();
  }

  // A request that has just been added comes into view.
  let before: number | undefined;
  $effect(() => {
    const { length } = plan.requests;
    if (length - 1 === before) list.scrollTop = list.scrollHeight;
    before = length;
  });
</script>

<Section number={2} title="Say what has changed">
  {#snippet actions()}
    <Button
      label="Undo"
      repeats
      icon={ICONS.undo}
      iconOnly="always"
      unavailable={!plan.canUndo}
      onclick={() => plan.undo()}
    />
    <Button label="Add a request" kind={plan.requests.length > 0 ? 'outlined' : 'primary'} onclick={() => onopen()} />
  {/snippet}
  <div class="list" tabindex="-1" bind:this={list}>
    {#if fault}
      <div class="fault">
        <Notice problem={fault}><Button kind="outlined" label="Correct it" onclick={ontext} /></Notice>
      </div>
    {:else if plan.requests.length === 0}
      <p class="empty">
        A request is one change, such as a renamed label. Add one, and point at the place on a screen. It is then made
        wherever that screen comes up.
      </p>
    {/if}
    <ol>
      {#each plan.requests.slice(0, shownCount) as request, index (index)}
        {@const { what, where } = describeRequest(request)}
        {@const tally = tallyOf(results.flatMap((each) => each[index] ?? []))}
        {@const name = `request ${index + 1}`}
        <li>
          <div class="words" data-number={index + 1}>
            {what}<small>
              {where}
            </small>{#each plan.warnings.filter(({ line }) => line === request.line) as warning (warning)}<small
                class="greenroom-warning"
              >
                {warning.cause}
                {warning.fix}
              </small>{/each}
          </div>
          <small class="tally" class:greenroom-warning={tally.rejected > 0 || tally.changed === 0}>
            {results.length > 0 ? describeTally(tally) : ''}
          </small>
          <div class="buttons">
            <Button
              label="Move {name} up"
              icon={UP}
              iconOnly="always"
              unavailable={index === 0}
              onclick={() => plan.moveUp(index)}
            />
            <Button label="Browse {name}" icon={EYE} iconOnly="always" onclick={() => onopen(index, true)} />
            <Button label="Update {name}" icon="edit" iconOnly="always" onclick={() => onopen(index)} />
            <Button label="Delete {name}" icon={ICONS.trash} iconOnly="always" onclick={() => remove(index)} />
          </div>
        </li>
      {/each}
      {#if plan.requests.length > shownCount}
        <li>
          <Button label="Show more ({plan.requests.length - shownCount} left)" onclick={() => (shownCount += PAGE)} />
        </li>
      {/if}
    </ol>
  </div>
</Section>

<style>
  .list {
    height: 250px;
    overflow-y: auto;
    outline: none;
  }
  .fault {
    padding: 12px 12px 0;
  }
  li {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 0 12px;
    padding: 7px 4px 7px 10px;
  }
  li + li {
    border-top: 1px solid var(--greenroom-line);
  }
  .words {
    position: relative;
    flex: 1 1 280px;
    padding-left: 26px;
    overflow-wrap: anywhere;
  }
  .words::before {
    position: absolute;
    left: 0;
    color: var(--greenroom-muted);
    content: attr(data-number);
  }
  .tally {
    padding-left: 26px;
  }
  .buttons {
    display: flex;
    margin-left: auto;
  }
  @container (width < 500px) {
    .list {
      height: auto;
      max-height: 420px;
    }
  }
</style>
