<!-- All that takes a live terminal's keys: the input at the cursor and, once asked for, screen reader mode. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import Cells from '../../screen/Cells.svelte';
  import KeyInput from '../../input/keyboard/KeyInput.svelte';
  import type { Keymap } from '../../input/keymap/keymap.ts';
  import type { Session } from '../session/session.svelte.ts';

  interface Props {
    session: Session;
    keymap: Keymap;
    focused?: boolean;
  }

  let { session, keymap, focused = $bindable(false) }: Props = $props();

  let input: KeyInput;
  let atCursor = $state(false);
  let inField = $state(false);

  export function focus(): void {
    // An effect that calls this must not run again, and take the focus back, when the user leaves a field.
    if (!untrack(() => inField)) input.focus();
  }

  function turnOn(event?: Event): void {
    // The screen would take the click for one on a cell.
    event?.stopPropagation();
    session.settings.screenReader = true;
    focus();
  }

  const loadReader = (): Promise<typeof import('../reader/Reader.svelte')> =>
    import('../reader/Reader.svelte').catch((error) => {
      session.notLoaded('Screen reader mode');
      throw error;
    });

  $effect(() => session.commands.on('ReadScreen', turnOn));
  $effect(() => void (focused = atCursor || inField));
</script>

{#if session.settings.screenReader}
  {#await loadReader() then { default: Reader }}
    <Reader {session} {keymap} outsideFocused={atCursor} focusOutside={() => input?.focus()} bind:focused={inField} />
  {:catch}
    <!-- A notice says so. -->
  {/await}
{:else}
  <!-- For a screen reader's own cursor and gestures. The keyboard has a chord, which the input's label names. -->
  <button type="button" tabindex="-1" onclick={turnOn}>Turn on screen reader mode</button>
{/if}
<Cells {...session.image.cursor ?? { row: 1, column: 1 }}>
  <KeyInput bind:this={input} bind:focused={atCursor} standsBack={inField} {session} {keymap} />
</Cells>

<style>
  button {
    position: absolute;
    width: 1px;
    height: 1px;
    padding: 0;
    border: 0;
    overflow: hidden;
    clip-path: inset(50%);
  }
</style>
