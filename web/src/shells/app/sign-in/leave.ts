/** The ways from the page to the sign-in. */
import { account } from '../../../data/gateway/account.svelte.ts';
import { keepWayBack, SIGNED_IN_LINK } from '../../../data/gateway/way-back.ts';

export const signInAddress = (): string => (account.status.isUnknownProxy ? `./${SIGNED_IN_LINK}` : 'auth/sign-in');

/** Leaves the page, and comes back to `link`. Gives false, and stays, where the link would be lost, and in a frame, which providers refuse. */
export function signInHere(link: string): boolean {
  if (account.status.isUnknownProxy || top !== self || !keepWayBack(link)) return false;
  // Back then leads to where the user came from, and not to a page that would leave again.
  location.replace(signInAddress());
  return true;
}

/** A window that this page opens gets a copy of its storage, and so learns that it is to close. */
export const prepareWindow = (): void => void keepWayBack('close');

/** Gives nothing where the browser blocks it. */
export function signInInWindow(): Window | undefined {
  prepareWindow();
  return window.open(signInAddress(), '_blank', 'popup,width=520,height=680') ?? undefined;
}
