<!-- Fits the screen into the available space, or scrolls it if the text would be too small to read. -->
<script lang="ts">
  import type { Scroll } from '@greenroom/demo';
  import type { Position, ScreenSize } from '@greenroom/tn3270';
  import { tick } from 'svelte';
  import type { Snippet } from 'svelte';
  import { devicePixelRatio } from 'svelte/reactivity/window';
  import { fitGrid } from '../../screen/grid.ts';

  interface Props {
    size: ScreenSize;
    magnified: boolean;
    /** A cell, or a box of cells, to bring into view. */
    follow?: Position & { readonly width?: number; readonly height?: number };
    /** Called with the first row in view and the width of the screen in pixels. */
    onlayout: (layout: { line: number; width: number }) => void;
    children: Snippet;
  }

  const { size, magnified, follow, onlayout, children }: Props = $props();

  /** In pixels. */
  const LEAST_ROW = 11;
  const LEAST_MAGNIFIED_COLUMN = 9;
  const MAGNIFICATION = 1.5;
  /** A cell's height, in widths. */
  const CELL_SHAPE = 2;

  let element: HTMLElement;
  // These include the scroll bars. Otherwise a scroll bar that appears would change the layout again.
  let width = $state(0);
  let height = $state(0);
  let top = $state(0);

  const rows = $derived(size.rows);
  const columns = $derived(size.columns);
  const canvas = $derived.by(() => {
    const fittedColumn = Math.min(width / columns, height / rows / CELL_SHAPE);
    const column = Math.ceil(Math.max(LEAST_MAGNIFIED_COLUMN, fittedColumn * MAGNIFICATION));
    if (magnified) return { width: columns * column, height: rows * column * CELL_SHAPE };
    return { width: 0, height: rows * Math.min(LEAST_ROW, Math.floor((width / columns) * CELL_SHAPE)) };
  });
  const cell = $derived.by(() => {
    const room = { width: Math.max(1, width, canvas.width), height: Math.max(1, height, canvas.height) };
    const grid = fitGrid(room, { rows, columns }, devicePixelRatio.current ?? 1);
    return { width: grid.cell.width * grid.scale, height: grid.cell.height * grid.scale };
  });

  /** Returns false if the screen cannot scroll further in that direction. */
  export function scroll({ direction, amount }: Required<Scroll>): boolean {
    const vertical = direction === 'UP' || direction === 'DOWN';
    const [edge, step] = vertical ? (['scrollTop', cell.height] as const) : (['scrollLeft', cell.width] as const);
    const page = Math.floor((vertical ? height : width) / step);
    const amounts = { PAGE: page, HALF: Math.floor(page / 2), DATA: page - 1, MAX: Infinity };
    const count = Math.min(typeof amount === 'number' ? amount : amounts[amount], vertical ? rows : columns);
    const before = element[edge];
    const from = Math.round(before / step);
    element[edge] = (from + (direction === 'UP' || direction === 'LEFT' ? -count : count)) * step;
    return element[edge] !== before;
  }

  function reveal(edge: 'scrollLeft' | 'scrollTop', room: number, start: number, length: number): void {
    if (start >= element[edge] && start + length <= element[edge] + room) return;
    element[edge] = start - Math.max(0, room - length) / 2;
  }

  $effect(() => onlayout({ line: Math.round(top / cell.height) + 1, width: cell.width * columns }));
  $effect(() => {
    if (!follow) return;
    const { row, column, width: across = 1, height: down = 1 } = follow;
    const { width: cellWidth, height: cellHeight } = cell;
    // On the first layout the canvas gets its size after this effect has run.
    void tick().then(() => {
      if (!element) return;
      reveal('scrollLeft', element.clientWidth, (column - 1) * cellWidth, across * cellWidth);
      reveal('scrollTop', element.clientHeight, (row - 1) * cellHeight, down * cellHeight);
    });
  });
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex (it scrolls) -->
<div
  class="viewport"
  role="group"
  aria-label="Recorded screen"
  tabindex="0"
  bind:this={element}
  bind:offsetWidth={width}
  bind:offsetHeight={height}
  onscroll={() => (top = element.scrollTop)}
>
  <div class="canvas" style:min-width="{canvas.width}px" style:min-height="{canvas.height}px">{@render children()}</div>
</div>

<style>
  .viewport {
    height: 100%;
    overflow: auto;
    outline-offset: -2px;
    scrollbar-width: thin;
  }
  .canvas {
    height: 100%;
    overflow: clip;
  }
</style>
