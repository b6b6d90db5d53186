import type { ServerResponse } from 'node:http';
import type { SignInStatus, SignOutResult } from '@greenroom/gateway-client/protocol';
import { addressesOf } from '../access/access-control.ts';
import { refuseUnseenSite } from '../access/sites.ts';
import type { ConnectionRegistry } from '../connections/registry.ts';
import type { CurrentSettings } from '../current-settings.ts';
import { queryOf, reply, replyJson } from '../http/reply.ts';
import type { Call, Route } from '../http/route.ts';
import type { Log } from '../log.ts';
import { Refused } from '../refused.ts';
import { checksOf, keepAttempt, newAttempt, takeAttempt, usedOrForeign } from './attempts.ts';
import { lifetimeOf, needsSignIn, signInsOf } from './browser.ts';
import { Cookies, pageAddress } from './cookies.ts';
import { showFailure } from './failure-page.ts';
import { SignInService } from './service.ts';
import { newSecret, nowInSeconds } from './store.ts';
import type { SignIn } from './store.ts';

/** Always this, so that no link can choose where a sign-in leads. The page itself keeps the user's link meanwhile. */
const AFTER_SIGN_IN = '../#/signed-in';
const MOST_EARLIER = 100;
const SIGNED_OUT_SECONDS = 7 * 86_400;

interface Visit {
  readonly service: SignInService;
  readonly cookies: Cookies;
  readonly callback: URL;
}

const redirect = (response: ServerResponse, address: string): void =>
  reply(response.setHeader('Location', address), 303, 'Follow the Location header.');

const otherSite = (): Refused =>
  new Refused(403, "Only this gateway's own page may sign in or out. Send its address as Origin.", 'foreign-origin');

const explainFailure = (): string => "The gateway's data folder could not be used for this. Tell your administrator.";

/** The built-in sign-in. "Company sign-in" in docs/access.md describes it. */
export function signInRoutes(current: CurrentSettings, connections: ConnectionRegistry, log?: Log): Route[] {
  let running: SignInService | undefined;
  current.keep(
    ({ access }) => access?.oidc,
    (oidc) => {
      const service = (running = oidc && new SignInService(oidc, current.settings.data!, connections, log));
      return () => service?.stop();
    },
  );

  function visitOf({ request, site }: Call): Visit {
    if (!running) throw new Refused(404, 'This gateway has no sign-in of its own.');
    if (site === 'portal') throw otherSite();
    refuseUnseenSite(request);
    const page = pageAddress(request, current.settings);
    return { service: running, cookies: new Cookies(request, page), callback: new URL('auth/callback', page) };
  }

  async function end(service: SignInService, signIns: SignIn[], { request }: Call, cause?: string): Promise<void> {
    for (const signIn of signIns) await service.store.end(signIn);
    for (const user of new Set(signIns.map((signIn) => signIn.user))) {
      current.audit({ event: 'signed-out', user, ...addressesOf(request), cause });
    }
    await service.endTerminals();
  }

  /** Not being signed in is an answer here, and no refusal, since every page asks. */
  async function statusOf(call: Call): Promise<SignInStatus> {
    try {
      const { user, signIn } = (await call.caller()).identity;
      return { user, secondsLeft: signIn && signIn.expires - nowInSeconds() };
    } catch (error) {
      if (!(error instanceof Refused) || error.cause === 'foreign-origin') throw error;
      if (!needsSignIn(error.cause)) return {};
      const checked = running?.provider.then((provider) => provider.check());
      return {
        needed: error.cause,
        fault: (await checked?.then(undefined, ({ message }: Refused) => message)) ?? undefined,
      };
    }
  }

  async function start(call: Call, response: ServerResponse): Promise<void> {
    const { service, cookies, callback } = visitOf(call);
    const attempt = newAttempt();
    const provider = await service.provider;
    const address = await provider.signInAddress(callback, checksOf(attempt), cookies.has('signed-out'));
    keepAttempt(cookies, response, attempt);
    redirect(response, address.href);
  }

  async function finish(call: Call, response: ServerResponse): Promise<void> {
    const { service, cookies, callback } = visitOf(call);
    const { store, settings } = service;
    const query = queryOf(call.request);
    const attempt = takeAttempt(cookies, response, query.get('state') ?? '');
    const account = await (await service.provider).accountOf(new URL(`?${query}`, callback), checksOf(attempt));
    call.subject.user = account.user;
    // This comes after the provider's answer, so that someone who cannot sign in cannot fill the disk.
    if (!(await store.useOnce(attempt))) throw usedOrForeign();

    const before = await signInsOf(cookies, store);
    const own = before.filter(({ subject, user }) => subject === account.subject && user === account.user);
    const others = before.filter((signIn) => !own.includes(signIn));
    await end(service, others, call, 'another-user');
    // The user's own earlier sign-ins are left to expire, since other tabs may have requests under way with them.
    const earlier = [...new Set(own.flatMap((signIn) => [signIn.id, ...signIn.earlier]))].slice(0, MOST_EARLIER);
    const { issuer, clientId } = settings;
    const started = nowInSeconds();
    const secret = await store.add({ issuer, clientId, ...account, started, earlier }, started + lifetimeOf(settings));
    current.audit({ event: 'signed-in', user: account.user, ...addressesOf(call.request) });
    cookies.remove(response, 'sign-in');
    cookies.remove(response, 'signed-out');
    cookies.set(response, 'sign-in', secret);
    redirect(response, AFTER_SIGN_IN);
  }

  async function signOut(call: Call, response: ServerResponse): Promise<void> {
    const { service, cookies } = visitOf(call);
    if (call.site !== 'own') throw otherSite();
    await end(service, await signInsOf(cookies, service.store), call);
    cookies.remove(response, 'sign-in');
    cookies.remove(response, 'signed-out');
    cookies.set(response, 'signed-out', newSecret(0), SIGNED_OUT_SECONDS);
    const address = await (await service.provider).signOutAddress();
    replyJson(response, 200, { providerSignOut: address?.href } satisfies SignOutResult);
  }

  return [
    { path: /^\/api\/sign-in$/, handle: async (call, response) => replyJson(response, 200, await statusOf(call)) },
    { path: /^\/auth\/sign-in$/, methods: ['GET'], handle: start, showFailure, explainFailure },
    { path: /^\/auth\/callback$/, methods: ['GET'], handle: finish, showFailure, explainFailure },
    { path: /^\/auth\/sign-out$/, methods: ['POST'], handle: signOut, explainFailure },
  ];
}
