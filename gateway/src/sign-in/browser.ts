/** What a browser's cookies say about who uses it. */
import type { IncomingMessage } from 'node:http';
import type { IdentityProvider } from '../access/identity.ts';
import type { OidcSettings } from '../access/oidc-settings.ts';
import { refuseUnseenSite } from '../access/sites.ts';
import { Refused } from '../refused.ts';
import { Cookies, pageAddress } from './cookies.ts';
import type { AddressSettings } from './cookies.ts';
import { expiryOf, nowInSeconds, SignInStore } from './store.ts';
import type { SignIn } from './store.ts';

const LIFETIME_SECONDS = 8 * 3600;
/** A browser has one, or a few after tabs have signed in at once. Each costs a file to be read. */
const MOST_COOKIES = 20;

const REFUSALS = {
  'no-sign-in': 'You are not signed in. Sign in on the page of this gateway.',
  'expired-sign-in': 'Your sign-in has expired. Sign in again.',
  'bad-sign-in': 'The gateway does not know your sign-in, or it was ended. Sign in again.',
  'signed-out': 'You have signed out. Sign in again.',
};

export const needsSignIn = (cause: string): cause is keyof typeof REFUSALS => Object.hasOwn(REFUSALS, cause);

const refusal = (cause: keyof typeof REFUSALS): Refused => new Refused(401, REFUSALS[cause], cause);

export const lifetimeOf = ({ lifetimeSeconds = LIFETIME_SECONDS }: OidcSettings): number => lifetimeSeconds;

/** Newest first, and with those that have expired. */
export async function signInsOf(cookies: Cookies, store: SignInStore): Promise<SignIn[]> {
  const secrets = cookies.secrets('sign-in').slice(-MOST_COOKIES).reverse();
  const found = await Promise.all(secrets.map((secret) => store.find(secret)));
  return found.filter((signIn) => signIn !== undefined);
}

function whyNone(cookies: Cookies): Refused {
  if (cookies.has('signed-out')) return refusal('signed-out');
  if (!cookies.has('sign-in')) return refusal('no-sign-in');
  const newest = cookies.secrets('sign-in').at(-1);
  return refusal(newest && expiryOf(newest) <= nowInSeconds() ? 'expired-sign-in' : 'bad-sign-in');
}

/** Takes the user and the groups from the sign-in that a cookie names. It keeps nothing, so a reload signs nobody out. */
export function cookieProvider(oidc: OidcSettings, settings: AddressSettings & { data?: string }): IdentityProvider {
  if (settings.data === undefined) throw new Error('access.oidc keeps sign-ins in the data folder. Set "data".');
  const store = new SignInStore(settings.data);
  return async (request: IncomingMessage) => {
    refuseUnseenSite(request);
    const cookies = new Cookies(request, pageAddress(request, settings));
    const [signIn] = await signInsOf(cookies, store);
    if (!signIn) throw whyNone(cookies);
    const expires = Math.min(signIn.expires, signIn.started + lifetimeOf(oidc));
    const isFromThisProvider = signIn.issuer === oidc.issuer && signIn.clientId === oidc.clientId;
    if (!isFromThisProvider || expires <= nowInSeconds()) throw refusal('expired-sign-in');
    return { user: signIn.user, groups: signIn.groups, signIn: { id: signIn.id, expires } };
  };
}
