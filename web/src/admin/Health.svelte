<!-- What may need an administrator: replicas that do not answer, hosts that fail, and certificates that run out. -->
<script lang="ts">
  import { CERTIFICATE_WARNING_DAYS } from '@greenroom/gateway-client/admin';
  import type { Overview, ReplicaInfo } from '@greenroom/gateway-client/admin';
  import { counted } from '@greenroom/script/counted';
  import Button from '../ui/Button.svelte';
  import { dateAndTime } from '../ui/words.ts';
  import { expiry, shortTime } from './words.ts';

  const { overview, onremove }: { overview: Overview; onremove: (replica: ReplicaInfo) => void } = $props();
  const { connections, failures, certificates, linkFault } = $derived(overview);

  // The gateway lists itself first, and a balancer picks another for each request.
  const replicas = $derived(overview.replicas.toSorted((one, other) => one.name.localeCompare(other.name)));
  const sessionsOn = (name: string): number => connections.filter(({ replica }) => replica === name).length;
</script>

<section aria-labelledby="replicas">
  <h2 id="replicas">{replicas.length > 1 ? 'Replicas' : 'Gateway'}</h2>
  <ul class="greenroom-card">
    {#each replicas as replica (replica.id)}
      <li>
        <strong>{replica.name}</strong>
        {#if replica.silence}
          <span class="greenroom-danger">Does not answer</span>
          <p>{replica.silence}</p>
          <p><Button kind="outlined" label="Remove from the list" onclick={() => onremove(replica)} /></p>
        {:else}
          <span>{counted(sessionsOn(replica.name), 'session')}</span>
        {/if}
      </li>
    {/each}
    {#if linkFault}
      <li>
        <strong class="greenroom-warning">Other replicas may be missing here</strong>
        <p>{linkFault}</p>
      </li>
    {/if}
  </ul>
</section>

<section aria-labelledby="failures">
  <h2 id="failures">Recent failures</h2>
  <ul class="greenroom-card">
    {#each failures as { host, cause, message, detail, user, count, first, last } (`${host} ${cause}`)}
      <li>
        <strong>{host}: {cause}</strong>
        <span title={dateAndTime(last)}>{shortTime(last)}</span>
        <p>{message}</p>
        {#if detail}<p class="detail">{detail}</p>{/if}
        <p>
          {count > 1 ? `${counted(count, 'time')} since ${shortTime(first)}` : 'Once'}{user ? `, last for ${user}` : ''}
        </p>
      </li>
    {:else}
      <li><p>No connection to a host has failed in the last 24 hours.</p></li>
    {/each}
  </ul>
</section>

<section aria-labelledby="certificates">
  <h2 id="certificates">Certificates</h2>
  <ul class="greenroom-card">
    {#each certificates as { use, subject, expires } (`${use} ${subject} ${expires}`)}
      <li>
        <strong>{use}</strong>
        <span class={expires < Date.now() ? 'greenroom-danger' : 'greenroom-warning'}>{expiry(expires)}</span>
        <p>{subject}, until {dateAndTime(expires)}</p>
      </li>
    {:else}
      <li><p>None that the gateway has seen expires in the next {CERTIFICATE_WARNING_DAYS} days.</p></li>
    {/each}
  </ul>
</section>

<style>
  h2 {
    margin-bottom: 8px;
    font-size: 15px;
  }
  li {
    display: flex;
    flex-wrap: wrap;
    justify-content: space-between;
    gap: 4px 12px;
    padding: 11px 14px;
    font-size: 13px;
    overflow-wrap: anywhere;
  }
  li + li {
    border-top: 1px solid var(--greenroom-line);
  }
  p {
    width: 100%;
  }
  p,
  span {
    color: var(--greenroom-muted);
  }
  .detail {
    font: 12px var(--greenroom-mono);
  }
</style>
