import type { Page } from '@playwright/test';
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
  site = await startReplicas();
});
test.afterAll(() => site?.stop());
const fromPage = () => ({ origin: new URL(site.url).origin });

test('a gateway learns who calls from the sign-in alone, and only code is served without one', async ({ request }) => {
  const claimed = { 'X-Forwarded-User': 'TRAIN01', 'X-Forwarded-Groups': 'trainers' };
  const call = (path: string, headers = {}, options = {}) =>
    request.fetch(site.url + path, { headers: { ...claimed, ...fromPage(), ...headers }, maxRedirects: 0, ...options });
  const clerk = { cookie: 'user=CLERK01' };
  const saving = { method: 'PUT', data: DEMO };

  for (const path of ['api/hosts', 'ws/prod', 'demos/order-entry.script']) {
    expect((await call(path)).status(), path).toBe(401);
  }
  expect((await call('')).headers().location).toBe('/oauth2/start?rd=/3270/');
  expect(await (await call('api/hosts', clerk)).json()).toMatchObject({ user: 'CLERK01' });
  // The sign-in names no group for this user, which must not leave the claimed one standing.
  expect((await call('api/demos/shared', clerk, saving)).status()).toBe(403);
  expect((await call('metrics', clerk)).status()).toBe(404);
  for (const path of ['embed.js', 'ati.js']) {
    expect((await call(path)).headers(), path).toMatchObject({
      'content-encoding': 'gzip',
      'access-control-allow-origin': '*',
    });
  }
  expect((await call('embed.html')).status()).toBe(200);

  // More than the 1 MB that nginx takes by default.
  const large = { ...saving, data: DEMO + `* ${'x'.repeat(1000)}\n`.repeat(1100) };
  expect((await call('api/demos/large', { cookie: 'user=TRAIN01' }, large)).status()).toBe(201);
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
