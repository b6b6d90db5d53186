<!-- All that takes a live terminal's keys: the input at the cursor and, once asked for, screen reader mode. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import Cells from '../../screen/Cells.svelte';
  import KeyInput from '../../input/keyboard/KeyInput.svelte';
  import type { Keymap } from '../../input/keymap/keymap.ts';
  import OnDemand from '../../ui/OnDemand.svelte';
  import type { TerminalModel } from '../model/terminal-model.svelte.ts';

  interface Props {
    model: TerminalModel;
    keymap: Keymap;
    focused?: boolean;
  }

  let { model, keymap, focused = $bindable(false) }: Props = $props();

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
    if (model.mayChange('screenReader')) model.settings.screenReader = true;
    focus();
  }

  $effect(() => model.commands.on('ReadScreen', turnOn));
  $effect(() => void (focused = atCursor || inField));
</script>

{#if model.settings.screenReader}
  <OnDemand
    load={() => import('../reader/Reader.svelte')}
    onloaderror={() => model.notLoaded('Screen reader mode')}
    {model}
    {keymap}
    outsideFocused={atCursor}
    focusOutside={() => input?.focus()}
    onfocuschange={(isFocused) => (inField = isFocused)}
  />
{:else}
  <!-- For a screen reader's own cursor and gestures. The keyboard has a chord, which the input's label names. -->
  <button class="greenroom-unseen" type="button" tabindex="-1" onclick={turnOn}>Turn on screen reader mode</button>
{/if}
<Cells {...model.image.cursor ?? { row: 1, column: 1 }}>
  <KeyInput bind:this={input} bind:focused={atCursor} standsBack={inField} target={model} {keymap} />
</Cells>
