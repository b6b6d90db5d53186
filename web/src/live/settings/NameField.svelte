<!-- A setting that is typed, and saved as it is typed. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import Field from '../../ui/Field.svelte';

  interface Props {
    label: string;
    hint: string;
    placeholder: string;
    value: string;
    isValid: (text: string) => boolean;
    onchange: (value: string) => void;
  }

  const { label, hint, placeholder, value, isValid, onchange }: Props = $props();

  let text = $state(untrack(() => value));
  /** What was saved before the typing began. */
  let saved = untrack(() => value);
  const isBad = $derived(text.trim() !== '' && !isValid(text.trim()));
</script>

<Field {label} hint={isBad ? 'Not saved: a name is ASCII, without blanks.' : hint}>
  <!-- A bad name has to take back its own valid beginning. -->
  <input
    bind:value={text}
    {placeholder}
    aria-invalid={isBad}
    autocomplete="off"
    spellcheck="false"
    onfocus={() => (saved = value)}
    oninput={() => onchange(isBad ? saved : text.trim())}
  />
</Field>
