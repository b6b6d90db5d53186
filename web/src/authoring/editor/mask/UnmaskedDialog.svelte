<!-- A preview looks like an applied mask, so the author is asked before the unmasked script is played or exported. -->
<script lang="ts">
  import Button from '../../../ui/Button.svelte';
  import Dialog from '../../../ui/Dialog.svelte';

  const { onchoose, onclose }: { onchoose: (mask: boolean) => void; onclose: () => void } = $props();
</script>

<Dialog title="The data is not masked yet" width={440} {onclose}>
  The asterisks are only a preview. The script still holds what you have picked.
  {#snippet actions()}
    <Button kind="outlined" label="Go on unmasked" onclick={() => onchoose(false)} />
    <Button kind="primary" label="Mask it and go on" onclick={() => onchoose(true)} />
  {/snippet}
</Dialog>
