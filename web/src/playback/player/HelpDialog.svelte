<script lang="ts">
  import { COMMANDS } from '@greenroom/demo';
  import { pcKeyOf } from '@greenroom/demo/options';
  import Dialog from '../../ui/Dialog.svelte';

  const { zoomKey, onclose }: { zoomKey: number; onclose: () => void } = $props();

  const keys = $derived([
    ['→  Enter  Space  F8', 'Next screen'],
    ['←  F7', 'Previous screen'],
    ['Home  End', 'First or last screen'],
    ['↑  ↓', 'Scroll a screen that does not fit'],
    ['Esc  Alt+1  Alt+A', 'Stop playing (PA1, Attention)'],
    [pcKeyOf(zoomKey), `Zoom (PF${zoomKey})`],
    ['F1  F3  F5', 'HELP, END and RFIND'],
  ]);
</script>

<Dialog title="Keys and commands" width={680} {onclose}>
  <!-- svelte-ignore a11y_no_noninteractive_tabindex (so that the keyboard can scroll it) -->
  <div role="group" aria-label="Keys and commands" tabindex="0">
    <dl>
      {#each keys as [key, purpose] (key)}
        <dt>{key}</dt>
        <dd>{purpose}</dd>
      {/each}
    </dl>
    <p class="greenroom-muted">
      To give a command, just start typing. You can shorten it to its capital letters, and join commands with a
      semicolon, as in L&nbsp;3;SCUT.
    </p>
    <dl>
      {#each COMMANDS as { verb, operands, purpose } (verb)}
        <dt>{verb} <span class="greenroom-muted">{operands.replaceAll('|', '|\u200b')}</span></dt>
        <dd>{purpose}</dd>
      {/each}
    </dl>
  </div>
</Dialog>

<style>
  dl {
    display: grid;
    grid-template-columns: 1fr 1fr;
    align-items: baseline;
    gap: 4px 16px;
    font-size: 13px;
  }
  dt {
    font-family: var(--greenroom-mono);
    white-space: pre-wrap;
    overflow-wrap: anywhere;
  }
  p {
    margin: 14px 0 10px;
    padding-top: 14px;
    border-top: 1px solid var(--greenroom-line);
    font-size: 13px;
  }
</style>
