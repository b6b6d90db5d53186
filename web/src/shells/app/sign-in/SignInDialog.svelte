<!-- Has the user sign in in another window, so that this page and its terminals stay as they are. -->
<script lang="ts">
  import { onDestroy } from 'svelte';
  import { account } from '../../../data/gateway/account.svelte.ts';
  import { mayHaveTerminals } from '../../../live/workspace/saved.ts';
  import Button from '../../../ui/Button.svelte';
  import Dialog from '../../../ui/Dialog.svelte';
  import Notice from '../../../ui/Notice.svelte';
  import { Problem } from '../../../ui/problem.ts';
  import { prepareWindow, signInAddress, signInInWindow } from './leave.ts';
  import { whySignIn } from './words.ts';

  /** The window says when it is done, unless a proxy has sent it elsewhere or storage is forbidden. */
  const CHECK_MS = 2000;

  let step = $state<'waiting' | 'blocked'>();
  let opened: Window | undefined;

  function open(): void {
    opened?.close();
    opened = signInInWindow();
    step = opened ? 'waiting' : 'blocked';
  }

  $effect(() => {
    if (!step) return undefined;
    const timer = setInterval(() => account.check(), CHECK_MS);
    return () => clearInterval(timer);
  });
  // In a microtask, since Svelte gives a teardown the state as it was before the change.
  onDestroy(() => queueMicrotask(() => account.isNeeded || opened?.close()));
</script>

<Dialog title={whySignIn()} width={440} onclose={() => account.decline()}>
  {#if account.status.fault}
    <Notice problem={new Problem('Signing in does not work just now', account.status.fault)} />
  {/if}
  <p>
    Sign in{account.user ? ` as ${account.user}` : ''} in a new window, and this page goes on where it is.
    {#if mayHaveTerminals()}Your terminals stay open, with what you have typed. If someone else signs in, they are
      closed.{/if}
  </p>
  <p role="status" class="greenroom-secondary" hidden={!step}>
    {step === 'blocked' ? 'Your browser blocked the window.' : 'Waiting for you to sign in. If you see no window:'}
    <a href={signInAddress()} target="_blank" rel="opener" onclick={prepareWindow}>Sign in in a new tab</a>
  </p>
  {#snippet actions()}
    <Button kind="outlined" label="Not now" onclick={() => account.decline()} />
    <Button kind="primary" label={account.user ? 'Sign in again' : 'Sign in'} onclick={open} />
  {/snippet}
</Dialog>

<style>
  p {
    overflow-wrap: anywhere;
  }
  a {
    color: var(--greenroom-accent);
  }
</style>
