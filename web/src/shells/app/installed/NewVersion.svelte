<!-- A button in the toolbar's free space, so that it covers no field, moves no other button and takes no key. -->
<script lang="ts">
  import { tick } from 'svelte';
  import { mayHaveTerminals } from '../../../live/workspace/saved.ts';
  import type { workspace as Workspace } from '../../../live/workspace/workspace.svelte.ts';
  import Button from '../../../ui/Button.svelte';
  import ConfirmDialog from '../../../ui/ConfirmDialog.svelte';
  import { lostByReload } from './reload-losses.ts';

  let isOpen = $state(false);
  let workspace = $state.raw<typeof Workspace>();

  const tabs = $derived(workspace?.tabs ?? []);
  const losses = $derived(lostByReload(tabs));

  async function open(): Promise<void> {
    if (mayHaveTerminals()) ({ workspace } = await import('../../../live/workspace/workspace.svelte.ts'));
    isOpen = true;
  }

  async function reload(): Promise<void> {
    // The browser's own question stays where there is something to lose.
    const isSafe = losses.length === 0;
    isOpen = false;
    await tick();
    if (workspace && isSafe) workspace.reloadWithoutAsking();
    else location.reload();
  }
</script>

<div role="status">
  <Button
    label="New version"
    icon="download"
    iconOnly="narrow"
    title="A new version is ready"
    keepFocus
    onclick={open}
  />
</div>

{#if isOpen}
  <ConfirmDialog
    title="A new version is ready"
    confirm={losses.length > 0 ? 'Reload anyway' : 'Reload'}
    cancel="Later"
    onconfirm={reload}
    oncancel={() => (isOpen = false)}
  >
    <p>Reload when it suits you. Until then, this version goes on working.</p>
    {#each losses as loss (loss)}
      <p class="loss">{loss}</p>
    {:else}
      {#if tabs.some(({ isConnected }) => isConnected)}<p>Your terminals stay connected.</p>{/if}
    {/each}
  </ConfirmDialog>
{/if}

<style>
  div {
    display: flex;
    /* On a phone, it must not push another button out of the toolbar. */
    min-width: 0;
    overflow: clip;
    overflow-clip-margin: 2px;
    --greenroom-muted: var(--greenroom-accent);
  }
  .loss {
    color: var(--greenroom-warning);
  }
</style>
