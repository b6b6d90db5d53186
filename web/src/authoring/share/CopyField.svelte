<!-- A text to copy. It stays in view, because a browser may refuse the clipboard. -->
<script lang="ts">
  import Button from '../../ui/Button.svelte';
  import { writeClipboard } from '../../ui/clipboard.ts';
  import Field from '../../ui/Field.svelte';

  interface Props {
    label: string;
    value: string;
    what?: 'link' | 'snippet' | 'command';
    primary?: boolean;
    /** Shown under the field. */
    note?: string;
    /** Makes the note a warning. */
    warn?: boolean;
  }

  const { label, value, what = 'link', primary, note, warn }: Props = $props();

  let input: HTMLInputElement | HTMLTextAreaElement | undefined = $state();
  let attempt = $state.raw<{ value: string; copied: boolean }>();
  const copied = $derived(attempt?.value === value ? attempt.copied : undefined);

  /** `copying` is a copy of this text that was begun before the field was there. */
  export async function copy(copying = writeClipboard([['text/plain', value]])): Promise<void> {
    attempt = { value, copied: await copying };
    if (!attempt.copied) focus();
  }

  export function focus(): void {
    input?.focus();
    input?.setSelectionRange(0, value.length, 'backward');
  }
</script>

<div class="row">
  <Field {label} hideLabel>
    {#if what === 'command'}<textarea bind:this={input} rows="4" readonly {value} onclick={focus}
      ></textarea>{:else}<input bind:this={input} readonly {value} onclick={focus} />{/if}
  </Field>
  <Button kind={primary ? 'primary' : 'outlined'} label="Copy {what}" onclick={() => copy()} />
</div>
<p>
  <strong role="status">
    {#if copied}{what[0].toUpperCase() + what.slice(1)} copied.{:else if copied === false}Press Ctrl+C or ⌘C to copy the {what}.{/if}
  </strong>
  <span class:greenroom-warning={warn}>{note}</span>
</p>

<style>
  p {
    min-height: 1lh;
  }
  strong {
    color: var(--greenroom-accent);
  }
</style>
