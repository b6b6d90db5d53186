import type { Page } from '@playwright/test';
import { signIn } from '../support/identity-provider.ts';
import { shippedFile } from '../support/nginx.ts';
import { lacksProgram } from '../support/programs.ts';
import { expect, test } from './support/fixtures.ts';
import { signOn } from './support/practice.ts';
import { startReplicas } from './support/replicas.ts';
import { PaintedScreen } from './support/screen.ts';
import { TerminalPage } from './support/terminal-page.ts';

const DEMO = '<TITLE>Shared\n<OUTPUT>\n<S01>SAVED ON THE FIRST REPLICA\n</OUTPUT>\n';

test.skip(lacksProgram(['nginx', 'openssl'], 'replicas behind nginx'));
test.use({ ignoreHTTPSErrors: true });

let site: Awaited<ReturnType<typeof startReplicas>>;
// The last test kills a replica.
test.beforeAll(async () => {
  site = await startReplicas({ by: 'gateway' });
});
test.afterAll(() => site?.stop());
const fromPage = () => ({ origin: new URL(site.url).origin });

test('a client cannot name itself, nor read the metrics, and a large demo gets through', async ({ page, context }) => {
  const claimed = { 'X-Forwarded-User': 'TRAIN01', 'X-Forwarded-Groups': 'trainers' };
  const proxy = JSON.parse(shippedFile('greenroom.json')).access.proxy;
  await site.reload({ access: { ...site.replicas[0].first.access, proxy } });
  expect((await context.request.get(`${site.url}api/hosts`, { headers: claimed })).status()).toBe(401);
  await site.reload();

  await page.goto(site.url);
  await signIn(page, 'TRAIN01');
  await expect(page.getByRole('banner')).toContainText('TRAIN01');
  expect((await context.request.get(`${site.url}metrics`)).status()).toBe(404);
  // More than the 1 MB that nginx takes by default.
  const data = DEMO + `* ${'x'.repeat(1000)}\n`.repeat(1100);
  expect((await context.request.put(`${site.url}api/demos/large`, { data, headers: fromPage() })).status()).toBe(201);
});

test('a terminal keeps to its replica, and the death of a replica harms only its own terminals', async ({
  context,
  page,
}) => {
  test.slow();
  const { replicas, url } = site;
  const opened = () => replicas.map((replica) => replica.audited('opened').length);
  const routes = new Map<TerminalPage, string[]>();

  /** Each terminal draws its route at random, so this connects anew until it lands on another replica than `taken`. */
  async function terminalAwayFrom(taken: unknown, tab: Page) {
    const terminal = new TerminalPage(tab);
    routes.set(terminal, []);
    tab.on('websocket', (socket) => routes.get(terminal).push(new URL(socket.url()).search));
    for (;;) {
      const before = opened();
      await terminal.open(url, 'prod');
      await terminal.ready('SIGN ON');
      const replica = replicas[opened().findIndex((count, index) => count > before[index])];
      if (replica !== taken) return [terminal, replica] as const;
      await tab.getByRole('button', { name: 'Disconnect' }).click();
      await tab.goto('about:blank');
    }
  }
  await page.goto(url);
  await signIn(page, 'TRAIN01');
  await expect(page.getByRole('banner')).toContainText('TRAIN01');
  const [doomed, doomedReplica] = await terminalAwayFrom(undefined, page);
  const [spared] = await terminalAwayFrom(doomedReplica, await context.newPage());
  const both = [doomed, spared];
  for (const terminal of both) await signOn(terminal);
  expect(doomedReplica.audited('opened').at(-1)).toMatchObject({ user: 'TRAIN01', host: 'prod' });
  const connections = opened();

  await test.step('each resumes after nginx has dropped it, and after a reload', async () => {
    await site.restartNginx();
    for (const terminal of both) {
      await terminal.submit('1');
      await terminal.ready('ORDER ENTRY');
    }
    for (const terminal of both.toReversed()) {
      await terminal.page.reload();
      await terminal.ready('ORDER ENTRY');
    }
    expect(opened()).toEqual(connections);
  });

  await test.step('a demo is saved on the replica that then dies', async () => {
    const saved = await context.request.put(`${url}api/demos/shared${routes.get(doomed)[0]}`, {
      data: DEMO,
      headers: fromPage(),
    });
    expect(saved.status()).toBe(201);
    await expect.poll(() => doomedReplica.audited('saved')).toContainEqual(expect.objectContaining({ demo: 'shared' }));
  });

  const sparedSockets = routes.get(spared).length;
  await doomedReplica.stop('SIGKILL');
  await expect(doomed.alert).toContainText('could not be resumed');
  await spared.submit('1001', 'ROPE-12', '12');
  await spared.ready(/Order \d+ is confirmed/);
  expect(routes.get(spared)).toHaveLength(sparedSockets);

  await doomed.reconnect.click();
  await doomed.ready('SIGN ON');
  await page.goto(`${url}#/demo/shared`);
  await new PaintedScreen(page).expectText('SAVED ON THE FIRST REPLICA');
});
