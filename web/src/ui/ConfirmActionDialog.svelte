<!-- Asks before an action that takes time and may fail. It stays open meanwhile, and shows the failure. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import ConfirmDialog from './ConfirmDialog.svelte';
  import Notice from './Notice.svelte';
  import { Problem } from './problem.ts';

  interface Props {
    title: string;
    confirm: string;
    cancel?: string;
    /** Replaces the label `confirm` while the action runs. */
    doing: string;
    /** The title for an error that has none. */
    failure: string;
    /** The dialog may be closed while this runs, which `isOpen` tells. */
    run: (isOpen: () => boolean) => Promise<void>;
    onclose: () => void;
    children: Snippet;
  }

  const { title, confirm, cancel, doing, failure, run, onclose, children }: Props = $props();

  let busy = $state(false);
  let problem = $state.raw<Problem>();
  let isOpen = true;

  async function start(): Promise<void> {
    if (busy) return;
    [busy, problem] = [true, undefined];
    await run(() => isOpen).catch((error: unknown) => (problem = Problem.from(error, failure)));
    busy = false;
  }

  $effect(() => () => (isOpen = false));
</script>

<ConfirmDialog
  {title}
  confirm={busy ? doing : confirm}
  cancel={busy ? 'Close' : cancel}
  onconfirm={start}
  oncancel={onclose}
>
  {@render children()}
  {#if problem}<Notice {problem} />{/if}
</ConfirmDialog>
