<script lang="ts">
  import { deleteDraft } from '../../data/drafts/store.ts';
  import { deleteFromLibrary } from '../../data/library/client.ts';
  import type { DemoInfo } from '../../data/library/sources.ts';
  import ConfirmActionDialog from '../../ui/ConfirmActionDialog.svelte';

  interface Props {
    demo: DemoInfo;
    /** Called after each try, even one that failed or that outlasted the dialog, since the list may have changed. */
    ontried: () => void;
    onclose: () => void;
  }

  const { demo, ontried, onclose }: Props = $props();

  async function remove(isOpen: () => boolean): Promise<void> {
    try {
      if (demo.source.kind === 'draft') await deleteDraft(demo.source.id);
      else await deleteFromLibrary(demo.name, demo.revision!);
      if (isOpen()) onclose();
    } finally {
      ontried();
    }
  }
</script>

<ConfirmActionDialog
  title="Delete “{demo.title}”?"
  confirm="Delete"
  cancel="Keep it"
  doing="Deleting…"
  failure="The demo was not deleted"
  run={remove}
  {onclose}
>
  <p>
    {#if demo.origin === 'draft'}
      The draft is removed from this browser for good. What you have shared of it stays.
    {:else}
      The demo and all its revisions are removed for everyone, and links to it stop working. This cannot be undone.
    {/if}
  </p>
</ConfirmActionDialog>
