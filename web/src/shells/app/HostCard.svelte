<script lang="ts">
  import type { HostInfo } from '@greenroom/gateway-client';
  import { counted } from '@greenroom/script/counted';
  import { keptJobCount } from '../../live/printer/kept-jobs.ts';
  import HostLabel from '../../live/profile/HostLabel.svelte';
  import Icon from '../../ui/Icon.svelte';
  import Card from './Card.svelte';
  import { hostLink } from './routes.ts';

  const { host }: { host: HostInfo } = $props();

  const jobs = $derived(keptJobCount(host.name));
</script>

<Card href={hostLink(host.name)} title={host.name} detail={host.description ?? 'Open a terminal'} icon="terminal">
  {#snippet badge()}
    <div>
      <HostLabel label={host.profile?.label} />
      {#if jobs > 0}<span>{counted(jobs, 'print job')}</span>{/if}
      {#if host.tls}<span><Icon name="lock" size={13} />TLS</span>{/if}
    </div>
  {/snippet}
</Card>

<style>
  div {
    display: flex;
    flex: none;
    flex-flow: wrap;
    justify-content: end;
    gap: 4px 12px;
    max-width: 36%;
  }
  span {
    display: flex;
    align-items: center;
    gap: 4px;
    font-size: 12px;
  }
</style>
