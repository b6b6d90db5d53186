<script lang="ts">
  import HostLabel from '../../../live/profile/HostLabel.svelte';
  import Dialog from '../../../ui/Dialog.svelte';
  import Icon from '../../../ui/Icon.svelte';
  import Notice from '../../../ui/Notice.svelte';
  import { Problem } from '../../../ui/problem.ts';
  import RowButton from '../../../ui/RowButton.svelte';
  import { fetchHostList } from '../../../data/gateway/hosts.ts';

  const { onpick, onclose }: { onpick: (name: string) => void; onclose: () => void } = $props();
</script>

<Dialog title="New terminal" width={420} {onclose}>
  {#await fetchHostList()}
    <p>Looking for hosts…</p>
  {:then { hosts }}
    <div class="greenroom-secondary" {@attach (list) => list.querySelector('button')?.focus()}>
      {#each hosts as { name, description, profile } (name)}
        <RowButton onclick={() => onpick(name)}>
          <Icon name="terminal" size={18} />
          <span><b>{name} <HostLabel label={profile?.label} /></b> {description}</span>
        </RowButton>
      {:else}
        <p>You have no access to any host. Ask your administrator.</p>
      {/each}
    </div>
  {:catch error}
    <Notice problem={Problem.from(error, 'The hosts did not load')} />
  {/await}
</Dialog>

<style>
  div {
    display: grid;
    gap: 2px;
    margin: 0 -10px;
  }
  p {
    color: var(--greenroom-muted);
  }
  div p {
    margin: 0 10px;
  }
  b {
    display: block;
    color: var(--greenroom-text);
    font-size: 14px;
    font-weight: 500;
  }
</style>
