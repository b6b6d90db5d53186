<!-- Asks first, since a sign-out ends the terminals of every window of this browser. -->
<script lang="ts">
  import { counted } from '@greenroom/script/counted';
  import { account } from '../../../data/gateway/account.svelte.ts';
  import { pageGateway } from '../../../data/gateway/sign-in.ts';
  import { tellOtherTabs } from '../../../data/gateway/way-back.ts';
  import ConfirmDialog from '../../../ui/ConfirmDialog.svelte';
  import Notice from '../../../ui/Notice.svelte';
  import { Problem } from '../../../ui/problem.ts';
  import { loadWorkspace } from './terminals.ts';

  const { onsignedout }: { onsignedout: (providerSignOut?: string) => void } = $props();

  let problem = $state.raw<Problem>();

  async function signOut(): Promise<void> {
    problem = undefined;
    try {
      onsignedout((await pageGateway().signOut()).providerSignOut);
      tellOtherTabs();
    } catch (error) {
      problem = Problem.from(error, 'You are still signed in');
    }
    await account.check();
  }
</script>

<ConfirmDialog title="Sign out?" confirm="Sign out" onconfirm={signOut} oncancel={() => (account.dialog = undefined)}>
  {#await loadWorkspace() then workspace}
    {@const tabs = workspace?.tabs.filter((tab) => tab.isConnected) ?? []}
    <p>
      You are signed in as <strong>{account.user}</strong>. Signing out closes your terminals in every window of this
      browser{tabs.length > 0 ? `, with ${counted(tabs.length, 'terminal')} in this one` : ''}.
    </p>
    {#each tabs.filter((tab) => tab.unfinishedWork.length > 0) as tab (tab)}
      <p><strong>{tab.name}:</strong> {tab.unfinishedWork.join(' ')}</p>
    {/each}
  {/await}
  {#if problem}<Notice {problem} />{/if}
</ConfirmDialog>

<style>
  p {
    overflow-wrap: anywhere;
  }
</style>
