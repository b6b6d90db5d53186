import { once } from 'node:events';
import { createServer, request as forward } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Page } from '@playwright/test';
import { CHROMIUM_FLAGS, ensureChromium } from '../support/chromium.ts';
import { serve } from '../support/serve.ts';
import { expect, test } from './support/fixtures.ts';
import { BUILT_PAGE, cachedPaths, emptyHttpCache, serveReplaceable, workerIsReady } from './support/installed-app.ts';
import { PaintedScreen } from './support/screen.ts';
import { signOnScreen } from './support/sign-on.ts';
import { serveStatic } from './support/static-site.ts';

/** A name that is not localhost, so that the browser takes plain HTTP for insecure. */
const PLAIN_NAME = 'greenroom.test';
const LIBRARY_DEMO = '<TITLE>Ours\n<OUTPUT>\n<S01>FROM THE LIBRARY\n</OUTPUT>\n';

test.use({
  serviceWorkers: 'allow',
  launchOptions: {
    executablePath: ensureChromium(),
    args: [...CHROMIUM_FLAGS, `--host-resolver-rules=MAP ${PLAIN_NAME} 127.0.0.1`],
  },
});

/** A proxy that lists the requests that really cross the network, and can answer them all itself. */
async function proxyTo(gateway: string) {
  const server = createServer((request, response) => {
    proxy.requests.push(request.url!);
    const status = request.url === '/sign-in' ? 200 : proxy.status;
    if (status) return void response.writeHead(status, { Location: '/sign-in' }).end('The proxy answers');
    const headers = { ...request.headers, host: new URL(gateway).host };
    const onward = forward(new URL(request.url!, gateway), { method: request.method, headers }, (answer) =>
      answer.pipe(response.writeHead(answer.statusCode!, answer.headers)),
    );
    request.pipe(onward.on('error', () => response.destroy()));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const proxy = {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`,
    requests: [] as string[],
    status: 0,
    close: () => server.close().closeAllConnections(),
  };
  return proxy;
}

async function expectDialog(page: Page, open: Promise<unknown>) {
  await open;
  await expect(page.getByRole('dialog')).toBeVisible();
  await page.keyboard.press('Escape');
}

test('under a sub-path, the browser reads the manifest and its icons, and its offer to install shows', async ({
  page,
}) => {
  const [gateway, files] = await Promise.all([serve({ config: { basePath: '/tools/3270/' } }), serveStatic()]);
  for (const { url } of [gateway, files]) {
    await page.goto(url);
    await workerIsReady(page);
    const { errors, manifest } = await (await page.context().newCDPSession(page)).send('Page.getAppManifest');
    expect(errors).toEqual([]);
    expect(manifest).toMatchObject({ name: 'Greenroom', startUrl: url, scope: url, display: 'kStandalone' });
    const widthOf = async (src: string) => (await createImageBitmap(await (await fetch(src)).blob())).width;
    const widths = await Promise.all(manifest.icons!.map((icon) => page.evaluate(widthOf, icon.url)));
    expect(widths).toEqual([192, 512, 512]);
  }

  // Chromium's headless shell installs nothing, so the test makes the offer.
  const install = page.getByRole('button', { name: 'Install Greenroom' });
  await page.evaluate(() =>
    dispatchEvent(Object.assign(new Event('beforeinstallprompt'), { prompt: () => (document.title = 'Asked') })),
  );
  await install.click();
  await expect(page).toHaveTitle('Asked');
  await expect(install).toHaveCount(0);
  files.close();
  await gateway.stop();
});

test('a second visit takes no code from the network, and a proxy can still send the user to sign in', async ({
  page,
  practice,
}) => {
  const proxy = await proxyTo(practice.url);
  await page.goto(proxy.url);
  await workerIsReady(page);
  await emptyHttpCache(page);
  proxy.requests.length = 0;
  await page.goto(`${proxy.url}?again#/demo/order-entry?browse`);
  await expect(page.getByRole('textbox', { name: 'Text', exact: true })).toBeVisible();
  // The browser itself asks whether the worker has changed.
  expect(proxy.requests.filter((path) => /\.(js|css|woff2)$/.test(path) && path !== '/sw.js')).toEqual([]);
  expect(proxy.requests).toContain('/demos/order-entry.script');

  proxy.status = 502;
  await page.goto(proxy.url);
  await expect(page.getByText('The gateway cannot be reached')).toBeVisible();
  for (const status of [200, 401, 302]) {
    proxy.status = status;
    await page.reload();
    await expect(page.locator('body')).toHaveText('The proxy answers');
  }
  expect(page.url()).toBe(`${proxy.url}sign-in`);
  proxy.close();
});

test('with the server gone, the page and its dialogs open, and nothing of a user or the library was kept', async ({
  page,
  terminal,
}) => {
  const gateway = await serveReplaceable();
  // The library has had this name since before the example came with a release.
  gateway.deploy(BUILT_PAGE, /order-entry/);
  const screen = new PaintedScreen(page);
  const headers = { Origin: new URL(gateway.url).origin };
  const saved = await fetch(`${gateway.url}api/demos/order-entry`, { method: 'PUT', body: LIBRARY_DEMO, headers });
  expect(saved.status).toBe(201);
  gateway.deploy(BUILT_PAGE);
  await page.goto(gateway.url);
  await workerIsReady(page);
  const answered: string[] = [];
  page.on('response', (response) => response.fromServiceWorker() && answered.push(response.url()));
  await page.goto(`${gateway.url}#/demo/order-entry`);
  await screen.expectText('FROM THE LIBRARY');
  for (const path of ['embed.js', 'embed.html', 'ati.js', 'metrics', 'auth/sign-in', 'oauth2/start', 'portal/'])
    await page.evaluate((path) => fetch(path).then(() => undefined), path);
  await terminal.open(gateway.url, 'practice');
  await terminal.ready('SIGN ON');
  const isOther = (path: string) => !/(assets\/[^/]+|favicon\.svg)$/.test(path);
  expect(answered.length).toBeGreaterThan(0);
  expect(answered.filter(isOther)).toEqual([]);
  expect((await cachedPaths(page)).flat().filter(isOther).sort()).toEqual(['index.html', 'self-contained.html']);

  await gateway.stop();
  await emptyHttpCache(page);
  for (const name of ['Settings', 'New terminal']) await expectDialog(page, page.getByRole('button', { name }).click());
  for (const item of ['Keyboard', 'Printer', 'Transfer a file', 'Run a macro'])
    await expectDialog(page, terminal.choose(item));

  await page.goto(`${gateway.url}?offline`);
  await expect(page.getByText('The gateway cannot be reached')).toBeVisible();
  await page.goto(`${gateway.url}index.html#/demo/order-entry`);
  await screen.expectText(/\w/);
  await expect(page.getByRole('banner')).toContainText('this is the example that comes with Greenroom');
  await expect(page.getByText('FROM THE LIBRARY')).toHaveCount(0);
  await expectDialog(page, page.getByRole('button', { name: 'Share' }).click());
  await page.getByRole('button', { name: 'Edit' }).click();
  await page.getByRole('button', { name: 'Text', exact: true }).click();
  await expect(page.getByRole('textbox', { name: 'Text', exact: true })).toBeVisible();
});

test('over plain HTTP there is no worker, and the terminal, full screen and demos work', async ({ page, terminal }) => {
  const gateway = await serve({ config: { publicUrl: `http://${PLAIN_NAME}/`, access: { open: true } } });
  await page.clock.install();
  const url = gateway.url.replace('127.0.0.1', PLAIN_NAME);
  await terminal.open(url, 'practice');
  await terminal.ready('SIGN ON');
  expect(await page.evaluate(() => [isSecureContext, 'serviceWorker' in navigator])).toEqual([false, false]);
  await page.clock.runFor(2000);
  await page.keyboard.type('HALF');
  page.on('dialog', (dialog) => dialog.accept());
  await page.reload();
  await terminal.ready('HALF');
  await expectDialog(page, terminal.choose('Keyboard'));
  await terminal.choose('Full screen');
  await expect.poll(() => page.evaluate(() => document.fullscreenElement?.tagName)).toBe('HTML');
  await expect(page.getByText('does not allow full screen')).toHaveCount(0);
  await page.goto(`${url}#/demo/order-entry`);
  await expectDialog(page, page.getByRole('button', { name: 'Share' }).click());
  await gateway.stop();
});

test('Ctrl+W can be bound, and full screen locks the keys that the browser would keep', async ({
  page,
  openScreen,
  terminal,
}) => {
  const host = await openScreen(signOnScreen());
  await terminal.choose('Keyboard');
  for (const [chord, key] of [
    ['Control+w', 'PA1'],
    ['Control+Tab', 'PA2'],
  ]) {
    await page.getByRole('button', { name: `Add a key for ${key}` }).click();
    await page.keyboard.press(chord);
    await expect(page.getByText(`is now ${key}. It works in the installed app and in full screen.`)).toBeVisible();
  }
  await page.keyboard.press('Escape');
  await page.evaluate(() => {
    navigator.keyboard.lock = async (codes) => void (window.locked = codes);
    navigator.keyboard.unlock = () => (window.locked = []);
  });
  const locked = () => page.evaluate(() => window.locked);
  await page.keyboard.press('Alt+Enter');
  await expect.poll(locked).toEqual(expect.arrayContaining(['KeyW', 'KeyT', 'KeyN', 'Tab', 'Escape']));
  await page.keyboard.press('Control+w');
  await expect.poll(() => host.records).toEqual(['6c']);
  await page.keyboard.press('Alt+Enter');
  await expect.poll(locked).toEqual([]);
});
