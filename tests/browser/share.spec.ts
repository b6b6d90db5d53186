import { randomBytes } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import AxeBuilder from '@axe-core/playwright';
import type { Page } from '@playwright/test';
import { libraryAt, scriptTitled } from '../../gateway/src/testing/library.ts';
import { serve } from '../support/serve.ts';
import { test as base, expect } from './support/fixtures.ts';
import { serveStatic } from './support/static-site.ts';

const test = base.extend<{ site: ReturnType<typeof libraryAt> & { url: string } }>({
  /** A gateway whose library is the test's output folder. */
  async site({ context }, use, info) {
    await context.grantPermissions(['clipboard-read', 'clipboard-write']);
    const gateway = await serve({ args: ['--data', info.outputPath()] });
    await use({ url: gateway.url, ...libraryAt(gateway) });
    await gateway.stop();
  },
});

const MARKUP = '</script><!--<img src=x onerror=alert(1)>';
const ORDER = readFileSync(new URL('../../public/demos/order-entry.script', import.meta.url), 'utf8');
const titled = (title: string) => ORDER.replace(/<TITLE>.*/, `<TITLE>${title}`);

const press = (page: Page, name: string) => page.getByRole('button', { name, exact: true }).last().click();
const card = (page: Page, shelf: string, name: string) =>
  page.getByRole('region', { name: shelf }).getByRole('group', { name, exact: true });

async function shareFile(page: Page, url: string, text: string) {
  await page.goto(url);
  await page.locator('input[type=file]').setInputFiles({ name: 'a.script', mimeType: '', buffer: Buffer.from(text) });
  await press(page, 'Share');
}

test('an author publishes, meets a conflict, replaces it, deletes old revisions and then the demo', async ({
  page,
  site,
}) => {
  const text = titled('Month end');
  const dialog = page.getByRole('dialog');
  await shareFile(page, site.url, text);
  const name = page.getByLabel('Name in the link');
  await expect(name).toHaveValue('month-end');
  await site.save('taken', titled('Theirs'));
  for (const [typed, refusal] of [
    ['Order entry', 'comes with Greenroom'],
    ['taken', 'already has a demo named'],
  ]) {
    await name.fill(typed);
    await name.press('Enter');
    await expect(dialog.getByRole('alert')).toContainText(refusal);
  }
  await press(page, 'Use another name');
  await expect(name).toHaveValue('taken-2');
  await name.fill('Month end');
  await page.getByLabel('Screen to start at').fill('3');
  await press(page, 'Publish and copy link');
  await expect(dialog).toContainText('Link copied.');
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(`${site.url}#/demo/month-end/3`);

  await site.save('month-end', titled('Theirs'), 1);
  await page.keyboard.press('Escape');
  await press(page, 'Share');
  await expect(dialog.getByRole('alert')).toContainText('Someone else has changed this demo');
  expect((await new AxeBuilder({ page }).include('dialog').analyze()).violations).toEqual([]);
  // A save that comes while the author is still reading is not replaced unseen.
  await site.save('month-end', titled('Theirs again'), 2);
  await press(page, 'Replace it with mine');
  await expect(dialog.getByRole('alert')).toContainText('Revision 3 was saved');
  await press(page, 'Replace it with mine');
  await expect(dialog).toContainText('It plays revision 4.');
  expect([(await site.read('month-end')).body, await site.revisions('month-end')]).toEqual([text, [4, 3, 2, 1]]);

  await dialog.getByText('3 earlier revisions can still be opened').click();
  const [earlier] = await Promise.all([
    page.waitForEvent('popup'),
    page.getByRole('link', { name: 'Revision 2' }).click(),
  ]);
  await expect(earlier).toHaveTitle('Theirs · Greenroom');
  await earlier.close();
  await press(page, 'Delete earlier revisions…');
  await press(page, 'Delete 3 earlier revisions for good');
  await expect.poll(() => site.revisions('month-end')).toEqual([4]);

  await page.goto(site.url);
  for (const shelf of ['Library', 'Your drafts']) {
    await card(page, shelf, 'Month end').getByRole('button', { name: 'Delete' }).click();
    await dialog.getByRole('button', { name: 'Delete' }).click();
    await expect(dialog).toBeHidden();
    await expect(card(page, shelf, 'Month end')).toBeHidden();
  }
  expect(await site.list()).toMatchObject([{ name: 'taken' }]);
  await page.goto(`${site.url}#/demo/month-end`);
  await expect(page.getByRole('alert')).toContainText('There is no such demo');
});

test('with 200 demos only those in view are fetched, and an edit of one keeps its link', async ({
  page,
  site,
}, info) => {
  for (let n = 1; n < 200; n++) writeFileSync(info.outputPath(`${n}.script`), scriptTitled(`Part ${n} of 200`));
  await site.save('last-part', scriptTitled('Part 200 of 200', `* ${randomBytes(8000).toString('hex')}\n`));
  const fetched: string[] = [];
  page.on('request', (request) => request.url().endsWith('.script') && fetched.push(request.url()));
  await page.goto(site.url);
  await page.getByRole('button', { name: 'Show more' }).click();
  await page.getByRole('button', { name: 'Show more' }).click();
  const cards = page.getByRole('region', { name: 'Library' }).getByRole('group');
  await expect(cards).toHaveCount(200);
  await cards.last().scrollIntoViewIfNeeded();
  await expect(cards.last().locator('.xterm-rows')).toContainText('of 200');
  expect(fetched.length).toBeLessThan(50);
  expect(await page.locator('.xterm').count()).toBeLessThan(20);

  await page.getByLabel('Find a demo').fill('last-part');
  await card(page, 'Library', 'Part 200 of 200').getByRole('button', { name: 'Edit' }).click();
  await page.getByLabel('Title', { exact: true }).fill('Renamed');
  await press(page, 'Share');
  await press(page, 'Update and copy link');
  await expect(page.getByRole('textbox', { name: 'Short link' })).toHaveValue(`${site.url}#/demo/last-part`);
  expect((await site.read('last-part')).body).toContain('<TITLE>Renamed');
  await expect(page.getByRole('dialog')).toContainText('mail and chat programs may cut it short');
});

test('with no gateway, a link carries the demo and a file plays it offline', async ({ page, browser }, info) => {
  const site = await serveStatic();
  const file = info.outputPath('demo.html');
  const elsewhere = await browser.newContext();
  const reader = await elsewhere.newPage();
  try {
    await shareFile(page, site.url, titled(MARKUP));
    await expect(page.getByRole('dialog')).toContainText('This site has no library');
    await page.getByLabel('Screen to start at').fill('3');
    const field = page.getByRole('textbox', { name: 'Link with the demo inside' });
    await expect(field).toHaveValue(/z\/3$/);
    const [download] = await Promise.all([page.waitForEvent('download'), press(page, 'Download')]);
    await download.saveAs(file);

    const link = await field.inputValue();
    await reader.goto(link);
    await expect(reader.getByText('Screen# 0003')).toBeVisible();
    await reader.goto(link.slice(0, 998));
    await expect(reader.getByRole('alert')).toContainText('This link was cut short');
  } finally {
    site.close();
  }

  const trouble: string[] = [];
  await elsewhere.setOffline(true);
  reader.on('request', (request) => /^(file:.*demo\.html|data:.*)$/.test(request.url()) || trouble.push(request.url()));
  reader.on('console', (message) => message.type() === 'error' && trouble.push(message.text()));
  reader.on('pageerror', (error) => trouble.push(error.message));
  await reader.goto(pathToFileURL(file).href);
  await expect(reader.getByText('Screen# 0003')).toBeVisible();
  await expect(reader).toHaveTitle(MARKUP);
  await expect(reader.locator('.xterm-rows')).toContainText('HARBOUR SUPPLY');
  const fonts = await reader.evaluate(() => [...document.fonts].map(({ family, status }) => `${family} ${status}`));
  expect(fonts.join()).toMatch(/Greenroom Mono"? loaded/);
  await press(reader, 'Practise');
  await expect(reader.getByRole('region', { name: 'Practice' })).toBeVisible();
  expect(trouble).toEqual([]);
  await elsewhere.close();
});

test('Setup’s options and practice go into both links and the file, whose cuts and journal can be taken away', async ({
  page,
  site,
}, info) => {
  await page.goto(`${site.url}#/demo/order-entry?zoomkey=PF2&popups=off`);
  await press(page, 'Share');
  await page.getByLabel('Start in practice').check();
  for (const name of ['Short link', 'Link with the demo inside']) {
    await expect(page.getByRole('textbox', { name })).toHaveValue(/\?zoomkey=PF2&popups=off&practice=on$/);
  }
  const [download] = await Promise.all([page.waitForEvent('download'), press(page, 'Download')]);
  await download.saveAs(info.outputPath('demo.html'));

  await page.goto(pathToFileURL(info.outputPath('demo.html')).href);
  await expect(page.getByRole('region', { name: 'Practice' })).toBeVisible();
  await press(page, 'Practise');
  await expect(page.getByRole('region', { name: 'Demo player' })).toContainText(/ZOOM:F2 .*Pop-ups OFF/s);
  await page.keyboard.type('journal;scut;spaste\n');
  await expect(page.getByRole('status')).toContainText('This file has no editor');
  expect(await page.evaluate(() => navigator.clipboard.readText())).toContain('SIGN ON');
  await press(page, 'More');
  await page.getByRole('button', { name: 'Clipboard' }).click();
  const [picture] = await Promise.all([page.waitForEvent('download'), press(page, 'PNG')]);
  expect(readFileSync(await picture.path()).toString('latin1', 1, 4)).toBe('PNG');
  await page.keyboard.press('Escape');
  await press(page, 'Download');
  const [journal] = await Promise.all([page.waitForEvent('download'), press(page, 'Journal as text')]);
  expect(readFileSync(await journal.path(), 'utf8')).toContain('Screen# 0001');
});
