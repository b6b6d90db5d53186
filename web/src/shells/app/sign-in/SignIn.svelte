<!-- Stands above the routes wherever users sign in: sends a new visitor to the sign-in, and follows its end. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { account } from '../../../data/gateway/account.svelte.ts';
  import { keepWayBack, signInName } from '../../../data/gateway/way-back.ts';
  import Banner from '../../../ui/Banner.svelte';
  import Button from '../../../ui/Button.svelte';
  import { Problem } from '../../../ui/problem.ts';
  import { HOME_LINK, SIGNED_OUT_LINK } from '../routes.ts';
  import { signInHere } from './leave.ts';
  import SignInDialog from './SignInDialog.svelte';
  import SignOutDialog from './SignOutDialog.svelte';
  import { loadWorkspace } from './terminals.ts';
  import { whySignIn } from './words.ts';

  interface Props {
    /** The page has just come from the sign-in. To send it there again could go on without end. */
    hasReturned: boolean;
    onsignedout: (providerSignOut?: string) => void;
    /** Shows this link afresh, even if the page is at it. */
    onrestart: (link: string) => void;
  }

  const { hasReturned, onsignedout, onrestart }: Props = $props();

  /** A timer does not count the time that a computer sleeps, and cannot be set for weeks. */
  const LONGEST_WAIT_SECONDS = 300;

  let isLeaving = $state(false);
  let replaced = $state.raw<Problem>();
  let isDismissed = $state(false);

  /** Someone who has just opened the page has nothing here to lose, unless it is a reload with terminals. */
  async function greetVisitor(): Promise<void> {
    isLeaving = true;
    account.dialog = 'sign-in';
    const hasTerminals = (await loadWorkspace().catch(() => undefined))?.tabs.some((tab) => tab.isResumable);
    isLeaving = !hasReturned && !hasTerminals && !account.status.fault && signInHere(location.hash);
  }

  async function closeTerminalsOf(user: string): Promise<void> {
    const workspace = await loadWorkspace();
    const tabs = workspace?.tabs ?? [];
    for (const tab of tabs) workspace!.close(tab);
    onrestart(account.user ? HOME_LINK : SIGNED_OUT_LINK);
    if (account.user && tabs.length > 0) {
      replaced = new Problem(`${account.user} is now signed in`, `The terminals of ${user} were closed.`);
    }
  }

  if (account.isNeeded && !account.wasLetIn && location.hash !== SIGNED_OUT_LINK) void greetVisitor();

  $effect(() => {
    const { departed } = account;
    account.departed = undefined;
    if (departed) untrack(() => closeTerminalsOf(departed));
  });
  $effect(() => {
    if (account.isNeeded) return;
    isDismissed = false;
    keepWayBack();
  });
  $effect(() => {
    const { secondsLeft } = account.status;
    if (secondsLeft === undefined) return undefined;
    const timer = setInterval(() => account.check(), Math.min(secondsLeft, LONGEST_WAIT_SECONDS) * 1000);
    return () => clearInterval(timer);
  });
  $effect(() => {
    const channel = new BroadcastChannel(signInName());
    channel.onmessage = () => account.check();
    return () => channel.close();
  });
</script>

<svelte:document onvisibilitychange={() => document.hidden || account.check()} />

{#if account.dialog === 'sign-out'}
  <SignOutDialog {onsignedout} />
{:else if account.dialog && !isLeaving}
  <SignInDialog />
{:else if account.isNeeded && account.user && !isDismissed}
  <!-- No dialog yet, which would take the keys of an operator whose terminal still works. -->
  <Banner tone="info" problem={new Problem(whySignIn(), 'Sign in again now, so that nothing is interrupted later.')}>
    <Button kind="primary" label="Sign in again" keepFocus onclick={() => (account.dialog = 'sign-in')} />
    <Button label="Dismiss" icon="close" iconOnly="always" keepFocus onclick={() => (isDismissed = true)} />
  </Banner>
{:else if replaced}
  <Banner tone="info" problem={replaced}>
    <Button label="Dismiss" icon="close" iconOnly="always" onclick={() => (replaced = undefined)} />
  </Banner>
{/if}
