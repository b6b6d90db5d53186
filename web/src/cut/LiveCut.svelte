<!-- SCUT for a live terminal: a toolbar button. The rest loads on demand. -->
<script lang="ts">
  import type { ScreenImage } from '@greenroom/tn3270';
  import type { Session } from '../terminal/session.svelte.ts';
  import Button from '../ui/Button.svelte';

  const { session, name }: { session: Session; name: string } = $props();

  /** Taken as the panel opens, so that the host cannot change what the user chose. */
  let screens = $state.raw<ScreenImage[]>();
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
  {#await import('./LiveCutPanel.svelte') then { default: LiveCutPanel }}
    <LiveCutPanel {screens} {name} onclose={() => (screens = undefined)} />
  {:catch}
    <span role="alert">The clipboard did not load.</span>
  {/await}
{/if}
