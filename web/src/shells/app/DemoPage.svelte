<!-- @landing-page demo -->
<script lang="ts">
  import { account } from '../../data/gateway/account.svelte.ts';
  import { fetchHostList } from '../../data/gateway/hosts.ts';
  import { own } from '../../data/own/own.svelte.ts';
  import { Player } from '@greenroom/demo';
  import { readOptions, writeOptions } from '@greenroom/demo/options';
  import { onMount } from 'svelte';
  import { browserClipboard } from '../../playback/cut/clipboard.ts';
  import { loadDemo, openInEditor } from '../../data/library/sources.ts';
  import type { DemoSource } from '../../data/library/sources.ts';
  import DemoView from '../../playback/DemoView.svelte';
  import PractiseButton from '../../playback/PractiseButton.svelte';
  import Button from '../../ui/Button.svelte';
  import OnDemand from '../../ui/OnDemand.svelte';
  import { NOT_LOADED, Problem } from '../../ui/problem.ts';
  import ProblemDialog from '../../ui/ProblemDialog.svelte';
  import Page from './Page.svelte';
  import ProblemPage from './ProblemPage.svelte';
  import { demoLink, editLink, parseRoute, setupLink } from './routes.ts';

  const { source, screen, options }: { source: DemoSource; screen: number; options: URLSearchParams } = $props();

  /** In milliseconds. Browsers refuse a page that rewrites its address many times a second. */
  const ADDRESS_INTERVAL = 400;
  const OFFLINE = 'The server cannot be reached, so this is the example that comes with Greenroom.';

  const { options: setup, fault } = $derived(readOptions(options));

  let player = $state.raw<Player>();
  let problem = $state.raw<Problem>();
  let isOfflineExample = $state(false);
  let view = $state<DemoView>();
  let practising = $derived(options.has('practice'));
  let dialog = $state.raw<'share' | Problem>();

  async function open(): Promise<void> {
    problem = undefined;
    try {
      const demo = await loadDemo(source, () => (isOfflineExample = true));
      player = new Player(demo, { ...setup, start: screen, clipboard: browserClipboard() });
    } catch (error) {
      problem = Problem.from(error, 'This demo cannot be played');
    }
  }

  function show(wanted: typeof dialog): void {
    player?.stop();
    dialog = wanted;
  }

  async function edit(): Promise<void> {
    try {
      location.hash = editLink(await openInEditor(source), player?.state.position);
    } catch (error) {
      show(Problem.from(error, 'The editor did not open'));
    }
  }

  const close = (): void => void (dialog = undefined);
  const end = (): void => void (location.hash = setupLink(writeOptions(setup)));

  /** The address links to the screen on display, and Back still leaves the demo in one step. */
  function follow(followed: Player, query: URLSearchParams): () => void {
    // Back may have been pressed while the demo was loading. The page hears of that after the address has changed.
    const route = parseRoute(location.hash);
    if (route.page !== 'demo' || demoLink(route.source) !== demoLink(source)) return () => {};
    let written = location.hash;
    let timeout: ReturnType<typeof setTimeout> | undefined;
    const write = (): void => {
      timeout = undefined;
      const link = demoLink(source, followed.state.position, query);
      // If something else has changed the address, the user is navigating to another page.
      if (location.hash !== written || link === written) return;
      history.replaceState(null, '', link);
      written = location.hash;
      timeout = setTimeout(write, ADDRESS_INTERVAL);
    };
    write();
    const remove = followed.on('change', () => timeout ?? write());
    return () => {
      remove();
      clearTimeout(timeout);
    };
  }

  onMount(() => void open());

  $effect(() => {
    const kept = [...options].filter(([name]) => name !== 'practice');
    return player && follow(player, new URLSearchParams(practising ? [...kept, ['practice', 'on']] : kept));
  });
  $effect(() => player?.on('end', end));

  // Practice takes the user's own keymap, which comes with the list of hosts.
  $effect(() => {
    const { user } = account.status;
    if (user !== undefined && user !== own.user) fetchHostList().catch(() => undefined);
  });
</script>

{#if problem}
  <ProblemPage
    title={source.kind === 'named' ? source.name : undefined}
    {problem}
    retry={{ label: 'Try again', run: open }}
  />
{:else}
  <Page title={player?.demo.title} subtitle={isOfflineExample ? OFFLINE : player?.demo.description}>
    {#snippet tools()}
      {#if player}
        <PractiseButton {view} />
        <Button label="Edit" icon="edit" iconOnly="narrow" keepFocus onclick={edit} />
        <Button label="Share" icon="share" iconOnly="narrow" keepFocus onclick={() => show('share')} />
      {/if}
    {/snippet}
    {#if player && source.kind === 'named' && source.revision}
      <OnDemand
        load={() => import('../../authoring/share/OldRevision.svelte')}
        name={source.name}
        revision={source.revision}
      />
    {/if}
    {#if player}
      <DemoView
        bind:this={view}
        bind:practising
        {player}
        zoomKey={setup.zoomKey}
        notice={fault}
        menu={[{ label: 'Demonstration Setup', hint: 'END', run: end }]}
        wholePage
      />
    {/if}
    {#if player && dialog === 'share'}
      <OnDemand
        load={() => import('../../authoring/share/ShareDialog.svelte')}
        onloaderror={() => (dialog = NOT_LOADED)}
        text={player.demo.script.text}
        screen={player.state.position}
        {source}
        options={setup}
        practice={practising}
        onclose={close}
      />
    {:else if dialog instanceof Problem}
      <ProblemDialog problem={dialog} onclose={close} />
    {/if}
  </Page>
{/if}
