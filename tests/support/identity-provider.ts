import { createHash, generateKeyPairSync } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { createServer as createHttpsServer } from 'node:https';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import type { Page } from '@playwright/test';
import Provider from 'oidc-provider';
import { createAuthority } from './certificates.ts';

export interface IdentityProviderOptions {
  /** By the name that is typed at the sign-in: the groups, or else all claims. */
  users: Record<string, string[] | Record<string, unknown>>;
  /** Plain HTTP. By default it speaks HTTPS, with a certificate of a new private CA. */
  plain?: boolean;
  /** By default, oidc-provider gives the claims only through UserInfo. */
  claimsInIdToken?: boolean;
}

export const CLIENT = { id: 'greenroom', secret: 'the secret of the test client' };
/** Another site than the gateway's, as a company's provider is, so that browsers apply their rules for cookies. */
const ADDRESS = '127.0.0.7';
const FORM =
  '<!doctype html><title>Company sign-in</title><form method="post"><label>User name <input name="user"></label><button>Continue</button></form>';

/** Names as long as those of a directory, and with a part that a cookie cannot compress. */
export const manyGroups = (count: number) =>
  Array.from(
    { length: count },
    (_, index) => `Mainframe Application Users ${createHash('md5').update(`${index}`).digest('hex')}`,
  );

/** Runs oidc-provider. Tell it the callback's address with `allow`, once the gateway has a port. */
export async function startIdentityProvider({ users, plain, claimsInIdToken }: IdentityProviderOptions) {
  const authority = plain ? undefined : createAuthority('Company CA');
  const server = authority ? createHttpsServer(authority.issue({ names: `IP:${ADDRESS}` })) : createServer();
  await once(server.listen(0, ADDRESS), 'listening');
  const issuer = `${plain ? 'http' : 'https'}://${ADDRESS}:${(server.address() as AddressInfo).port}`;
  const { privateKey } = generateKeyPairSync('rsa', { modulusLength: 2048 });
  const subjectOf = (name: string) => Buffer.from(name).toString('hex');

  const provider = new Provider(issuer, {
    clients: [
      {
        client_id: CLIENT.id,
        client_secret: CLIENT.secret,
        redirect_uris: ['https://unused.invalid/'],
        grant_types: ['authorization_code', 'refresh_token'],
      },
    ],
    jwks: { keys: [privateKey.export({ format: 'jwk' })] },
    cookies: { keys: ['the key of the test provider'] },
    claims: { profile: ['preferred_username'], email: ['email', 'email_verified'], groups: ['groups'] },
    conformIdTokenClaims: !claimsInIdToken,
    features: { devInteractions: { enabled: false } },
    pkce: { required: () => true },
    issueRefreshToken: () => true,
    ttl: Object.fromEntries(
      ['AccessToken', 'Grant', 'IdToken', 'Interaction', 'RefreshToken', 'Session'].map((kind) => [kind, 3600]),
    ),
    renderError: (context, details) => void (context.body = details),
    findAccount(_, sub) {
      const name = Buffer.from(sub, 'hex').toString();
      const usual = { preferred_username: name, email: `${name}@example.com`, groups: users[name] };
      return { accountId: sub, claims: () => ({ sub, ...(Array.isArray(users[name]) ? usual : users[name]) }) };
    },
    /** A company's own applications ask for no consent. */
    async loadExistingGrant({ oidc }) {
      const earlier = await provider.Grant.find(oidc.session.grantIdFor(CLIENT.id));
      const grant = earlier ?? new provider.Grant({ clientId: CLIENT.id, accountId: oidc.session.accountId });
      grant.addOIDCScope(oidc.params.scope);
      await grant.save();
      return grant;
    },
  });

  async function askForName(request: IncomingMessage, response: ServerResponse) {
    if (request.method === 'GET') return void response.writeHead(200, { 'Content-Type': 'text/html' }).end(FORM);
    const name = new URLSearchParams(await text(request)).get('user');
    const denied = { error: 'access_denied', error_description: `There is no user ${name}` };
    await provider.interactionFinished(
      request,
      response,
      users[name] ? { login: { accountId: subjectOf(name) } } : denied,
    );
  }

  const answer = provider.callback();
  const client = await provider.Client.find(CLIENT.id);
  const running = {
    issuer,
    /** PEM text. */
    ca: authority?.cert,
    /** For a gateway's config as `access.oidc`, with `files` beside it. */
    oidc: { issuer, clientId: CLIENT.id, clientSecretFile: 'oidc.secret', ...(authority && { ca: 'oidc-ca.pem' }) },
    files: { 'oidc.secret': `${CLIENT.secret}\n`, ...(authority && { 'oidc-ca.pem': authority.cert }) },
    /** Registers a redirect URI: a gateway's address and `auth/callback`. */
    allow: (callback: string) => void client.redirectUris.push(callback),
    /** The address of each request so far. */
    requests: [] as string[],
    /** While this is set, it hangs up on every request. */
    isDown: false,
    /** To change its answers. */
    provider,
    close: () => server.close().closeAllConnections(),
  };
  server.on('request', (request, response) => {
    if (running.isDown) return request.socket.destroy();
    running.requests.push(request.url);
    if (!request.url.startsWith('/interaction/')) return answer(request, response);
    askForName(request, response).catch((error) => response.writeHead(400).end(String(error)));
  });
  return running;
}

export type IdentityProvider = Awaited<ReturnType<typeof startIdentityProvider>>;

/** Answers the provider's form, which the page is at or on its way to, and waits until it has left. The browser must ignore HTTPS errors. */
export async function signIn(page: Page, user: string): Promise<void> {
  await page.getByLabel('User name').fill(user);
  const left = page.waitForURL(({ hostname }) => hostname !== ADDRESS, { waitUntil: 'commit' });
  await Promise.all([left, page.getByRole('button', { name: 'Continue' }).click({ noWaitAfter: true })]).catch(
    (error) => {
      // A window that was opened for the sign-in closes itself.
      if (!page.isClosed()) throw error;
    },
  );
}
