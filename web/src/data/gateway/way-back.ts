/** Every sign-in ends at one address. The browser tab keeps where to go from there, so no link reaches a server. */
import { tabStore } from '../storage.ts';

export const SIGNED_IN_LINK = '#/signed-in';
/** Names both the item in storage, and the channel on which tabs tell each other of a sign-in or a sign-out. */
export const signInName = (): string => `greenroom.sign-in:${location.pathname}`;

/** A link's fragment, or 'close' for a window that was opened for the sign-in. False where storage is forbidden. */
export const keepWayBack = (link?: string): boolean => tabStore.writeText(signInName(), link);

export const tellOtherTabs = (): void => new BroadcastChannel(signInName()).postMessage('changed');

/** If this page is the end of a sign-in, puts the user's link back into the address. */
export function takeWayBack(): 'link' | 'close' | undefined {
  if (location.hash !== SIGNED_IN_LINK) return undefined;
  const link = tabStore.readText(signInName());
  tellOtherTabs();
  if (link === 'close') return link;
  keepWayBack();
  history.replaceState(null, '', link?.startsWith('#') ? link : '#/');
  return 'link';
}
