/** The token that a portal gave this browser tab. */
import { tabStore } from '../storage.ts';

const storageKey = (): string => `greenroom.token:${location.pathname}`;
const IN_FRAGMENT = /([?&])token=([\w.-]*)[^&]*(&|$)/;

/** Also kept here, so that it lasts until a reload where storage is forbidden. */
let token: string | undefined;

export const currentToken = (): string | undefined => (token ??= tabStore.readText(storageKey())) || undefined;

/** Moves `?token=` out of the fragment, where a bookmark or a copied link would keep it. Says whether it was there. */
export function takeToken(): boolean {
  const [found, before, value, after] = IN_FRAGMENT.exec(location.hash) ?? [];
  if (!found) return false;
  token = value;
  history.replaceState(history.state, '', location.hash.replace(found, after && before));
  tabStore.writeText(storageKey(), value);
  return true;
}
