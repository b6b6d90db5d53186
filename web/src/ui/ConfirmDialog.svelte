<!-- Asks before something that cannot be undone. The focus starts on the safe answer. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import Button from './Button.svelte';
  import Dialog from './Dialog.svelte';

  interface Props {
    title: string;
    /** The label of the button that goes ahead. */
    confirm: string;
    cancel?: string;
    onconfirm: () => void;
    oncancel: () => void;
    children: Snippet;
  }

  const { title, confirm, cancel = 'Cancel', onconfirm, oncancel, children }: Props = $props();
</script>

<Dialog {title} width={420} onclose={oncancel}>
  {@render children()}
  {#snippet actions()}
    <Button kind="outlined" label={cancel} onclick={oncancel} />
    <Button kind="primary" label={confirm} onclick={onconfirm} />
  {/snippet}
</Dialog>
