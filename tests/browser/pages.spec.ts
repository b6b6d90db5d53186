import AxeBuilder from '@axe-core/playwright';
import type { Locator, Page } from '@playwright/test';
import { expect, press, test } from './support/demos.ts';

async function expectFineLayout(page: Page, url: string, sign: Locator): Promise<void> {
  await page.goto(url);
  await expect(sign).toBeVisible();
  // With the painted screens, whose colours the other tests leave out.
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
  await expect.poll(() => page.locator('main').evaluate((main) => main.scrollWidth - main.clientWidth)).toBe(0);
}

test('the light pages pass axe, and the system sets the theme until the user picks one', async ({ page, practice }) => {
  test.slow();
  await page.route('**/api/hosts', (route) => route.fulfill({ json: { hosts: [] } }));
  await expectFineLayout(page, practice.url, page.getByText('greenroom serve --host NAME=HOST:PORT'));
  await page.unrouteAll();
  await expectFineLayout(page, `${practice.url}#/host/practice`, page.getByText('SIGN ON', { exact: true }));
  await expectFineLayout(page, `${practice.url}#/nowhere`, page.getByRole('alert'));

  const body = page.locator('body');
  const light = await body.evaluate((element) => getComputedStyle(element).backgroundColor);
  await page.emulateMedia({ colorScheme: 'dark' });
  await expect(body).not.toHaveCSS('background-color', light);
  await press(page, 'Use the light theme');
  await page.reload();
  await expect(page.getByRole('button', { name: 'Use the dark theme' })).toBeVisible();
  await expect(body).toHaveCSS('background-color', light);
});

test('the dark pages pass axe, and fit 360 pixels', async ({ page, practice }) => {
  test.slow();
  await page.emulateMedia({ colorScheme: 'dark' });
  await page.setViewportSize({ width: 360, height: 740 });
  await expectFineLayout(page, practice.url, page.getByRole('link', { name: 'practice' }));
  await expectFineLayout(page, `${practice.url}#/host/practice?lu=NO.SUCH.LU`, page.getByRole('alert'));
  await expectFineLayout(page, `${practice.url}#/demo/order-entry`, page.getByText('Screen# 0001'));
});
