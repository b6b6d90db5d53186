<script lang="ts">
  import { counted } from '@greenroom/demo';
  import type { LibraryEntry } from '@greenroom/gateway-client';
  import { dateAndTime } from '../../ui/words.ts';
  import Button from '../../ui/Button.svelte';
  import { addressOf } from './address.ts';

  interface Props {
    /** Newest first. */
    revisions: readonly LibraryEntry[];
    ondelete: () => void;
  }

  const { revisions, ondelete }: Props = $props();

  let confirming = $state(false);
  const earlier = $derived(counted(revisions.length - 1, 'earlier revision'));
</script>

<details class="greenroom-secondary">
  <summary>{earlier} can still be opened, and may show data that was masked later</summary>
  <ul>
    {#each revisions as { name, revision, updated, imageCount }, index (revision)}
      <li>
        <a href={addressOf({ kind: 'named', name, revision })} target="_blank">Revision {revision}</a>
        <span>{dateAndTime(updated)} · {counted(imageCount, 'screen')}{index === 0 ? ' · newest' : ''}</span>
      </li>
    {/each}
  </ul>
  <div class="row">
    <Button
      kind="outlined"
      label={confirming ? 'Keep them' : 'Delete earlier revisions…'}
      onclick={() => (confirming = !confirming)}
    />
    {#if confirming}<Button kind="primary" label="Delete {earlier} for good" onclick={ondelete} />{/if}
  </div>
</details>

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
    gap: 12px;
    padding: 3px 0;
  }
  a {
    flex: none;
  }
</style>
