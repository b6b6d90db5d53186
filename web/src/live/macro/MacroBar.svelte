<!-- Lies over the toolbar while a macro runs. It is modal, so that no key of the user's gets in among the macro's. -->
<script lang="ts">
  import Button from '../../ui/Button.svelte';
  import { modal } from '../../ui/modal.ts';
  import type { MacroRun } from './run.svelte.ts';

  const { run, onclose }: { run: MacroRun; onclose: () => void } = $props();

  const total = $derived(run.script.groups.length);
</script>

<dialog aria-label="Macro" onkeydown={(event) => event.stopPropagation()} {@attach modal(() => onclose())}>
  <div class="words">
    <strong class="greenroom-one-line">{run.script.title ?? run.script.file}</strong>
    <span role="status">{run.resume ? 'Paused at screen' : 'Screen'} {Math.max(run.image, 1)} of {total}</span>
  </div>
  <!-- It stays while the macro runs, so that the focus is on it at every pause. -->
  <Button kind="primary" label="Continue" unavailable={!run.resume} onclick={() => run.resume?.()} />
  <Button kind="outlined" label="Stop" onclick={onclose} />
  <progress aria-label="Progress" max={total} value={run.image}></progress>
</dialog>

<style>
  dialog {
    width: 100%;
    max-width: none;
    height: 44px;
    margin: 0 0 auto;
    padding: 0 8px 0 14px;
    overflow: hidden;
    border: 0;
    border-bottom: 1px solid var(--greenroom-line);
    background: var(--greenroom-panel);
    color: var(--greenroom-text);
    font: 13px / 1.25 var(--greenroom-font);
  }
  dialog[open] {
    display: flex;
    align-items: center;
    gap: 8px;
  }
  dialog::backdrop {
    background: none;
  }
  .words {
    display: grid;
    flex: 1;
    min-width: 0;
  }
  span {
    color: var(--greenroom-muted);
    font-size: 12px;
  }
  progress {
    position: absolute;
    inset: auto 0 0;
    width: 100%;
    height: 2px;
    border: 0;
    background: none;
    appearance: none;
  }
  progress::-webkit-progress-bar {
    background: none;
  }
  progress::-webkit-progress-value {
    background: var(--greenroom-accent);
  }
  progress::-moz-progress-bar {
    background: var(--greenroom-accent);
  }
</style>
