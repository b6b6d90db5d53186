import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { manyGroups, signIn } from '../support/identity-provider.ts';
import { lacksProgram } from '../support/programs.ts';
import { expect, press, test } from './support/demos.ts';
import { startReplicas } from './support/replicas.ts';

test.skip(lacksProgram('nginx', 'the test of a roll-out'), 'nginx is not installed.');
test.use({ ignoreHTTPSErrors: true });

const users = { '0142': [...manyGroups(199), 'clerks'], ADMIN01: ['administrators'] };
const rules = [
  { groups: ['clerks'], hosts: ['prod'], lu: ['TERM{user}'] },
  { groups: ['administrators'], admin: true },
];

let folder: string;
let site: Awaited<ReturnType<typeof startReplicas>>;
const profilesWith = (more = {}) => [
  { name: 'Clerks', groups: ['clerks'], locked: { keymap: join(folder, 'keys.txt') }, ...more },
];

test.beforeAll(async () => {
  folder = mkdtempSync(join(tmpdir(), 'greenroom-roll-out-'));
  writeFileSync(join(folder, 'keys.txt'), 'Greenroom keymap 1\nAlt+KeyJ = Tab\nEnter = Enter\nCtrl+KeyM = Leave\n');
  site = await startReplicas({ by: 'gateway', users, config: { rules, profiles: profilesWith() } });
});

test.afterAll(async () => {
  await site?.stop();
  rmSync(folder, { recursive: true });
});

/** nginx picks a replica by this. The clerk may not list connections, and the replica that says so writes it down. */
async function routeTo(replica, request): Promise<string> {
  const before = replica.audited('refused').length;
  for (let route = 0; route < 50; route++) {
    const refusals = site.audited('refused').length;
    expect((await request.get(`${site.url}api/admin/connections?route=${route}`)).status()).toBe(403);
    await expect.poll(() => site.audited('refused').length).toBe(refusals + 1);
    if (replica.audited('refused').length > before) return String(route);
  }
  throw new Error('No route leads to that replica.');
}

test('a clerk behind nginx is signed in, set up, kept through a change, and ended', async ({
  browser,
  page,
  terminal,
}) => {
  await test.step("a deep link leads through the sign-in to the rule's LU", async () => {
    await terminal.open(site.url, 'prod?model=3');
    await signIn(page, '0142');
    await terminal.ready(/Terminal . . : +TERM0142/);
    await expect(page).toHaveURL(`${site.url}#/host/prod?model=3`);
  });

  await test.step('the central keymap moves to the next field', async () => {
    await page.keyboard.type('HALF');
    await page.keyboard.press('Alt+j');
    await terminal.expectCursor(15, 22);
    await page.keyboard.type('tide');
  });

  await test.step('half-typed input outlasts a change of the config', async () => {
    await expect(page.getByRole('button', { name: 'Record' })).toBeVisible();
    await site.reload({ profiles: profilesWith({ turnOff: ['recording'] }) });
    await expect(page.getByRole('button', { name: 'Record' })).toHaveCount(0);
    await terminal.submit('4table');
    await terminal.ready('Welcome aboard, HALF');
    expect(site.audited('opened')).toHaveLength(1);
  });

  await test.step('an administrator on the other replica ends the session', async () => {
    const other = site.replicas.find((replica) => replica.audited('opened').length === 0)!;
    const context = await browser.newContext({ ignoreHTTPSErrors: true });
    const admin = await context.newPage();
    await admin.goto(`${site.url}#/admin`);
    await signIn(admin, 'ADMIN01');
    await expect(admin.locator('tbody tr')).toHaveText([/0142.*prod.*TERM0142/s]);
    const route = await routeTo(other, page.request);
    await admin.route('**/api/admin/**', (call) => {
      const url = new URL(call.request().url());
      url.searchParams.set('route', route);
      return call.continue({ url: url.href });
    });

    await press(admin, 'End…');
    await admin.getByRole('dialog').getByRole('textbox').fill('Please call the help desk.');
    await press(admin, 'End the session');
    await expect(terminal.alert).toHaveText(/An administrator ended this session\s*Please call the help desk\./);
    await expect.poll(() => site.audited('closed')).toMatchObject([{ user: '0142', lu: 'TERM0142' }]);
    await context.close();
  });
});
