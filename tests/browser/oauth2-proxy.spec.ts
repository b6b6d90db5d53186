import type { Page } from '@playwright/test';
import { CHROMIUM_FLAGS, ensureChromium } from '../support/chromium.ts';
import { signIn } from '../support/identity-provider.ts';
import { lacksProgram } from '../support/programs.ts';
import { expect, test } from './support/fixtures.ts';
import { workerIsReady } from './support/installed-app.ts';
import { startReplicas } from './support/replicas.ts';
import { PaintedScreen } from './support/screen.ts';
import { longLink, signInInWindow } from './support/sign-in.ts';

test.skip(lacksProgram(['nginx', 'oauth2-proxy', 'openssl'], 'the sign-in by oauth2-proxy'));
test.use({
  ignoreHTTPSErrors: true,
  // That option does not reach the request for a service worker's script.
  launchOptions: { executablePath: ensureChromium(), args: [...CHROMIUM_FLAGS, '--ignore-certificate-errors'] },
});

let site: Awaited<ReturnType<typeof startReplicas>>;
test.beforeAll(async () => {
  site = await startReplicas({ by: 'oauth2-proxy' });
});
test.afterAll(() => site?.stop());

const claimed = { 'X-Forwarded-User': 'TRAIN01', 'X-Forwarded-Groups': 'trainers' };
const DEMO = '<TITLE>Shared\n<OUTPUT>\n<S01>SAVED\n</OUTPUT>\n';
/** From the page, since Node cannot read an answer with this many cookies. */
const statusOf = (page: Page, path: string, options = {}) =>
  page.evaluate(async (args) => (await fetch(...args)).status, [path, options] as const);
const save = (page: Page, name: string) =>
  statusOf(page, `api/demos/${name}`, { method: 'PUT', body: DEMO, headers: claimed });

/** Gives the number of cookies that the session is split into. */
async function expectRefresh(page: Page): Promise<number> {
  const session = async () =>
    (await page.context().cookies(site.url)).filter(({ name }) => /^_oauth2_proxy(_\d)?$/.test(name));
  const before = (await session()).map(({ value }) => value);
  await expect(async () => {
    await statusOf(page, 'api/hosts');
    expect((await session()).filter(({ value }) => before.includes(value))).toEqual([]);
  }).toPass({ timeout: 20_000 });
  for (const cookie of await session())
    expect(cookie).toMatchObject({ httpOnly: true, secure: true, sameSite: 'Lax', path: '/' });
  expect(await statusOf(page, 'api/hosts')).toBe(200);
  return before.length;
}

test('only the page and its code are served without a sign-in', async ({ request }) => {
  const get = (path: string) => request.get(site.url + path, { headers: claimed, maxRedirects: 0 });
  for (const path of ['api/hosts', 'ws/prod', 'demos/order-entry.script'])
    expect((await get(path)).status(), path).toBe(401);
  for (const path of ['', 'embed.html', 'sw.js', 'manifest.webmanifest', 'icons/192.png', 'self-contained.html'])
    expect((await get(path)).status(), path).toBe(200);
  for (const path of ['embed.js', 'ati.js']) {
    expect((await get(path)).headers(), path).toMatchObject({
      'content-encoding': 'gzip',
      'access-control-allow-origin': '*',
    });
  }
});

test('a user with 200 groups keeps a long link, has a readable name, and gets each part of a refreshed cookie', async ({
  page,
}) => {
  const link = site.url + longLink();
  await page.goto(link);
  await signIn(page, 'TRAIN01');
  await new PaintedScreen(page).expectText('LONG LINK');
  expect(page.url()).toBe(link);
  await expect(page.getByRole('banner')).toContainText('TRAIN01');
  expect(await expectRefresh(page)).toBeGreaterThan(4);
  expect(await save(page, 'by-trainer')).toBe(201);
});

test('a WebSocket that the proxy refuses asks for a sign-in, which keeps the terminal', async ({
  context,
  page,
  terminal,
}) => {
  await terminal.open(site.url, 'prod');
  await signIn(page, 'CLERK01');
  await terminal.ready('SIGN ON');
  expect(await expectRefresh(page)).toBe(1);
  // The sign-in names no group for this user, which must not leave the claimed one standing.
  expect(await save(page, 'by-clerk')).toBe(403);
  expect(await statusOf(page, 'metrics')).toBe(404);

  await page.keyboard.type('HALF');
  await context.clearCookies();
  await site.restartNginx();
  await expect(page.getByRole('dialog', { name: 'Your sign-in has expired' })).toBeVisible();
  await signInInWindow(page, 'CLERK01');
  await expect(terminal.operatorArea).not.toContainText('Reconnecting');
  await terminal.ready('HALF');
  expect(site.audited('opened')).toMatchObject([{ user: 'CLERK01' }]);

  await page.getByRole('button', { name: 'Disconnect' }).click();
  await context.clearCookies();
  await page.getByRole('button', { name: 'Connect', exact: true }).click();
  await page.getByRole('button', { name: 'Not now' }).click();
  await expect(terminal.alert).toContainText('Your sign-in has expired');
});

test.describe('with the service worker', () => {
  test.use({ serviceWorkers: 'allow' });

  test('a user whose sign-in has expired is sent to sign in, and comes back to the link', async ({
    context,
    page,
    terminal,
  }) => {
    await page.goto(site.url);
    await signIn(page, 'CLERK01');
    await workerIsReady(page);
    await context.clearCookies();
    await page.goto('about:blank');
    const response = await page.goto(`${site.url}#/host/prod`);
    expect(response!.fromServiceWorker()).toBe(true);
    await signIn(page, 'CLERK01');
    await terminal.ready('SIGN ON');
  });
});
