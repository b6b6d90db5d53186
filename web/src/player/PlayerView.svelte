<!-- A demo player, filling its parent. It takes keys only while it has the focus, so a page may hold several. -->
<script lang="ts">
  import type { Player } from '@greenroom/demo';
  import { createSubscriber } from 'svelte/reactivity';
  import Screen from '../screen/Screen.svelte';
  import Button from '../ui/Button.svelte';
  import Popup from './Popup.svelte';
  import TypedMarks from './TypedMarks.svelte';

  const { player }: { player: Player } = $props();

  const subscribe = $derived(createSubscriber((update) => player.on('change', update)));
  const { position, image, chapter, popups, popupsOn, statusLine, message } = $derived.by(() => {
    subscribe();
    return player.state;
  });
  const last = $derived(player.demo.imageCount);
  const unplaced = $derived(
    image.unplaced.map(({ hidden, text }) => (hidden ? 'hidden text' : `“${text}”`)).join(', '),
  );

  const next = (): void => player.next();
  const back = (): void => player.previous();
  const toFirst = (): void => player.locate(1);
  const toLast = (): void => player.locate(last);

  /** By `KeyboardEvent.key`. */
  const KEYS: Record<string, () => void> = {
    ArrowRight: next,
    PageDown: next,
    F8: next,
    Enter: next,
    ' ': next,
    ArrowLeft: back,
    PageUp: back,
    F7: back,
    Home: toFirst,
    End: toLast,
  };

  let root: HTMLElement;

  export function focus(): void {
    root.focus({ preventScroll: true });
  }

  function keydown(event: KeyboardEvent): void {
    const pressesButton = event.target !== root && (event.key === 'Enter' || event.key === ' ');
    if (pressesButton || event.altKey || event.ctrlKey || event.metaKey || !KEYS[event.key]) return;
    event.preventDefault();
    event.stopPropagation();
    KEYS[event.key]();
  }
</script>

<!-- svelte-ignore a11y_no_noninteractive_element_interactions (the keys are short cuts for the buttons inside) -->
<section class="player" aria-label="Demo player" tabindex="-1" bind:this={root} onkeydown={keydown}>
  <div class="layout">
    <div class="stage">
      <Screen image={image.screen} cursor="outline">
        <TypedMarks {image} />
        {#each popups as popup (popup)}<Popup {popup} />{/each}
      </Screen>
    </div>
    <p class="status">{statusLine}</p>
    <div class="captions" aria-live="polite">
      {#each popups as popup (popup)}<p>{popup.text}</p>{/each}
    </div>
    <div class="controls">
      <progress aria-label="Place in the demo" value={position} max={last}></progress>
      <p class="remark" role="status">{message ?? (unplaced ? `Typed ${unplaced}` : chapter?.title)}</p>
      <div class="steps">
        <Button label="First screen" icon="first" iconOnly="always" unavailable={position === 1} onclick={toFirst} />
        <Button kind="outlined" label="Back" title="Left arrow or F7" unavailable={position === 1} onclick={back} />
        <Button
          kind="primary"
          label="Next"
          title="Right arrow, Enter or F8"
          unavailable={position === last}
          onclick={next}
        />
        <Button label="Last screen" icon="last" iconOnly="always" unavailable={position === last} onclick={toLast} />
      </div>
      <div class="options">
        <Button
          label="Pop-ups"
          icon="popup"
          iconOnly="narrow"
          pressed={popupsOn}
          onclick={() => player.togglePopups()}
        />
      </div>
    </div>
  </div>
</section>

<style>
  .player {
    container-type: size;
    height: 100%;
    outline: 0;
    background: var(--greenroom-page);
    color: var(--greenroom-text);
    font-family: var(--greenroom-font);
  }
  .layout {
    display: grid;
    grid-template: 'stage' minmax(0, 1fr) 'status' auto 'captions' 0 'controls' auto / minmax(0, 1fr);
    height: 100%;
  }
  p {
    margin: 0;
  }
  .stage {
    padding: clamp(2px, 0.6cqw, 12px);
    background: var(--greenroom-screen);
  }
  .status {
    padding: 6px 10px;
    border-top: 1px solid var(--greenroom-line);
    background: var(--greenroom-screen);
    color: var(--greenroom-muted);
    font: 12.5px / 18px var(--greenroom-mono);
    text-align: center;
    white-space: pre-wrap;
  }
  .captions {
    overflow: hidden;
  }
  .controls {
    position: relative;
    display: grid;
    grid-template: 'remark steps options' 52px / minmax(0, 1fr) auto minmax(0, 1fr);
    align-items: center;
    column-gap: 12px;
    padding: 2px 10px 0 14px;
  }
  progress {
    position: absolute;
    top: 0;
    left: 0;
    width: 100%;
    height: 2px;
    border: 0;
    appearance: none;
    background: var(--greenroom-line);
  }
  progress::-webkit-progress-bar {
    background: none;
  }
  progress::-webkit-progress-value {
    background: var(--greenroom-accent);
  }
  progress::-moz-progress-bar {
    background: var(--greenroom-accent);
  }
  .remark {
    grid-area: remark;
    overflow: hidden;
    font-size: 14px;
    font-weight: 500;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .steps {
    display: grid;
    grid-area: steps;
    grid-template-columns: auto 76px 76px auto;
    gap: 6px;
  }
  .options {
    display: flex;
    grid-area: options;
    justify-content: end;
  }
  @container (width < 600px) {
    .status {
      height: 45px;
      padding-inline: calc(50% - 18ch);
      font-size: 11.5px;
      line-height: 16px;
    }
    .controls {
      grid-template: 'remark remark remark' 32px '. steps options' 46px / minmax(0, 1fr) auto minmax(0, 1fr);
      padding: 6px 10px;
      text-align: center;
    }
  }
  /* On a phone the pop-ups are too small to read, so their text also goes under the screen. */
  @container (width < 600px) and (aspect-ratio < 0.8) {
    .layout {
      grid-template-rows: 66cqw auto minmax(0, 1fr) auto;
    }
    .captions {
      overflow-y: auto;
      border-top: 1px solid var(--greenroom-line);
      p {
        margin: 12px;
        padding: 10px 14px;
        border-radius: 8px;
        background: var(--greenroom-popup);
        color: var(--greenroom-on-popup);
        font-size: 15px;
        overflow-wrap: anywhere;
      }
    }
  }
</style>
