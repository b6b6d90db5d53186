<script lang="ts">
  import { account } from '../../data/gateway/account.svelte.ts';
  import { fetchHostList } from '../../data/gateway/hosts.ts';
  import { fetchScript } from '../../data/library/fetch-script.ts';
  import { needsSignIn } from '../../data/gateway/sign-in.ts';
  import { takeToken } from '../../data/gateway/token.ts';
  import OnDemand from '../../ui/OnDemand.svelte';
  import { NOT_LOADED, Problem } from '../../ui/problem.ts';
  import { preferences } from '../../data/preferences.svelte.ts';
  import ProblemPage from './ProblemPage.svelte';
  import { parseRoute } from './routes.ts';

  /** `hasReturned` says that the page has just come from a sign-in. */
  const { hasReturned }: { hasReturned: boolean } = $props();

  takeToken();
  const first = parseRoute(location.hash);
  let route = $state.raw(first);
  let providerSignOut = $state<string>();

  // The first page's data loads while its code does.
  if (first.page === 'host') fetchHostList.prefetch();
  if (first.page === 'demo' && first.source.kind === 'named') {
    fetchScript.prefetch(first.source.name, first.source.revision);
  }

  // The list of hosts shows by itself whether users sign in.
  if (first.page !== 'host' && first.page !== 'home') void account.check();

  function restart(link: string): void {
    history.replaceState(null, '', link);
    route = parseRoute(link);
  }

  function navigate({ oldURL }: HashChangeEvent): void {
    // A fresh token for the page that shows must not end its session.
    if (takeToken() && oldURL === location.href && !needsSignIn()) return;
    route = parseRoute(location.hash);
  }

  $effect.pre(() => {
    if (preferences.theme) document.documentElement.dataset.theme = preferences.theme;
  });
</script>

<svelte:window onhashchange={navigate} />

{#snippet notLoaded()}
  <ProblemPage problem={NOT_LOADED} retry={{ label: 'Reload', run: () => location.reload() }} />
{/snippet}

<!-- The terminal page outlasts a link to another host, which becomes a tab. -->
{#key route.page === 'host' || route}
  {#if route.page === 'home'}
    <OnDemand load={() => import('./HomePage.svelte')} fallback={notLoaded} />
  {:else if route.page === 'host'}
    <OnDemand load={() => import('./terminals/TerminalPage.svelte')} fallback={notLoaded} link={route} />
  {:else if route.page === 'demo'}
    <OnDemand
      load={() => import('./DemoPage.svelte')}
      fallback={notLoaded}
      source={route.source}
      screen={route.screen}
      options={route.options}
    />
  {:else if route.page === 'admin'}
    <OnDemand load={() => import('./AdminPage.svelte')} fallback={notLoaded} />
  {:else if route.page === 'signed-out'}
    <OnDemand load={() => import('./sign-in/SignedOutPage.svelte')} fallback={notLoaded} {providerSignOut} />
  {:else if route.page === 'setup'}
    <OnDemand load={() => import('./SetupPage.svelte')} fallback={notLoaded} query={route.options} />
  {:else if route.page === 'multichange'}
    <OnDemand load={() => import('./MultiChangePage.svelte')} fallback={notLoaded} query={route.options} />
  {:else if route.page === 'edit' || route.page === 'browse'}
    <OnDemand load={() => import('./EditPage.svelte')} fallback={notLoaded} {route} />
  {:else}
    <ProblemPage problem={new Problem('There is no such page', 'Check the link, or pick a host or a demo.')} />
  {/if}
{/key}

{#if account.user || account.isNeeded}
  <OnDemand
    load={() => import('./sign-in/SignIn.svelte')}
    onloaderror={() => account.decline()}
    {hasReturned}
    onsignedout={(address) => (providerSignOut = address)}
    onrestart={restart}
  />
{/if}
