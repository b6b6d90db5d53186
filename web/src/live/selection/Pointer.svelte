<!-- The mouse or a finger on a live screen: the cursor, selection, hotspots and the wheel. It goes inside a Screen. -->
<script lang="ts">
  import { positionOf } from '@greenroom/tn3270';
  import type { Position } from '@greenroom/tn3270';
  import { on } from 'svelte/events';
  import { hotspotAt } from './hotspots.ts';
  import type { Hotspot } from './hotspots.ts';
  import Cells from '../../screen/Cells.svelte';
  import { cellUnder, nearestCell } from '../../screen/grid.ts';
  import type { TerminalModel } from '../model/terminal-model.svelte.ts';
  import type { CopyCommand } from './copy.ts';
  import { stripsOf, wholeScreen, wordAt } from '../model/selection.ts';
  import { wheelSteps } from './wheel.ts';

  /** The wheel is left to the page around a terminal that lacks the focus. */
  const { model, focused }: { model: TerminalModel; focused: boolean } = $props();

  /** In CSS pixels. A shorter movement counts as a click, even across the edge of a cell. */
  const LEAST_DRAG = 4;
  /** A finger that rests this long selects. Before that, one that moves is panning or zooming. */
  const HOLD_MS = 450;
  /** The wheel must rest this long after back-scroll before it pages, or the turn back to live would run on into PF8. */
  const WHEEL_REST_MS = 600;

  let area: HTMLElement;
  let hovered = $state.raw<Position>();
  let press: { x: number; y: number; anchor: Position; dragged: boolean; byTouch: boolean } | undefined;
  let holdTimer: ReturnType<typeof setTimeout> | undefined;
  let touchedAt = 0;
  let lastClickedRow = 0;
  let backScrolledAt = -Infinity;
  const stepOf = wheelSteps();

  const { view, settings, commands } = $derived(model);
  const image = $derived(view.past?.image ?? model.image);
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

  const cellOf = (event: MouseEvent): Position => cellUnder(event, area, image);
  const endHold = (): void => clearTimeout(holdTimer);

  function down(event: PointerEvent): void {
    press = undefined;
    endHold();
    if (event.button !== 0 || !event.isPrimary) return;
    const anchor = (event.shiftKey && (view.selection?.anchor ?? image.cursor)) || cellOf(event);
    const byTouch = event.pointerType === 'touch';
    const begun = { x: event.clientX, y: event.clientY, anchor, dragged: event.shiftKey, byTouch };
    if (byTouch) {
      touchedAt = event.timeStamp;
      holdTimer = setTimeout(() => {
        press = begun;
        view.selection = wordAt(image, anchor) ?? { anchor, head: anchor };
      }, HOLD_MS);
    } else {
      area.setPointerCapture(event.pointerId);
      press = begun;
      move(event);
    }
  }

  function up({ timeStamp }: PointerEvent): void {
    endHold();
    // A busy device may run the timer before it reports the end of a short tap.
    if (press?.byTouch && !press.dragged && timeStamp - touchedAt < HOLD_MS) press = view.selection = undefined;
  }

  /** Keeps the browser from panning, or opening its menu, under a finger that selects. */
  function keepFinger(event: Event): void {
    if (press?.byTouch && event.cancelable) event.preventDefault();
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
    const hasSelected = press?.dragged || press?.byTouch;
    press = undefined;
    if (hasSelected) return;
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
      if (!model.source.status.lock) model.press(target.key);
    } else if (view.past) view.selection = undefined;
    else model.moveCursor(position);
  }

  function wheel(event: WheelEvent): void {
    if (!focused || event.ctrlKey || Math.abs(event.deltaX) > Math.abs(event.deltaY)) return;
    event.preventDefault();
    const step = stepOf(event);
    const continuesBackScroll = view.past || event.timeStamp - backScrolledAt < WHEEL_REST_MS;
    if (continuesBackScroll) backScrolledAt = event.timeStamp;
    if (step === 0) return;
    if (!settings.wheelPages || continuesBackScroll) view.scroll(-step);
    else if (!model.source.status.lock) model.press(step < 0 ? 'PF7' : 'PF8');
  }

  const extend = (rows: number, columns: number) => (): void => {
    const start = image.cursor ?? { row: 1, column: 1 };
    const { anchor, head } = view.selection ?? { anchor: start, head: start };
    view.selection = { anchor, head: nearestCell(image, head.row + rows, head.column + columns) };
  };

  const copier = (command: CopyCommand) => (): void => {
    if (!model.mayUse('copying')) return;
    const taken = [image, strips] as const;
    import('./copy.ts').then(
      ({ copy }) => copy(model, command, ...taken),
      () => model.notLoaded('Copying'),
    );
  };

  // Loaded early, because people often copy a screen after the network has gone.
  $effect(() => {
    const stop = model.source.on('send', () => {
      stop();
      if (!model.link.resuming) import('./copy.ts').catch(() => undefined);
    });
    return stop;
  });
  $effect(() => on(area, 'touchmove', keepFinger, { passive: false }));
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
        model.remark = view.past ? undefined : 'There is no earlier screen';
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
  onpointerup={up}
  onpointercancel={endHold}
  oncontextmenu={keepFinger}
  onpointerleave={() => (hovered = undefined)}
  onclick={click}
  onwheel={wheel}
></div>

<style>
  .area {
    position: absolute;
    inset: 0;
    user-select: none;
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
