/** The token that a portal gave this browser tab, and the gateway client that carries it. */
import { GatewayClient } from '@greenroom/gateway-client';
import { tabStore } from '../storage.ts';

const storageKey = (): string => `greenroom.token:${location.pathname}`;
const IN_FRAGMENT = /([?&])token=([\w.-]*)[^&]*(&|$)/;

/** Also kept here, so that it lasts until a reload where storage is forbidden. */
let token: string | undefined;
let refused = false;

export const currentToken = (): string | undefined => (token ??= tabStore.readText(storageKey())) || undefined;

/** The gateway that served this page. */
export const pageGateway = (signal?: AbortSignal): GatewayClient =>
  new GatewayClient({
    base: document.baseURI,
    signal,
    token: currentToken,
    onAccess: (isRefused) => (refused = isRefused),
  });

/** Whether the gateway's last answer was one that another token could change. */
export const needsSignIn = (): boolean => refused;

/** For an answer that was good, but left out what the user asked for. */
export function noteRefusal(): void {
  refused = true;
}

/** Moves `?token=` out of the fragment, where a bookmark or a copied link would keep it. Says whether it was there. */
export function takeToken(): boolean {
  const [found, before, value, after] = IN_FRAGMENT.exec(location.hash) ?? [];
  if (!found) return false;
  token = value;
  history.replaceState(history.state, '', location.hash.replace(found, after && before));
  tabStore.writeText(storageKey(), value);
  return true;
}
