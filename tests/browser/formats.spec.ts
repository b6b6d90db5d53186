// The samples of tests/formats that only a browser can open.
import { readFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { sampleJson, sampleText } from '../formats/samples.ts';
import { expect, test } from './support/fixtures.ts';
import { PaintedScreen } from './support/screen.ts';

const press = (page: Page, name: string) => page.getByRole('button', { name, exact: true }).last().click();

/** Runs in the page. */
async function fillStorage({ items, databases }) {
  Object.assign(localStorage, items);
  for (const { name, version, stores } of databases) {
    const opening = indexedDB.open(name, version);
    opening.onupgradeneeded = () => {
      for (const { name, records, ...options } of stores) {
        const store = opening.result.createObjectStore(name, options);
        for (const { key, value } of records) store.add(value, key);
      }
    };
    await new Promise((opened, failed) => Object.assign(opening, { onsuccess: opened, onerror: failed }));
    opening.result.close();
  }
}

test('what the first release left in a browser, a link or an HTML file still opens', async ({
  page,
  practice,
  terminal,
}) => {
  const player = page.getByRole('region', { name: 'Demo player' });
  async function expectTestCard() {
    await expect(player).toContainText('Screen# 0005/0007');
    await new PaintedScreen(player).expectText('TEST CARD');
  }
  await page.goto(`${practice.url}healthz`);
  await page.evaluate(fillStorage, {
    items: sampleJson('local-storage.json'),
    databases: [sampleJson('drafts.indexeddb.json'), sampleJson('clipboard.indexeddb.json')],
  });

  await test.step('a draft that was opened, and one that was recorded in parts', async () => {
    await page.goto(`${practice.url}#/draft/1654e5ocbk3yz/5`);
    await expectTestCard();
    await page.goto(`${practice.url}#/draft/9kcpdh13cio71/3`);
    await expect(player).toContainText('Screen# 0003/0003');
    await new PaintedScreen(player).expectText('MAIN MENU');
  });

  await test.step('the clipboard', async () => {
    await press(page, 'More');
    await page.getByRole('button', { name: 'Clipboard' }).click();
    const download = page.waitForEvent('download');
    await page.getByRole('dialog', { name: 'Clipboard' }).getByRole('button', { name: 'Text' }).click();
    expect(readFileSync(await (await download).path(), 'utf8')).toMatch(
      /^┌─{80}┐\n.*TEST CARD[^]*受注入力[^]*One paragraph/,
    );
  });

  await test.step('a link with the demo inside', async () => {
    await page.goto(practice.url + new URL(sampleText('share-link.txt')).hash);
    await expectTestCard();
  });

  await test.step('the MultiChange requests, the preferences and the keymap', async () => {
    await page.goto(`${practice.url}#/multichange`);
    await expect(page.getByText('A new title').first()).toBeVisible();
    await expect(page.getByRole('checkbox', { name: /Enter an order/ })).toBeChecked();
    await expect(page.locator('html')).toHaveCSS('color-scheme', 'dark');
    await terminal.open(practice.url, 'practice');
    await page.getByRole('button', { name: /^Keypad/, pressed: false }).click();
    await expect(terminal.keypadKey('PA3')).toContainText('F9');
  });

  await test.step("the demo of an HTML file, in today's player", async () => {
    const template = readFileSync(new URL('../../dist/web/self-contained.html', import.meta.url), 'utf8');
    const body = template.replace(/<script id="demo"[^>]*><\/script>/, () => sampleText('single-file-demo.html'));
    await page.route('**/single-file.html', (route) => route.fulfill({ body, contentType: 'text/html' }));
    await page.goto(`${practice.url}single-file.html`);
    await expectTestCard();
  });
});

test('print jobs that a browser has kept still open', async ({ page, practice, terminal }) => {
  await page.goto(`${practice.url}healthz`);
  await page.evaluate(fillStorage, sampleJson('print-jobs.browser.json', 'v2'));
  await terminal.open(practice.url, 'practice');
  await press(page, 'Printer: 1 new job');
  await expect(page.getByRole('listitem')).toHaveText([/Job 2/, /Job 1/]);
  await expect(page.getByRole('region', { name: 'Job 2' })).toContainText(/ORDER \d+[^]*ROPE-12/);
});

test('a Journal that a browser has kept still opens', async ({ page, practice }) => {
  await page.goto(`${practice.url}healthz`);
  await page.evaluate(fillStorage, sampleJson('logs.browser.json', 'v2'));
  await page.goto(`${practice.url}#/setup`);
  await press(page, 'Journal and autoDoc');
  await expect(page.getByRole('dialog')).toContainText('3 screens');
  const [file] = await Promise.all([page.waitForEvent('download'), press(page, 'Journal as text')]);
  expect(readFileSync(await file.path(), 'utf8')).toMatch(/Screen# 0003[^]*MAIN MENU[^]*Screen# 0009[^]*CONFIRMED/);
});

test('stored drafts keep their numbers, and the example that they came from', async ({ page, practice }) => {
  await page.goto(`${practice.url}healthz`);
  await page.evaluate(fillStorage, { items: {}, databases: [sampleJson('drafts.indexeddb.json', 'v2')] });
  await page.goto(practice.url);
  await expect(page.getByRole('group', { name: 'Berths (2)', exact: true })).toBeVisible();
  await page.goto(`${practice.url}#/demo/order-entry`);
  await press(page, 'Edit');
  await expect(page.getByRole('textbox', { name: 'Title' })).toHaveValue('My orders');
});

test('a stored draft that only MultiChange has changed takes another change, and needs no backup', async ({
  page,
  practice,
}) => {
  await page.goto(`${practice.url}healthz`);
  await page.evaluate(fillStorage, { items: {}, databases: [sampleJson('multichange-draft.indexeddb.json', 'v2')] });
  await page.goto(`${practice.url}#/multichange?demo=order-entry`);
  await press(page, 'Text');
  await page
    .getByRole('textbox', { name: 'Control file' })
    .fill("MODIFY-CONSTANT SCREEN('Units') LOCATION(6,2) LENGTH(8) TO('Amount')");
  await page.keyboard.press('Escape');
  await press(page, 'Apply to 1 script');
  await expect(page.getByText('Saved in this browser, in your draft')).toBeVisible();
});
