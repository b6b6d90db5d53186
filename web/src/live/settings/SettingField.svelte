<!-- One setting's control. While a profile locks it, it is disabled, and its hint says who set it. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import Field from '../../ui/Field.svelte';
  import { setBy } from '../profile/words.ts';

  const { label, hint, lockedBy, children }: { label: string; hint?: string; lockedBy?: string; children: Snippet } =
    $props();
</script>

<fieldset role="presentation" disabled={lockedBy !== undefined}>
  <Field {label} hint={lockedBy ? setBy(lockedBy) : hint}>{@render children()}</Field>
</fieldset>

<style>
  fieldset {
    display: contents;
  }
  fieldset:disabled :global(:is(input, select)) {
    opacity: 0.6;
    cursor: not-allowed;
  }
</style>
