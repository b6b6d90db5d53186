import type { Page } from '@playwright/test';
import {
  copyOnlyDuringInput,
  downloadedBytes,
  expect,
  expectAccessible,
  pickFromMenu,
  press,
  test,
} from './support/demos.ts';
import { PASSWORD, signOn } from './support/practice.ts';

const MARKUP = '</pre></text><img src=x>';
const SCRIPT = `<TITLE>Orders ${MARKUP}
<OUTPUT>
<S01> 受注入力 한국어 |
<S02> abcdefghijklmno |
<S03> ${MARKUP}
<FIELD>1,1 SKIP RED
</OUTPUT>
<OUTPUT>
<S01> Second
</OUTPUT>
`;

test.use({ permissions: ['clipboard-read', 'clipboard-write'] });

const panelOf = (page: Page) => page.getByRole('dialog', { name: 'Clipboard' });

const systemClipboard = (page: Page, type: string) =>
  page.evaluate(async (type) => {
    const [item] = await navigator.clipboard.read();
    return item?.types.includes(type) ? (await item.getType(type)).text() : '';
  }, type);

/** How far apart the two bars of the first screen are drawn, in pixels. */
const barsApart = (page: Page) =>
  page.evaluate(() => {
    const texts = document.createTreeWalker(document, NodeFilter.SHOW_TEXT);
    const lefts: number[] = [];
    for (let node; (node = texts.nextNode());) {
      const at = node.textContent!.indexOf('|');
      if (at < 0) continue;
      const range = new Range();
      range.setStart(node, at);
      range.setEnd(node, at + 1);
      lefts.push(range.getBoundingClientRect().left);
    }
    return Math.abs(lefts[0] - lefts[1]);
  });

test('SCUT fills the system clipboard, outlasts a reload, reaches other tabs, downloads, and survives a refused copy', async ({
  page,
  context,
  staticUrl,
}) => {
  await context.route('**/demos/orders.script', (route) => route.fulfill({ body: SCRIPT }));
  const open = async (tab: Page) => {
    await tab.goto(`${staticUrl}#/demo/orders`);
    await expect(tab.getByRole('region', { name: 'Demo player' })).toBeFocused();
  };
  await page.addInitScript(copyOnlyDuringInput);
  await open(page);
  await page.keyboard.type('scut box\n');
  // The message comes once the copy is done. A read that the copy overtakes throws.
  await expect(page.getByText('Cut screen 1. The clipboard holds 1 screen.')).toBeVisible();
  await expect.poll(() => systemClipboard(page, 'text/plain')).toMatch(/^┌─{80}┐\n│ 受注入力 한국어 \| {62}│\n/);
  expect(await systemClipboard(page, 'text/html')).toContain('<span style="color:#c4201d">abcdefghijklmno');

  await page.reload();
  await pickFromMenu(page, 'Clipboard');
  await expect(panelOf(page).getByRole('img', { name: 'Cut screen 1 of 1' })).toBeVisible();
  const other = await context.newPage();
  await open(other);
  await other.keyboard.type('n;scut\n');
  await expect(panelOf(page).getByRole('img', { name: 'Cut screen 2 of 2' })).toBeVisible();

  expect(String(await downloadedBytes(page, 'Text'))).toMatch(/└─{80}┘\n\n Second\n/);
  const png = await downloadedBytes(page, 'PNG');
  expect([png.toString('latin1', 1, 4), png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual(['PNG', 1480, 2032]);
  for (const [format, type] of [
    ['HTML', 'text/html'],
    ['SVG', 'image/svg+xml'],
  ]) {
    await other.goto(`data:${type};base64,${(await downloadedBytes(page, format)).toString('base64')}`);
    await expect(other.getByText(MARKUP)).toHaveCount(1);
    await expect(other.locator('img, parsererror')).toHaveCount(0);
    expect(await barsApart(other)).toBeLessThan(1);
  }

  await panelOf(page).getByRole('button', { name: 'Empty the clipboard' }).click();
  await expect(panelOf(page)).toContainText('Nothing has been cut');

  await page.evaluate(() => {
    navigator.clipboard.write = () => Promise.reject(new DOMException('', 'NotAllowedError'));
    document.execCommand = () => false;
  });
  await press(page, 'Cut');
  await expect(panelOf(page).getByRole('status')).toContainText('Cut screen 1. The browser refused a copy');
  await expect(panelOf(page).getByRole('img', { name: 'Cut screen 1 of 1' })).toBeVisible();
});

test('a live terminal cuts its recent screens without the password, also over plain HTTP', async ({
  page,
  practice,
  terminal,
}) => {
  // As on a page that is no secure context.
  await page.addInitScript(() => delete (globalThis as { ClipboardItem?: unknown }).ClipboardItem);
  await terminal.open(practice.url, 'practice');
  await signOn(terminal);
  await page.getByRole('button', { name: 'Cut' }).click();
  await expect(panelOf(page)).toContainText('of 2 screens');
  await page.getByLabel('Screens to cut').fill('9');
  await page.keyboard.press('Enter');
  await expect(panelOf(page).getByRole('status')).toHaveText('Cut the last 2 screens.');
  await expect.poll(() => systemClipboard(page, 'text/plain')).toMatch(/SIGN ON[^]*User ID[ .]*DEMO[^]*MAIN MENU/);
  expect(await systemClipboard(page, 'text/html')).toContain('MAIN MENU');
  expect((await systemClipboard(page, 'text/html')) + (await systemClipboard(page, 'text/plain'))).not.toContain(
    PASSWORD,
  );

  await expectAccessible(page, 'dialog');
  await page.keyboard.press('Escape');
  await expect(terminal.input).toBeFocused();
});
