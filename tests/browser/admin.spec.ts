import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import AxeBuilder from '@axe-core/playwright';
import { PRACTICE_RECIPE, startPracticeHost } from '@greenroom/practice-host';
import { serve } from '../support/serve.ts';
import { expect, test as base } from './support/fixtures.ts';

const access = { proxy: { addresses: ['127.0.0.1'], userHeader: 'X-User' } };
const rules = [
  { users: ['*'], hosts: ['*'] },
  { users: ['ROOT'], admin: true },
];

const test = base.extend({
  /** Two replicas. The terminal's page is ANN's. */
  async site({ page }, use) {
    const host = await startPracticeHost();
    const data = mkdtempSync(join(tmpdir(), 'greenroom-admin-'));
    const hosts = ['prod', 'test'].map((name) => ({ name, address: `127.0.0.1:${host.port}` }));
    const config = { access, rules, hosts, data };
    const [first, second] = await Promise.all([serve({ config }), serve({ config })]);
    await page.context().setExtraHTTPHeaders({ 'X-User': 'ANN' });
    await use({ first, second, config });
    await Promise.all([first.stop('SIGKILL'), second.stop('SIGKILL'), host.close()]);
    rmSync(data, { recursive: true });
  },
  async admin({ browser }, use) {
    const context = await browser.newContext({ extraHTTPHeaders: { 'X-User': 'ROOT' } });
    await use(await context.newPage());
    await context.close();
  },
});

const button = (page, name) => page.getByRole('button', { name, exact: true });
const rowsOf = (page) => page.locator('tbody tr');

async function answer(page, message, label) {
  await page.getByRole('dialog').getByRole('textbox').fill(message);
  await button(page, label).click();
  await expect(page.getByRole('dialog')).toHaveCount(0);
}

test('an administrator on one replica sees, notifies and ends the terminals on another', async ({
  site,
  admin,
  page,
  terminal,
}) => {
  await terminal.open(site.first.url, 'prod?lu=TERM0042');
  await terminal.ready('SIGN ON');
  await terminal.open(site.first.url, 'test');
  await admin.goto(site.second.url);
  await admin.getByRole('link', { name: 'Administration' }).click();
  await expect(rowsOf(admin)).toHaveCount(2);
  await admin.getByRole('searchbox').fill('ann term0042');
  await expect(rowsOf(admin)).toHaveText([/ANN.*prod.*TERM0042.*127\.0\.0\.1/s]);
  expect((await new AxeBuilder({ page: admin }).analyze()).violations).toEqual([]);

  await button(admin, 'Send a notice').click();
  await answer(admin, '<b>Back</b> at noon', 'Send');
  await expect(admin.getByText('The notice went to 2 terminals.')).toBeVisible();
  const notice = page.getByText('<b>Back</b> at noon');
  await expect(notice).toBeVisible();
  page.on('dialog', (dialog) => dialog.accept());
  await page.reload();
  await expect(notice).toBeVisible();
  await button(page, 'Dismiss').click();
  await page.reload();
  await expect(page.getByRole('tab', { name: /^prod.*, connected/ })).toBeVisible();

  await page.getByRole('link', { name: 'Greenroom home' }).click();
  await expect(page.getByRole('heading', { name: 'Make a demo' })).toBeVisible();
  await button(admin, 'End…').click();
  await admin.getByLabel('End all 2 sessions of ANN').check();
  await answer(admin, 'Please call us.', 'End all sessions');
  await expect(page.getByText(/An administrator ended the sessions of prod.* and test/)).toBeVisible();
  await expect(page.getByText('Please call us.')).toBeVisible();
  await expect(notice).toHaveCount(0);
  await expect(page.getByRole('link', { name: 'Administration' })).toHaveCount(0);
  await page.getByRole('link', { name: /Back to 2 terminals/ }).click();
  await expect(terminal.alert).toHaveText(/An administrator ended this session\s*Please call us\./);

  await page.goto(`${site.first.url}#/admin`);
  await expect(page.getByText('This page is for administrators')).toBeVisible();
});

test("the page shows each replica's reload, and names one that is killed", async ({ site, admin, page, terminal }) => {
  await terminal.open(site.first.url, 'prod');
  await terminal.ready('SIGN ON');
  await page.getByRole('link', { name: 'Greenroom home' }).click();
  await site.first.reload({ ...site.config, limits: { sessionSeconds: 6 } });
  await expect(page.getByText(/^prod .*: This session ends in/)).toBeVisible();

  await site.first.reload({ ...site.config, port: 0.5 });
  await admin.goto(`${site.second.url}#/admin`);
  await button(admin, 'Reload the config').click();
  await button(admin, 'Reload').click();
  await expect(admin.getByRole('alert')).toHaveText(/keeps the old config.*port cannot be 0\.5/s);
  await expect(admin.getByText(`${new URL(site.second.url).port} has reloaded the config`)).toBeVisible();
  await button(admin, 'Done').click();

  await site.first.stop('SIGKILL');
  await expect(admin.getByText(`${new URL(site.first.url).port} does not answer, so`)).toBeVisible();
  await button(admin, 'Remove from the list').click();
  await expect(admin.getByText('does not answer')).toHaveCount(0);
});

test('a link that logs on by itself stays ended', async ({ page, terminal, request }) => {
  // No screen of the host has this text, so the log-on is still running when the session is ended.
  const logon = { ...PRACTICE_RECIPE, ready: 'NEVER SHOWN' };
  const host = await startPracticeHost();
  const gateway = await serve({ config: { hosts: [{ name: 'prod', address: `127.0.0.1:${host.port}`, logon }] } });
  try {
    const command = "S BBVTAS.C,P='LOGON APPLID(HARBOUR) TERMID(TERM0042) DATA(CLERK7) OPT(;)'";
    await terminal.open(gateway.url, `prod?start=1&command=${encodeURIComponent(command)}`);
    await expect(page.getByLabel(/^Password/)).toBeFocused();
    await terminal.submit('ROPE4KNOT');
    await terminal.screen.expectText('MAIN MENU');
    const [{ id }] = await (await request.get(`${gateway.url}api/admin/connections`)).json();
    await request.delete(`${gateway.url}api/admin/connections/${id}`);
    await expect(terminal.alert).toContainText('An administrator ended this session');
    await expect(terminal.reconnect).toBeVisible();
    await expect(page.getByText('Logging on again')).toHaveCount(0);
  } finally {
    await Promise.all([gateway.stop(), host.close()]);
  }
});

test('of 5,000 sessions a page shows at a time, and no row moves under the pointer', async ({ practice, page }) => {
  const session = (user) => ({
    id: user,
    user,
    host: 'prod',
    lu: null,
    since: 0,
    idleSeconds: 0,
    state: 'open',
    replica: 'one',
  });
  let connections = Array.from({ length: 5000 }, (_, index) => session(`U${index + 1}`));
  await page.route(/api\/admin\/overview/, (route) =>
    route.fulfill({ json: { replicas: [{ id: '1', name: 'one' }], connections, failures: [], certificates: [] } }),
  );
  await page.goto(`${practice.url}#/admin`);
  await expect(rowsOf(page)).toHaveCount(100);
  await button(page, 'Next page').click();
  await expect(rowsOf(page).first()).toContainText('U101');
  await button(page, 'Previous page').click();

  const third = page.getByRole('row', { name: /^U3 / });
  await third.hover();
  const box = await third.boundingBox();
  connections = [session('A'), ...connections.slice(2)];
  await expect(rowsOf(page).first()).toContainText(/U1.*Ended/s);
  expect(await third.boundingBox()).toEqual(box);
  await page.mouse.move(0, 0);
  await expect(rowsOf(page).getByRole('rowheader').first()).toHaveText('A');

  await page.getByRole('searchbox').fill('u4999');
  await expect(rowsOf(page)).toHaveCount(1);
});
