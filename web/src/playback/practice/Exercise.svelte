<!-- One practice attempt: the screen to type on, the keys that it needs, and the instructions. -->
<script lang="ts">
  import { keyLabel } from '@greenroom/demo';
  import type { ComponentProps } from 'svelte';
  import { storedKeymap } from '../../input/keymap/stored.ts';
  import Cells from '../../screen/Cells.svelte';
  import { rowPieces } from '../../screen/ranges.ts';
  import Screen from '../../screen/Screen.svelte';
  import KeyInput from '../../input/keyboard/KeyInput.svelte';
  import { bindingOf } from '../../input/keymap/keymap.ts';
  import Keypad from '../../input/keyboard/Keypad.svelte';
  import Button from '../../ui/Button.svelte';
  import InstructionPanel from './InstructionPanel.svelte';

  const { attempt, onagain, onexit }: Omit<ComponentProps<typeof InstructionPanel>, 'onhelp'> = $props();

  let input = $state<KeyInput>();
  let focused = $state(false);
  let keypad = $state(false);
  let byTouch = false;

  const { screen, focus: hinted, typing, keys, score } = $derived(attempt.state);

  export const focus = (): void => input?.focus();

  const keymap = $derived(storedKeymap());
</script>

<div class="layout" class:keypad>
  <!-- svelte-ignore a11y_click_events_have_key_events, a11y_no_static_element_interactions (Tab does the same) -->
  <div
    class="screen greenroom-screen-area"
    onpointerdowncapture={(event) => (byTouch = event.pointerType === 'touch')}
    onmousedowncapture={(event) => event.preventDefault()}
    onclick={focus}
  >
    <Screen
      image={screen}
      cursor={score ? undefined : focused ? 'block' : 'outline'}
      oncellclick={(position) => attempt.point(position, byTouch)}
    >
      {#each hinted ? rowPieces(screen, hinted, hinted.length) : [] as piece (piece)}
        <Cells {...piece}><div class="hinted"></div></Cells>
      {/each}
      {#if !score}
        <Cells {...screen.cursor!}>
          <KeyInput bind:this={input} bind:focused target={attempt} {keymap} />
        </Cells>
      {/if}
    </Screen>
  </div>
  <div class="bar" class:done={score}>
    {#if !score}
      <p class="echo greenroom-one-line greenroom-secondary">
        <span class="greenroom-warning" aria-live="polite">{attempt.remark}</span>
        {#if typing && !attempt.remark}
          <span>{typing.label ?? 'This field'}:</span>
          {#if typing.text === undefined}<i>does not show</i>{:else}<b>{typing.text}</b>{/if}
        {/if}
      </p>
      <div class="keys" role="group" aria-label="Keys for this screen">
        <Button kind="outlined" label="Tab" keepFocus onclick={() => attempt.press('Tab')} />
        {#each keys as key (key)}
          <Button kind="outlined" label={keyLabel(key)} keepFocus onclick={() => attempt.press(key)} />
        {/each}
        <Button
          label="Keypad"
          icon="keypad"
          iconOnly="always"
          pressed={keypad}
          keepFocus
          onclick={() => (keypad = !keypad)}
        />
      </div>
    {/if}
  </div>
  <div class="side">
    <InstructionPanel {attempt} onhelp={focus} {onagain} {onexit} />
    {#if keypad && !score}
      <div><Keypad {keymap} disabled={false} onpress={(key) => attempt.press(key)} /></div>
    {:else if !score}
      <p class="leave-hint">{bindingOf(keymap, 'Leave')}, then Tab, leaves the screen.</p>
    {/if}
  </div>
</div>

<style>
  .layout {
    --side: clamp(210px, 25cqw, 380px);
    display: grid;
    grid-template: 'screen side' minmax(0, 1fr) 'bar side' auto / minmax(0, 1fr) var(--side);
    height: 100%;
  }
  .keypad {
    --side: clamp(300px, 25cqw, 380px);
  }
  .screen {
    grid-area: screen;
  }
  .hinted {
    align-self: center;
    height: min(100%, 1.45em);
    margin: 0 -0.2em;
    border-radius: 0.2em;
    box-shadow: 0 0 0 max(1.5px, 0.1em) var(--greenroom-mark);
  }
  .bar {
    display: flex;
    grid-area: bar;
    flex-wrap: wrap;
    align-items: center;
    gap: 4px 12px;
    min-height: 49px;
    padding: 8px 12px;
    border-top: 1px solid var(--greenroom-line);
  }
  .echo {
    flex: 1 1 260px;
    height: 22px;
    line-height: 22px;
    b {
      margin-left: 4px;
      color: var(--greenroom-text);
      font: 15px / 1 var(--greenroom-mono);
      white-space: pre;
    }
  }
  .keys {
    display: flex;
    flex-wrap: wrap;
    gap: 4px;
    touch-action: manipulation;
  }
  .side {
    display: flex;
    grid-area: side;
    flex-direction: column;
    overflow-y: auto;
    border-left: 1px solid var(--greenroom-line);
  }
  .leave-hint {
    margin: auto 0 0;
    padding: 16px 12px;
    color: var(--greenroom-muted);
    font-size: 11.5px;
    text-align: center;
  }
  @media (hover: none) {
    .leave-hint {
      display: none;
    }
  }
  /* The keys come straight under the screen, where a phone's keyboard does not cover them. */
  @container (aspect-ratio < 1) or (width < 620px) {
    .layout {
      grid-template: 'screen' min(66cqw, 55cqh) 'bar' auto 'side' minmax(0, 1fr) / minmax(0, 1fr);
    }
    .bar {
      padding-top: 4px;
    }
    .done {
      display: none;
    }
    .keys {
      flex: 1 1 100%;
      :global(button) {
        flex: 1 1 auto;
        height: 40px;
        padding: 0 6px;
      }
    }
    .side {
      border-top: 1px solid var(--greenroom-line);
      border-left: 0;
    }
  }
</style>
