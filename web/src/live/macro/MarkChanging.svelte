<!-- Lets the author of a draft say that what differs on a screen changes at every run, such as an order number. -->
<script lang="ts">
  import { markChanging, readScript } from '@greenroom/script';
  import type { Comparison } from '@greenroom/script/match';
  import { readDraft, saveDraft } from '../../data/drafts/store.ts';
  import Button from '../../ui/Button.svelte';
  import Notice from '../../ui/Notice.svelte';
  import { Problem } from '../../ui/problem.ts';

  const { draftId, image, comparison }: { draftId: string; image: number; comparison: Comparison } = $props();

  const EDITED = new Problem('The draft has changed since the macro started', 'Mark the value in the editor.');

  let isMarked = $state(false);
  let problem = $state.raw<Problem>();

  async function mark(): Promise<void> {
    const { recorded, differences } = comparison;
    const draft = await readDraft(draftId);
    if (!draft) throw EDITED;
    const script = readScript(draft.text);
    const group = script.groups[image - 1];
    if (group?.kind !== 'output' || group.read().screen.cells.join() !== recorded.cells.join()) throw EDITED;
    const ranges = differences
      .filter(({ row, column }) => row <= recorded.rows && column <= recorded.columns)
      .map(({ row, column, length }) => ({ row, column, length: Math.min(length, recorded.columns - column + 1) }));
    await saveDraft(draftId, { text: markChanging(script, image, ranges).text, version: draft.version });
    isMarked = true;
  }

  function onclick(): void {
    problem = undefined;
    mark().catch((error) => (problem = Problem.from(error, 'Nothing was marked')));
  }
</script>

<div>
  <p class="greenroom-secondary" aria-live="polite">
    {isMarked
      ? 'Saved in your draft. From the next run on, these places may differ.'
      : 'Is this a value that is new each time, such as an order number?'}
  </p>
  <Button kind="outlined" label="Mark as changing" unavailable={isMarked} {onclick} />
</div>
{#if problem}<Notice {problem} />{/if}

<style>
  div {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    justify-content: space-between;
    gap: 8px;
  }
</style>
