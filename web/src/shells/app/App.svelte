<script lang="ts">
  import { needsSignIn, takeToken } from '../../data/gateway/sign-in.ts';
  import { NOT_LOADED, Problem } from '../../ui/problem.ts';
  import { preferences } from '../../data/preferences.svelte.ts';
  import ProblemPage from './ProblemPage.svelte';
  import { parseRoute } from './routes.ts';

  takeToken();
  let route = $state.raw(parseRoute(location.hash));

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
    {#await import('./HomePage.svelte') then { default: HomePage }}
      <HomePage />
    {:catch}
      {@render notLoaded()}
    {/await}
  {:else if route.page === 'host'}
    {#await import('./terminals/TerminalPage.svelte') then { default: TerminalPage }}
      <TerminalPage link={route} />
    {:catch}
      {@render notLoaded()}
    {/await}
  {:else if route.page === 'demo'}
    {#await import('./DemoPage.svelte') then { default: DemoPage }}
      <DemoPage source={route.source} screen={route.screen} options={route.options} />
    {:catch}
      {@render notLoaded()}
    {/await}
  {:else if route.page === 'setup'}
    {#await import('./SetupPage.svelte') then { default: SetupPage }}
      <SetupPage query={route.options} />
    {:catch}
      {@render notLoaded()}
    {/await}
  {:else if route.page === 'multichange'}
    {#await import('./MultiChangePage.svelte') then { default: MultiChangePage }}
      <MultiChangePage query={route.options} />
    {:catch}
      {@render notLoaded()}
    {/await}
  {:else if route.page === 'edit' || route.page === 'browse'}
    {#await import('./EditPage.svelte') then { default: EditPage }}
      <EditPage {route} />
    {:catch}
      {@render notLoaded()}
    {/await}
  {:else}
    <ProblemPage problem={new Problem('There is no such page', 'Check the link, or pick a host or a demo.')} />
  {/if}
{/key}
