<!-- Paints a screen image as large as its parent allows. Terminals, demos and previews all use this. -->
<script lang="ts">
  import { Cell, offsetOf } from '@greenroom/tn3270';
  import type { Position, ScreenImage } from '@greenroom/tn3270';
  import type { Snippet } from 'svelte';
  import { devicePixelRatio } from 'svelte/reactivity/window';
  import Cells from './Cells.svelte';
  import { fonts } from './fonts.svelte.ts';
  import { boxAtFont, cellUnder, fitGrid } from './grid.ts';
  import { Painter } from './painter.ts';
  import { pictureOf } from './rows.ts';
  import Shapes from './Shapes.svelte';

  interface Props {
    image: ScreenImage;
    /** Without it, no cursor is shown. */
    cursor?: 'block' | 'underline' | 'bar' | 'outline';
    cursorBlinks?: boolean;
    /** In CSS pixels. If it is missing or 0, the screen fills its parent. */
    largestFont?: number;
    oncellclick?: (position: Position) => void;
    /** `Cells` to lay over the screen. They inherit its font, `--cell-width` and `--cell-height`. */
    children?: Snippet;
  }

  const { image, cursor, cursorBlinks, largestFont, oncellclick, children }: Props = $props();

  let width = $state(0);
  let height = $state(0);
  let painter = $state.raw<Painter>();

  // Derived separately from the image, so that a keystroke does not lay the screen out again.
  const rows = $derived(image.rows);
  const columns = $derived(image.columns);
  const pixelRatio = $derived(devicePixelRatio.current ?? 1);
  const available = $derived({ width: width || 1, height: height || 1 });
  const box = $derived(largestFont ? boxAtFont(available, { rows, columns }, largestFont) : available);
  const grid = $derived(fitGrid(box, { rows, columns }, pixelRatio));
  const cell = $derived({ width: grid.cell.width * grid.scale, height: grid.cell.height * grid.scale });
  const picture = $derived(pictureOf(image));

  const centred = (space: number, length: number): number =>
    Math.floor(((space - length) / 2) * pixelRatio) / pixelRatio;

  function open(element: HTMLElement): () => void {
    const opened = new Painter(element);
    painter = opened;
    return () => opened.dispose();
  }

  $effect(() => painter?.paint(image, picture.rows));
  $effect(() => {
    void fonts.loaded;
    painter?.setFont(grid);
  });
</script>

<div class="screen" bind:clientWidth={width} bind:clientHeight={height}>
  <!-- svelte-ignore a11y_click_events_have_key_events, a11y_no_static_element_interactions (cursor keys do the same) -->
  <div
    class="grid"
    data-rows={rows}
    data-columns={columns}
    style:left="{centred(width, cell.width * columns)}px"
    style:top="{centred(height, cell.height * rows)}px"
    style:width="{cell.width * columns}px"
    style:height="{cell.height * rows}px"
    style:font-size="{grid.fontSize * grid.scale}px"
    style:--cell-width="{cell.width}px"
    style:--cell-height="{cell.height}px"
    onclick={(event) => oncellclick?.(cellUnder(event, event.currentTarget, image))}
  >
    {#if fonts.ready && width > 0 && height > 0}
      <div
        class="painted"
        aria-hidden="true"
        style:width="{grid.cell.width * columns + 2}px"
        style:height="{grid.cell.height * rows}px"
        style:scale={grid.scale < 1 ? grid.scale : undefined}
        style:--row-height="{grid.cell.height}px"
      >
        <div class="greenroom-paint" {@attach open}></div>
        <Shapes shapes={picture.shapes} cell={grid.cell} {pixelRatio} />
      </div>
    {/if}
    {#each picture.squeezed as { row, column, character, color, blink } (row)}
      <Cells {row} {column}>
        <div class="squeezed" class:greenroom-blink={blink} style:color="var(--greenroom-{color})" aria-hidden="true">
          {character}
        </div>
      </Cells>
    {/each}
    {#if cursor && image.cursor}
      {@const wide = image.cells[offsetOf(image, image.cursor) + 1] === Cell.rightHalf}
      <Cells {...image.cursor} width={wide && image.cursor.column < columns ? 2 : 1}>
        <!-- A new element restarts the blink, so that a moving cursor is always visible. -->
        {#key cursorBlinks && offsetOf(image, image.cursor)}
          <div class={['cursor', cursor, { blinks: cursorBlinks }]}></div>
        {/key}
      </Cells>
    {/if}
    {@render children?.()}
  </div>
</div>

<style>
  .screen {
    position: relative;
    width: 100%;
    height: 100%;
    background: var(--greenroom-screen);
    direction: ltr;
    text-align: left;
  }
  .grid {
    position: absolute;
    font-family: var(--greenroom-mono);
  }
  .painted {
    position: absolute;
    overflow: clip;
    transform-origin: 0 0;
  }
  .squeezed {
    place-self: center start;
    width: 200%;
    line-height: 1;
    text-align: center;
    scale: 0.5 1;
    transform-origin: left;
  }
  /* As tall as the text and see-through, so it stands out on an underscored field and hides no character. */
  .cursor {
    align-self: center;
    height: min(100%, 1.25em);
    color: var(--greenroom-cursor);
  }
  .block,
  .outline {
    border: 1px solid;
  }
  .block {
    background: color-mix(in srgb, currentColor 38%, transparent);
  }
  .outline {
    opacity: 0.55;
  }
  /* Thicker than the line under an underscored field. */
  .underline {
    border-bottom: max(3px, 0.2em) solid;
  }
  @media (prefers-reduced-motion: no-preference) {
    .blinks {
      animation: blink 1.2s step-end infinite;
    }
  }
  @keyframes blink {
    60% {
      opacity: 0;
    }
  }
  .bar {
    border-left: max(2px, 0.12em) solid;
  }
</style>
