<script lang="ts">
  import { onDestroy, tick, untrack } from 'svelte';
  import { mayBeUnfinished } from '../../../live/recording/unfinished.ts';
  import type { Command } from '../../../input/keymap/commands.ts';
  import Button from '../../../ui/Button.svelte';
  import Menu from '../../../ui/Menu.svelte';
  import type { MenuItem } from '../../../ui/Menu.svelte';
  import Page from '../Page.svelte';
  import { prefer, preferences } from '../../../data/preferences.svelte.ts';
  import { editLink, HOME_LINK } from '../routes.ts';
  import TabPane from './TabPane.svelte';
  import { Tabs } from '../../../live/workspace/workspace.svelte.ts';
  import TabTools from './TabTools.svelte';
  import { TERMINAL_DIALOGS } from './terminal-dialogs.ts';
  import type { TerminalDialog } from './terminal-dialogs.ts';

  const { link }: { link: { name: string; options: URLSearchParams } } = $props();

  const PLUS = 'M8 3v10M3 8h10';
  const SLIDERS = 'M2 5h6M11 5h3M2 11h3M8 11h6M9.5 3.5a1.5 1.5 0 1 0 .01 0M6.5 9.5a1.5 1.5 0 1 0 .01 0';

  const tabs = new Tabs();
  const panes: Record<number, TabPane> = $state({});
  let dialog = $state.raw<TerminalDialog | 'settings' | 'new'>();

  const tab = $derived(tabs.active);
  const session = $derived(tab?.session);
  const several = $derived(tabs.all.length > 1);

  const focusTerminal = (): void => tab && panes[tab.id]?.focus();

  async function closeDialog(): Promise<void> {
    dialog = undefined;
    await tick();
    focusTerminal();
  }

  function notLoaded(): void {
    session?.notLoaded('The dialog');
    void closeDialog();
  }

  function run(command: Command): void {
    focusTerminal();
    session?.commands.run(command);
  }

  /** Leaving the page would end every session, so with several the editor gets a window of its own. */
  function edit(draftId: string): void {
    if (!several || !open(editLink(draftId))) location.hash = editLink(draftId);
  }

  function closeTab(): void {
    if (several) tabs.close(tab!);
    else location.hash = HOME_LINK;
  }

  const menu: MenuItem[] = $derived([
    { label: 'New terminal', run: () => (dialog = 'new') },
    ...(tab?.host ? [{ label: 'Settings', run: () => (dialog = 'settings') }] : []),
    ...(session
      ? [
          ...TERMINAL_DIALOGS.map((item) => ({ label: item.label, run: () => (dialog = item) })),
          { label: 'Print the screen', run: () => run('PrintScreen') },
          { label: 'Full screen', run: () => run('FullScreen') },
        ]
      : []),
    { label: 'Close this terminal', run: closeTab },
  ]);

  $effect.pre(() => {
    const { name, options } = link;
    untrack(() => {
      dialog = undefined;
      tabs.follow(name, String(options));
    });
  });
  $effect(() => link && tabs.remember());
  $effect(() => {
    window.greenroom = { ati: async () => (await import('./page-ati.svelte.ts')).openAti(tabs) };
    return () => delete window.greenroom;
  });
  onDestroy(() => tabs.all.forEach((each) => each.close()));
</script>

<Page title={tab?.name} subtitle={tab?.host?.description} staysOpen={several}>
  {#snippet tools()}
    {#each tabs.all as each (each)}
      {#each each.session ? [each.session] : [] as session (session)}
        <TabTools tab={each} {session} hidden={each !== tab} {focusTerminal} onrecorded={edit} />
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
        {#await import('./TabRow.svelte').catch(() => session?.notLoaded('The row of tabs')) then loaded}
          {#if loaded}<loaded.default {tabs} {focusTerminal} />{/if}
        {/await}
      </div>
    {/if}
    {#each tabs.all as each (each)}<TabPane bind:this={panes[each.id]} tab={each} {tabs} />{/each}
  </div>

  {#if dialog === 'new'}
    {#await import('./NewTabDialog.svelte').catch(notLoaded) then loaded}
      {#if loaded}
        <loaded.default onpick={(name) => (tabs.add(name), closeDialog())} onclose={closeDialog} />
      {/if}
    {/await}
  {:else if dialog === 'settings' && tab?.host}
    {#await import('../../../live/settings/SettingsDialog.svelte').catch(notLoaded) then loaded}
      {#if loaded}
        <loaded.default
          settings={tab.settings}
          host={tab.host}
          linked={tab.linked}
          pending={tab.pending}
          onreconnect={tab.recording ? undefined : () => (tab.connect(), closeDialog())}
          onclose={closeDialog}
        />
      {/if}
    {/await}
  {:else if typeof dialog === 'object' && session}
    {#await dialog.load().catch(notLoaded) then loaded}
      {#if loaded}<loaded.default {session} onclose={closeDialog} />{/if}
    {/await}
  {/if}
  {#if mayBeUnfinished()}
    {#await import('../../../live/recording/Recovered.svelte') then { default: Recovered }}
      <Recovered onopen={edit} ondismiss={focusTerminal} />
    {:catch}
      <!-- The home page lists the recording too. -->
    {/await}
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
