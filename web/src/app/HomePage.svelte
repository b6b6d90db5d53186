<script lang="ts">
  import demos from 'virtual:bundled-demos';
  import Button from '../ui/Button.svelte';
  import Notice from '../ui/Notice.svelte';
  import { Problem } from '../ui/problem.ts';
  import DemoCard from './DemoCard.svelte';
  import HostCard from './HostCard.svelte';
  import { fetchHosts } from './hosts.ts';
  import Page from './Page.svelte';

  const NO_HOSTS = new Problem('No hosts yet', 'Start the gateway with “greenroom serve --host NAME=HOST:PORT”.');
  const NO_DEMOS = new Problem('No demos yet', 'Put a script in public/demos and build again.');

  let hosts = $state.raw(fetchHosts());
</script>

<Page>
  <div class="home">
    <h1>Work on a host, or watch a demo</h1>
    <div class="columns">
      <section aria-labelledby="hosts">
        <h2 id="hosts">Hosts</h2>
        <p>A live 3270 terminal, through the gateway.</p>
        <div class="hosts">
          {#await hosts then list}
            {#each list as host (host.name)}
              <HostCard {host} />
            {:else}
              <Notice problem={NO_HOSTS} tone="info" />
            {/each}
          {:catch error}
            <Notice problem={Problem.from(error, 'The hosts did not load')} tone="info">
              <Button kind="outlined" label="Try again" onclick={() => (hosts = fetchHosts())} />
            </Notice>
          {/await}
        </div>
      </section>
      <section aria-labelledby="demos">
        <h2 id="demos">Demos</h2>
        <p>Recorded sessions that need no host.</p>
        <div class="demos">
          {#each demos as { name } (name)}
            <DemoCard {name} />
          {:else}
            <Notice problem={NO_DEMOS} tone="info" />
          {/each}
        </div>
      </section>
    </div>
  </div>
</Page>

<style>
  .home {
    max-width: 1080px;
    margin: 0 auto;
    padding: clamp(20px, 7vh, 72px) clamp(16px, 4vw, 40px) 40px;
  }
  h1 {
    margin: 0 0 clamp(20px, 4vw, 36px);
    font-size: clamp(21px, 3vw, 30px);
    font-weight: 600;
    line-height: 1.2;
    letter-spacing: -0.015em;
  }
  /* Side by side, neither list moves when the other arrives. */
  .columns {
    display: grid;
    grid-template-columns: minmax(0, 2fr) minmax(0, 3fr);
    gap: 28px 48px;
  }
  h2 {
    margin: 0;
    font-size: 17px;
    font-weight: 600;
  }
  p {
    margin: 0 0 14px;
    color: var(--greenroom-muted);
    font-size: 14px;
  }
  .hosts,
  .demos {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 10px;
    min-height: 86px;
  }
  .demos {
    grid-template-columns: repeat(auto-fit, minmax(min(260px, 100%), 1fr));
    gap: 16px;
  }
  @media (width < 760px) {
    .columns {
      grid-template-columns: minmax(0, 1fr);
    }
  }
</style>
