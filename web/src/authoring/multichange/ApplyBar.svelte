<script lang="ts">
  import { counted } from '@greenroom/demo';
  import { tallyOf } from '@greenroom/script/multichange';
  import Button from '../../ui/Button.svelte';
  import Field from '../../ui/Field.svelte';
  import type { Batch } from './batch.svelte.ts';

  const { batch }: { batch: Batch } = $props();

  let asCopies = $state(false);

  const ready = $derived(batch.scriptResults.filter((scriptResult) => scriptResult.ready));
  const available = $derived(ready.length > 0 && !batch.progress);
  const canUndo = $derived(!batch.progress && batch.scriptResults.some(({ saved }) => saved));
  const rejected = $derived(tallyOf(ready.flatMap(({ done }) => done!.results)).rejected);
  const failedCount = $derived(batch.scriptResults.filter(({ failure }) => failure).length);

  const words = $derived.by(() => {
    const { progress, summary, scriptResults } = batch;
    if (progress) return `${progress.doing} ${progress.count + 1} of ${progress.total}…`;
    const failure = failedCount > 0 ? ` The list says what went wrong with ${counted(failedCount, 'script')}.` : '';
    // Requests that are applied twice may add a script or move typing twice.
    const next = ready.length === 0 && !failure ? ' For another change, start a new control file.' : '';
    if (summary) return summary + failure + next;
    if (ready.length === 0)
      return `${scriptResults.some(({ saved }) => saved) ? 'Nothing more' : 'Nothing'} would change.${failure}`;
    const fixed = ready.some(({ done }) => !done!.original.draft && !done!.original.revision) && !asCopies;
    return [
      rejected > 0 ? `${counted(rejected, 'rejected change')} will be left out.` : 'Nothing is saved until you apply.',
      fixed ? ' Examples and read-only demos are saved as new drafts.' : '',
      failure,
    ].join('');
  });
</script>

<div>
  <p role="status" class:greenroom-warning={!batch.progress && rejected + failedCount > 0}>{words}</p>
  <Field label="Save as new drafts"><input type="checkbox" bind:checked={asCopies} /></Field>
  <span class="buttons">
    <!-- Both keep their place, so that a second click cannot land on the other. -->
    {#if batch.writing}
      <Button kind="outlined" label="Stop" onclick={() => batch.stop()} />
    {:else}
      <Button
        kind="outlined"
        label="Put back"
        title="Save the scripts as they were before"
        unavailable={!canUndo}
        onclick={() => canUndo && batch.undo()}
      />
    {/if}
    <Button
      kind="primary"
      label={ready.length > 0 ? `Apply to ${counted(ready.length, 'script')}` : 'Apply'}
      unavailable={!available}
      onclick={() => available && batch.save(asCopies)}
    />
  </span>
</div>

<style>
  div {
    position: sticky;
    bottom: 0;
    z-index: 2;
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    justify-content: flex-end;
    gap: 6px 12px;
    padding: 10px 12px 10px 16px;
    border-top: 1px solid var(--greenroom-line);
    border-radius: 0 0 10px 10px;
    background: var(--greenroom-panel);
  }
  .buttons {
    display: grid;
    grid-template-columns: 80px 168px;
    gap: 12px;
  }
  p {
    flex: 1 1 260px;
    font-size: 13px;
  }
</style>
