<!-- @landing-page terminal -->
<script lang="ts">
  import type { Feature } from '@greenroom/profile';
  import { onDestroy, tick, untrack } from 'svelte';
  import { setBy } from '../../../live/profile/words.ts';
  import { mayBeUnfinished } from '../../../live/recording/unfinished.ts';
  import type { Command } from '../../../input/keymap/commands.ts';
  import Button from '../../../ui/Button.svelte';
  import Menu from '../../../ui/Menu.svelte';
  import type { MenuItem } from '../../../ui/Menu.svelte';
  import OnDemand from '../../../ui/OnDemand.svelte';
  import { installation } from '../installed/installation.svelte.ts';
  import Page from '../Page.svelte';
  import { account } from '../../../data/gateway/account.svelte.ts';
  import { prefer, preferences } from '../../../data/preferences.svelte.ts';
  import { editLink, HOME_LINK, hostLink } from '../routes.ts';
  import type { Tab } from '../../../live/workspace/tab.svelte.ts';
  import { transferOn } from '../../../live/transfer/running.svelte.ts';
  import { keepsKeyboard } from '../../../ui/refocus.ts';
  // Every page loads this on demand. It comes with this one, so that the way back is there without a network.
  import './OpenTerminals.svelte';
  import TabPane from './TabPane.svelte';
  import { workspace } from '../../../live/workspace/workspace.svelte.ts';
  import TabTools from './TabTools.svelte';

  const { link }: { link: { name: string; options: URLSearchParams } } = $props();

  interface Ending {
    tab: Tab;
    action: 'Close' | 'Disconnect' | 'Reconnect';
  }

  const PLUS = 'M8 3v10M3 8h10';
  const SLIDERS = 'M2 5h6M11 5h3M2 11h3M8 11h6M9.5 3.5a1.5 1.5 0 1 0 .01 0M6.5 9.5a1.5 1.5 0 1 0 .01 0';

  const panes: Record<number, TabPane> = $state({});
  let dialog = $state<'keymap' | 'printer' | 'transfer' | 'macro' | 'settings' | 'new' | 'trace'>();
  let ending = $state.raw<Ending>();

  const tab = $derived(workspace.active);
  const session = $derived(tab?.session);
  const several = $derived(workspace.tabs.length > 1);

  const focusTerminal = (): void => tab && panes[tab.id]?.focus();

  async function closeDialog(): Promise<void> {
    dialog = ending = undefined;
    await tick();
    focusTerminal();
  }

  function notLoaded(): void {
    session?.model.notLoaded('The dialog');
    void closeDialog();
  }

  const dialogProps = { onclose: closeDialog, onloaderror: notLoaded };

  function run(command: Command): void {
    focusTerminal();
    session?.model.commands.run(command);
  }

  const edit = (draftId: string): void => void (location.hash = editLink(draftId));

  function end({ tab, action }: Ending): void {
    if (action === 'Disconnect') return tab.session?.connection.disconnect();
    if (action === 'Reconnect') return tab.connect();
    workspace.close(tab);
    // Back must not lead to this entry, which would connect again.
    if (workspace.tabs.length === 0) location.replace(HOME_LINK);
  }

  function askToEnd(tab: Tab, action: Ending['action']): void {
    // On a phone the button has no label, and a finger easily hits it in place of its neighbour.
    const isEasyMistake = tab.isConnected && matchMedia('(pointer: coarse), (width < 620px)').matches;
    // A disconnected terminal still shows what was typed, and goes on recording.
    const losesWork =
      action === 'Close' && (tab.unfinishedWork.length > 0 || tab.recording || tab.trace?.isSaved === false);
    if (isEasyMistake || losesWork || transferOn(tab.session)) ending = { tab, action };
    else end({ tab, action });
  }

  const loadEndDialog = (): Promise<typeof import('./EndDialog.svelte')> => import('./EndDialog.svelte');

  /** The question is most needed when the network has gone silent, so it loads as soon as there can be work to lose. */
  function preloadEndDialog(): () => void {
    const listening = new AbortController();
    const preload = (): void => {
      listening.abort();
      loadEndDialog().catch(() => undefined);
    };
    for (const name of ['keydown', 'pointerdown'])
      addEventListener(name, preload, { capture: true, signal: listening.signal });
    return () => listening.abort();
  }

  /** A terminal can still be closed with the network down. */
  function askWithoutDialog(): void {
    if (confirm(`${ending!.action} ${ending!.tab.name}? What it has not sent or saved will be lost.`)) end(ending!);
    void closeDialog();
  }

  function reconnect(tab: Tab): void {
    if (tab.unfinishedWork.length > 0) return void (ending = { tab, action: 'Reconnect' });
    tab.connect();
    void closeDialog();
  }

  const unlessOff = (feature: Feature, item: MenuItem): MenuItem[] => (tab?.profile.isOff(feature) ? [] : [item]);
  const opening = (label: string, name: typeof dialog): MenuItem => ({ label, run: () => (dialog = name) });

  const menu: MenuItem[] = $derived([
    opening('New terminal', 'new'),
    ...(tab?.host ? [opening('Settings', 'settings')] : []),
    ...(session
      ? [
          opening('Keyboard', 'keymap'),
          ...unlessOff('printing', opening('Printer', 'printer')),
          ...unlessOff('transfer', opening('Transfer a file', 'transfer')),
          opening('Run a macro', 'macro'),
          ...(tab?.trace
            ? [opening('Show the trace', 'trace')]
            : unlessOff('recording', { label: 'Start a trace', run: () => (focusTerminal(), tab?.startTrace()) })),
          ...unlessOff('printing', { label: 'Print the screen', run: () => run('PrintScreen') }),
          { label: 'Full screen', run: () => run('FullScreen') },
        ]
      : []),
    ...(installation.install ? [{ label: 'Install Greenroom', run: installation.install }] : []),
    { label: 'Close this terminal', run: () => askToEnd(tab!, 'Close') },
    ...(account.action ? [{ ...account.action, run: () => (focusTerminal(), account.action?.run()) }] : []),
  ]);

  workspace.isShown = true;
  $effect.pre(() => {
    const { name, options } = link;
    untrack(() => {
      dialog = ending = undefined;
      workspace.follow(name, String(options));
    });
  });
  $effect(() => {
    if (link && tab) history.replaceState(null, '', hostLink(tab.name, tab.query));
  });
  $effect(() => {
    window.greenroom = { ati: async () => (await import('./page-ati.svelte.ts')).openAti() };
    return () => delete window.greenroom;
  });
  $effect(preloadEndDialog);
  onDestroy(() => (workspace.isShown = false));
</script>

<svelte:body {@attach keepsKeyboard(focusTerminal)} />

<Page title={tab?.name} subtitle={tab?.host?.description} hasAccountItem>
  {#snippet tools()}
    {#each workspace.tabs as each (each)}
      {#each each.session ? [each.session] : [] as session (session)}
        <TabTools
          tab={each}
          {session}
          hidden={each !== tab}
          {focusTerminal}
          ondisconnect={() => askToEnd(each, 'Disconnect')}
          onrecorded={edit}
        />
      {/each}
    {/each}
    <Button
      label="Keypad"
      icon="keypad"
      iconOnly="narrow"
      pressed={preferences.keypad}
      keepFocus
      onclick={() => prefer({ keypad: !preferences.keypad })}
    />
    <div class="roomy">
      <Button label="New terminal" icon={PLUS} iconOnly="always" onclick={() => (dialog = 'new')} />
      {#if tab?.host}<Button
          label="Settings"
          icon={SLIDERS}
          iconOnly="always"
          onclick={() => (dialog = 'settings')}
        />{/if}
    </div>
    <Menu opens="down" items={menu} />
  {/snippet}

  <div class="terminals">
    {#if several}
      <div class="tabs">
        <OnDemand
          load={() => import('./TabRow.svelte')}
          onloaderror={() => session?.model.notLoaded('The row of tabs')}
          {focusTerminal}
          onclose={(each) => askToEnd(each, 'Close')}
        />
      </div>
    {/if}
    {#each workspace.tabs as each (each)}<TabPane
        bind:this={panes[each.id]}
        tab={each}
        onsettings={() => (dialog = 'settings')}
        ontrace={() => (dialog = 'trace')}
      />{/each}
  </div>

  {#if ending}
    <OnDemand
      load={loadEndDialog}
      onloaderror={askWithoutDialog}
      {...ending}
      onconfirm={() => (end(ending!), closeDialog())}
      oncancel={closeDialog}
    />
  {:else if dialog === 'new'}
    <OnDemand
      load={() => import('./NewTabDialog.svelte')}
      {...dialogProps}
      onpick={(name) => (workspace.add(name), closeDialog())}
    />
  {:else if dialog === 'settings' && tab?.host}
    <OnDemand
      load={() => import('../../../live/settings/SettingsDialog.svelte')}
      {...dialogProps}
      profile={tab.profile}
      host={tab.host}
      linked={tab.linked}
      pending={tab.pending}
      onreconnect={tab.recording ? undefined : () => reconnect(tab)}
    />
  {:else if dialog === 'keymap' && tab}
    {@const lockedBy = tab.profile.lockedBy('keymap')}
    <OnDemand
      load={() => import('../../../input/keymap/KeymapDialog.svelte')}
      {...dialogProps}
      central={tab.profile.central.keymap}
      lock={lockedBy && setBy(lockedBy)}
    />
  {:else if dialog === 'trace' && tab?.trace}
    <OnDemand load={() => import('../../../live/trace/TraceDialog.svelte')} {...dialogProps} {tab} />
  {:else if dialog === 'printer' && tab}
    <OnDemand load={() => import('../../../live/printer/PrinterDialog.svelte')} {...dialogProps} {tab} />
  {:else if dialog === 'transfer' && session}
    <OnDemand load={() => import('../../../live/transfer/TransferDialog.svelte')} {...dialogProps} {session} />
  {:else if tab && (dialog === 'macro' || tab.macro)}
    <OnDemand load={() => import('../../../live/macro/MacroDialog.svelte')} {...dialogProps} {tab} />
  {/if}
  {#if mayBeUnfinished()}
    <!-- If this does not load, the home page still lists the recording. -->
    <OnDemand load={() => import('../../../live/recording/Recovered.svelte')} onopen={edit} ondismiss={focusTerminal} />
  {/if}
</Page>

<style>
  .terminals {
    display: flex;
    flex-direction: column;
    height: 100%;
  }
  .tabs {
    flex: none;
    height: 34px;
    border-bottom: 1px solid var(--greenroom-line);
  }
  /* The More menu has these too. */
  .roomy {
    display: contents;
    @container (width < 700px) {
      display: none;
    }
  }
</style>
