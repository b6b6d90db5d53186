/** What the tests of the player, the editor and sharing have in common. */
import { readFile } from 'node:fs/promises';
import AxeBuilder from '@axe-core/playwright';
import type { Page } from '@playwright/test';
import { test as base, expect } from './fixtures.ts';
import { serveStatic } from './static-site.ts';

export const test = base.extend<{ staticUrl: string }>({
  /** The page as plain files, with no gateway. */
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from its first parameter.
  async staticUrl({}, use) {
    const site = await serveStatic();
    await use(site.url);
    site.close();
  },
});

export { expect };

/** Of two buttons with one name, that of the dialog comes last. */
export const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true }).last();

export const press = (page: Page, name: string) => button(page, name).click();

export async function pickFromMenu(page: Page, name: string): Promise<void> {
  await press(page, 'More');
  await press(page, name);
}

export async function command(page: Page, line: string): Promise<void> {
  await page.getByRole('textbox', { name: 'Command' }).fill(line);
  await page.keyboard.press('Enter');
}

export const upload = (page: Page, name: string, content: string | Buffer) =>
  page.locator('input[type=file]').setInputFiles({ name, mimeType: '', buffer: Buffer.from(content) });

/** The file that this button saves. */
export async function downloadedBytes(page: Page, name = 'Download'): Promise<Buffer> {
  const [file] = await Promise.all([page.waitForEvent('download'), press(page, name)]);
  return readFile(await file.path());
}

export const downloaded = async (page: Page, name?: string) => String(await downloadedBytes(page, name));

/** A painted screen is left out: it is hundreds of spans, and the same in every view. */
export async function expectAccessible(page: Page, part = 'html'): Promise<void> {
  expect((await new AxeBuilder({ page }).include(part).exclude('.painted').analyze()).violations).toEqual([]);
}

/** An init script that makes Chromium as strict as WebKit, which refuses a copy once the key or click is over. */
export function copyOnlyDuringInput(): void {
  let isDuring = false;
  const allow = () => {
    isDuring = true;
    setTimeout(() => (isDuring = false));
  };
  for (const type of ['keydown', 'keypress', 'click']) addEventListener(type, allow, true);
  const write = navigator.clipboard.write.bind(navigator.clipboard);
  navigator.clipboard.write = (items) => (isDuring ? write(items) : Promise.reject(new Error('Not allowed')));
  document.execCommand = () => false;
}
