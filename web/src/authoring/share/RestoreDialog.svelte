<!-- Saves an earlier revision again, as the newest. -->
<script lang="ts">
  import type { LibraryEntry } from '@greenroom/gateway-client';
  import { readRevision, saveToLibrary } from '../../data/library/client.ts';
  import ConfirmActionDialog from '../../ui/ConfirmActionDialog.svelte';
  import { describeSave } from './authors.ts';

  interface Props {
    earlier: LibraryEntry;
    newest: LibraryEntry;
    onrestored: (saved: LibraryEntry) => void;
    /** `isStale`: a save was tried, so `newest` may no longer be the newest. */
    onclose: (isStale: boolean) => void;
  }

  const { earlier, newest, onrestored, onclose }: Props = $props();

  let isTried = false;

  async function restore(isOpen: () => boolean): Promise<void> {
    const text = await readRevision(earlier);
    if (!isOpen()) return;
    isTried = true;
    const saved = await saveToLibrary(newest.name, text, newest.revision, 'restore');
    if (isOpen()) onrestored(saved);
  }
</script>

<ConfirmActionDialog
  title="Restore revision {earlier.revision}?"
  confirm="Restore"
  doing="Restoring…"
  failure="The revision was not restored"
  run={restore}
  onclose={() => onclose(isTried)}
>
  <p>The demo’s link will play it for everyone, with any data that was masked later.</p>
  <p>{describeSave(newest)} It stays as an earlier revision.</p>
</ConfirmActionDialog>
