/** The client of the gateway that served this page, which carries the user's token or asks them to sign in. */
import { GatewayClient } from '@greenroom/gateway-client';
import { account } from './account.svelte.ts';
import { currentToken } from './token.ts';

let refused = false;

/** For a request or a connection. */
export const credentials = { token: currentToken, signIn: account };

export const pageGateway = (signal?: AbortSignal): GatewayClient =>
  new GatewayClient({
    base: document.baseURI,
    signal,
    ...credentials,
    onAccess: (isRefused) => (refused = isRefused),
  });

/** Whether the gateway's last answer was one that another token could change. */
export const needsSignIn = (): boolean => refused;

/** For an answer that was good, but left out what the user asked for. */
export function noteRefusal(): void {
  refused = true;
}
