<script lang="ts">
  import Dialog from '../../ui/Dialog.svelte';
  import Icon from '../../ui/Icon.svelte';
  import Notice from '../../ui/Notice.svelte';
  import { Problem } from '../../ui/problem.ts';
  import { fetchHostList } from '../hosts.ts';

  const { onpick, onclose }: { onpick: (name: string) => void; onclose: () => void } = $props();
</script>

<Dialog title="New terminal" width={420} {onclose}>
  {#await fetchHostList()}
    <p>Looking for hosts…</p>
  {:then { hosts }}
    <div>
      {#each hosts as { name, description }, index (name)}
        <button onclick={() => onpick(name)} {@attach (button) => (index === 0 ? button.focus() : undefined)}>
          <Icon name="terminal" size={18} />
          <span><b>{name}</b> {description}</span>
        </button>
      {:else}
        <p>No host is open to you. Ask whoever runs the gateway.</p>
      {/each}
    </div>
  {:catch error}
    <Notice problem={Problem.from(error, 'The hosts did not load')} />
  {/await}
</Dialog>

<style>
  div {
    display: grid;
    gap: 6px;
  }
  p {
    margin: 0;
    color: var(--greenroom-muted);
  }
  button {
    display: flex;
    align-items: center;
    gap: 12px;
    padding: 9px 12px;
    border: 1px solid var(--greenroom-line);
    border-radius: 8px;
    background: none;
    color: var(--greenroom-muted);
    font: 13px / 1.4 var(--greenroom-font);
    text-align: left;
    overflow-wrap: anywhere;
    cursor: pointer;
  }
  button:hover {
    background: var(--greenroom-hover);
  }
  b {
    display: block;
    color: var(--greenroom-text);
    font-size: 14px;
    font-weight: 500;
  }
</style>
