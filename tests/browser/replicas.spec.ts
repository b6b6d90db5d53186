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
test.beforeEach(async () => {
  site = await startReplicas();
});
test.afterEach(() => site.stop());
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
  expect((await call('embed.js')).headers()).toMatchObject({
    'content-encoding': 'gzip',
    'access-control-allow-origin': '*',
  });

  // More than the 1 MB that nginx takes by default.
  const large = { ...saving, data: DEMO + '* padding\n'.repeat(200_000) };
  expect((await call('api/demos/shared', { cookie: 'user=TRAIN01' }, large)).status()).toBe(201);
});

test('a terminal keeps to its replica, and the death of a replica harms only its own terminals', async ({
  context,
  page,
}) => {
  test.slow();
  const { replicas, url } = site;
  const opened = () => replicas.map((replica) => replica.audited('opened').length);
  const routes = new Map<TerminalPage, string[]>();

  /** Each terminal draws its route at random, so this opens them until one lands on that replica. */
  async function terminalOn(replica: number): Promise<TerminalPage> {
    const terminal = new TerminalPage(await context.newPage());
    routes.set(terminal, []);
    terminal.page.on('websocket', (socket) => routes.get(terminal).push(new URL(socket.url()).search));
    const before = opened();
    await terminal.open(url, 'prod');
    await terminal.ready('SIGN ON');
    await expect.poll(opened).not.toEqual(before);
    if (opened()[replica] > before[replica]) return terminal;
    await terminal.page.close();
    return terminalOn(replica);
  }
  const doomed = await terminalOn(0);
  const spared = await terminalOn(1);
  const both = [doomed, spared];
  const socketCounts = () => both.map((terminal) => routes.get(terminal).length);
  for (const terminal of both) await signOn(terminal);
  expect(replicas[0].audited('opened').at(-1)).toMatchObject({ user: 'TRAIN01', host: 'prod' });
  const connections = opened();

  await test.step('pings carry quiet terminals past the idle limit', async () => {
    expect((await context.request.get(new URL('/oauth2/silent', url).href)).status()).toBe(504);
    await page.waitForTimeout(1500);
    expect(socketCounts()).toEqual([1, 1]);
  });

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
    await expect.poll(() => replicas.map((replica) => replica.audited('saved').length)).toEqual([1, 0]);
  });

  const [, sparedSockets] = socketCounts();
  await replicas[0].stop('SIGKILL');
  await expect(doomed.alert).toContainText('could not be resumed');
  await spared.submit('1001', 'ROPE-12', '12');
  await spared.ready(/Order \d+ is confirmed/);
  expect(routes.get(spared)).toHaveLength(sparedSockets);

  await doomed.reconnect.click();
  await doomed.ready('SIGN ON');
  await page.goto(`${url}#/demo/shared`);
  await new PaintedScreen(page).expectText('SAVED ON THE FIRST REPLICA');
});
