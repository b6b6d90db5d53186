<script lang="ts">
  import Notice from '../../ui/Notice.svelte';
  import { Problem } from '../../ui/problem.ts';
  import type { Job } from './job-list.svelte.ts';

  /** Laying out more would stall the terminal behind the dialog. */
  const [SHOWN_PAGES, SHOWN_CHARACTERS] = [100, 200_000];

  const { job }: { job: Job } = $props();

  const shown = $derived(job.pages.slice(0, SHOWN_PAGES).join('\f').slice(0, SHOWN_CHARACTERS).split('\f'));
  const isWhole = $derived(shown.at(-1) === job.pages.at(-1) && shown.length === job.pages.length);
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex (so that the keyboard can scroll it) -->
<section aria-label="Job {job.number}" tabindex="0">
  {#if job.warnings.length > 0}
    <Notice tone="info" problem={new Problem('Part of this job is missing', job.warnings.join('\n'))} />
  {/if}
  {#each shown as page, index (index)}<pre>{page}</pre>{/each}
  {#if job.pages.length > 0 && !isWhole}<p class="greenroom-muted">
      This is the start of the job. Download or print it to see it all.
    </p>{/if}
</section>

<style>
  section {
    display: grid;
    align-content: start;
    gap: 10px;
    min-width: 0;
    padding: 10px;
    overflow: auto;
    border-radius: 8px;
    background: var(--greenroom-page);
  }
  pre {
    padding: 14px;
    border: 1px solid var(--greenroom-line);
    background: var(--greenroom-screen);
    font: 12px / 1.35 var(--greenroom-mono);
  }
</style>
