<script lang="ts">
  import Button from '../../ui/Button.svelte';
  import { ICONS } from '../../ui/icons.ts';
  import { parseCommand } from './commands.ts';
  import type { Command } from './commands.ts';
  import type { EditorDocument } from './document.svelte.ts';

  interface Props {
    doc: EditorDocument;
    /** Whether SPASTE has a button. */
    offersPaste: boolean;
    oncommand: (command: Command) => void;
  }

  const { doc, offersPaste, oncommand }: Props = $props();

  let line = $state('');

  function onsubmit(event: SubmitEvent): void {
    event.preventDefault();
    if (!line.trim()) return;
    const command = parseCommand(line);
    if (typeof command === 'string') return void (doc.message = command);
    line = '';
    oncommand(command);
  }
</script>

<form {onsubmit}>
  <label>
    <span>Command <span aria-hidden="true">===&gt;</span></span>
    <input autocomplete="off" autocapitalize="characters" spellcheck="false" bind:value={line} />
  </label>
  <p role="status">{doc.message}</p>
  {#if offersPaste}
    <Button
      label="Paste screens"
      title="SPASTE: paste the screens that were cut with SCUT"
      icon={ICONS.paste}
      iconOnly="narrow"
      onclick={() => oncommand({ name: 'SPASTE', keep: false })}
    />
  {/if}
</form>

<style>
  form {
    position: relative;
    display: flex;
    align-items: center;
    gap: 12px;
    height: 40px;
    padding: 0 8px 0 14px;
    border-top: 1px solid var(--greenroom-line);
    font-size: 13px;
  }
  label {
    display: flex;
    flex: 0 1 340px;
    align-items: center;
    gap: 8px;
    min-width: 0;
    color: var(--greenroom-muted);
    font-family: var(--greenroom-mono);
    white-space: nowrap;
  }
  input {
    flex: 1;
    width: 0;
    height: 28px;
    padding: 0 6px;
    border: 1px solid var(--greenroom-line);
    border-radius: 6px;
    background: var(--greenroom-screen);
    color: var(--greenroom-text);
    font: inherit;
  }
  p {
    flex: 1;
    line-height: 1.2;
    overflow-wrap: anywhere;
  }
  @container (width < 760px) {
    label {
      flex: 1;
    }
    p {
      position: absolute;
      inset: auto 0 100%;
      pointer-events: none;
    }
    p:not(:empty) {
      padding: 8px 14px;
      background: var(--greenroom-hover);
    }
  }
</style>
