import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { describeWith } from '../../../tests/support/describe-with.ts';
import { CLIENT, manyGroups, startIdentityProvider } from '../../../tests/support/identity-provider.ts';
import type { IdentityProvider } from '../../../tests/support/identity-provider.ts';
import { inSeconds, JWT, tokenFor } from '../../../tests/support/tokens.ts';
import { auditLinesIn, connectTo, firstFrame, folderWith, gatewayWith, hostThat, until } from '../testing/setup.ts';
import { Visitor } from '../testing/visitor.ts';
import { SignInStore } from './store.ts';

const GROUPS = manyGroups(200);
const USERS = {
  ana: GROUPS,
  ben: [],
  mailed: { email: 'mailed@example.com' },
  unverified: { email: 'ana@example.com', email_verified: false },
};
let provider: IdentityProvider;

const oidcOf = ({ issuer, ca }: IdentityProvider) => ({ issuer, ca, clientId: CLIENT.id, clientSecret: CLIENT.secret });
const passTime = (seconds: number) =>
  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + seconds * 1000, shouldAdvanceTime: true });

/** A gateway with the host "mvs", and a browser. `replica` starts another on the same data folder. */
async function site({ oidc = {}, access = {}, ...settings } = {} as Record<string, object | string>) {
  const { host } = await hostThat((socket) => socket.pipe(socket));
  const data = folderWith({});
  const audit = join(folderWith({}), 'audit.jsonl');
  const log = { info: vi.fn(), warn: vi.fn() };
  const first = {
    hosts: [host],
    data,
    audit,
    access: { oidc: { ...oidcOf(provider), ...oidc }, ...access },
    ...settings,
  };
  let next = first;
  const replica = () => gatewayWith({ ...first, log, readAgain: async () => next });
  const gateway = await replica();
  provider.allow(`${gateway.url}auth/callback`);
  const browser = new Visitor(provider.ca);
  return {
    url: gateway.url,
    ...{ gateway, data, log, browser, replica },
    audited: (event: string) => auditLinesIn(audit).filter((line) => line.event === event),
    change: (changes: object) => ((next = { ...first, ...changes }), gateway.reload()),
    async terminal(at = gateway, cookie = browser.cookie(), offers = []) {
      const client = await connectTo(at, 'ws/mvs', { headers: { cookie }, origin: new URL(at.url).origin }, offers);
      return { ...client, first: await firstFrame(client) };
    },
  };
}

describeWith('openssl', 'the built-in sign-in', () => {
  beforeAll(async () => void (provider = await startIdentityProvider({ users: USERS })));
  afterAll(() => provider.close());
  afterEach(() => void vi.useRealTimers());

  test('it uses PKCE, ends on any replica, and keeps 200 groups behind one small cookie for later rules', async () => {
    const { url, browser, replica, change, data, audited } = await site({
      basePath: '/3270/',
      publicUrl: ['https://tools.example.com/3270/'],
      rules: [{ users: ['ben'], hosts: ['mvs'] }],
    });
    provider.allow('https://tools.example.com/3270/auth/callback');
    const hosts = () => browser.visit(`${url}api/hosts`);
    expect((await hosts()).status).toBe(401);
    expect(await browser.status(url)).toEqual({ needed: 'no-sign-in' });

    const callback = new URL(await browser.callbackFor(url, 'ana'));
    const asked = new URL(
      provider.requests.findLast((path) => path.startsWith('/auth?')),
      url,
    ).searchParams;
    expect(Object.fromEntries(asked)).toMatchObject({
      code_challenge_method: 'S256',
      nonce: expect.any(String),
      scope: 'openid profile email groups',
    });
    const { headers } = await browser.visit(`${(await replica()).url}auth/callback${callback.search}`);
    expect(headers['set-cookie'].at(-1)).toMatch(
      /^__Secure-[^;]{1,100}; Path=\/3270\/; HttpOnly; SameSite=Lax; Secure$/,
    );
    expect(browser.jar().size).toBe(1);
    expect(JSON.parse((await hosts()).body)).toEqual({ user: 'ana', hosts: [], own: { choices: {}, revision: 0 } });
    await change({ rules: [{ groups: [GROUPS[199]], hosts: ['mvs'] }] });
    expect(JSON.parse((await hosts()).body).hosts).toHaveLength(1);
    await until(() => audited('signed-in').length);
    expect(audited('signed-in')).toMatchObject([{ user: 'ana', address: '127.0.0.1' }]);

    const folder = join(data, 'sign-ins-v1/active');
    const [file] = readdirSync(folder);
    expect(file + readFileSync(join(folder, file))).not.toContain(browser.cookie().slice(-43));
  });

  test('the name is the readable one, or the claim that is set', async () => {
    const { url, browser, change } = await site();
    const nameOf = async (user) => (await browser.signIn(url, user), (await browser.status(url)).user);
    expect(await nameOf('mailed')).toBe('mailed@example.com');
    expect(await nameOf('unverified')).toBe(Buffer.from('unverified').toString('hex'));
    await change({ access: { oidc: { ...oidcOf(provider), claims: { user: 'email' } } } });
    expect(await nameOf('ben')).toBe('ben@example.com');
    await change({ access: { oidc: { ...oidcOf(provider), claims: { user: 'racf_id' } } } });
    expect(await browser.signIn(url, 'ben')).toMatchObject({ status: 403, body: expect.stringContaining('racf_id') });
  });

  test('claims in the ID token need no UserInfo', async () => {
    const other = await startIdentityProvider({ users: USERS, plain: true, claimsInIdToken: true });
    onTestFinished(other.close);
    const { url, browser, terminal } = await site({
      oidc: oidcOf(other),
      rules: [{ groups: [GROUPS[7]], hosts: ['mvs'] }],
    });
    other.allow(`${url}auth/callback`);
    await browser.signIn(url, 'ana');
    expect((await terminal()).first).toMatchObject({ type: 'connected' });
    expect(other.requests).not.toContain('/me');
  });

  test('a forged, foreign, replayed or expired callback signs nobody in, and no link chooses where it leads', async () => {
    const { url, browser, audited } = await site();
    const stranger = new Visitor(provider.ca);
    const refused = (words: string) => ({ status: 400, body: expect.stringContaining(words) });
    const callback = await browser.callbackFor(url, 'ana', '?rd=//evil.example&return_to=https://evil.example/');
    const cookie = browser.cookie();
    expect(await stranger.visit(callback)).toMatchObject(refused('did not start in this browser'));
    expect(await stranger.visit(`${url}auth/callback`)).toMatchObject(refused('did not start in this browser'));

    // A stolen code, with the thief's own state and cookie.
    const own = new URL(await stranger.callbackFor(url, 'ben'));
    own.searchParams.set(
      'code',
      new URL(await new Visitor(provider.ca).callbackFor(url, 'ana')).searchParams.get('code'),
    );
    expect(await stranger.visit(own.href)).toMatchObject(refused('is not valid'));
    const otherIssuer = (await stranger.callbackFor(url, 'ben')).replace(/iss=[^&]+/, 'iss=https://evil.example');
    expect(await stranger.visit(otherIssuer)).toMatchObject(refused('is not valid'));

    expect(await browser.visit(callback)).toMatchObject({ status: 303, next: `${url}#/signed-in` });
    expect(await browser.visit(callback)).toMatchObject(refused('already used'));
    expect(await stranger.visit(callback, { headers: { cookie } })).toMatchObject(refused('was used'));

    const late = await stranger.callbackFor(url, 'ben');
    passTime(31 * 60);
    expect(await stranger.visit(late)).toMatchObject(refused('has expired'));
    expect(await stranger.status(url)).toEqual({ needed: 'no-sign-in' });
    await until(() => audited('refused').length === 7);
    expect(audited('refused').map(({ cause }) => cause)).toEqual([
      ...Array(6).fill('bad-callback'),
      'expired-callback',
    ]);
  });

  test('an attempt serves once, even where the provider gives it a second code', async () => {
    const { url, browser } = await site();
    const first = await browser.callbackFor(url, 'ana');
    const cookie = browser.cookie();
    const second = (
      await browser.visit(provider.issuer + provider.requests.findLast((path) => path.startsWith('/auth?')))
    ).next;
    expect((await browser.visit(first)).status).toBe(303);
    expect(await browser.visit(second, { headers: { cookie } })).toMatchObject({
      status: 400,
      body: expect.stringContaining('already used'),
    });
  });

  test('an ID token that was changed, or has another nonce, is refused', async () => {
    const other = await startIdentityProvider({ users: USERS, plain: true });
    onTestFinished(other.close);
    let tampers = true;
    other.provider.on('grant.success', ({ body }) => {
      const [head, payload, signature] = body.id_token.split('.');
      const claims = { ...JSON.parse(Buffer.from(payload, 'base64url').toString()), preferred_username: 'ana' };
      if (tampers)
        body.id_token = [head, Buffer.from(JSON.stringify(claims)).toString('base64url'), signature].join('.');
    });
    const { url, browser, log } = await site({ oidc: oidcOf(other) });
    other.allow(`${url}auth/callback`);
    expect((await browser.signIn(url, 'ben')).status).toBe(400);
    expect(log.warn.mock.lastCall[0].detail).toContain('signature');

    tampers = false;
    const { next } = await browser.visit(`${url}auth/sign-in`);
    const callback = await browser.visit(next.replace(/nonce=[^&]+/, 'nonce=another'));
    expect((await browser.visit(callback.next)).status).toBe(400);
    expect(log.warn.mock.lastCall[0].detail).toContain('nonce');
  });

  test("a provider that fails in the middle of a sign-in is blamed, and not the user's callback", async () => {
    const { url, browser } = await site();
    const callback = await browser.callbackFor(url, 'ana');
    provider.provider.once('grant.success', (context) => Object.assign(context, { status: 502, body: 'Bad gateway' }));
    expect(await browser.visit(callback)).toMatchObject({ status: 503, body: expect.stringContaining('cannot reach') });
  });

  test("the provider's refusal is shown as text, and a wrong secret is named", async () => {
    const { url, browser } = await site({ oidc: { clientSecret: 'wrong' } });
    const denied = await browser.signIn(url, '<b>eve');
    expect(denied).toMatchObject({ status: 403, body: expect.stringContaining('There is no user &lt;b&gt;eve') });
    expect(await browser.signIn(url, 'ana')).toMatchObject({
      status: 503,
      body: expect.stringContaining('clientSecretFile'),
    });
  });

  test('a forged cookie is refused, and an expired one is reported as that and leaves its terminal to be resumed', async () => {
    const { url, browser, gateway, terminal } = await site({ oidc: { lifetimeSeconds: 60 } });
    await browser.signIn(url, 'ana');
    const [[name, secret]] = browser.jar();
    for (const forged of [
      secret.replace(/^\d+/, `${inSeconds(999)}`),
      `${inSeconds(9)}.${'A'.repeat(43)}`,
      '../../x',
      '',
    ]) {
      expect((await terminal(gateway, `${name}=${forged}`)).first).toMatchObject({ cause: 'bad-sign-in' });
    }
    const open = await terminal(gateway, undefined, ['greenroom', 'resumable']);
    const resume = () => terminal(gateway, undefined, ['greenroom', `resume.${open.first.resume.key}.0`]);

    passTime(61);
    expect(await browser.visit(`${url}api/demos`)).toMatchObject({
      status: 401,
      body: expect.stringContaining('has expired'),
    });
    expect((await resume()).first).toMatchObject({ cause: 'expired-sign-in' });
    await browser.signIn(url, 'ana');
    const resumed = await resume();
    expect(resumed.first).toMatchObject({ type: 'resumed' });

    await browser.signIn(url, 'ben');
    await resumed.closed;
    expect(resumed.frames.at(-1)).toMatchObject({ cause: 'sign-in-ended' });
    expect((await resume()).first).toMatchObject({ cause: 'resume-expired' });
  });

  test("a sign-out ends this browser's sign-ins, copies and terminals on every replica, and no other browser's", async () => {
    const { url, browser, replica, terminal, audited } = await site();
    const other = await replica();
    const desktop = new Visitor(provider.ca);
    await desktop.signIn(url, 'ana');
    const spared = await terminal(other, desktop.cookie());

    // Two tabs finish at the same moment, so neither callback has the other's cookie. A third follows.
    const callbacks = [await browser.callbackFor(url, 'ana'), await browser.callbackFor(url, 'ana')];
    const headers = { cookie: browser.cookie() };
    for (const callback of callbacks) await browser.visit(callback, { headers });
    const copies = browser.cookie().split('; ');
    await browser.signIn(url, 'ana');
    copies.push(browser.cookie());
    const terminals = await Promise.all(copies.map((cookie) => terminal(other, cookie)));
    expect(terminals.map(({ first }) => first.type)).toEqual(['connected', 'connected', 'connected']);

    expect(JSON.parse((await browser.signOut(url)).body).providerSignOut).toContain(`${provider.issuer}/session/end`);
    for (const cookie of copies)
      expect(await browser.status(other.url, { headers: { cookie } })).toEqual({ needed: 'bad-sign-in' });
    await Promise.all(terminals.map(({ closed }) => closed));
    spared.socket.send(Buffer.from('ping'));
    await until(() => spared.bytes().length === 4);
    expect(await desktop.status(url)).toMatchObject({ user: 'ana' });
    expect(await browser.status(url)).toEqual({ needed: 'signed-out' });
    expect((await browser.visit(`${url}auth/sign-in`)).next).toContain('prompt=login');
    await until(() => audited('signed-out').length);
    expect(audited('signed-out')).toMatchObject([{ user: 'ana' }]);
  });

  test('a request from another site is refused on every route, though it has the cookie', async () => {
    const { url, browser, gateway } = await site({ origins: ['https://portal.example.com'] });
    await browser.signIn(url, 'ana');
    const statusOf = async (request: string, headers) => {
      const [method, path] = request.split(' ');
      return (await browser.visit(url + path, { method, headers, body: method === 'PUT' ? '<TITLE>A' : undefined }))
        .status;
    };
    const changes = ['POST auth/sign-out', 'PUT api/demos/a', 'DELETE api/demos/a?base=1'];
    const reads = ['api/sign-in', 'api/hosts', 'api/demos', 'demos/a.script', 'auth/sign-in', 'auth/callback'];
    const image = { 'sec-fetch-site': 'same-site', 'sec-fetch-dest': 'image' };
    for (const request of [...changes, ...reads.map((path) => `GET ${path}`)]) {
      for (const headers of [{ origin: 'https://evil.example' }, { origin: 'null' }, image]) {
        expect(await statusOf(request, headers), request).toBe(403);
      }
    }
    for (const request of changes) {
      for (const headers of [{}, { origin: 'https://portal.example.com' }])
        expect(await statusOf(request, headers), request).toBe(403);
    }
    expect(await statusOf('GET auth/sign-out', {})).toBe(404);
    const foreign = connectTo(gateway, 'ws/mvs', {
      headers: { cookie: browser.cookie() },
      origin: 'https://evil.example',
    });
    await expect(foreign).rejects.toThrow('403');
    expect(await browser.status(url, { headers: { origin: 'https://portal.example.com' } })).toMatchObject({
      user: 'ana',
    });
  });

  test('a proxy and tokens work beside it, and a token that is refused does not give way to the cookie', async () => {
    const { url, browser } = await site({
      access: { jwt: JWT, proxy: { addresses: ['127.0.0.1'], userHeader: 'X-User' } },
    });
    const bearer = (claims) => ({ headers: { authorization: `Bearer ${tokenFor({ sub: 'JOB1', ...claims })}` } });
    expect(await browser.status(url)).toEqual({ needed: 'no-sign-in' });
    await browser.signIn(url, 'ana');
    expect(await browser.status(url)).toMatchObject({ user: 'ana' });
    expect(await browser.status(url, { headers: { 'x-user': 'U1' } })).toEqual({ user: 'U1' });
    expect(await browser.status(url, bearer({}))).toEqual({ user: 'JOB1' });
    expect((await browser.visit(`${url}api/hosts`, bearer({ exp: inSeconds(-60) }))).status).toBe(401);
  });

  test('a reload adds, changes and removes it, and signs users out only for another provider', async () => {
    const { url, browser, change } = await site();
    const oidc = oidcOf(provider);
    await browser.signIn(url, 'ana');
    await change({ access: { jwt: JWT } });
    expect(await browser.status(url)).toEqual({});
    expect((await browser.visit(`${url}auth/sign-in`)).status).toBe(404);
    await change({ access: { oidc: { ...oidc, clientSecret: 'renewed', lifetimeSeconds: 100 } } });
    expect(await browser.status(url)).toEqual({ user: 'ana', secondsLeft: expect.closeTo(100, -2) });
    await change({ access: { oidc: { ...oidc, clientId: 'another' } } });
    expect(await browser.status(url)).toEqual({ needed: 'expired-sign-in' });
  });

  test('the gateway starts while the provider is down or not trusted, says so, and needs no restart', async () => {
    provider.isDown = true;
    onTestFinished(() => void (provider.isDown = false));
    const { url, browser, log, change } = await site();
    await until(() => log.warn.mock.calls.length);
    expect(await browser.status(url)).toMatchObject({
      fault: expect.stringContaining('cannot reach the sign-in service'),
    });
    expect((await browser.visit(`${url}auth/sign-in`)).status).toBe(503);
    expect(log.warn.mock.calls[0][1]).toContain('nobody can sign in');
    provider.isDown = false;
    expect((await browser.signIn(url, 'ana')).status).toBe(303);

    await change({ access: { oidc: { ...oidcOf(provider), ca: undefined } } });
    await until(() => log.warn.mock.lastCall[1].includes('set access.oidc.ca'));
    expect(await browser.status(url)).toMatchObject({ user: 'ana' });
  });

  test('attempts that are never finished do not pile up in the browser, nor old files in the folder', async () => {
    const { url, browser, data } = await site();
    for (let count = 0; count < 35; count++) await browser.visit(`${url}auth/sign-in`);
    expect(browser.jar().size).toBe(30);

    await browser.signIn(url, 'ana');
    await browser.signIn(url, 'ben');
    const filesAfter = async (seconds: number) => {
      const now = vi.spyOn(Date, 'now').mockReturnValue(Date.now() + seconds * 1000);
      await new SignInStore(data).removeOldFiles().finally(() => now.mockRestore());
      return ['active', 'ended', 'used'].map((kind) => readdirSync(join(data, 'sign-ins-v1', kind)).length);
    };
    expect(await filesAfter(0)).toEqual([1, 1, 2]);
    expect(await filesAfter(86_400)).toEqual([1, 0, 0]);
    expect(await filesAfter(8 * 86_400)).toEqual([0, 0, 0]);
  });
});
