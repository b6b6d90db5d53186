<!-- Asks for the texts that a script does not hold: passwords, and what was masked. -->
<script lang="ts">
  import { hiddenInputsOf, maskedInputsOf } from '@greenroom/automation/replay';
  import type { Script } from '@greenroom/script';
  import Field from '../../ui/Field.svelte';

  let {
    script,
    hidden = $bindable(),
    masked = $bindable(),
  }: { script: Script; hidden: string[]; masked: string[] } = $props();

  const wanted = $derived(
    [
      ...maskedInputsOf(script).map((input, index) => ({ ...input, index, isHidden: false })),
      ...hiddenInputsOf(script).map((input, index) => ({ ...input, index, isHidden: true })),
    ].sort((a, b) => a.image - b.image),
  );
</script>

{#each wanted as input (input)}
  {@const { image, label, text, room, index, isHidden } = input}
  {#if isHidden}
    <Field label="{label ?? 'Hidden input'} (screen {image})" hint="Goes only into that hidden field, and is not kept.">
      <input type="password" required autocomplete="off" bind:value={hidden[index]} />
    </Field>
  {:else}
    <Field
      label="{label ?? 'Masked input'} (screen {image})"
      hint="The script has {text} here, which may be masked. Type what the host should get."
    >
      <!-- With maxlength, a browser would cut a pasted text without a word. -->
      <input
        required
        autocomplete="off"
        autocapitalize="off"
        spellcheck="false"
        pattern={room ? `.{1,${room}}` : undefined}
        title={room ? `The field has room for ${room}.` : undefined}
        bind:value={masked[index]}
      />
    </Field>
  {/if}
{/each}
