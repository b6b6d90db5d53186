<!-- The printer's place in the operator information area. It never takes the focus from the terminal. -->
<script lang="ts">
  import { counted } from '@greenroom/script/counted';
  import Icon from '../../ui/Icon.svelte';
  import PrinterDialog from './PrinterDialog.svelte';
  import type { PrinterOwner } from './printer-session.svelte.ts';

  const { tab }: { tab: PrinterOwner } = $props();

  let open = $state(false);
  const { state: link, unseen, problem, jobs } = $derived(tab.printer!);
  const summary = $derived(unseen > 0 ? counted(unseen, 'new job') : problem ? 'stopped' : '');
</script>

<svelte:window onbeforeunload={(event) => unseen > 0 && event.preventDefault()} />

{#if link !== 'stopped' || problem || jobs.length > 0}
  <button
    type="button"
    class={{ fresh: unseen > 0, failed: problem }}
    title="Printer"
    aria-label="Printer: {summary || link}"
    onmousedown={(event) => event.preventDefault()}
    onclick={() => (open = true)}
  >
    <Icon name="M4.5 5.5v-3h7v3M4.5 11.5H2v-6h12v6h-2.5M4.5 9h7v4.5h-7Z" size={14} />
    <span aria-live="polite">{summary}</span>
  </button>
{/if}
{#if open}<div class="dialog"><PrinterDialog {tab} onclose={() => (open = false)} /></div>{/if}

<style>
  button {
    display: flex;
    align-items: center;
    justify-content: center;
    gap: 5px;
    min-width: 24px;
    height: 24px;
    padding: 0 4px;
    border: 0;
    border-radius: 4px;
    outline-offset: -2px;
    background: none;
    color: inherit;
    font: inherit;
    cursor: pointer;
  }
  button:hover {
    background: var(--greenroom-hover);
  }
  .fresh {
    color: var(--greenroom-accent);
  }
  .failed {
    color: var(--greenroom-danger);
  }
  .dialog {
    display: contents;
    white-space: normal;
  }
</style>
