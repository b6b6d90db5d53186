import AxeBuilder from '@axe-core/playwright';
import { expect, test } from './support/fixtures.ts';

for (const [colorScheme, viewport] of [
  ['light', { width: 1280, height: 800 }],
  ['dark', { width: 360, height: 740 }],
] as const) {
  test(`axe finds nothing on any page, ${colorScheme} and ${viewport.width} wide`, async ({ page, practice }) => {
    test.slow();
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize(viewport);
    for (const [route, sign] of [
      ['', page.locator('.xterm-rows span').first()],
      ['host/practice', page.getByText('SIGN ON', { exact: true })],
      ['host/practice?lu=NO.SUCH.LU', page.getByRole('alert')],
      ['demo/order-entry', page.getByText('Screen# 0001')],
      ['nowhere', page.getByRole('alert')],
    ] as const) {
      await page.goto(`${practice.url}#/${route}`);
      await expect(sign).toBeVisible();
      expect((await new AxeBuilder({ page }).analyze()).violations, route).toEqual([]);
      expect(await page.locator('main').evaluate((main) => main.scrollWidth), route).toBeLessThanOrEqual(
        viewport.width,
      );
    }
  });
}

test('the theme is that of the system until the user picks one, which is remembered', async ({ page, practice }) => {
  const background = () => page.locator('body').evaluate((body) => getComputedStyle(body).backgroundColor);
  await page.goto(`${practice.url}#/nowhere`);
  const light = await background();
  await page.emulateMedia({ colorScheme: 'dark' });
  expect(await background()).not.toBe(light);

  await page.getByRole('button', { name: 'Use the light theme' }).click();
  await page.reload();
  await expect(page.getByRole('button', { name: 'Use the dark theme' })).toBeVisible();
  expect(await background()).toBe(light);
});

test('a gateway with no hosts says how to add one', async ({ page, practice }) => {
  await page.route('**/api/hosts', (route) => route.fulfill({ json: { hosts: [] } }));
  await page.goto(practice.url);
  await expect(page.getByRole('region', { name: 'Hosts' })).toContainText('greenroom serve --host NAME=HOST:PORT');
});
