<!-- Labels and styles one native control: an input, a textarea or a select. A checkbox or radio goes before its label. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    label: string;
    /** Hides the label from all but screen readers. */
    hideLabel?: boolean;
    hint?: string;
    children: Snippet;
  }

  const { label, hideLabel, hint, children }: Props = $props();
</script>

<label class="greenroom-stack">
  <span class="label" class:greenroom-unseen={hideLabel}>{label}</span>
  {@render children()}
  {#if hint}<span class="hint">{hint}</span>{/if}
</label>

<style>
  label {
    position: relative;
    align-content: start;
    gap: 4px;
    color: var(--greenroom-text);
    font: 13px / 1.4 var(--greenroom-font);
  }
  .label {
    font-weight: 500;
  }
  .hint {
    color: var(--greenroom-muted);
    font-size: 12px;
  }
  label :global(:where(input:not([type='checkbox'], [type='radio'], [type='range']), textarea, select)) {
    width: 100%;
    min-height: 32px;
    margin: 0;
    padding: 5px 9px;
    border: 1px solid color-mix(in srgb, var(--greenroom-muted) 55%, var(--greenroom-line));
    border-radius: 6px;
    background: var(--greenroom-screen);
    color: inherit;
    font: 14px / 1.4 var(--greenroom-font);
    resize: vertical;
  }
  label :global(:disabled) {
    opacity: 0.5;
  }
  label :global([aria-invalid='true']) {
    border-color: var(--greenroom-danger);
  }
  label :global(input) {
    accent-color: var(--greenroom-accent);
  }
  label:has(:global(:is([type='checkbox'], [type='radio']))) {
    grid-template-columns: 16px minmax(0, 1fr);
    gap: 0 8px;
    padding: 3px 0;
    cursor: pointer;
    :global(input) {
      grid-area: 1 / 1;
      width: 16px;
      height: 16px;
      margin: 1px 0 0;
    }
    span {
      grid-column: 2;
      font-weight: 400;
    }
  }
</style>
