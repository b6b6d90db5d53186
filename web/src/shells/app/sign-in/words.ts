import { account } from '../../../data/gateway/account.svelte.ts';

/** A proxy does not say why it wants a sign-in, but the page knows whether there was one. */
export function whySignIn(): string {
  const { needed } = account.status;
  if (needed === 'signed-out') return 'You have signed out';
  if (needed === 'bad-sign-in') return 'Your sign-in has ended';
  return needed === 'expired-sign-in' || account.user ? 'Your sign-in has expired' : 'You need to sign in';
}
