<!-- The printer's place in the operator information area. -->
<script lang="ts">
  import { counted } from '@greenroom/script/counted';
  import Icon from '../../ui/Icon.svelte';
  import SignButton from '../../ui/SignButton.svelte';
  import PrinterDialog from './PrinterDialog.svelte';
  import type { PrinterOwner } from './printer-session.svelte.ts';

  const { tab }: { tab: PrinterOwner } = $props();

  let open = $state(false);
  const { state: link, problem, list } = $derived(tab.printer!);
  const { unseen, jobs } = $derived(list);
  const summary = $derived(unseen > 0 ? counted(unseen, 'new job') : problem ? 'stopped' : '');
</script>

{#if link !== 'stopped' || problem || jobs.length > 0}
  <SignButton
    tone={problem ? 'danger' : unseen > 0 ? 'accent' : undefined}
    title="Printer"
    aria-label="Printer: {summary || link}"
    onclick={() => (open = true)}
  >
    <Icon name="M4.5 5.5v-3h7v3M4.5 11.5H2v-6h12v6h-2.5M4.5 9h7v4.5h-7Z" size={14} />
    <span aria-live="polite">{summary}</span>
  </SignButton>
{/if}
{#if open}<div class="dialog"><PrinterDialog {tab} onclose={() => (open = false)} /></div>{/if}

<style>
  .dialog {
    display: contents;
    white-space: normal;
  }
</style>
