import { randomBytes } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';

import { scriptTitled } from '../../gateway/src/testing/library.ts';
import {
  command,
  copyOnlyDuringInput,
  downloaded,
  downloadedBytes,
  expect,
  expectAccessible,
  pickFromMenu,
  press,
  upload,
} from './support/demos.ts';
import { card, test, titled } from './support/library.ts';

const MARKUP = '</script><!--<img src=x onerror=alert(1)>';

test('an author publishes, meets a conflict, replaces it, deletes old revisions and then the demo', async ({
  page,
  site,
}) => {
  test.slow();
  const text = titled('Month end');
  const dialog = page.getByRole('dialog');
  await page.addInitScript(copyOnlyDuringInput);
  await page.goto(site.url);
  await upload(page, 'a.script', text);
  await press(page, 'Share');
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
  await expectAccessible(page, 'dialog');
  // A save that comes while the author is still reading is not replaced unseen.
  await site.save('month-end', titled('Theirs again'), 2);
  await press(page, 'Replace it with mine');
  await expect(dialog.getByRole('alert')).toContainText('Revision 3 was saved');
  await press(page, 'Replace it with mine');
  await expect(dialog).toContainText('It plays the newest revision, now 4.');
  expect([(await site.read('month-end')).body, await site.revisions('month-end')]).toEqual([text, [4, 3, 2, 1]]);

  await dialog.getByText('3 earlier revisions can still be opened').click();
  const earlier = await page.getByRole('link', { name: 'Revision 2' }).getAttribute('href');
  await page.goto(earlier);
  await expect(page).toHaveTitle('Theirs · Greenroom');
  await page.goBack();
  await expect(page).toHaveTitle('Month end · Greenroom');
  await press(page, 'Share');
  await dialog.getByText('3 earlier revisions').click();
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

test('with 100 demos only those in view are fetched, and an edit of one keeps its link', async ({
  page,
  site,
}, info) => {
  for (let n = 1; n < 100; n++) writeFileSync(info.outputPath(`${n}.script`), scriptTitled(`Part ${n} of 100`));
  await site.save('last-part', scriptTitled('Part 100 of 100', `* ${randomBytes(8000).toString('hex')}\n`));
  const fetched: string[] = [];
  page.on('request', (request) => request.url().endsWith('.script') && fetched.push(request.url()));
  await page.goto(site.url);
  await page.getByRole('button', { name: 'Show more' }).click();
  const cards = page.getByRole('region', { name: 'Library' }).getByRole('group');
  await expect(cards).toHaveCount(100);
  await cards.last().scrollIntoViewIfNeeded();
  await expect(cards.last().locator('.xterm-rows')).toContainText('of 100');
  expect(fetched.length).toBeGreaterThan(0);
  expect(fetched.length).toBeLessThan(50);
  expect(await page.locator('.xterm').count()).toBeLessThan(20);

  await page.getByLabel('Find a demo').fill('last-part');
  await card(page, 'Library', 'Part 100 of 100').getByRole('button', { name: 'Edit' }).click();
  await page.getByLabel('Title', { exact: true }).fill('Renamed');
  await press(page, 'Share');
  await press(page, 'Update and copy link');
  await expect(page.getByRole('textbox', { name: 'Short link' })).toHaveValue(`${site.url}#/demo/last-part`);
  expect((await site.read('last-part')).body).toContain('<TITLE>Renamed');
  await expect(page.getByRole('dialog')).toContainText('mail and chat programs may cut it short');
});

test('with no gateway, a link and a file carry the demo with its options, and the file works offline', async ({
  page,
  context,
  staticUrl,
}, info) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await page.goto(`${staticUrl}#/demo/order-entry?zoomkey=PF2`);
  await press(page, 'Share');
  await page.getByLabel('Start in practice').check();
  await expect(page.getByRole('textbox', { name: 'Short link' })).toHaveValue(/order-entry\?zoomkey=PF2&practice=on$/);

  await page.goto(`${staticUrl}#/setup?zoomkey=PF2&popups=off`);
  const typed = titled(MARKUP).replace(/<HIDDEN>(.*)/, '<I($1)>tide4table');
  expect(typed).toContain('tide4table');
  await upload(page, 'a.script', typed);
  await press(page, 'Share');
  await expect(page.getByRole('dialog')).toContainText('This site has no library');
  await page.getByLabel('Screen to start at').fill('3');
  await page.getByLabel('Start in practice').check();
  const field = page.getByRole('textbox', { name: 'Link with the demo inside' });
  await expect(field).toHaveValue(/z\/3\?zoomkey=PF2&popups=off&practice=on$/);
  const file = info.outputPath('demo.html');
  writeFileSync(file, await downloaded(page));
  expect(readFileSync(file, 'utf8')).not.toContain('tide4table');

  const link = await field.inputValue();
  await page.goto(link.slice(0, 998));
  await expect(page.getByRole('alert')).toContainText('This link was cut short');
  await page.goto(link);
  const practice = page.getByRole('region', { name: 'Practice' });
  await expect(practice.locator('.xterm-rows')).toContainText('MAIN MENU');

  await page.goto('about:blank');
  await context.setOffline(true);
  const trouble: string[] = [];
  page.on('request', (request) => /^(file:.*demo\.html|data:.*)$/.test(request.url()) || trouble.push(request.url()));
  page.on('console', (message) => message.type() === 'error' && trouble.push(message.text()));
  await page.goto(pathToFileURL(file).href);
  await expect(page).toHaveTitle(MARKUP);
  await expect(practice.locator('.xterm-rows')).toContainText('MAIN MENU');
  const fonts = () =>
    page.evaluate(() => [...document.fonts].map(({ family, status }) => `${family} ${status}`).join());
  await expect.poll(fonts).toMatch(/Greenroom Mono"? loaded/);
  await press(page, 'Practise');
  await expect(page.getByRole('region', { name: 'Demo player' })).toContainText(/ZOOM:F2 .*Screen# 0003.*Pop-ups OFF/s);

  await command(page, 'journal;scut;spaste');
  await expect(page.getByRole('status')).toContainText('This file has no editor');
  await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toContain('MAIN MENU');
  await pickFromMenu(page, 'Clipboard');
  await expect(page.getByRole('img', { name: 'Cut screen 1 of 1' })).toBeVisible();
  expect((await downloadedBytes(page, 'PNG')).toString('latin1', 1, 4)).toBe('PNG');
  await page.keyboard.press('Escape');
  await pickFromMenu(page, 'Download a manual');
  expect(await downloaded(page, 'Journal as text')).toContain('Screen# 0003');
  expect(trouble).toEqual([]);
});
