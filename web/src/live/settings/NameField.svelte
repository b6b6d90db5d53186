<!-- A setting that is typed, and saved as it is typed. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import SettingField from './SettingField.svelte';

  interface Props {
    label: string;
    hint: string;
    placeholder: string;
    value: string;
    lockedBy?: string;
    isValid: (text: string) => boolean;
    onchange: (value: string) => void;
  }

  const { label, hint, placeholder, value, lockedBy, isValid, onchange }: Props = $props();

  let text = $state(untrack(() => value));
  /** What was saved before the typing began. */
  let saved = untrack(() => value);
  const isBad = $derived(text.trim() !== '' && !isValid(text.trim()));
</script>

<SettingField {label} {lockedBy} hint={isBad ? 'Not saved: a name is ASCII, without blanks.' : hint}>
  <!-- A bad name has to take back its own valid beginning. -->
  <input
    bind:value={() => (lockedBy ? value : text), (typed) => (text = typed)}
    {placeholder}
    aria-invalid={isBad}
    autocomplete="off"
    spellcheck="false"
    onfocus={() => (saved = value)}
    oninput={() => onchange(isBad ? saved : text.trim())}
  />
</SettingField>
