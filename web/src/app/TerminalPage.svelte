<script lang="ts">
  import { onMount, untrack } from 'svelte';
  import LiveCut from '../cut/LiveCut.svelte';
  import { currentToken } from '../library/sign-in.ts';
  import type RecordingControl from '../record/RecordingControl.svelte';
  import { mayBeUnfinished } from '../record/unfinished.ts';
  import { terminalOptions } from '../terminal/options.ts';
  import { Session } from '../terminal/session.svelte.ts';
  import TerminalView from '../terminal/TerminalView.svelte';
  import Button from '../ui/Button.svelte';
  import Menu from '../ui/Menu.svelte';
  import { Problem } from '../ui/problem.ts';
  import { fetchHost, socketUrl } from './hosts.ts';
  import Page from './Page.svelte';
  import { prefer, preferences } from './preferences.svelte.ts';
  import ProblemPage from './ProblemPage.svelte';
  import { editLink } from './routes.ts';
  import { TERMINAL_DIALOGS } from './terminal-dialogs.ts';
  import type { TerminalDialog } from './terminal-dialogs.ts';

  const { name, options }: { name: string; options: URLSearchParams } = $props();

  let session = $state.raw<Session>();
  let problem = $state.raw<Problem>();
  let description = $state<string>();
  let view = $state<TerminalView>();
  let codePage = $state<string>();
  let dialog = $state.raw<TerminalDialog>();
  let Recording = $state.raw<typeof RecordingControl>();

  async function open(): Promise<void> {
    problem = undefined;
    try {
      const host = await fetchHost(name);
      description = host.description;
      const settings = await terminalOptions(host, options);
      codePage = settings.codePage?.name;
      session ??= new Session({
        url: socketUrl(name),
        token: currentToken,
        storageKey: `${location.pathname}${name}`,
        ...settings,
      });
    } catch (error) {
      problem = Problem.from(error, 'The terminal did not open');
    }
  }

  function toggleConnection(): void {
    if (session?.link === 'closed') session.connect();
    else session?.disconnect();
    view?.focus();
  }

  async function record(): Promise<void> {
    view?.focus();
    try {
      Recording = (await import('../record/RecordingControl.svelte')).default;
    } catch {
      if (session) session.remark = 'The recorder did not load. Reload the page to record.';
    }
  }

  function recorded(draftId?: string): void {
    Recording = undefined;
    if (draftId) location.hash = editLink(draftId);
    else view?.focus();
  }

  onMount(() => void open());

  /** The connection lasts as long as the terminal shows. */
  function connectWhileShown(): (() => void) | undefined {
    const opened = session;
    if (!opened) return undefined;
    untrack(() => opened.connect());
    return () => opened.dispose();
  }

  $effect(connectWhileShown);
  $effect(() => view?.focus());
</script>

{#if problem}
  <ProblemPage title={name} {problem} retry={{ label: 'Reconnect', run: open }} />
{:else}
  <Page title={name} subtitle={description}>
    {#snippet tools()}
      {@const closed = session?.link === 'closed'}
      {#if Recording && session}
        <Recording terminal={session.terminal} hostName={name} {codePage} onstop={recorded} />
      {:else}
        <Button label="Record" icon="record" iconOnly="narrow" title="Record a demo" keepFocus onclick={record} />
      {/if}
      {#if session}<LiveCut {session} {name} />{/if}
      <Button
        label={closed ? 'Connect' : 'Disconnect'}
        icon={closed ? 'reconnect' : 'power'}
        iconOnly="narrow"
        onclick={toggleConnection}
      />
      <Button
        label="Keypad"
        icon="keypad"
        iconOnly="narrow"
        pressed={preferences.keypad}
        keepFocus
        onclick={() => prefer({ keypad: !preferences.keypad })}
      />
      <Menu opens="down" items={TERMINAL_DIALOGS.map((item) => ({ label: item.label, run: () => (dialog = item) }))} />
    {/snippet}
    {#if dialog && session}
      {#await dialog.load() then { default: Dialog }}
        <Dialog {session} onclose={() => (dialog = undefined)} />
      {/await}
    {/if}
    {#if session}<TerminalView bind:this={view} {session} keypad={preferences.keypad} />{/if}
    {#if mayBeUnfinished()}
      {#await import('../record/Recovered.svelte') then { default: Recovered }}
        <Recovered onopen={(id) => (location.hash = editLink(id))} ondismiss={() => view?.focus()} />
      {/await}
    {/if}
  </Page>
{/if}
