<!-- Download buttons for a player's Journal and autoDoc. A log with nothing in it has none. -->
<script lang="ts">
  import type { AutoDoc, Demo, Journal } from '@greenroom/demo';
  import type * as Exports from '@greenroom/demo/export';
  import Button from '../ui/Button.svelte';
  import { download, fileNameOf } from '../ui/download.ts';

  interface Props {
    demo: Demo;
    /** Each is left out while it is empty. */
    journal?: Journal;
    autoDoc?: AutoDoc;
  }

  const { demo, journal, autoDoc }: Props = $props();

  let failure = $state<string>();

  async function save(
    name: string,
    ending: string,
    write: (exports: typeof Exports) => Iterable<string>,
  ): Promise<void> {
    try {
      failure = undefined;
      const pieces = write(await import('@greenroom/demo/export'));
      download(
        fileNameOf(`${demo.title} ${name}`, ending),
        new Blob([...pieces], { type: 'application/octet-stream' }),
      );
    } catch (error) {
      failure = `The ${name} was not saved. ${(error as Error).message}`;
    }
  }
</script>

{#if journal}
  <Button
    label="Journal as text"
    kind="outlined"
    onclick={() => save('journal', 'txt', ({ journalAsText }) => journalAsText(demo, journal))}
  />
{/if}
{#if autoDoc}
  <Button
    label="autoDoc as Markdown"
    kind="outlined"
    onclick={() => save('manual', 'md', ({ manualAsMarkdown }) => manualAsMarkdown(demo, autoDoc.images))}
  />
  <Button
    label="autoDoc as printable HTML"
    kind="outlined"
    onclick={() => save('manual', 'html', ({ manualAsHtml }) => manualAsHtml(demo, autoDoc.images))}
  />
{/if}
{#if failure}<p role="alert">{failure}</p>{/if}

<style>
  p {
    margin: 0;
    color: var(--greenroom-danger);
  }
</style>
