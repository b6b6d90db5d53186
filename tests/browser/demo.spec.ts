import { readFileSync } from 'node:fs';
import { openDemo } from '@greenroom/demo';
import { linesOf } from '@greenroom/tn3270';
import { expect, test } from './support/fixtures.ts';
import { PaintedScreen } from './support/screen.ts';
import { serveStatic } from './support/static-site.ts';

const SCRIPT = `<TITLE>Greeting
<OUTPUT>
<S01> Your name
<POP>5,10
Type <b>here</b>
</POP>
</OUTPUT>
<INPUT>
<KEY>PF3
<I(1,12)>"PILOT"
</INPUT>
<OUTPUT>
<S01> Hello
</OUTPUT>
`;

let site: Awaited<ReturnType<typeof serveStatic>>;
test.beforeAll(async () => void (site = await serveStatic()));
test.afterAll(() => site.close());
test.beforeEach(({ page }) => page.route('**/demos/greeting.script', (route) => route.fulfill({ body: SCRIPT })));

const words = (lines: string[]) => lines.join(' ').match(/[!-~]+/g);

test('the bundled demo plays to its end from static files, with no gateway and no host', async ({ page }) => {
  const demo = await openDemo(readFileSync(new URL('../../public/demos/order-entry.script', import.meta.url)));
  const expectImage = (screen: PaintedScreen, number: number) =>
    expect.poll(async () => words(await screen.lines())).toEqual(words(linesOf(demo.image(number).screen)));

  await page.goto(site.url);
  await expect(page.getByRole('region', { name: 'Hosts' })).toContainText('This site has no gateway');
  const card = page.getByRole('link', { name: demo.title });
  await expectImage(new PaintedScreen(card), 1);
  await card.click();

  const player = page.getByRole('region', { name: 'Demo player' });
  const next = player.getByRole('button', { name: 'Next' });
  for (let number = 1; number <= demo.imageCount; number++) {
    if (number > 1) await next.click();
    await expect(player).toContainText(`Screen# ${String(number).padStart(4, '0')}/`);
    await expectImage(new PaintedScreen(player), number);
  }
  await expect(next).toBeDisabled();
});

test('keys step forward and back, and the address follows', async ({ page }) => {
  await page.goto(`${site.url}#/demo/greeting/2`);
  const player = page.getByRole('region', { name: 'Demo player' });
  await expect(player).toContainText('Screen# 0002/0003  KEY: PF3');
  for (const [key, number] of [
    ['ArrowRight', 3],
    ['F7', 2],
    ['ArrowLeft', 1],
    ['Enter', 2],
    ['Home', 1],
    ['End', 3],
  ]) {
    await page.keyboard.press(key);
    await expect(player).toContainText(`Screen# 000${number}/0003`);
  }
  await expect(page).toHaveURL(/#\/demo\/greeting\/3$/);
  await page.keyboard.press('F8');
  await expect(player.getByRole('status')).toHaveText('This is the last screen of the demo.');
});

test('a pop-up shows as text, two columns right of its place, until pop-ups are switched off', async ({ page }) => {
  await page.goto(`${site.url}#/demo/greeting`);
  const screen = new PaintedScreen(page);
  await screen.expectText('Your name');
  const popup = screen.grid.getByText('Type <b>here</b>');
  const [box, corner] = [(await popup.boundingBox())!, await screen.cellBox(5, 12)];
  expect(box.x).toBeCloseTo(corner.x + corner.width / 2, 0);
  expect(box.y).toBeCloseTo(corner.y + corner.height / 2, 0);

  await page.getByRole('button', { name: 'Pop-ups' }).click();
  await expect(popup).toHaveCount(0);
  await expect(page.getByText('Pop-ups OFF')).toBeVisible();
});

test('typed input is highlighted', async ({ page }) => {
  await page.goto(`${site.url}#/demo/greeting/2`);
  const screen = new PaintedScreen(page);
  await screen.expectText('Your name PILOT');
  const mark = await screen.themeColor('mark');
  const pixels = await screen.pixels(1, 12, { columns: 5 });
  expect(pixels.some((row) => row.slice(3, -3).every((pixel) => pixel === mark))).toBe(true);
});

test('a missing demo and a broken one each get a plain message', async ({ page }) => {
  await page.goto(`${site.url}#/demo/nothing`);
  await expect(page.getByRole('alert')).toContainText('no demo named “nothing”');

  await page.route('**/demos/broken.script', (route) => route.fulfill({ body: SCRIPT.replace('5,10', 'five') }));
  await page.goto(`${site.url}#/demo/broken`);
  await expect(page.getByRole('alert')).toContainText(/This demo cannot be played\s*broken\.script:4: /);
});
