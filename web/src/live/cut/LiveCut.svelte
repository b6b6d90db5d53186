<!-- SCUT for a live terminal: a toolbar button. The rest loads on demand. -->
<script lang="ts">
  import type { ScreenImage } from '@greenroom/tn3270';
  import type { Session } from '../session/session.svelte.ts';
  import Button from '../../ui/Button.svelte';

  const { session, name }: { session: Session; name: string } = $props();

  /** Taken as the panel opens, so that the host cannot change what the user chose. */
  let screens = $state.raw<ScreenImage[]>();

  function notLoaded(): void {
    screens = undefined;
    session.notLoaded('The clipboard');
  }
</script>

<Button
  label="Cut"
  title="Cut screens"
  icon="cut"
  iconOnly="narrow"
  keepFocus
  onclick={() => (screens = session.history.screens())}
/>
{#if screens}
  {#await import('./LiveCutPanel.svelte').catch(notLoaded) then loaded}
    {#if loaded}<loaded.default {screens} {name} onclose={() => (screens = undefined)} />{/if}
  {/await}
{/if}
