<!-- SCUT for a live terminal: a toolbar button. The rest loads on demand. -->
<script lang="ts">
  import type { ScreenImage } from '@greenroom/tn3270';
  import type { TerminalModel } from '../model/terminal-model.svelte.ts';
  import Button from '../../ui/Button.svelte';
  import OnDemand from '../../ui/OnDemand.svelte';

  const { model, name }: { model: TerminalModel; name: string } = $props();

  /** Taken as the panel opens, so that the host cannot change what the user chose. */
  let screens = $state.raw<ScreenImage[]>();

  const isOff = $derived(model.profile.isOff('copying'));

  $effect(() => {
    if (isOff) screens = undefined;
  });

  function notLoaded(): void {
    screens = undefined;
    model.notLoaded('The clipboard');
  }
</script>

{#if !isOff}
  <Button
    label="Cut"
    title="Cut screens"
    icon="cut"
    iconOnly="narrow"
    keepFocus
    onclick={() => (screens = model.history.screens())}
  />
{/if}
{#if screens}
  <OnDemand
    load={() => import('./LiveCutPanel.svelte')}
    onloaderror={notLoaded}
    {screens}
    {name}
    onclose={() => (screens = undefined)}
  />
{/if}
