<script lang="ts">
  import { deleteDraft } from '../../data/drafts/store.ts';
  import { deleteFromLibrary } from '../../data/library/client.ts';
  import type { DemoInfo } from '../../data/library/sources.ts';
  import ConfirmDialog from '../../ui/ConfirmDialog.svelte';
  import Notice from '../../ui/Notice.svelte';
  import { Problem } from '../../ui/problem.ts';

  interface Props {
    demo: DemoInfo;
    /** Called after each try, even one that failed or that outlasted the dialog, since the list may have changed. */
    ontried: () => void;
    onclose: () => void;
  }

  const { demo, ontried, onclose }: Props = $props();

  let busy = $state(false);
  let problem = $state.raw<Problem>();
  let isOpen = true;

  async function remove(): Promise<void> {
    if (busy) return;
    [busy, problem] = [true, undefined];
    try {
      if (demo.source.kind === 'draft') await deleteDraft(demo.source.id);
      else await deleteFromLibrary(demo.name, demo.revision!);
      if (isOpen) onclose();
    } catch (error) {
      problem = Problem.from(error, 'The demo was not deleted');
    }
    busy = false;
    ontried();
  }

  $effect(() => () => (isOpen = false));
</script>

<ConfirmDialog
  title="Delete “{demo.title}”?"
  confirm={busy ? 'Deleting…' : 'Delete'}
  cancel={busy ? 'Close' : 'Keep it'}
  onconfirm={remove}
  oncancel={onclose}
>
  <p>
    {#if demo.origin === 'draft'}
      The draft is removed from this browser for good. What you have shared of it stays.
    {:else}
      The demo and all its revisions are removed for everyone, and links to it stop working. This cannot be undone.
    {/if}
  </p>
  {#if problem}<Notice {problem} />{/if}
</ConfirmDialog>
