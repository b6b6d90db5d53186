<script lang="ts">
  import { counted } from '@greenroom/demo';
  import type { LibraryEntry } from '@greenroom/gateway-client';
  import { demoLink } from '../../data/library/links.ts';
  import { dateAndTime } from '../../ui/words.ts';
  import Button from '../../ui/Button.svelte';
  import { addressOf } from './address.ts';
  import { byWhom } from './authors.ts';
  import RestoreDialog from './RestoreDialog.svelte';

  interface Props {
    /** Newest first. */
    revisions: readonly LibraryEntry[];
    mayPublish: boolean;
    ondelete: () => void;
    /** The library has other revisions than these. */
    onstale: () => void;
  }

  const { revisions, mayPublish, ondelete, onstale }: Props = $props();

  let confirming = $state(false);
  const earlier = $derived(counted(revisions.length - 1, 'earlier revision'));
  let restoring = $state.raw<LibraryEntry>();

  function close(isStale: boolean): void {
    restoring = undefined;
    if (isStale) onstale();
  }

  /** The dialog is about a text that is no longer the newest, so it gives way to the one that is. */
  function show({ name, revision }: LibraryEntry): void {
    location.hash = demoLink({ kind: 'named', name, revision });
  }
</script>

<details class="greenroom-secondary">
  <summary>{earlier} can still be opened, and may show data that was masked later</summary>
  <ul>
    {#each revisions as entry, index (entry.revision)}
      {@const { name, revision, updated, imageCount } = entry}
      <li>
        <a href={addressOf({ kind: 'named', name, revision })} target="_blank" rel="opener">Revision {revision}</a>
        <span>
          {dateAndTime(updated)}{byWhom(entry)} · {counted(imageCount, 'screen')}{index === 0 ? ' · newest' : ''}
        </span>
        {#if index > 0 && mayPublish}<Button
            label="Restore…"
            title="Restore revision {revision}"
            onclick={() => (restoring = entry)}
          />{/if}
      </li>
    {/each}
  </ul>
  {#if mayPublish}<div class="row">
      <Button
        kind="outlined"
        label={confirming ? 'Keep them' : 'Delete earlier revisions…'}
        onclick={() => (confirming = !confirming)}
      />
      {#if confirming}<Button kind="primary" label="Delete {earlier} for good" onclick={ondelete} />{/if}
    </div>{/if}
</details>
{#if restoring}<RestoreDialog earlier={restoring} newest={revisions[0]} onrestored={show} onclose={close} />{/if}

<style>
  summary {
    cursor: pointer;
  }
  ul {
    max-height: 140px;
    margin: 6px 0 8px;
    padding: 0 0 0 3px;
    overflow: auto;
  }
  li {
    display: flex;
    align-items: center;
    gap: 12px;
    min-height: 32px;
  }
  span {
    flex: 1;
    overflow-wrap: anywhere;
  }
  a {
    flex: none;
  }
</style>
