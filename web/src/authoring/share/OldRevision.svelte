<!-- A strip above a revision that is not the newest. It says so, and leads to the newest or restores this one. -->
<script lang="ts">
  import type { NameInfo } from '@greenroom/gateway-client';
  import { onMount } from 'svelte';
  import { lookUpName } from '../../data/library/client.ts';
  import { demoLink } from '../../data/library/links.ts';
  import Button from '../../ui/Button.svelte';
  import { describeSave } from './authors.ts';
  import RestoreDialog from './RestoreDialog.svelte';

  const { name, revision }: { name: string; revision: number } = $props();

  let info = $state.raw<NameInfo>();
  let hasFailed = $state(false);
  let restoring = $state(false);

  const newest = $derived(info?.revisions.at(0));
  const earlier = $derived(info?.revisions.find((entry) => entry.revision === revision));
  const link = $derived(demoLink({ kind: 'named', name }));

  async function lookUp(): Promise<void> {
    info = await lookUpName(name).catch(() => undefined);
    hasFailed = !info;
  }

  function close(isStale: boolean): void {
    restoring = false;
    if (isStale) void lookUp();
  }

  onMount(() => void lookUp());
</script>

{#if hasFailed || (newest && newest.revision !== revision)}
  <div class="old">
    <p role="status">
      <strong class="greenroom-warning">
        {newest ? `This is revision ${revision}, an old version.` : `This is revision ${revision}.`}
      </strong>
      {newest ? describeSave(newest) : 'There may be a newer one.'}
    </p>
    <a class="greenroom-link-button outlined" href={link}>Open the newest</a>
    {#if earlier && !info?.readOnly}<Button kind="outlined" label="Restore…" onclick={() => (restoring = true)} />{/if}
  </div>
{/if}
{#if restoring && earlier && newest}
  <RestoreDialog {earlier} {newest} onrestored={() => (location.hash = link)} onclose={close} />
{/if}

<style>
  /* The view below fills its parent, so it gets a row of its own. */
  :global(main):has(> .old) {
    display: grid;
    grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
  }
  .old {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 6px 8px;
    padding: 6px 8px 6px 14px;
    border-bottom: 1px solid var(--greenroom-line);
    background: var(--greenroom-panel);
    font-size: 13px;
  }
  p {
    flex: 1 1 280px;
    overflow-wrap: anywhere;
  }
  a {
    padding: 0 10px;
  }
</style>
