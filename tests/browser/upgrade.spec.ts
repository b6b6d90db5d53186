import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { versionIn } from '../../web/worker/protocol.ts';
import { expect, test } from './support/fixtures.ts';
import {
  buildNextRelease,
  BUILT_PAGE,
  cachedPaths,
  emptyHttpCache,
  NEXT_TEXT,
  serveReplaceable,
  workerIsReady,
} from './support/installed-app.ts';
import { TerminalPage } from './support/terminal-page.ts';

test.use({ serviceWorkers: 'allow' });

const OLD_TEXT = 'Changes apply at once';
let next: string;
let site: Awaited<ReturnType<typeof serveReplaceable>>;

test.beforeAll(async () => {
  test.setTimeout(180_000);
  next = mkdtempSync(join(tmpdir(), 'greenroom-next-'));
  [site] = await Promise.all([serveReplaceable(), buildNextRelease(next)]);
});
test.beforeEach(() => site.deploy(BUILT_PAGE));
test.afterAll(async () => {
  await site?.stop();
  rmSync(next, { recursive: true });
});

const newVersion = (page: Page) => page.getByRole('button', { name: 'New version' });
const comeBackTo = (page: Page) => page.evaluate(() => document.dispatchEvent(new Event('visibilitychange')));

async function openWithInput(terminal: TerminalPage, text: string) {
  await terminal.open(site.url, 'practice');
  await terminal.ready('SIGN ON');
  await terminal.page.keyboard.type(text);
}

/** Looks at a dialog that loads on demand, and at the file that a shared demo is put into. */
async function expectVersion(terminal: TerminalPage, text: string) {
  const { page } = terminal;
  await terminal.choose('Keyboard');
  await expect(page.getByRole('dialog')).toContainText(text);
  await page.keyboard.press('Escape');
  const template = await page.evaluate(async () => (await (await fetch('self-contained.html')).text()).slice(-40));
  expect(template.endsWith(NEXT_TEXT)).toBe(text === NEXT_TEXT);
}

test('each open page keeps its version whole until its user takes the new one, with the terminal as it was', async ({
  context,
  page,
  terminal,
}) => {
  const other = new TerminalPage(await context.newPage());
  await openWithInput(other, 'OTHER');
  await openWithInput(terminal, 'HALF');
  await Promise.all([page, other.page].map(workerIsReady));
  const questions: string[] = [];
  page.on('dialog', (dialog) => (questions.push(dialog.type()), dialog.accept()));
  const recordButton = await page.getByRole('button', { name: 'Record' }).boundingBox();

  site.deploy(next);
  await comeBackTo(page);
  for (const each of [page, other.page]) await expect(newVersion(each)).toBeVisible();
  expect(await page.getByRole('button', { name: 'Record' }).boundingBox()).toEqual(recordButton);
  await page.keyboard.type('WAY');

  await newVersion(page).click();
  await expect(page.getByRole('dialog')).toContainText('Your terminals stay connected');
  await Promise.all([page.waitForEvent('load'), page.getByRole('button', { name: 'Reload', exact: true }).click()]);
  await terminal.ready('HALFWAY');
  await workerIsReady(page);
  await expectVersion(terminal, NEXT_TEXT);
  await expect(newVersion(page)).toHaveCount(0);
  expect(questions).toEqual([]);

  await emptyHttpCache(page);
  await expectVersion(other, OLD_TEXT);
  await other.ready('OTHER');
  await other.page.getByRole('button', { name: 'Record' }).click();
  await newVersion(other.page).click();
  await expect(other.page.getByRole('dialog')).toContainText('A reload now stops the recording of practice');
  expect(await cachedPaths(page)).toHaveLength(2);

  await other.page.close();
  await page.reload();
  await expect.poll(() => cachedPaths(page)).toHaveLength(1);
  await expectVersion(terminal, NEXT_TEXT);
  expect(questions).toEqual(['beforeunload']);
});

test('a new version that has arrived only in part is not used, and is taken once the rest has come', async ({
  page,
  terminal,
}) => {
  await openWithInput(terminal, 'HALF');
  await workerIsReady(page);
  page.on('dialog', (dialog) => dialog.accept());
  async function staysWithOldVersion() {
    await emptyHttpCache(page);
    await page.reload();
    await terminal.ready('HALF');
    await workerIsReady(page);
    await expectVersion(terminal, OLD_TEXT);
    await expect(newVersion(page)).toHaveCount(0);
  }

  site.deploy(next, /KeymapDialog-.*js/);
  await staysWithOldVersion();
  expect(await cachedPaths(page)).toEqual([
    expect.arrayContaining(['index.html']),
    expect.not.arrayContaining(['index.html']),
  ]);

  // A copy to the server that is under way may have a file that is cut short.
  const dialog = join(
    'assets',
    readdirSync(join(next, 'assets')).find((name) => /^KeymapDialog-.*js$/.test(name))!,
  );
  writeFileSync(join(site.web, dialog), readFileSync(join(next, dialog)).subarray(0, 1000));
  await staysWithOldVersion();

  site.deploy(next);
  await comeBackTo(page);
  await expect(newVersion(page)).toBeVisible();
  await page.reload();
  await terminal.ready('HALF');
  await workerIsReady(page);
  await expectVersion(terminal, NEXT_TEXT);
});

test('a visit just after an upgrade downloads the new version, which then opens offline', async ({ context, page }) => {
  await page.goto(site.url);
  await workerIsReady(page);
  // A reload with Shift leaves the worker out at first, and the page needs it all the same.
  const devtools = await context.newCDPSession(page);
  await Promise.all([page.waitForEvent('load'), devtools.send('Page.reload', { ignoreCache: true })]);
  await workerIsReady(page);
  const versionOf = (tab: Page) => tab.locator('meta[name=greenroom-version]').getAttribute('content');
  site.deploy(next);
  const visitor = await context.newPage();
  await visitor.goto(site.url);
  await expect(newVersion(page)).toBeVisible();
  await context.setOffline(true);
  await emptyHttpCache(visitor);
  await visitor.reload();
  await expect(visitor.getByText('The gateway cannot be reached')).toBeVisible();
  expect(await versionOf(visitor)).toBe(versionIn(readFileSync(join(next, 'index.html'), 'utf8')));
  expect(await versionOf(page)).not.toBe(await versionOf(visitor));
});

test('after a step back to a release without a worker, that release opens and the worker goes', async ({ page }) => {
  await page.goto(site.url);
  await workerIsReady(page);
  site.deploy(BUILT_PAGE, /sw\.js/);
  writeFileSync(join(site.web, 'index.html'), '<!doctype html><h1>An earlier release</h1>');
  await page.reload();
  await expect(page.getByRole('heading')).toHaveText('An earlier release');
  await expect.poll(() => page.evaluate(async () => (await navigator.serviceWorker.getRegistrations()).length)).toBe(0);
});
