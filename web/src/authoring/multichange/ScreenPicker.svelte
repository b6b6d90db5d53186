<!-- Fills in a request from what is selected on a screen of a script. -->
<script lang="ts">
  import type { Area, Script } from '@greenroom/script';
  import { untrack } from 'svelte';
  import type { Snippet } from 'svelte';
  import RegionPicker from '../editor/mask/RegionPicker.svelte';
  import { captionOf } from '../editor/outline.ts';
  import Marks from '../../playback/player/Marks.svelte';
  import Field from '../../ui/Field.svelte';
  import Pager from '../../ui/Pager.svelte';
  import type { Form, Spot } from './form.ts';
  import ScreenPreview from './ScreenPreview.svelte';
  import { isAboutInput } from './kinds.ts';
  import { pick, rangeOf, shows, spotsOf, stepAt } from './picking.ts';

  interface Props {
    script?: Script;
    /** Why there is no script. */
    emptyMessage: string;
    form: Form;
    /** Text on the screen to start at, while the form names none. */
    near?: string;
    /** Left out, nothing can be selected. */
    onpick?: (change: Partial<Form>) => void;
    /** The choice of a script. */
    children: Snippet;
  }

  const { script, emptyMessage, form, near, onpick, children }: Props = $props();
  const id = $props.id();

  const spots = $derived(spotsOf(form.kind));
  const outputs = $derived(
    (script?.groups ?? []).flatMap((group, index) =>
      group.kind === 'output' ? { group, index, caption: captionOf(group).text } : [],
    ),
  );
  /** An index into `outputs`. It starts at the first screen that the request matches. */
  let current = $derived.by(() => {
    const text = untrack(() => form.data || form.screen || near);
    const found = text ? outputs.findIndex(({ group }) => shows(group.read().screen, text)) : 0;
    return Math.max(0, found);
  });
  let spot = $state<Spot>(untrack(() => spots[form.screen && spots.length > 1 && !form.data ? 1 : 0].spot));
  let area = $state.raw<Area>();
  let taken = $state(false);
  let refusal = $state('');

  const step = $derived(script && outputs[current] && stepAt(script, outputs[current].index));
  const ranges = $derived(step ? spots.flatMap((each) => rangeOf(step.output, form, each.spot) ?? []) : []);
  const asked = $derived(spots.find((each) => each.spot === spot)!);
  const warning = $derived(
    refusal ||
      (ranges.some(({ hidden }) => hidden)
        ? 'That field is hidden. Type no real password: the control file would keep it.'
        : ''),
  );

  function take(selected: Area): void {
    const change = pick(step!, form, spot, selected);
    refusal = typeof change === 'string' ? change : '';
    if (typeof change === 'string') return;
    onpick!(change);
    [area, taken] = [{ ...selected, width: 1 }, true];
    // Move on to the next selection only if the request requires it.
    if (spot === 'screen' && spots[1]?.spot === 'location') spot = 'location';
    else if (spot === 'location' && form.kind === 'MOVE-INPUT') spot = 'target';
  }

  function go(to: number): void {
    if (outputs[to]) [current, area, refusal] = [to, undefined, ''];
  }
</script>

<div class="screens">
  {@render children()}
  <Field label="Screen" hideLabel>
    <select bind:value={() => current, go}>
      {#each outputs as { index, caption }, at (index)}<option value={at}>Screen {index + 1}: {caption}</option>{/each}
    </select>
  </Field>
  <Pager noun="screen" count={outputs.length} bind:index={() => current, go} />
</div>
{#if onpick}
  <div class="ask">
    <div class="spots" role="radiogroup" aria-label="What to select">
      {#each spots as each (each.spot)}
        <Field label={each.label}>
          <input type="radio" name={id} value={each.spot} bind:group={spot} onchange={() => (refusal = '')} />
        </Field>
      {/each}
    </div>
    <p role="status" class:greenroom-warning={warning}>{warning || asked.advice}</p>
  </div>
{/if}
<ScreenPreview image={isAboutInput(form.kind) ? step?.screen : step?.output} {emptyMessage}>
  {#if step}
    <Marks size={step.output} {ranges} />
    {#if onpick}
      <div class="picker" class:taken>
        <RegionPicker
          label="Select the {asked.label} with Enter"
          size={step.output}
          {area}
          oneRow
          ondraw={(drawn) => ([area, taken] = [drawn, false])}
          ondone={take}
        />
      </div>
    {/if}
  {/if}
</ScreenPreview>
{#if onpick}
  <p class="keys">
    Click or drag. Or use the arrow keys, with Shift to widen, and press Enter.
    <span role="status">{area ? `Row ${area.row}, column ${area.column}` : ''}</span>
  </p>
{/if}

<style>
  .screens {
    display: grid;
    grid-template-columns: minmax(0, 2fr) minmax(0, 3fr) auto auto;
    gap: 4px;
  }
  .ask,
  .spots,
  .keys {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 0 16px;
  }
  .ask {
    padding: 5px 10px;
    border-radius: 8px;
    background: var(--greenroom-hover);
  }
  p {
    font-size: 13px;
    font-weight: 500;
  }
  .ask p {
    flex: 1 1 280px;
  }
  .picker {
    display: contents;
  }
  /* A finished selection already has a mark, so the picker's own outline shows only for keyboard users. */
  .taken :global(button:not(:focus-visible) + div) {
    visibility: hidden;
  }
  .keys {
    justify-content: space-between;
    color: var(--greenroom-muted);
    font-size: 12px;
    font-weight: 400;
  }
  @media (width < 760px) {
    .screens {
      grid-template-columns: minmax(0, 1fr) auto auto;
    }
    .screens > :global(:first-child) {
      grid-column: 1 / -1;
    }
    .ask p {
      min-height: 2lh;
    }
    .keys span {
      flex-basis: 100%;
      min-height: 1lh;
    }
  }
</style>
