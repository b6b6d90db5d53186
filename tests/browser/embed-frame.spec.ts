import type { Page } from '@playwright/test';
import { serve } from '../support/serve.ts';
import { JWT, tokenFor } from '../support/tokens.ts';
import { expect } from './support/fixtures.ts';
import { MockHost } from './support/mock-host.ts';
import { PASSWORD_SCREEN, heard, site, test } from './support/portal.ts';
import { PaintedScreen } from './support/screen.ts';

const frame = (address: string) => `<iframe src="${address}" width="900" height="400"></iframe>`;
const framedScreen = (page: Page) => new PaintedScreen(page.frameLocator('iframe').locator('main'));

async function call(page: Page, message: object) {
  const id = Math.random();
  await page.evaluate((message) => frames[0].postMessage(message, '*'), { greenroom: 1, id, ...message });
  return (await page.waitForFunction(`heard.find(({ id }) => id === ${id})`)).jsonValue();
}

test('a portal drives a framed terminal, and never hears a password', async ({ page, intranet, openPortal }) => {
  const host = new MockHost(PASSWORD_SCREEN);
  intranet.hosts.one = host.accept;
  await openPortal(`<input autofocus>${frame(`${intranet.gateway}embed.html#terminal?host=one`)}`);
  await framedScreen(page).expectText('PASSWORD');
  await expect(page.locator('input')).toBeFocused();
  expect(await heard(page, 'greenroom-ready')).toHaveLength(1);

  await framedScreen(page).click(1, 11);
  await page.keyboard.type('zq7');
  expect(await call(page, { call: 'read' })).toMatchObject({ greenroom: 1, result: { cursor: { column: 14 } } });
  expect(await call(page, { call: 'press', args: ['Enter'] })).toMatchObject({ result: 'ok' });
  await expect.poll(() => host.records).toEqual([expect.stringMatching(/a998f7$/)]);
  await expect.poll(() => heard(page, 'greenroom-screen')).toHaveLength(2);
  expect(await page.evaluate('JSON.stringify(heard)')).not.toContain('zq7');

  expect(await call(page, { call: 'press', args: ['PF99'] })).toMatchObject({
    error: expect.stringContaining('no key'),
  });
  expect(await call(page, { greenroom: 2, call: 'read' })).toMatchObject({
    error: expect.stringContaining('greenroom: 1'),
  });
  await page.locator('iframe').evaluate((element) => element.remove());
  await expect.poll(() => host.socket!.closed).toBe(true);
});

test('an origin that is not listed gets no frame and no message', async ({ page, intranet, openPortal }) => {
  const stranger = await site('127.0.0.3');
  const address = `${intranet.gateway}embed.html#demo?name=order-entry`;
  try {
    const refused = page.waitForEvent('console', (message) => message.text().includes('frame-ancestors'));
    await openPortal(frame(address), { on: stranger });
    await refused;

    // A proxy may drop the policy that stops the framing. The frame's own check must hold without it.
    await page.route('**/embed.html', async (route) => {
      const response = await route.fetch();
      if (route.request().method() !== 'GET') return route.fulfill({ response });
      return route.fulfill({ body: await response.body(), contentType: 'text/html' });
    });
    await openPortal(frame(address), { on: stranger });
    const status = page.frameLocator('iframe').getByText(/Screen# /);
    await expect(status).toContainText('0001');
    await page.evaluate(`frames[0].postMessage({ greenroom: 1, id: 1, call: 'run', args: ['LOCATE 5'] }, '*')`);
    await framedScreen(page).grid.click();
    await page.keyboard.press('F8');
    await expect(status).toContainText('0002');
    expect(await page.evaluate('heard')).toEqual([]);
  } finally {
    stranger.close();
  }
});

test('a token from the portal opens an element and a frame, and is in no address', async ({
  page,
  intranet,
  openPortal,
}) => {
  const { secret, ...checks } = JWT;
  const jwt = { ...checks, secretFile: 'secret' };
  const served = await serve({ config: { access: { jwt }, origins: [intranet.portal.origin] }, files: { secret } });
  const token = tokenFor({ sub: 'DEMO' });
  const addresses: string[] = [];
  page.on('request', (request) => addresses.push(request.url()));
  page.on('websocket', (socket) => addresses.push(socket.url()));
  try {
    await openPortal(
      `<greenroom-terminal id="t" host="practice"></greenroom-terminal>
      <greenroom-terminal id="late" host="practice"></greenroom-terminal>
      <script>
        t.token = async () => '${token}';
        addEventListener('message', ({ source, origin, data }) => {
          if (data.event === 'greenroom-token') source.postMessage({ greenroom: 1, call: 'token', args: ['${token}'] }, origin);
        });
      </script>
      ${frame(`${served.url}embed.html#terminal?host=practice&token`)}`,
      { gateway: served.url },
    );
    await new PaintedScreen(page.locator('#t')).expectText('SIGN ON');
    await page.locator('iframe').scrollIntoViewIfNeeded();
    await framedScreen(page).expectText('SIGN ON');
    await expect(page.locator('#late').getByRole('alert')).toContainText('The terminal did not open');
    await page.evaluate(`late.token = '${token}'; late.connect()`);
    expect(addresses).toContainEqual(expect.stringMatching(/^ws:.*\/ws\/practice/));
    expect(addresses.join()).not.toContain(token);
  } finally {
    await page.close();
    await served.stop();
  }
});

test('the snippets of the Share dialog play in a portal', async ({ page, intranet, openPortal }) => {
  const snippet = page.getByRole('textbox', { name: 'Snippet' });
  await page.goto(`${intranet.gateway}#/demo/order-entry/3`);
  await page.getByRole('button', { name: 'Share' }).click();
  await page.getByRole('checkbox', { name: 'Start at screen' }).check();
  await expect(snippet).toHaveValue(/name="order-entry" start="3"/);
  const named = await snippet.inputValue();

  const link = await page.getByRole('textbox', { name: 'Link with the demo inside' }).inputValue();
  await page.goto(link);
  await page.getByRole('button', { name: 'Share' }).click();
  await page.getByRole('button', { name: 'Iframe' }).click();
  await expect(snippet).toHaveValue(/^<iframe .*src=%23%2Fplay/);

  await openPortal(named + (await snippet.inputValue()));
  await expect(page.getByText('Screen# 0003')).toBeVisible();
  await expect(page.frameLocator('iframe').getByText('Screen# 0001')).toBeVisible();
});
