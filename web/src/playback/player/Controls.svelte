<!-- The bar under the screen: buttons for the player's commands, for viewers who do not know ISPF. -->
<script lang="ts">
  import type { Player, PlayerState } from '@greenroom/demo';
  import type { Snippet } from 'svelte';
  import Button from '../../ui/Button.svelte';
  import Timeline from './Timeline.svelte';

  interface Props {
    player: Player;
    now: PlayerState;
    remark?: string;
    /** Buttons, at the end of the bar. */
    children: Snippet;
  }

  const { player, now, remark, children }: Props = $props();

  const SPEEDS = [0.5, 0.75, 1, 1.5, 2, 4];

  const { demo } = $derived(player);
  const playing = $derived(now.playback === 'playing');
  const atFirst = $derived(now.position === 1);
  const atLast = $derived(now.position === demo.imageCount);
</script>

<div class="controls">
  <div class="timeline"><Timeline {demo} position={now.position} onseek={(image) => player.locate(image)} /></div>
  <div class="steps">
    <span class="end">
      <Button
        label="First screen"
        icon="first"
        iconOnly="always"
        unavailable={atFirst}
        onclick={() => player.locate(1)}
      />
    </span>
    <Button
      kind="outlined"
      label="Back"
      repeats
      title="Left arrow or F7"
      unavailable={atFirst}
      onclick={() => player.previous()}
    />
    <Button
      kind="primary"
      label="Next"
      repeats
      title="Right arrow, Enter or F8"
      unavailable={atLast}
      onclick={() => player.next()}
    />
    <span class="end">
      <Button
        label="Last screen"
        icon="last"
        iconOnly="always"
        unavailable={atLast}
        onclick={() => player.locate(demo.imageCount)}
      />
    </span>
    <Button
      kind="outlined"
      label={playing ? 'Pause' : 'Play'}
      icon={playing ? 'pause' : 'play'}
      iconOnly="always"
      onclick={() => (playing ? player.stop() : player.play())}
    />
    <select
      aria-label="Speed"
      title="Speed"
      value={now.speed}
      onchange={({ currentTarget }) => player.setSpeed(Number(currentTarget.value))}
    >
      {#each SPEEDS as speed (speed)}<option value={speed}>{speed}×</option>{/each}
    </select>
  </div>
  <p class={{ 'greenroom-danger': now.failed, message: now.message }} role="status" title={remark}>{remark}</p>
  {#if demo.chapters.length > 0}
    <select
      class="chapters"
      aria-label="Chapter"
      title="Chapter"
      value={now.chapter?.image ?? 1}
      onchange={({ currentTarget }) => player.locate(Number(currentTarget.value))}
    >
      {#if demo.chapters[0].image > 1}<option value={1}>Start</option>{/if}
      {#each demo.chapters as { title, image } (image)}<option value={image}>{title}</option>{/each}
    </select>
  {/if}
  <div class="options">{@render children()}</div>
</div>

<style>
  .controls {
    display: grid;
    grid-template:
      'timeline timeline timeline timeline' 22px
      'steps remark chapters options' 36px / auto minmax(0, 1fr) auto auto;
    align-items: center;
    padding: 0 8px 6px;
    border-top: 1px solid var(--greenroom-line);
  }
  .timeline {
    grid-area: timeline;
    margin: 0 -4px;
  }
  .steps,
  .options {
    display: flex;
    gap: 4px;
  }
  .steps {
    grid-area: steps;
  }
  .options {
    grid-area: options;
    justify-content: end;
  }
  .end {
    display: flex;
  }
  p {
    display: -webkit-box;
    grid-area: remark;
    margin: 0 12px;
    overflow: hidden;
    color: var(--greenroom-muted);
    font-size: 13px;
    line-height: 17px;
    overflow-wrap: anywhere;
    -webkit-box-orient: vertical;
    -webkit-line-clamp: 2;
    line-clamp: 2;
  }
  .message {
    color: var(--greenroom-text);
  }
  select {
    height: 32px;
    padding: 0 2px 0 6px;
    border: 0;
    border-radius: 6px;
    background: var(--greenroom-page);
    color: var(--greenroom-muted);
    font: 500 13px var(--greenroom-font);
    text-overflow: ellipsis;
    field-sizing: content;
    cursor: pointer;
  }
  select:hover {
    background: var(--greenroom-hover);
    color: var(--greenroom-text);
  }
  .chapters {
    grid-area: chapters;
    justify-self: start;
    max-width: 220px;
    margin-right: 8px;
    color: var(--greenroom-text);
  }
  @container (width < 1000px) {
    .end {
      display: none;
    }
    .chapters {
      max-width: 140px;
    }
  }
  @container (width <= 480px) or ((width < 720px) and (aspect-ratio <= 1)) {
    .controls {
      grid-template:
        'timeline timeline' 24px
        'remark remark' 34px
        'steps steps' 50px
        'chapters options' 36px / minmax(0, 1fr) auto;
    }
    p {
      margin: 0 4px;
      text-align: center;
    }
    .steps {
      display: grid;
      grid-template-columns: 1fr 1fr 44px auto;
      align-items: center;
      gap: 6px;
      :global(button) {
        height: 42px;
      }
    }
    .chapters {
      max-width: calc(100% - 8px);
    }
  }
  /* A wide box has no height to spare, so its controls stay in one row. */
  @container (480px < width < 720px) and (aspect-ratio > 1) {
    .chapters {
      display: none;
    }
  }
</style>
