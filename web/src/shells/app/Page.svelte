<!-- The frame of every page: a slim toolbar, and the rest of the window for the content. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { MediaQuery } from 'svelte/reactivity';
  import { account } from '../../data/gateway/account.svelte.ts';
  import { mayHaveTerminals } from '../../live/workspace/saved.ts';
  import Button from '../../ui/Button.svelte';
  import OnDemand from '../../ui/OnDemand.svelte';
  import { prefer, preferences } from '../../data/preferences.svelte.ts';
  import { installation, startWorker } from './installed/installation.svelte.ts';
  import { HOME_LINK } from './routes.ts';

  interface Props {
    /** Left out where the content has a heading of its own. */
    title?: string;
    subtitle?: string;
    /** Buttons for the toolbar. */
    tools?: Snippet;
    /** The page offers `account.action` itself, as in a menu, so that takes no room in the toolbar. */
    hasAccountItem?: boolean;
    children?: Snippet;
  }

  const { title, subtitle, tools, hasAccountItem, children }: Props = $props();

  const DOOR = 'M6.5 2.5h-4v11h4M6 8h8M11 5l3 3-3 3';

  const systemIsDark = new MediaQuery('prefers-color-scheme: dark');
  const dark = $derived(preferences.theme ? preferences.theme === 'dark' : systemIsDark.current);

  startWorker();
</script>

<svelte:head><title>{title ? `${title} · Greenroom` : 'Greenroom'}</title></svelte:head>

<div class="page">
  <header class:titled={title}>
    <!-- Only a window with an opener gets a copy of the sign-in. -->
    <a class="greenroom-link-button" href={HOME_LINK} rel="opener" aria-label="Greenroom home">
      <img src="favicon.svg" alt="" width="22" height="22" />
      <span>Greenroom</span>
    </a>
    {#if title}<h1 class="greenroom-one-line">{title}</h1>{/if}
    <p class="greenroom-one-line greenroom-secondary">{subtitle}</p>
    <installation.NewVersion />
    {#if account.status.user}
      <span class="user greenroom-one-line greenroom-secondary" title="Signed in as {account.status.user}">
        {account.status.user}
      </span>
    {/if}
    {#if account.action && !hasAccountItem}
      <Button label={account.action.label} icon={DOOR} iconOnly="narrow" onclick={account.action.run} />
    {/if}
    {#if mayHaveTerminals()}<OnDemand load={() => import('./terminals/OpenTerminals.svelte')} />{/if}
    {@render tools?.()}
    <Button
      label={dark ? 'Use the light theme' : 'Use the dark theme'}
      icon={dark ? 'sun' : 'moon'}
      iconOnly="always"
      keepFocus
      onclick={() => prefer({ theme: dark ? 'light' : 'dark' })}
    />
  </header>
  <main>{@render children?.()}</main>
</div>

<style>
  .page {
    display: grid;
    grid-template: 44px minmax(0, 1fr) / minmax(0, 1fr);
    height: 100dvh;
  }
  header {
    container-type: inline-size;
    z-index: 5;
    display: flex;
    align-items: center;
    gap: 4px;
    padding: 0 8px;
    border-bottom: 1px solid var(--greenroom-line);
    font-size: 14px;
  }
  a {
    gap: 8px;
    padding: 0 6px;
    font-weight: 600;
  }
  h1 {
    /* It is the first to give way where the toolbar is full. */
    flex-shrink: 1000;
    font: inherit;
    font-weight: 500;
  }
  h1::before {
    content: '/' / '';
    margin-right: 10px;
    color: var(--greenroom-muted);
    opacity: 0.6;
  }
  p {
    flex: 1;
    margin-left: 8px;
  }
  .user {
    max-width: 200px;
    margin-right: 8px;
  }
  main {
    overflow: auto;
  }
  @container (width < 600px) {
    .titled a span,
    .titled .user {
      display: none;
    }
    h1::before {
      content: none;
    }

    p {
      margin: 0;
      visibility: hidden;
    }
  }
</style>
