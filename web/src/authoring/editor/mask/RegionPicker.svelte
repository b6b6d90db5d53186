<!-- Lets a region be drawn, by dragging or with the arrow keys. It goes inside a Screen. -->
<script lang="ts">
  import type { Area } from '@greenroom/script';
  import type { Position, ScreenSize } from '@greenroom/tn3270';
  import Cells from '../../../screen/Cells.svelte';
  import { cellUnder, nearestCell } from '../../../screen/grid.ts';
  import { ARROWS } from '../arrows.ts';

  interface Props {
    /** What the region is for. */
    label: string;
    size: ScreenSize;
    area?: Area;
    /** Keeps the region to the row on which it starts. */
    oneRow?: boolean;
    ondraw: (area: Area) => void;
    /** For the end of a click or a drag, and for Enter and Space. */
    ondone?: (area: Area) => void;
  }

  const { label, size, area, oneRow, ondraw, ondone }: Props = $props();

  let surface: HTMLElement;
  let anchor: Position | undefined;

  const onScreen = (row: number, column: number): Position => nearestCell(size, row, column);
  const cellAt = (event: PointerEvent): Position => cellUnder(event, surface, size);

  function draw(one: Position, end: Position): void {
    const other = oneRow ? { ...end, row: one.row } : end;
    const corner = { row: Math.min(one.row, other.row), column: Math.min(one.column, other.column) };
    const [height, width] = [Math.abs(one.row - other.row) + 1, Math.abs(one.column - other.column) + 1];
    ondraw({ ...corner, width, height });
  }

  function onpointerdown(event: PointerEvent): void {
    if (event.button !== 0) return;
    surface.setPointerCapture(event.pointerId);
    anchor = cellAt(event);
    draw(anchor, anchor);
  }

  function onkeydown(event: KeyboardEvent): void {
    if (!(event.key in ARROWS)) return;
    event.preventDefault();
    if (!area) return draw(onScreen(1, 1), onScreen(1, 1));
    const [down, right] = ARROWS[event.key];
    const corner = event.shiftKey ? area : onScreen(area.row + down, area.column + right);
    const height = Math.max(1, area.height + (event.shiftKey ? down : 0));
    const width = Math.max(1, area.width + (event.shiftKey ? right : 0));
    draw(corner, onScreen(corner.row + height - 1, corner.column + width - 1));
  }
</script>

<button
  type="button"
  aria-label="{label}. Arrow keys move it, and with Shift they size it."
  bind:this={surface}
  {onpointerdown}
  onpointermove={(event) => anchor && draw(anchor, cellAt(event))}
  onlostpointercapture={() => (anchor = undefined)}
  onclick={() => area && ondone?.(area)}
  {onkeydown}
></button>
{#if area}<Cells {...area}><div></div></Cells>{/if}

<style>
  button {
    position: absolute;
    inset: 0;
    width: 100%;
    cursor: crosshair;
    touch-action: none;
  }
  div {
    border-radius: 2px;
    outline: 2px dashed var(--greenroom-focus);
    background: color-mix(in srgb, var(--greenroom-focus) 12%, transparent);
  }
</style>
