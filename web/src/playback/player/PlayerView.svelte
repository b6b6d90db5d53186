<!-- A demo player, filling its parent. It takes keys only while it has the focus, so a page may hold several. -->
<script lang="ts">
  import { parseScrollAmount } from '@greenroom/demo';
  import type { Player, Scroll } from '@greenroom/demo';
  import { DEFAULT_OPTIONS, pcKeyOf } from '@greenroom/demo/options';
  import { flushSync, untrack } from 'svelte';
  import { prefersReducedMotion } from 'svelte/motion';
  import { createSubscriber } from 'svelte/reactivity';
  import Button from '../../ui/Button.svelte';
  import Menu from '../../ui/Menu.svelte';
  import type { MenuItem } from '../../ui/Menu.svelte';
  import type { LogKeeper } from '../logs/keeper.svelte.ts';
  import LogsDialog from '../logs/LogsDialog.svelte';
  import Captions from './Captions.svelte';
  import Controls from './Controls.svelte';
  import { describeEntry, describeImage } from './describe.ts';
  import FindBar from './FindBar.svelte';
  import HelpDialog from './HelpDialog.svelte';
  import IspfLines from './IspfLines.svelte';
  import { actionOf } from './keys.ts';
  import PracticeOffer from './PracticeOffer.svelte';
  import { RecordedStep } from './recorded-step.ts';
  import { ScreenTyping } from './screen-typing.svelte.ts';
  import AnnotatedScreen from './AnnotatedScreen.svelte';
  import Viewport from './Viewport.svelte';

  interface Props {
    player: Player;
    /** The number of the PF key that switches zoom mode. */
    zoomKey?: number;
    /** Shown until the first change. */
    notice?: string;
    /** What the page around the player adds to its menu. */
    menu?: readonly MenuItem[];
    /** Keeps the Journal and autoDoc in this browser. */
    keeper?: LogKeeper;
    onpractise: () => void;
  }

  const { player, zoomKey = DEFAULT_OPTIONS.zoomKey, notice, menu = [], keeper, onpractise }: Props = $props();

  const subscribe = $derived(createSubscriber((update) => player.on('change', update)));
  const now = $derived.by(() => {
    subscribe();
    return player.state;
  });
  const { image, position, shown, hit, popups, zoom } = $derived(now);
  const opening = $derived(player.state.position);
  const typing = $derived(new ScreenTyping(player));
  const follow = $derived.by(() => {
    if (shown !== image) return shown.screen.cursor;
    const text = hit ?? image.typed[0];
    return text ? { ...text, width: text.length } : popups[0];
  });
  const isLogging = $derived(now.journalOn || now.autoDocOn);
  const hasLogs = $derived(now && (player.journal.count + player.autoDoc.count > 0 || keeper?.hasLogsOfTitle));
  const logWarning = $derived(
    isLogging && keeper?.failed ? 'This browser cannot keep the logs. Download them before you leave.' : undefined,
  );

  let root: HTMLElement;
  let lines: IspfLines;
  let viewport: Viewport;
  let layout = $state.raw({ line: 1, width: 0 });
  let scrollField = $state('PAGE');
  let magnified = $state(false);
  let fullScreen = $state(false);
  let finding = $state(false);
  /** A command is being typed, for which the three lines show in zoom mode too. */
  let commanding = $state(false);
  let byTouch = false;
  let dialog = $state<'help' | 'logs'>();
  /** A message from this view, shown in place of the player's. */
  let note = $state<string>();

  const run = (command: string) => () => void player.run(command);
  const items: MenuItem[] = $derived([
    { label: 'Zoom mode', hint: pcKeyOf(zoomKey), on: zoom, run: run('ZOOM') },
    { label: 'Larger text', on: magnified, run: () => (magnified = !magnified) },
    { label: 'Keep a journal', hint: 'Journal', on: now.journalOn, run: run('JOURNAL') },
    { label: 'Note screens for a manual', hint: 'autoDoc', on: now.autoDocOn, run: run('AUTODOC') },
    { label: 'Download a manual', run: showLogs },
    ...menu,
    { label: 'Keys and commands', hint: 'HELP', run: run('HELP') },
  ]);

  export function focus(): void {
    root.focus({ preventScroll: true });
  }

  /** Exported so that a page with only this player can pass it the keys that nothing else handled. */
  export function keydown(event: KeyboardEvent): void {
    const step = new RecordedStep(player.demo, now);
    const action = actionOf(event, { zoomKey, imageCount: player.demo.imageCount, position, step });
    if (takeScreenTyping(event, action === 'type')) return consume(event);
    if (action === 'type') return beginCommand();
    if (!action) return;
    consume(event);
    if (action === 'escape') return escape();
    commanding = false;
    // Up and Down also go from one field of a screen to the next.
    if (event.key !== 'ArrowUp' && event.key !== 'ArrowDown') typing.end();
    if (action === 'attention') player.stop();
    else void player.run(action.command);
  }

  function consume(event: KeyboardEvent): void {
    event.preventDefault();
    event.stopPropagation();
  }

  function takeScreenTyping(event: KeyboardEvent, beginsCommand: boolean): boolean {
    const destination = beginsCommand
      ? ({ field: 'command', before: '', after: event.key } as const)
      : lines.destinationOf(event);
    if (!typing.takes(event, destination)) return false;
    if (destination?.field === 'scroll') scrollField = 'PAGE';
    lines.clear();
    focus();
    return true;
  }

  function beginCommand(): void {
    commanding = true;
    flushSync();
    lines.clear();
    lines.focus();
  }

  async function enter(line: string): Promise<boolean> {
    const { ok } = await player.run(typing.takesLine(line) ? 'NEXT' : line);
    if (ok && lines?.isEmpty()) commanding = false;
    return ok;
  }

  /** Esc undoes one thing at a time, and zoom mode last. */
  function escape(): void {
    const isIdle = now.playback === 'stopped' && !typing.offer && !commanding;
    if (isIdle) player.toggleZoom(false);
    if (typing.offer) closeOffer();
    commanding = false;
    lines.clear();
    player.stop();
  }

  function closeOffer(): void {
    typing.dismiss();
    focus();
  }

  function leaveLines({ currentTarget, relatedTarget }: FocusEvent & { currentTarget: HTMLElement }): void {
    if (currentTarget.contains(relatedTarget as Node | null) || !document.hasFocus()) return;
    // The focus may move while the view is being updated, when Svelte refuses a tracked change of state.
    untrack(() => (commanding = typing.choseCommandLine = false));
  }

  function scroll({ direction, amount = parseScrollAmount(scrollField) }: Scroll): void {
    if (!amount) note = 'The Scroll field takes PAGE, HALF, DATA, MAX or a number.';
    else if (!viewport.scroll({ direction, amount })) note = 'The screen cannot scroll further in that direction.';
  }

  function toggleFullScreen(): void {
    const request = fullScreen ? document.exitFullscreen() : root.requestFullscreen();
    request.catch(() => (note = 'The browser does not allow full screen here.'));
  }

  function fullScreenChanged(): void {
    fullScreen = root.matches(':fullscreen');
    // The page gets no key event for the Esc that ends full screen, so playback is stopped here.
    if (!fullScreen) player.stop();
  }

  function showLogs(): void {
    player.stop();
    dialog = 'logs';
  }

  function closeFind(): void {
    finding = false;
    focus();
  }

  $effect(() => void (player.animateTyping = !prefersReducedMotion.current));
  $effect(() => {
    const current = player;
    untrack(() => current.begin());
    note = untrack(() => notice);
    const removers = [
      current.on('change', () => (note = undefined)),
      current.on('scroll', scroll),
      current.on('help', () => (dialog = 'help')),
    ];
    return () => {
      for (const remove of removers) remove();
      current.stop();
    };
  });
  $effect(() => {
    const reached = position;
    untrack(() => typing.moved(reached));
  });
  // Zoom mode hides the command line, so the focus moves to the player and keys keep working.
  $effect.pre(() => {
    if (zoom && !commanding && root?.querySelector('.ispf:focus-within')) focus();
  });
</script>

<!-- svelte-ignore a11y_no_noninteractive_element_interactions (the keys are short cuts for the buttons inside) -->
<section
  class="player greenroom-view"
  aria-label="Demo player"
  tabindex="-1"
  bind:this={root}
  onkeydown={keydown}
  onpointerdown={({ pointerType }) => (byTouch = pointerType === 'touch')}
  onfocusin={({ target }) => (target as Element).matches('input:not([type=range])') && typing.end()}
  onfullscreenchange={fullScreenChanged}
>
  <div class="layout" class:magnified style:--shape={image.screen.rows / image.screen.columns}>
    <div
      class="ispf"
      class:over={zoom}
      hidden={zoom && !commanding}
      style:--screen-width="{layout.width}px"
      onfocusout={leaveLines}
    >
      <IspfLines
        bind:this={lines}
        bind:scroll={scrollField}
        {zoomKey}
        line={layout.line}
        rows={image.screen.rows}
        status={now.statusLine}
        conceals={(text) => typing.mayBePassword(text)}
        onenter={enter}
        onpoint={() => (typing.choseCommandLine = true)}
      />
    </div>
    <div class="screen">
      <Viewport
        bind:this={viewport}
        size={image.screen}
        {magnified}
        {follow}
        onlayout={(changed) => (layout = changed)}
      >
        <AnnotatedScreen {now} oncellclick={(cell) => typing.point(cell, byTouch)} />
      </Viewport>
      {#if image.unplaced.length > 0}
        <p class="unplaced">Typed {image.unplaced.map(describeEntry).join(', ')}</p>
      {/if}
    </div>
    <div class="offer" class:high={(typing.offer?.row ?? 0) > image.screen.rows * 0.7} aria-live="polite">
      {#if typing.offer}<PracticeOffer demo={player.demo} {position} {onpractise} onclose={closeOffer} />{/if}
    </div>
    {#if finding}<div class="find"><FindBar {player} onclose={closeFind} /></div>{/if}
    <div class="captions"><Captions {popups} /></div>
    <div class="bar">
      <Controls {player} {now} remark={note ?? now.message ?? logWarning ?? describeImage(image, player.demo, opening)}>
        {#if hasLogs}
          <Button label="Download" icon="download" iconOnly="narrow" title="Journal and autoDoc" onclick={showLogs} />
        {/if}
        <Button label="Pop-ups" icon="popup" iconOnly="always" pressed={now.popupsOn} onclick={run('POP')} />
        <Button label="Find" icon="search" iconOnly="always" pressed={finding} onclick={() => (finding = !finding)} />
        {#if document.fullscreenEnabled}
          <Button
            label="Full screen"
            icon="fullscreen"
            iconOnly="always"
            pressed={fullScreen}
            onclick={toggleFullScreen}
          />
        {/if}
        <Menu {items} />
      </Controls>
    </div>
  </div>
  {#if dialog === 'help'}
    <HelpDialog {zoomKey} onclose={() => (dialog = undefined)} />
  {:else if dialog === 'logs'}
    <LogsDialog {player} {keeper} onclose={() => (dialog = undefined)} />
  {/if}
</section>

<style>
  .player {
    outline: 0;
  }
  .layout {
    position: relative;
    display: grid;
    grid-template: 'ispf' auto 'screen' minmax(0, 1fr) 'captions' 0 'bar' auto / minmax(0, 1fr);
    height: 100%;
  }
  .ispf {
    grid-area: ispf;
    border-bottom: 1px solid var(--greenroom-line);
  }
  /* In zoom mode the lines lie over the screen, so that it does not move. */
  .over {
    position: absolute;
    z-index: 1;
    inset: 0 0 auto;
    background: var(--greenroom-page);
  }
  .offer {
    z-index: 1;
    grid-area: screen;
    place-self: end center;
    width: min(100% - 16px, 760px);
    margin: 10px 0;
  }
  .high {
    align-self: start;
  }
  .screen {
    position: relative;
    grid-area: screen;
    padding: clamp(2px, 0.5cqw, 10px);
    background: var(--greenroom-screen);
  }
  .unplaced {
    position: absolute;
    right: 12px;
    bottom: 8px;
    max-width: calc(100% - 24px);
    max-height: 50%;
    padding: 3px 10px;
    overflow: hidden;
    border: 1px solid var(--greenroom-mark);
    border-radius: 6px;
    background: var(--greenroom-panel);
    font-size: 13px;
    overflow-wrap: anywhere;
  }
  /* Over the ISPF lines, where it cannot cover a match. */
  .find {
    position: absolute;
    top: 8px;
    right: 8px;
    width: min(100% - 16px, 360px);
  }
  .captions {
    grid-area: captions;
    height: 1px;
    overflow: hidden;
    clip-path: inset(50%);
  }
  .bar {
    grid-area: bar;
  }
  /* In a low box, such as a phone on its side, the three lines would push rows out of view. They come back for a command. */
  @container (height < 420px) and (aspect-ratio > 1.25) {
    .ispf:not(:focus-within) {
      height: 0;
      overflow: hidden;
      border: 0;
    }
  }

  @container (width < 600px) and (aspect-ratio < 0.8) {
    .layout {
      grid-template-rows: auto minmax(0, calc(var(--shape) * 220cqw)) minmax(0, 1fr) auto;
    }
    .magnified {
      grid-template-rows: auto minmax(0, 1fr) 18% auto;
    }
    .offer {
      grid-area: screen / screen / captions / captions;
      align-self: end;
    }
    .captions {
      height: auto;
      overflow-y: auto;
      border-top: 1px solid var(--greenroom-line);
      clip-path: none;
    }
  }
</style>
