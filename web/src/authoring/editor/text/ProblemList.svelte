<script lang="ts">
  import { counted } from '@greenroom/demo';
  import type { Problem } from '@greenroom/script';
  import RowButton from '../../../ui/RowButton.svelte';

  const { problems, onpick }: { problems: readonly Problem[]; onpick: (line?: number) => void } = $props();

  const MOST_LISTED = 50;
  const errors = $derived(problems.filter(({ severity }) => severity === 'error'));
  const warnings = $derived(problems.filter(({ severity }) => severity === 'warning'));
  const counts = $derived([
    errors.length && counted(errors.length, 'error'),
    warnings.length && counted(warnings.length, 'warning'),
  ]);
</script>

<section aria-label="Problems">
  <p role="status">{counts.filter(Boolean).join(', ') || 'No problems found'}</p>
  {#each [...errors, ...warnings].slice(0, MOST_LISTED) as problem (problem)}
    <RowButton onclick={() => onpick(problem.line)}>
      <b class={problem.severity}>{problem.line ? `Line ${problem.line}` : 'File'}</b>
      <span>{problem.cause} {problem.fix}</span>
    </RowButton>
  {/each}
</section>

<style>
  section {
    max-height: min(132px, 20dvh);
    padding: 2px 0;
    overflow: auto;
    border-top: 1px solid var(--greenroom-line);
    font-size: 12px;
  }
  p {
    padding: 4px 10px;
    color: var(--greenroom-muted);
  }
  b {
    flex: none;
    align-self: start;
    color: var(--greenroom-warning);
    font-weight: 600;
  }
  .error {
    color: var(--greenroom-danger);
  }
</style>
