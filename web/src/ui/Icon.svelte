<script module lang="ts">
  const PATHS = {
    alert: 'M8 2 14.5 13.5h-13ZM8 6.5v3M8 11.5v.1',
    back: 'M10 3 5 8l5 5',
    clock: 'M8 2a6 6 0 1 0 0 12A6 6 0 0 0 8 2ZM8 5v3l2 1.5',
    close: 'm4 4 8 8M12 4l-8 8',
    cut: 'M4.5 10a2 2 0 1 0 0 4 2 2 0 0 0 0-4ZM11.5 10a2 2 0 1 0 0 4 2 2 0 0 0 0-4ZM5.7 10.4 12 2M10.3 10.4 4 2',
    download: 'M8 2v8M5 7.2 8 10l3-2.8M3 13.5h10',
    edit: 'm2.5 13.5.7-3L11 2.7 13.3 5l-7.8 7.8Z',
    first: 'M12 3 7 8l5 5M4 3v10',
    forward: 'm6 3 5 5-5 5',
    fullscreen: 'M2.5 6V2.5H6M10 2.5h3.5V6M13.5 10v3.5H10M6 13.5H2.5V10',
    info: 'M8 2a6 6 0 1 0 0 12A6 6 0 0 0 8 2ZM8 7.5V11M8 5.2v.1',
    keypad: 'M1.5 4h13v8.5h-13ZM4 6.7h.1M6.7 6.7h.1M9.3 6.7h.1M12 6.7h.1M5 10h6',
    last: 'm4 3 5 5-5 5M12 3v10',
    lock: 'M3.5 7h9v6.5h-9ZM5.5 7V5a2.5 2.5 0 0 1 5 0v2',
    moon: 'M13.5 9.5A5.8 5.8 0 1 1 6.5 2.5a4.7 4.7 0 0 0 7 7Z',
    more: 'M2.7 8h.6M7.7 8h.6M12.7 8h.6',
    operator: 'M8 2a1.5 1.5 0 1 0 0 3 1.5 1.5 0 0 0 0-3ZM8 5v5M4.5 7h7M5 14l3-4 3 4',
    pause: 'M5 3v10M11 3v10',
    play: 'M4.5 2.8v10.4L13 8Z',
    popup: 'M2 3h12v8H7.5L4.5 14v-3H2Z',
    power: 'M8 2v6M4.8 4.2a5.2 5.2 0 1 0 6.4 0',
    reconnect: 'M13.3 8A5.3 5.3 0 1 1 11.7 4.2L13.3 5.7M13.5 2.5V6H10',
    record: 'M8 2a6 6 0 1 0 0 12A6 6 0 0 0 8 2ZM8 6a2 2 0 1 0 0 4 2 2 0 0 0 0-4ZM8 7.3v1.4M7.3 8h1.4',
    search: 'M7 2.5a4.5 4.5 0 1 0 0 9 4.5 4.5 0 0 0 0-9ZM10.3 10.3 14 14',
    share: 'M8 10V2M5 4.8 8 2l3 2.8M3 8.5v5h10v-5',
    stop: 'M4 4h8v8H4Z',
    sun: 'M8 5.2a2.8 2.8 0 1 0 0 5.6 2.8 2.8 0 0 0 0-5.6ZM8 1.5v1M8 13.5v1M1.5 8h1M13.5 8h1M3.4 3.4l.7.7M11.9 11.9l.7.7M3.4 12.6l.7-.7M11.9 4.1l.7-.7',
    terminal: 'M1.5 2.5h13v9h-13ZM5 14h6M4.5 5.5h4M4.5 8.2h2',
  };
  /** A name, or the path of an icon that only one page needs. */
  export type IconName = keyof typeof PATHS | `M${string}`;
</script>

<script lang="ts">
  const { name, size = 16 }: { name: IconName; size?: number } = $props();
</script>

<svg viewBox="0 0 16 16" width={size} height={size} aria-hidden="true">
  <path d={PATHS[name as keyof typeof PATHS] ?? name} />
</svg>

<style>
  svg {
    flex: none;
    fill: none;
    stroke: currentColor;
    stroke-width: 1.4;
    stroke-linecap: round;
    stroke-linejoin: round;
  }
</style>
