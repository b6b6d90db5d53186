<!-- One text box of a request, with its fault below it. -->
<script lang="ts">
  import Field from '../../ui/Field.svelte';

  interface Props {
    label: string;
    value: string;
    fault?: string;
    hint?: string;
    placeholder?: string;
    numeric?: boolean;
    /** Makes it a list to choose from. */
    choices?: readonly string[];
  }

  let { label, value = $bindable(), fault, hint, placeholder, numeric, choices }: Props = $props();
  const id = $props.id();

  const described = $derived({ 'aria-invalid': Boolean(fault), 'aria-describedby': id });
</script>

<div class:wide={!numeric}>
  <Field {label}>
    {#if choices}
      <select bind:value {...described}>
        <option value="">Choose one</option>
        {#each new Set([...choices, value].filter(Boolean)) as choice (choice)}<option>{choice}</option>{/each}
      </select>
    {:else}
      <input
        bind:value
        {placeholder}
        inputmode={numeric ? 'numeric' : undefined}
        spellcheck="false"
        autocapitalize="off"
        autocomplete="off"
        {...described}
      />
    {/if}
  </Field>
  <p {id} class:greenroom-danger={fault}>{fault ?? hint ?? ''}</p>
</div>

<style>
  div {
    flex: 1 1 0;
    min-width: 0;
  }
  .wide {
    flex-basis: 100%;
  }
  p {
    margin: 3px 0 0;
    color: var(--greenroom-muted);
    font-size: 12px;
  }
</style>
