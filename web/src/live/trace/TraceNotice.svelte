<!-- Says what became of a trace that was opened as a file, and shows its records on request. -->
<script lang="ts">
  import Banner from '../../ui/Banner.svelte';
  import Button from '../../ui/Button.svelte';
  import Dialog from '../../ui/Dialog.svelte';
  import type { Problem } from '../../ui/problem.ts';
  import TraceViewer from './TraceViewer.svelte';

  interface Props {
    problem: Problem;
    text: string;
    file: string;
    /** Its demo is about to open. */
    isImported: boolean;
    onclose: () => void;
  }

  const { problem, text, file, isImported, onclose }: Props = $props();

  let isViewing = $state(false);
  let pagesOpened = 0;
</script>

<svelte:window onhashchange={() => ++pagesOpened > (isImported ? 1 : 0) && onclose()} />

<aside aria-label="Trace">
  <Banner {problem} tone={isImported ? 'info' : 'error'}>
    <Button kind="outlined" label="View the records" keepFocus onclick={() => (isViewing = true)} />
    <Button label="Dismiss" icon="close" iconOnly="always" keepFocus onclick={onclose} />
  </Banner>
</aside>
{#if isViewing}
  <Dialog title="Trace: {file}" width={1240} onclose={() => (isViewing = false)}>
    <p class="greenroom-secondary">
      Hidden fields are blanked here. A file that x3270 wrote still holds its passwords.
    </p>
    <TraceViewer {text} {file} />
  </Dialog>
{/if}
