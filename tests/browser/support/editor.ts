/** A small script, and how to work on it in the editor. */
import type { Page } from '@playwright/test';
import { expect, press } from './demos.ts';

export const order = (number: number, account: string): string =>
  `<OUTPUT>\n<S01> ORDER ${number}\n<S03> Account ${account}\n<S05> Item\n<FIELD>5,9 INPUT\n<FIELD>5,30 SKIP\n</OUTPUT>\n` +
  `<INPUT>\n<KEY>ENTER\n<I01>"rope for ${account.toLowerCase()}"\n</INPUT>\n`;
export const END = '<OUTPUT>\n<S01> DONE\n<S09> Thank you, AC-4711\n</OUTPUT>\n';
export const crlf = (text: string): string => text.replaceAll('\n', '\r\n');
export const SCRIPT = crlf(`* for AC-4711\n * untidy  \n${order(1, 'AC-4711')}${order(2, 'AC-0815')}${END}`);

export const textPane = (page: Page) => page.getByRole('textbox', { name: 'Text', exact: true });
export const screen = (page: Page) => page.getByRole('region', { name: 'Screen' }).locator('.xterm-rows');

export async function edit(page: Page, url: string, text: string): Promise<void> {
  await page.route('**/sample*', (route) => route.fulfill({ body: text }));
  await page.goto(`${url}#/demo/sample`);
  await press(page, 'Edit');
  await expect(page.getByText('Saved in this browser')).toBeAttached();
  await expect(screen(page)).toContainText('ORDER 1');
}

export async function cell(page: Page, row: number, column: number): Promise<[number, number]> {
  const { x, y, width, height } = (await page.locator('[data-rows]').boundingBox())!;
  return [x + ((column - 0.5) * width) / 80, y + ((row - 0.5) * height) / 24];
}

export async function drag(page: Page, from: [number, number], to: [number, number]): Promise<void> {
  await page.mouse.move(...(await cell(page, ...from)));
  await page.mouse.down();
  await page.mouse.move(...(await cell(page, ...to)), { steps: 2 });
  await page.mouse.up();
}
