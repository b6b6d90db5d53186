import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { signIn } from '../support/identity-provider.ts';
import { lacksProgram } from '../support/programs.ts';
import { expect, test } from './support/fixtures.ts';
import { startReplicas } from './support/replicas.ts';
import { PaintedScreen } from './support/screen.ts';
import { longLink, signInInWindow } from './support/sign-in.ts';
import { TerminalPage } from './support/terminal-page.ts';

test.skip(lacksProgram(['nginx', 'openssl'], 'the built-in sign-in'));
test.use({ ignoreHTTPSErrors: true });

let site: Awaited<ReturnType<typeof startReplicas>>;
test.beforeAll(async () => {
  site = await startReplicas({ by: 'gateway' });
});
test.afterAll(() => site?.stop());

const expired = (page: Page) => page.getByRole('dialog', { name: 'Your sign-in has expired' });
const banner = (page: Page) => page.getByRole('status').filter({ hasText: 'Your sign-in has expired' });
const comeBackTo = (page: Page) => page.evaluate(() => document.dispatchEvent(new Event('visibilitychange')));

/** Makes every sign-in a day old, and has the provider forget its user. */
async function expireSignIns(page: Page) {
  const folder = join(site.data, 'sign-ins-v1/active');
  for (const file of readdirSync(folder).map((name) => join(folder, name))) {
    const kept = JSON.parse(readFileSync(file, 'utf8'));
    writeFileSync(file, JSON.stringify({ ...kept, started: kept.started - 86_400 }));
  }
  await page.context().clearCookies({ domain: new URL(site.provider.issuer).hostname });
}

async function openWithInput(terminal: TerminalPage) {
  await terminal.open(site.url, 'prod');
  await signIn(terminal.page, 'TRAIN01');
  await terminal.ready('SIGN ON');
  await terminal.page.keyboard.type('HALF');
}

test('tabs that sign in at once each keep their link, and no server sees one', async ({ context, page, terminal }) => {
  const link = longLink();
  expect(link.length).toBeGreaterThan(100_000);
  const sent: Promise<string>[] = [];
  context.on('request', (request) =>
    sent.push(
      request
        .allHeaders()
        .then((headers) => JSON.stringify([request.url().split('#')[0], headers, request.postData()]), String),
    ),
  );
  const demo = await context.newPage();
  await Promise.all([terminal.open(site.url, 'prod?model=4'), demo.goto(site.url + link)]);
  await Promise.all([page, demo].map((tab) => tab.getByLabel('User name').waitFor()));
  await Promise.all([page, demo].map((tab) => signIn(tab, 'TRAIN01')));

  await terminal.ready('SIGN ON');
  await new PaintedScreen(demo).expectText('LONG LINK');
  expect([page.url(), demo.url()]).toEqual([`${site.url}#/host/prod?model=4`, site.url + link]);
  expect((await Promise.all(sent)).filter((request) => request.includes(link.slice(20, 60)))).toEqual([]);
  expect(site.audited('opened').at(-1)).toMatchObject({ user: 'TRAIN01' });
  for (const tab of [page, demo]) await expect(tab.getByRole('banner')).toContainText('TRAIN01');
  await expect(demo.getByRole('button', { name: 'Sign out' })).toBeVisible();
  await expect(page.getByRole('button', { name: 'Sign out' })).toBeHidden();
});

test('a link outlasts a provider that is down, and one that refuses', async ({ page, terminal }) => {
  site.provider.isDown = true;
  await site.reload();
  await terminal.open(site.url, 'prod');
  await expect(page.getByRole('dialog')).toContainText('cannot reach the sign-in service');
  site.provider.isDown = false;
  await page.reload();
  await signIn(page, 'NOBODY');
  await expect(page.getByRole('alert')).toContainText('There is no user NOBODY');
  await page.getByRole('link', { name: 'Sign in again' }).click();
  await signIn(page, 'CLERK01');
  await terminal.ready('SIGN ON');
});

test('where storage is forbidden, the page stays at its link and signs in in a window', async ({
  context,
  page,
  terminal,
}) => {
  await context.addInitScript(() => {
    Object.defineProperty(window, 'sessionStorage', {
      get() {
        throw new DOMException('Access is denied.', 'SecurityError');
      },
    });
  });
  await terminal.open(site.url, 'prod');
  await signInInWindow(page, 'CLERK01');
  await terminal.ready('SIGN ON');
});

test('an expired sign-in is reported, and signing in again keeps the terminal and its input', async ({
  page,
  terminal,
}) => {
  test.slow();
  await openWithInput(terminal);
  const opened = site.audited('opened').length;

  await test.step('at a resume', async () => {
    await expireSignIns(page);
    await site.restartNginx();
    await expired(page).getByRole('button', { name: 'Not now' }).click();
    await expect(terminal.operatorArea).toContainText('Reconnecting');
    await page.getByRole('button', { name: 'Sign in again' }).click();
    await signInInWindow(page, 'TRAIN01');
    await expect(terminal.operatorArea).not.toContainText('Reconnecting');
    await page.keyboard.type('WA');
    await terminal.ready('HALFWA');
  });

  await test.step('in a dialog, and with pop-up windows blocked', async () => {
    await expireSignIns(page);
    await page.evaluate(() => void (window.open = () => null));
    await page.getByRole('button', { name: 'New terminal' }).click();
    await expired(page).getByRole('button', { name: 'Sign in again' }).click();
    await expect(expired(page)).toContainText('blocked');
    const [tab] = await Promise.all([page.context().waitForEvent('page'), expired(page).getByRole('link').click()]);
    await signIn(tab, 'TRAIN01');
    await expect(expired(page)).toBeHidden();
    await expect(page.getByRole('dialog')).toContainText('prod');
    await page.keyboard.press('Escape');
  });

  await test.step('at a reload', async () => {
    await expireSignIns(page);
    await comeBackTo(page);
    await expect(banner(page)).toBeVisible();
    await page.reload();
    await expect(expired(page)).toBeVisible();
    await signInInWindow(page, 'TRAIN01');
    await terminal.ready('HALFWA');
  });
  expect(site.audited('opened')).toHaveLength(opened);
});

test('the page says when the sign-in expires, and another user who signs in does not get the terminal', async ({
  page,
  terminal,
}) => {
  const { oidc } = site.replicas[0].first.access;
  await openWithInput(terminal);
  const [{ connection }] = site.audited('opened').sort((one, other) => other.time.localeCompare(one.time));
  await site.reload({ access: { oidc: { ...oidc, lifetimeSeconds: 4 } } });
  await comeBackTo(page);
  await expect(banner(page)).toBeVisible();
  await page.keyboard.type('WAY');
  await terminal.ready('HALFWAY');
  await expireSignIns(page);
  await site.reload();

  await page.getByRole('button', { name: 'Sign in again' }).click();
  await signInInWindow(page, 'CLERK01');
  await expect(page.getByText('The terminals of TRAIN01 were closed.')).toBeVisible();
  await expect(page).toHaveURL(`${site.url}#/`);
  await expect.poll(() => site.audited('closed')).toContainEqual(expect.objectContaining({ connection }));
  await terminal.open(site.url, 'prod');
  await terminal.ready('SIGN ON');
  await expect(page.locator('body')).not.toContainText('HALF');
});

test('a sign-out asks first, closes the terminals of every tab, and ends a copy of the cookie', async ({
  context,
  page,
  request,
  terminal,
}) => {
  await openWithInput(terminal);
  const other = new TerminalPage(await context.newPage());
  await other.open(site.url, 'prod');
  await other.ready('SIGN ON');
  const cookie = (await context.cookies(site.url)).map(({ name, value }) => `${name}=${value}`).join('; ');
  const withCopy = async () => (await request.get(`${site.url}api/hosts`, { headers: { cookie } })).status();

  await terminal.choose('Sign out');
  await expect(page.getByRole('dialog')).toContainText('The input on its screen has not been sent');
  await page.getByRole('button', { name: 'Cancel' }).click();
  expect(await withCopy()).toBe(200);
  await terminal.choose('Sign out');
  await page.getByRole('dialog').getByRole('button', { name: 'Sign out' }).click();
  for (const tab of [page, other.page]) await expect(tab.getByRole('main')).toContainText('You have signed out');
  expect([await withCopy(), await withCopy()]).toEqual([401, 401]);
  await expect(page.getByRole('link', { name: 'Also sign out' })).toHaveAttribute('href', /session\/end/);

  // The provider still knows the user, but asks.
  await page.reload();
  await page.getByRole('button', { name: 'Sign in again' }).click();
  await signIn(page, 'TRAIN01');
  for (const tab of [page, other.page]) await expect(tab.getByRole('banner')).toContainText('TRAIN01');
});
