<script lang="ts">
  import { deleteDraft } from '../../data/drafts/store.ts';
  import { deleteFromLibrary } from '../../data/library/client.ts';
  import type { DemoInfo } from '../../data/library/sources.ts';
  import ConfirmDialog from '../../ui/ConfirmDialog.svelte';
  import Notice from '../../ui/Notice.svelte';
  import { Problem } from '../../ui/problem.ts';

  const { demo, onclose }: { demo: DemoInfo; onclose: (attempted: boolean) => void } = $props();

  let problem = $state.raw<Problem>();
  const close = (): void => onclose(problem !== undefined);

  async function remove(): Promise<void> {
    try {
      if (demo.source.kind === 'draft') await deleteDraft(demo.source.id);
      else await deleteFromLibrary(demo.name, demo.revision!);
      onclose(true);
    } catch (error) {
      problem = Problem.from(error, 'The demo was not deleted');
    }
  }
</script>

<ConfirmDialog title="Delete “{demo.title}”?" confirm="Delete" cancel="Keep it" onconfirm={remove} oncancel={close}>
  <p>
    {#if demo.origin === 'draft'}
      The draft is removed from this browser for good. What you have shared of it stays.
    {:else}
      The demo and all its revisions are removed for everyone, and links to it stop working. This cannot be undone.
    {/if}
  </p>
  {#if problem}<Notice {problem} />{/if}
</ConfirmDialog>
