<!-- A slider over the images, with a notch at each chapter. -->
<script lang="ts">
  import { chapterAt } from '@greenroom/demo';
  import type { Demo } from '@greenroom/demo';

  const { demo, position, onseek }: { demo: Demo; position: number; onseek: (image: number) => void } = $props();

  /** More notches would overlap. */
  const MOST_NOTCHES = 100;

  let pointed = $state<number>();

  const shareOf = (image: number): number => (image - 1) / Math.max(1, demo.imageCount - 1);
  const notches = $derived(demo.chapters.length > MOST_NOTCHES ? [] : demo.chapters.filter(({ image }) => image > 1));

  function describe(image: number): string {
    const chapter = chapterAt(demo, image);
    return `Screen ${image} of ${demo.imageCount}${chapter ? `: ${chapter.title}` : ''}`;
  }

  function point(event: PointerEvent & { currentTarget: HTMLElement }): void {
    const { left, width, height } = event.currentTarget.getBoundingClientRect();
    // The thumb is as wide as the slider is high, and stays inside it.
    const share = Math.min(1, Math.max(0, (event.clientX - left - height / 2) / (width - height)));
    pointed = Math.round(share * (demo.imageCount - 1)) + 1;
  }
</script>

<div class="timeline">
  <div class="track" style:--at={shareOf(position)} aria-hidden="true">
    {#each notches as { image } (image)}<i style:--at={shareOf(image)}></i>{/each}
    <b></b>
    {#if pointed}<span class="greenroom-one-line" style:--at={shareOf(pointed)}>{describe(pointed)}</span>{/if}
  </div>
  <input
    type="range"
    aria-label="Timeline"
    aria-valuetext={describe(position)}
    min="1"
    max={demo.imageCount}
    value={position}
    oninput={({ currentTarget }) => onseek(currentTarget.valueAsNumber)}
    onpointermove={point}
    onpointerleave={() => (pointed = undefined)}
  />
</div>

<style>
  .timeline {
    position: relative;
    height: 24px;
  }
  .track {
    position: absolute;
    inset: 10px 12px;
    border-radius: 2px;
    background: linear-gradient(90deg, var(--greenroom-accent) calc(var(--at) * 100%), var(--ahead) 0);
    --ahead: color-mix(in srgb, var(--greenroom-muted) 35%, transparent);
  }
  .track > * {
    position: absolute;
    left: calc(var(--at) * 100%);
  }
  i {
    width: 5px;
    height: 100%;
    background: var(--greenroom-page);
    translate: -50%;
  }
  b {
    top: -4px;
    width: 12px;
    height: 12px;
    border-radius: 50%;
    background: var(--greenroom-accent);
    translate: -50%;
  }
  span {
    bottom: 14px;
    max-width: 80cqw;
    padding: 3px 8px;
    border: 1px solid var(--greenroom-line);
    border-radius: 6px;
    background: var(--greenroom-panel);
    font-size: 12px;
    translate: calc(var(--at) * -100%);
  }
  input {
    position: absolute;
    width: 100%;
    height: 100%;
    margin: 0;
    appearance: none;
    opacity: 0;
    cursor: pointer;
  }
  input::-webkit-slider-thumb {
    width: 24px;
    height: 24px;
    appearance: none;
  }
  input::-moz-range-thumb {
    width: 24px;
    border: 0;
  }
  .timeline:has(:focus-visible) b {
    outline: 2px solid var(--greenroom-focus);
    outline-offset: 2px;
  }
</style>
