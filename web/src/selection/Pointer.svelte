<!-- The mouse on a live screen: the cursor, selection, hotspots and the wheel. It goes inside a Screen. -->
<script lang="ts">
  import { positionOf } from '@greenroom/tn3270';
  import type { Position } from '@greenroom/tn3270';
  import { hotspotAt } from '../hotspots/hotspots.ts';
  import type { Hotspot } from '../hotspots/hotspots.ts';
  import Cells from '../screen/Cells.svelte';
  import type { Session } from '../terminal/session.svelte.ts';
  import { Problem } from '../ui/problem.ts';
  import type { CopyCommand } from './copy.ts';
  import { stripsOf, wholeScreen, wordAt } from './selection.ts';
  import { wheelSteps } from './wheel.ts';

  /** The wheel is left to the page around a terminal that lacks the focus. */
  const { session, focused }: { session: Session; focused: boolean } = $props();

  /** In CSS pixels. A hand that moves less has clicked, even across the edge of a cell. */
  const LEAST_DRAG = 4;

  let area: HTMLElement;
  let hovered = $state.raw<Position>();
  let press: { x: number; y: number; anchor: Position; dragged: boolean } | undefined;
  let lastClickedRow = 0;
  const stepOf = wheelSteps();

  const { view, settings, commands } = $derived(session);
  const image = $derived(view.past?.image ?? session.image);
  const strips = $derived(view.selection ? stripsOf(image, view.selection, settings.streamSelection) : []);
  const hotspot = $derived(hovered && liveHotspot(hovered));
  const hotStrips = $derived(
    hotspot
      ? stripsOf(image, { anchor: positionOf(image, hotspot.start), head: positionOf(image, hotspot.end - 1) }, true)
      : [],
  );

  function liveHotspot(position: Position): Hotspot | undefined {
    const found = settings.hotspots ? hotspotAt(image, position) : undefined;
    // The keys of an earlier screen may mean something else by now.
    return found && 'key' in found && view.past ? undefined : found;
  }

  const onScreen = (row: number, column: number): Position => ({
    row: Math.max(1, Math.min(image.rows, row)),
    column: Math.max(1, Math.min(image.columns, column)),
  });

  function cellOf({ clientX, clientY }: MouseEvent): Position {
    const { left, top, width, height } = area.getBoundingClientRect();
    return onScreen(
      Math.floor(((clientY - top) / height) * image.rows) + 1,
      Math.floor(((clientX - left) / width) * image.columns) + 1,
    );
  }

  function down(event: PointerEvent): void {
    press = undefined;
    // A finger that moves is panning or zooming.
    if (event.button !== 0 || event.pointerType === 'touch') return;
    area.setPointerCapture(event.pointerId);
    const anchor = (event.shiftKey && (view.selection?.anchor ?? image.cursor)) || cellOf(event);
    press = { x: event.clientX, y: event.clientY, anchor, dragged: event.shiftKey };
    move(event);
  }

  function move(event: PointerEvent): void {
    const head = cellOf(event);
    if (press && event.buttons === 1) {
      press.dragged ||= Math.hypot(event.clientX - press.x, event.clientY - press.y) > LEAST_DRAG;
      if (!press.dragged) return;
      view.selection = { anchor: press.anchor, head };
      hovered = undefined;
    } else if (head.row !== hovered?.row || head.column !== hovered.column) hovered = head;
  }

  function click(event: MouseEvent): void {
    const dragged = press?.dragged;
    press = undefined;
    if (dragged) return;
    const position = cellOf(event);
    const target = liveHotspot(position);
    // A browser counts two quick taps as a double click even on different rows, where the second corrects the first.
    const isOnNewRow = position.row !== lastClickedRow;
    lastClickedRow = position.row;
    if (event.detail > 1 && (target || !isOnNewRow)) {
      // A double click on F3=Exit must not leave two screens.
      if (!target) view.selection = wordAt(image, position);
    } else if (target && 'url' in target) open(target.url, '_blank', 'noopener,noreferrer');
    else if (target) {
      // Typed ahead, the key would act on a screen that has not been seen.
      if (!session.terminal.status.lock) session.press(target.key);
    } else if (view.past) view.selection = undefined;
    else session.moveCursor(position);
  }

  function wheel(event: WheelEvent): void {
    if (!focused || event.ctrlKey || Math.abs(event.deltaX) > Math.abs(event.deltaY)) return;
    event.preventDefault();
    const step = stepOf(event);
    if (step === 0) return;
    if (!settings.wheelPages || view.past) view.scroll(-step);
    else if (!session.terminal.status.lock) session.press(step < 0 ? 'PF7' : 'PF8');
  }

  const extend = (rows: number, columns: number) => (): void => {
    const start = image.cursor ?? { row: 1, column: 1 };
    const { anchor, head } = view.selection ?? { anchor: start, head: start };
    view.selection = { anchor, head: onScreen(head.row + rows, head.column + columns) };
  };

  const copier = (command: CopyCommand) => (): void => {
    const taken = [image, strips] as const;
    import('./copy.ts').then(
      ({ copy }) => copy(session, command, ...taken),
      () => (session.news = new Problem('Nothing was copied', 'Part of the page did not load. Reload it.')),
    );
  };

  $effect(() => {
    const stops = [
      ...(['Copy', 'CopyAppend', 'CopyTable', 'Cut'] as const).map((name) => commands.on(name, copier(name))),
      commands.on('SelectAll', () => (view.selection = wholeScreen(image))),
      commands.on('SelectLeft', extend(0, -1)),
      commands.on('SelectRight', extend(0, 1)),
      commands.on('SelectUp', extend(-1, 0)),
      commands.on('SelectDown', extend(1, 0)),
      commands.on('ScrollForward', () => view.scroll(-1)),
      commands.on('ScrollBack', () => {
        view.scroll(1);
        session.remark = view.past ? undefined : 'There is no earlier screen';
      }),
    ];
    return () => stops.forEach((stop) => stop());
  });
</script>

{#each strips as strip (strip.row)}
  <Cells {...strip}><div class="selected"></div></Cells>
{/each}
{#each hotStrips as strip (strip.row)}
  <Cells {...strip}><div class="hot"></div></Cells>
{/each}
<!-- svelte-ignore a11y_click_events_have_key_events, a11y_no_static_element_interactions (keys do the same) -->
<div
  bind:this={area}
  class="area"
  style:cursor={hotspot && 'pointer'}
  title={hotspot && ('url' in hotspot ? `Open ${hotspot.url}` : `Send ${hotspot.key}`)}
  onpointerdown={down}
  onpointermove={move}
  onpointerleave={() => (hovered = undefined)}
  onclick={click}
  onwheel={wheel}
></div>

<style>
  .area {
    position: absolute;
    inset: 0;
  }
  .selected {
    background: color-mix(in srgb, var(--greenroom-blue) 24%, transparent);
    forced-color-adjust: none;
  }
  .hot {
    margin: 0 -0.15em;
    border: 1px solid color-mix(in srgb, var(--greenroom-cursor) 45%, transparent);
    border-radius: 0.2em;
    background: color-mix(in srgb, var(--greenroom-cursor) 10%, transparent);
  }
</style>
