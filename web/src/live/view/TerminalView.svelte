<!-- A whole terminal, filling its parent. It takes keys only while it has the focus, so a page may hold several. -->
<script lang="ts">
  import { storedKeymap } from '../../input/keymap/stored.svelte.ts';
  import TerminalInput from './TerminalInput.svelte';
  import Screen from '../../screen/Screen.svelte';
  import '../../screen/themes.css';
  import Display from './Display.svelte';
  import Pointer from '../selection/Pointer.svelte';
  import { takesFiles } from '../transfer/drop.ts';
  import Button from '../../ui/Button.svelte';
  import Notice from '../../ui/Notice.svelte';
  import Keypad from '../../input/keyboard/Keypad.svelte';
  import OperatorArea from './OperatorArea.svelte';
  import type { Session } from '../session/session.svelte.ts';
  import { clearOfSoftKeyboard } from '../../input/keyboard/soft-keyboard.ts';

  interface Props {
    session: Session;
    keypad?: boolean;
    /** In place of connecting the same session again. */
    onreconnect?: () => void;
  }

  const { session, keypad = true, onreconnect }: Props = $props();

  let input: TerminalInput;
  let focused = $state(false);
  let dropped = $state.raw<File[]>();

  const settings = $derived(session.settings);
  const hasBar = $derived(Boolean(session.view.selection ?? session.view.past));
  const keymap = $derived(storedKeymap());
  const closed = $derived(session.link === 'closed');
  const cursor = $derived.by(() => {
    if (session.link !== 'open' || session.view.past) return undefined;
    if (!focused) return 'outline';
    if (!session.status.insert) return settings.cursor;
    return settings.cursor === 'bar' ? 'block' : 'bar';
  });
  const theme = $derived(settings.theme === 'page' ? undefined : settings.theme);

  $effect(() => {
    const { blankFill, numericLock } = settings;
    Object.assign(session.terminal.settings, { blankFill, numericLock });
  });

  export function focus(): void {
    input.focus();
  }

  function transferNotLoaded(): void {
    dropped = undefined;
    session.notLoaded('File transfer');
  }

  /** For the notice's buttons, which vanish when pressed and would take the focus with them. */
  const thenFocus = (action: () => void) => (): void => {
    action();
    focus();
  };
</script>

<div class="terminal-view" {@attach clearOfSoftKeyboard} {@attach takesFiles((files) => (dropped = files))}>
  <div class="layout" class:keypad>
    <!-- svelte-ignore a11y_click_events_have_key_events, a11y_no_static_element_interactions (Tab does the same) -->
    <div
      class="stage greenroom-stage"
      class:past={session.view.past}
      data-screen-theme={theme}
      onmousedowncapture={(event) => event.preventDefault()}
      onclick={focus}
    >
      <Screen
        image={session.view.past?.image ?? session.image}
        {cursor}
        cursorBlinks={settings.cursorBlink && focused}
        largestFont={settings.fontSize}
      >
        <Pointer {session} {focused} />
        <TerminalInput bind:this={input} bind:focused {session} {keymap} />
        <Display {session} />
      </Screen>
    </div>
    {#if session.problem}
      <div class="problem" class:closed>
        <Notice problem={session.problem} tone={closed ? 'error' : 'info'}>
          {#if closed}
            <Button kind="primary" label="Reconnect" onclick={thenFocus(onreconnect ?? (() => session.connect()))} />
          {:else if session.status.tn3270e}
            <Button kind="outlined" label="Send SysReq" onclick={thenFocus(() => session.press('SysReq'))} />
          {/if}
          <Button
            label="Dismiss"
            icon="close"
            iconOnly="always"
            onclick={thenFocus(() => (session.problem = undefined))}
          />
        </Notice>
      </div>
    {:else if session.news}
      <div class="problem">
        <Notice problem={session.news} tone="info">
          <Button
            label="Dismiss"
            icon="close"
            iconOnly="always"
            onclick={thenFocus(() => (session.news = undefined))}
          />
        </Notice>
      </div>
    {/if}
    <div class="operator" data-screen-theme={theme}>
      <OperatorArea {session} {keymap} />
      {#if hasBar}
        {#await import('../selection/ViewBar.svelte') then { default: ViewBar }}
          <ViewBar {session} {keymap} onused={focus} />
        {:catch}
          <!-- The keys do all that the bar does. -->
        {/await}
      {/if}
    </div>
    {#if keypad}<div class="keys"><Keypad {keymap} disabled={closed} onpress={(key) => session.press(key)} /></div>{/if}
  </div>
</div>
{#if dropped}
  {#await import('../transfer/TransferDialog.svelte').catch(transferNotLoaded) then loaded}
    {#if loaded}<loaded.default {session} {dropped} onclose={thenFocus(() => (dropped = undefined))} />{/if}
  {/await}
{/if}

<style>
  .terminal-view:global([data-dropping]) .stage {
    outline: 3px dashed var(--greenroom-accent);
    outline-offset: -3px;
  }
  .terminal-view {
    container-type: size;
    height: 100%;
    background: var(--greenroom-page);
    color: var(--greenroom-text);
    font-family: var(--greenroom-font);
  }
  .layout {
    display: grid;
    grid-template: 'stage keys' minmax(0, 1fr) 'operator keys' auto / minmax(0, 1fr) auto;
    height: 100%;
  }
  .stage {
    grid-area: stage;
  }
  .past {
    outline: 2px solid var(--greenroom-mark);
    outline-offset: -2px;
  }
  .problem {
    z-index: 1;
    grid-area: stage;
    place-self: end center;
    width: min(680px, 100% - 20px);
    max-height: calc(100% - 30px);
    margin: 10px 0 min(20px, 2cqw);
    overflow: auto;
    border-radius: 10px;
    box-shadow: 0 8px 28px var(--greenroom-shadow);
  }
  .operator {
    position: relative;
    container-type: inline-size;
    grid-area: operator;
  }
  .keys {
    container: keys / size;
    grid-area: keys;
    width: clamp(300px, 18cqw, 340px);
    min-height: 0;
    border-left: 1px solid var(--greenroom-line);
  }
  /* Where it would crowd the screen from the side, the keypad goes under it, and takes what the screen cannot use. */
  @container (aspect-ratio < 1.25) or (width < 620px) or ((width < 1100px) and (aspect-ratio < 2)) {
    .keypad {
      grid-template: 'stage' minmax(0, 66cqw) 'operator' auto 'keys' minmax(84px, 1fr) / minmax(0, 1fr);
    }
    .keys {
      width: auto;
      border-top: 1px solid var(--greenroom-line);
      border-left: 0;
    }
    /* Over the dead keypad, and over the screen only as far as it needs. */
    .keypad .closed {
      grid-row: 1 / -1;
    }
  }
</style>
