<!-- Saves an earlier revision again, as the newest. -->
<script lang="ts">
  import type { LibraryEntry } from '@greenroom/gateway-client';
  import { Conflict, readRevision, saveToLibrary } from '../../data/library/client.ts';
  import ConfirmDialog from '../../ui/ConfirmDialog.svelte';
  import Notice from '../../ui/Notice.svelte';
  import { Problem } from '../../ui/problem.ts';
  import { describeSave } from './authors.ts';

  interface Props {
    earlier: LibraryEntry;
    newest: LibraryEntry;
    onrestored: (saved: LibraryEntry) => void;
    /** `isStale`: the demo has been saved or deleted since `newest`. */
    onclose: (isStale: boolean) => void;
  }

  const { earlier, newest, onrestored, onclose }: Props = $props();

  let busy = $state(false);
  let problem = $state.raw<Problem>();
  let isOpen = true;

  async function restore(): Promise<void> {
    if (busy) return;
    [busy, problem] = [true, undefined];
    const { name, revision: base } = newest;
    try {
      const text = await readRevision(earlier);
      if (!isOpen) return;
      const saved = await saveToLibrary(name, text, base, 'restore');
      if (isOpen) onrestored(saved);
    } catch (error) {
      problem = Problem.from(error, 'The revision was not restored');
    }
    busy = false;
  }

  $effect(() => () => (isOpen = false));
</script>

<ConfirmDialog
  title="Restore revision {earlier.revision}?"
  confirm={busy ? 'Restoring…' : 'Restore'}
  onconfirm={restore}
  oncancel={() => onclose(busy || problem instanceof Conflict)}
>
  <p>The demo’s link will play it for everyone, with any data that was masked later.</p>
  <p>{describeSave(newest)} It stays as an earlier revision.</p>
  {#if problem}<Notice {problem} />{/if}
</ConfirmDialog>
