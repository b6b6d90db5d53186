<script lang="ts">
  import { account } from '../../../data/gateway/account.svelte.ts';
  import Button from '../../../ui/Button.svelte';
  import Notice from '../../../ui/Notice.svelte';
  import { Problem } from '../../../ui/problem.ts';
  import Page from '../Page.svelte';
  import { HOME_LINK } from '../routes.ts';
  import { signInHere } from './leave.ts';

  const { providerSignOut }: { providerSignOut?: string } = $props();

  const SIGNED_OUT = new Problem('You have signed out', 'Your terminals are closed. You can close this window.');

  function signIn(): void {
    if (account.status.fault || !signInHere(HOME_LINK)) account.dialog = 'sign-in';
  }

  $effect(() => {
    if (account.status.user) location.replace(HOME_LINK);
  });
</script>

<Page title="Signed out" hasAccountItem>
  <div>
    <Notice problem={SIGNED_OUT} tone="info"><Button kind="primary" label="Sign in again" onclick={signIn} /></Notice>
    {#if providerSignOut}<a href={providerSignOut}>Also sign out of your company account</a>{/if}
  </div>
</Page>

<style>
  div {
    max-width: 640px;
    margin: 18vh auto 0;
    padding: 16px;
    text-align: center;
  }
  div > :global(:first-child) {
    margin-bottom: 16px;
    text-align: start;
  }
  a {
    color: var(--greenroom-accent);
    font-size: 14px;
  }
</style>
