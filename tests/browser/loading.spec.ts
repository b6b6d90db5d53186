import type { Page, Response } from '@playwright/test';
import { expect, test } from './support/fixtures.ts';
import { PaintedScreen } from './support/screen.ts';

/** Text that is in one part of the code and nowhere else. Chunks are named as the bundler likes. */
const PARTS = {
  editor: /cm-scroller/,
  catalogue: /Ukraine, with euro/,
  singleByteTables: /ΑΒΓΔΕΖΗΘΙ/,
  doubleByteTable: /[\u4e00-\u9fff]{100}/,
};

const describeFile = (response: Response) =>
  Promise.all([response.text(), response.request().sizes(), response.headerValue('content-encoding')]);

/** Gives a function that tells what JavaScript and CSS the page has loaded since it was last called. */
function watchCode(page: Page) {
  const responses: Response[] = [];
  page.on('response', (response) => /\.(js|css)$/.test(response.url()) && responses.push(response));
  return async () => {
    await page.waitForLoadState('networkidle');
    // Read here and not as they arrive, since a read that is under way when the test ends would fail it.
    const loaded = await Promise.all(responses.splice(0).map(describeFile));
    return {
      parts: Object.keys(PARTS).filter((part) => loaded.some(([text]) => PARTS[part].test(text))),
      bytesOnWire: loaded.reduce((sum, [, { responseBodySize }]) => sum + responseBodySize, 0),
      encodings: [...new Set(loaded.map(([, , encoding]) => encoding))],
    };
  };
}

test('the terminal page takes at most 190 KB of code, then none on a second visit, and the rest comes on demand', async ({
  page,
  practice,
  terminal,
}) => {
  const loaded = watchCode(page);
  await terminal.open(practice.url, 'practice');
  await terminal.ready('SIGN ON');
  const first = await loaded();
  test.info().annotations.push({ type: 'gzipped bytes', description: String(first.bytesOnWire) });
  expect(first).toMatchObject({ parts: [], encodings: ['gzip'] });
  expect(first.bytesOnWire).toBeGreaterThan(50_000);
  expect(first.bytesOnWire).toBeLessThanOrEqual(190_000);

  await page.reload();
  await terminal.ready('SIGN ON');
  const transferred = await page.evaluate(() =>
    performance
      .getEntriesByType('resource')
      .filter(({ name }) => /\.(js|css)$/.test(name))
      .map(({ transferSize }) => transferSize),
  );
  expect(new Set(transferred)).toEqual(new Set([0]));

  const seen = new Set<string>();
  const expectSeen = (...parts) =>
    expect
      .poll(async () => {
        for (const part of (await loaded()).parts) seen.add(part);
        return seen;
      })
      .toEqual(new Set(parts));
  await terminal.open(practice.url, 'practice?codepage=273');
  await expectSeen('catalogue', 'singleByteTables');
  await terminal.open(practice.url, 'practice?codepage=939');
  await expectSeen('catalogue', 'singleByteTables', 'doubleByteTable');
  await page.goto(`${practice.url}#/demo/order-entry?browse`);
  await expectSeen(...Object.keys(PARTS));
});

for (const [link, data] of [
  ['host/practice', 'api/hosts'],
  ['demo/order-entry', 'demos/order-entry.script'],
]) {
  test(`#/${link} takes at most 15 requests, and asks for its data before xterm.js has arrived`, async ({
    page,
    practice,
  }) => {
    const requests: string[] = [];
    page.on('request', (request) => requests.push(request.url()));
    page.on('websocket', (socket) => requests.push(socket.url()));
    const asked = page.waitForRequest(practice.url + data);
    await page.route('**/assets/demo-terminal-*.js', (route) => asked.then(() => route.continue()), { times: 1 });
    await page.goto(`${practice.url}#/${link}`);
    await new PaintedScreen(page).expectText(/\w/);
    await page.waitForLoadState('networkidle');
    expect(requests.length, requests.join('\n')).toBeLessThanOrEqual(15);
    expect(requests.filter((url) => url.endsWith(data))).toHaveLength(1);
    expect(requests.filter((url) => url.includes('assets/demo-terminal-'))).toHaveLength(1);
  });
}

test('a part that is asked for with the network down says so in words, and comes at the next try', async ({
  page,
  practice,
  terminal,
}) => {
  async function failsOnce(ask: () => Promise<unknown>) {
    await page.route('**/assets/*', (route) => route.abort());
    await ask();
    await expect(page.getByText('Try again when it is back')).toBeVisible();
    await page.unroute('**/assets/*');
    await ask();
    await expect(page.getByRole('dialog')).toBeVisible();
    await page.keyboard.press('Escape');
  }
  await terminal.open(practice.url, 'practice');
  await terminal.ready('SIGN ON');
  await failsOnce(() => terminal.choose('Keyboard'));
  await page.getByRole('button', { name: 'Dismiss' }).click();
  await failsOnce(() => page.getByRole('button', { name: 'Cut', exact: true }).click());

  await page.goto(`${practice.url}#/demo/order-entry?browse`);
  await expect(page.getByRole('textbox', { name: 'Text', exact: true })).toBeVisible();
  await failsOnce(() => page.getByRole('button', { name: 'Share' }).click());
});
