<!-- The rule line, and the commands that change how a terminal shows. It goes inside a Screen. -->
<script lang="ts">
  import { tick } from 'svelte';
  import Cells from '../../screen/Cells.svelte';
  import { ADVANCE } from '../../screen/grid.ts';
  import type { TerminalModel } from '../model/terminal-model.svelte.ts';
  import { FONT_SIZES } from '../settings/settings.ts';
  import type { Settings } from '../settings/settings.ts';
  import { enterFullScreen } from './full-screen.ts';

  const { model }: { model: TerminalModel } = $props();

  let probe: HTMLElement;
  const { settings, image } = $derived(model);
  /** The kind that the RuleLine command brings back. */
  let lastRule: typeof settings.ruleLine = 'cross';

  const shownFontSize = (): number => parseFloat(getComputedStyle(probe).fontSize);

  function smaller(): void {
    const shown = Math.min(shownFontSize(), settings.fontSize || Infinity);
    const characterWidth = (size: number): number => Math.floor(size * ADVANCE + 0.05);
    settings.fontSize = FONT_SIZES.findLast((size) => characterWidth(size) < characterWidth(shown)) ?? FONT_SIZES[0];
  }

  async function larger(): Promise<void> {
    const before = shownFontSize();
    if (settings.fontSize) settings.fontSize = FONT_SIZES.find((size) => size > settings.fontSize) ?? 0;
    await tick();
    if (shownFontSize() > before) return;
    settings.fontSize = 0;
    model.remark = 'The screen fills the window';
  }

  function toggleRule(): void {
    if (settings.ruleLine !== 'off') lastRule = settings.ruleLine;
    settings.ruleLine = settings.ruleLine === 'off' ? lastRule : 'off';
  }

  async function toggleFullScreen(): Promise<void> {
    const element = (probe.getRootNode() as ShadowRoot).host ?? document.documentElement;
    try {
      await (document.fullscreenElement ? document.exitFullscreen() : enterFullScreen(element));
    } catch {
      model.remark = 'The browser does not allow full screen here';
    }
  }

  function print(): void {
    if (!model.mayUse('printing')) return;
    const screen = model.view.past?.image ?? image;
    import('../printer/print-screen.ts').then(
      ({ printScreen }) => printScreen(screen),
      () => model.notLoaded('Printing'),
    );
  }

  /** It never gives false, which would leave the key to the browser. */
  const changing = (name: keyof Settings, change: () => unknown) => (): void =>
    void (model.mayChange(name) && change());

  $effect(() => {
    const { commands } = model;
    const stops = [
      commands.on('FontSmaller', changing('fontSize', smaller)),
      commands.on('FontLarger', changing('fontSize', larger)),
      commands.on(
        'FontFit',
        changing('fontSize', () => (settings.fontSize = 0)),
      ),
      commands.on('RuleLine', changing('ruleLine', toggleRule)),
      commands.on('FullScreen', toggleFullScreen),
      commands.on('PrintScreen', print),
    ];
    return () => stops.forEach((stop) => stop());
  });
</script>

<span hidden bind:this={probe}></span>
{#if settings.ruleLine !== 'off' && image.cursor && model.link.state === 'open' && !model.view.past}
  {#if settings.ruleLine !== 'vertical'}
    <Cells row={image.cursor.row} column={1} width={image.columns}><div data-rule="horizontal"></div></Cells>
  {/if}
  {#if settings.ruleLine !== 'horizontal'}
    <Cells row={1} column={image.cursor.column} height={image.rows}><div data-rule="vertical"></div></Cells>
  {/if}
{/if}

<style>
  div {
    border: 0 solid var(--greenroom-cursor);
    opacity: 0.45;
  }
  [data-rule='horizontal'] {
    border-bottom-width: 1px;
  }
  [data-rule='vertical'] {
    border-left-width: 1px;
  }
</style>
