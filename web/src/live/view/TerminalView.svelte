<!-- A whole terminal, filling its parent. It takes keys only while it has the focus, so a page may hold several. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import HostLabel from '../profile/HostLabel.svelte';
  import { turnedOff } from '../profile/words.ts';
  import KeyboardEntry from './KeyboardEntry.svelte';
  import Screen from '../../screen/Screen.svelte';
  import '../../screen/themes.css';
  import Display from './Display.svelte';
  import Pointer from '../selection/Pointer.svelte';
  import Button from '../../ui/Button.svelte';
  import Notice from '../../ui/Notice.svelte';
  import OnDemand from '../../ui/OnDemand.svelte';
  import { keepsKeyboard } from '../../ui/refocus.ts';
  import Keypad from '../../input/keyboard/Keypad.svelte';
  import OperatorArea from './OperatorArea.svelte';
  import type { TerminalModel } from '../model/terminal-model.svelte.ts';
  import { clearOfSoftKeyboard } from '../../input/keyboard/soft-keyboard.ts';

  interface Props {
    model: TerminalModel;
    keypad?: boolean;
    /** `Cells` to lay over the live screen. */
    overlay?: Snippet;
    /** A notice that takes the place of the model's own. */
    banner?: Snippet;
    /** Further signs for the status line. */
    signs?: Snippet;
  }

  const { model, keypad = true, overlay, banner, signs }: Props = $props();

  let input: KeyboardEntry;
  let focused = $state(false);

  const settings = $derived(model.settings);
  const hasBar = $derived(Boolean(model.view.selection ?? model.view.past));
  const keymap = $derived(model.profile.keymap);
  const label = $derived(model.profile.central.label);
  const closed = $derived(model.link.state === 'closed');
  const cursor = $derived.by(() => {
    if (model.link.state !== 'open' || model.view.past) return undefined;
    if (!focused) return 'outline';
    if (!model.status.insert) return settings.cursor;
    return settings.cursor === 'bar' ? 'block' : 'bar';
  });
  const theme = $derived(settings.theme === 'page' ? undefined : settings.theme);

  export function focus(): void {
    input.focus();
  }

  /** For the browser's own commands, which reach the inputs of screen reader mode. */
  function guardCopy(event: Event): void {
    if (!model.mayUse('copying')) event.preventDefault();
  }

  /** The button vanishes when it is pressed, and would take the focus with it. */
  function dismiss(which: 'announcement' | 'notice'): void {
    model[which] = undefined;
    model.link.noteActivity?.();
    focus();
  }
</script>

{#snippet dismissable(which: 'announcement' | 'notice')}
  <Notice problem={model[which]!} tone="info">
    <Button label="Dismiss" icon="close" iconOnly="always" onclick={() => dismiss(which)} />
  </Notice>
{/snippet}

<!-- A screen reader names the group, and so the label, whenever the focus enters it. -->
<div
  class="terminal-view greenroom-view"
  role={label && 'group'}
  aria-label={label?.text}
  data-unprinted={model.profile.isOff('printing') ? `${turnedOff('printing')}.` : undefined}
  {@attach clearOfSoftKeyboard}
  {@attach keepsKeyboard(focus)}
>
  <HostLabel {label} wide />
  <div class="layout" class:keypad>
    <!-- svelte-ignore a11y_click_events_have_key_events, a11y_no_static_element_interactions (Tab does the same) -->
    <div
      class="screen greenroom-screen-area"
      class:past={model.view.past}
      class:uncopied={model.profile.isOff('copying')}
      data-screen-theme={theme}
      oncopy={guardCopy}
      oncut={guardCopy}
      ondragstart={guardCopy}
      onmousedowncapture={(event) => event.preventDefault()}
      onclick={focus}
    >
      <Screen
        image={model.view.past?.image ?? model.image}
        {cursor}
        cursorBlinks={settings.cursorBlink && focused}
        largestFont={settings.fontSize}
      >
        <Pointer {model} {focused} />
        <KeyboardEntry bind:this={input} bind:focused {model} {keymap} />
        <Display {model} />
        {#if !model.view.past}{@render overlay?.()}{/if}
      </Screen>
    </div>
    {#if banner || model.notice || model.announcement}
      <div class="problem greenroom-stack">
        {#if model.announcement}{@render dismissable('announcement')}{/if}
        {#if banner}{@render banner()}{:else if model.notice}{@render dismissable('notice')}{/if}
      </div>
    {/if}
    <div class="operator" data-screen-theme={theme}>
      <OperatorArea {model} {keymap} {signs} />
      {#if hasBar}
        <!-- The keys do all that the bar does, so one that does not load is not reported. -->
        <OnDemand load={() => import('../selection/ViewBar.svelte')} {model} {keymap} onused={focus} />
      {/if}
    </div>
    {#if keypad}<div class="keys">
        <Keypad {keymap} disabled={closed || !model.input} onpress={(key) => model.press(key)} />
      </div>{/if}
  </div>
</div>

<style>
  :global([data-dropping]) > .terminal-view .screen {
    outline: 3px dashed var(--greenroom-accent);
    outline-offset: -3px;
  }
  .terminal-view {
    display: flex;
    flex-direction: column;
  }
  /* A selection of the whole page would otherwise take in the text of screen reader mode. */
  .uncopied {
    user-select: none;
  }
  @media print {
    [data-unprinted] .layout,
    :global(body:has([data-unprinted]) dialog) {
      display: none;
    }
    [data-unprinted]::after {
      content: attr(data-unprinted);
    }
  }
  .layout {
    display: grid;
    grid-template: 'screen keys' minmax(0, 1fr) 'operator keys' auto / minmax(0, 1fr) auto;
    flex: 1;
    min-height: 0;
  }
  .screen {
    grid-area: screen;
  }
  .past {
    outline: 2px solid var(--greenroom-mark);
    outline-offset: -2px;
  }
  .problem {
    z-index: 1;
    gap: 8px;
    grid-area: screen;
    place-self: end center;
    width: min(680px, 100% - 20px);
    max-height: calc(100% - 30px);
    margin: 10px 0 min(20px, 2cqw);
    overflow: auto;
    border-radius: 10px;
    box-shadow: 0 8px 28px var(--greenroom-shadow);
  }
  .operator {
    position: relative;
    container-type: inline-size;
    grid-area: operator;
  }
  .keys {
    container: keys / size;
    grid-area: keys;
    width: clamp(300px, 18cqw, 340px);
    min-height: 0;
    border-left: 1px solid var(--greenroom-line);
  }
  /* Where it would crowd the screen from the side, the keypad goes under it, and takes what the screen cannot use. */
  @container (aspect-ratio < 1.25) or (width < 620px) or ((width < 1100px) and (aspect-ratio < 2)) {
    .keypad {
      grid-template: 'screen' minmax(0, 66cqw) 'operator' auto 'keys' minmax(84px, 1fr) / minmax(0, 1fr);
    }
    .keys {
      width: auto;
      border-top: 1px solid var(--greenroom-line);
      border-left: 0;
    }
    /* A notice lies over the keypad, so that the host's message line stays in view. */
    .keypad .problem {
      grid-row: 1 / -1;
    }
  }
</style>
