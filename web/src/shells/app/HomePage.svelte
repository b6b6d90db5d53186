<!-- @landing-page home -->
<script lang="ts">
  import Button from '../../ui/Button.svelte';
  import Notice from '../../ui/Notice.svelte';
  import { Problem } from '../../ui/problem.ts';
  import AdminLink from './AdminLink.svelte';
  import DemoGroups from './DemoGroups.svelte';
  import HostCard from './HostCard.svelte';
  import { fetchHostList } from '../../data/gateway/hosts.ts';
  import { installation } from './installed/installation.svelte.ts';
  import MakeDemo from './MakeDemo.svelte';
  import Page from './Page.svelte';

  const NO_HOSTS = new Problem('No hosts yet', 'Start the gateway with “greenroom serve --host NAME=HOST:PORT”.');
  const noneFor = (user: string): Problem =>
    new Problem(
      'You do not have access to any host',
      `You are signed in as ${user}. Ask your administrator for access.`,
    );

  let hosts = $state.raw(fetchHostList());
</script>

<Page>
  {#snippet tools()}
    {#await hosts.catch(() => undefined) then list}{#if list}<AdminLink />{/if}{/await}
  {/snippet}
  <div class="home">
    <h1>Work on a host, or watch a demo</h1>
    <div class="columns">
      <div class="side greenroom-stack">
        <section aria-labelledby="hosts">
          <h2 id="hosts">Hosts</h2>
          <p>A live 3270 terminal, through the gateway.</p>
          <div class="hosts greenroom-stack">
            {#await hosts then { hosts: list, user }}
              {#each list as host (host.name)}
                <HostCard {host} />
              {:else}
                <Notice problem={user ? noneFor(user) : NO_HOSTS} tone="info" />
              {/each}
            {:catch error}
              <Notice problem={Problem.from(error, 'The hosts did not load')} tone="info">
                <Button kind="outlined" label="Try again" onclick={() => (hosts = fetchHostList())} />
              </Notice>
            {/await}
          </div>
        </section>
        <!-- It waits for the hosts, which would otherwise push it down. -->
        {#await hosts.catch(() => []) then}
          <section aria-labelledby="make">
            <h2 id="make">Make a demo</h2>
            <p>Open a host, press Record and do the task. Press Stop, add your pop-ups, then press Share.</p>
            <MakeDemo />
          </section>
          {#if installation.install}
            <section aria-labelledby="app">
              <h2 id="app">Use it as an app</h2>
              <p>It gets its own window, where you can bind Ctrl+W and other keys that a browser tab keeps.</p>
              <Button kind="outlined" label="Install Greenroom" icon="download" onclick={installation.install} />
            </section>
          {/if}
        {/await}
      </div>
      <section aria-labelledby="demos">
        <h2 id="demos">Demos</h2>
        <p>Recorded sessions that need no host.</p>
        <DemoGroups />
      </section>
    </div>
  </div>
</Page>

<style>
  .home {
    max-width: 1400px;
    margin: 0 auto;
    padding: clamp(20px, 6vh, 64px) clamp(16px, 3vw, 40px) 40px;
  }
  h1 {
    margin: 0 0 clamp(20px, 4vw, 36px);
    font-size: clamp(21px, 3vw, 30px);
    line-height: 1.2;
    letter-spacing: -0.015em;
  }
  /* Side by side, neither list moves when the other arrives. */
  .columns {
    display: grid;
    grid-template-columns: 340px minmax(0, 1fr);
    align-items: start;
    gap: 28px 40px;
  }
  h2 {
    font-size: 17px;
  }
  p {
    margin: 0 0 14px;
    color: var(--greenroom-muted);
    font-size: 14px;
  }
  .side,
  .hosts {
    align-content: start;
    gap: 28px;
  }
  .hosts {
    gap: 10px;
    min-height: 86px;
  }
  @media (width < 760px) {
    .columns {
      grid-template-columns: minmax(0, 1fr);
    }
    .side {
      min-height: 364px;
    }
  }
</style>
