<!-- The line under the screen: the text's error, or a line that does not play, or else a hint. -->
<script lang="ts">
  import type { Warning } from '@greenroom/script';
  import { JobRunner } from './jobs.ts';
  import type { EditorDocument } from './document.svelte.ts';

  interface Props {
    doc: EditorDocument;
    hint: string;
    /** The hint is a warning itself, or says how to use a mode, and so comes before the script's warnings. */
    hintKind?: 'warning' | 'mode';
    onshowline: (line?: number) => void;
  }

  const { doc, hint, hintKind, onshowline }: Props = $props();

  const CHECK_DELAY_MS = 500;
  const checker = new JobRunner();
  let warnings = $state.raw<readonly Warning[]>([]);

  $effect(() => {
    const { script } = doc;
    const timer = setTimeout(async () => {
      const found = script && (await checker.run('seriousWarnings', script.text).catch(() => []));
      if (found && script === doc.script) warnings = found;
    }, CHECK_DELAY_MS);
    return () => clearTimeout(timer);
  });
  $effect(() => () => checker.stop());
</script>

{#snippet link(line: number | undefined, words: string, tone: string)}
  <button class="greenroom-one-line {tone}" type="button" title="Show it in the text" onclick={() => onshowline(line)}>
    {words}
  </button>
{/snippet}

{#if doc.error}
  {@const { line, cause } = doc.error}
  {@render link(line, `${line ? `Error on line ${line}` : 'Error'}: ${cause}`, 'error')}
{:else if warnings.length > 0 && !hintKind}
  {@const [{ line, cause, fix }] = warnings}
  {@render link(
    line,
    `Warning${warnings.length > 1 ? ` 1 of ${warnings.length}` : ''}, line ${line}: ${cause} ${fix}`,
    'warning',
  )}
{:else}
  <p class="greenroom-one-line" class:warning={hintKind === 'warning'}>{hint}</p>
{/if}

<style>
  p,
  button {
    padding: 0 12px;
    background: var(--greenroom-screen);
    color: var(--greenroom-muted);
    font-size: 12px;
    line-height: 28px;
    text-align: center;
  }
  button {
    outline-offset: -2px;
  }
  .error {
    color: var(--greenroom-danger);
  }
  button:hover {
    text-decoration: underline;
  }
  .warning {
    color: var(--greenroom-warning);
    font-weight: 600;
  }
</style>
