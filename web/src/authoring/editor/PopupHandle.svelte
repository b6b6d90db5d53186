<!-- A pop-up that can be dragged, moved with the arrow keys, opened and deleted. It goes inside a Screen. -->
<script lang="ts">
  import { layoutPopup } from '@greenroom/demo';
  import type { Popup as PopupRecord } from '@greenroom/script';
  import type { Position, ScreenSize } from '@greenroom/tn3270';
  import Popup from '../../playback/player/Popup.svelte';
  import Cells from '../../screen/Cells.svelte';
  import { ARROWS } from './arrows.ts';

  interface Props {
    popup: PopupRecord;
    size: ScreenSize;
    onmove: (position: Position, by: 'key' | 'pointer') => void;
    onopen: () => void;
    ondelete: () => void;
  }

  const { popup, size, onmove, onopen, ondelete }: Props = $props();

  let button = $state<HTMLElement>();
  let dragStart: { x: number; y: number } | undefined;
  let dragged = $state.raw<Position>();
  let wasDragged = false;

  const box = $derived(layoutPopup({ ...popup, ...dragged }, size));

  /** Counts from where the box is drawn, which near an edge is not where its record puts it. */
  function shifted(rows: number, columns: number): Position {
    const drawn = (position: Position): Position => {
      const { row, column } = layoutPopup({ ...popup, ...position }, size);
      return { row, column: Math.max(1, column - 2) };
    };
    const { row, column } = drawn(popup);
    return drawn({ row: row + rows, column: column + columns });
  }

  function onpointerdown(event: PointerEvent): void {
    if (event.button !== 0) return;
    button!.setPointerCapture(event.pointerId);
    dragStart = { x: event.clientX, y: event.clientY };
    wasDragged = false;
  }

  function onpointermove({ clientX, clientY }: PointerEvent): void {
    if (!dragStart) return;
    const { width, height } = button!.getBoundingClientRect();
    const rows = Math.round(((clientY - dragStart.y) / height) * box.height);
    const columns = Math.round(((clientX - dragStart.x) / width) * box.width);
    wasDragged ||= rows !== 0 || columns !== 0;
    if (wasDragged) dragged = shifted(rows, columns);
  }

  function onkeydown(event: KeyboardEvent): void {
    const stride = event.shiftKey ? 5 : 1;
    if (event.key in ARROWS) onmove(shifted(ARROWS[event.key][0] * stride, ARROWS[event.key][1] * stride), 'key');
    else if (event.key === 'Delete' || event.key === 'Backspace') ondelete();
    else return;
    event.preventDefault();
  }

  function onclick(event: MouseEvent): void {
    event.stopPropagation();
    const byKey = event.detail === 0;
    if (byKey || !wasDragged) onopen();
  }

  export const focus = (): void => button?.focus();
</script>

<Popup popup={box} />
<Cells row={box.row} column={box.column} width={box.width} height={box.height}>
  <button
    type="button"
    aria-label="Pop-up at row {popup.row}, column {popup.column}: {box.text}"
    title="Drag it, or use the arrow keys. Click or press Enter to edit."
    bind:this={button}
    {onpointerdown}
    {onpointermove}
    onpointerup={() => dragged && onmove(dragged, 'pointer')}
    onlostpointercapture={() => (dragStart = dragged = undefined)}
    {onkeydown}
    {onclick}
  ></button>
</Cells>

<style>
  button {
    border-radius: 8px;
    outline-offset: -2px;
    cursor: grab;
    pointer-events: auto;
    touch-action: none;
  }
  button:active {
    cursor: grabbing;
  }
</style>
