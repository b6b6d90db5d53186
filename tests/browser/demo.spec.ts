import { readFileSync } from 'node:fs';
import { openDemo } from '@greenroom/demo';
import { linesOf } from '@greenroom/tn3270';
import { command, expect, press, test } from './support/demos.ts';
import { PaintedScreen } from './support/screen.ts';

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

test.beforeEach(({ page }) => page.route('**/demos/greeting.script', (route) => route.fulfill({ body: SCRIPT })));

const words = (lines: string[]) => lines.join(' ').match(/[!-~]+/g);

test('from static files a bundled demo plays to its end, and Edit opens the screen on display', async ({
  page,
  staticUrl,
}) => {
  const demo = await openDemo(readFileSync(new URL('../../public/demos/order-entry.script', import.meta.url)));
  const expectImage = (screen: PaintedScreen, number: number) =>
    expect.poll(async () => words(await screen.lines())).toEqual(words(linesOf(demo.image(number).screen)));

  await page.goto(staticUrl);
  await expect(page.getByRole('region', { name: 'Hosts' })).toContainText('This site has no gateway');
  await expect(page.getByRole('region', { name: 'Examples' }).getByRole('link').first()).toContainText(
    'A tour of the player',
  );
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

  await command(page, 'L 5');
  await press(page, 'Edit');
  await expect(page.getByRole('region', { name: 'Screen' })).toContainText('5 / 9');
});

test('typing is highlighted, keys step, a pop-up is text beside its place, and a bad link says why', async ({
  page,
  staticUrl,
}) => {
  await page.goto(`${staticUrl}#/demo/greeting/2`);
  const player = page.getByRole('region', { name: 'Demo player' });
  await expect(player).toContainText('Screen# 0002/0003  KEY: PF3');
  const screen = new PaintedScreen(page);
  await screen.expectText('Your name PILOT');
  const mark = await screen.themeColor('mark');
  const isFrame = (row: string[]) => row.slice(3, -3).every((pixel) => pixel === mark);
  await expect.poll(async () => (await screen.pixels(1, 12, { columns: 5 })).some(isFrame)).toBe(true);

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

  await page.keyboard.press('Home');
  const popup = screen.grid.getByText('Type <b>here</b>');
  const [box, corner] = [(await popup.boundingBox())!, await screen.cellBox(5, 12)];
  expect(box.x).toBeCloseTo(corner.x + corner.width / 2, 0);
  expect(box.y).toBeCloseTo(corner.y + corner.height / 2, 0);

  await page.getByRole('button', { name: 'Pop-ups' }).click();
  await expect(popup).toHaveCount(0);
  await expect(page.getByText('Pop-ups OFF')).toBeVisible();

  await page.goto(`${staticUrl}#/demo/nothing`);
  await expect(page.getByRole('alert')).toContainText('no demo named “nothing”');

  await page.route('**/demos/broken.script', (route) => route.fulfill({ body: SCRIPT.replace('5,10', 'five') }));
  await page.goto(`${staticUrl}#/demo/broken`);
  await expect(page.getByRole('alert')).toContainText(/This demo cannot be played\s*broken\.script:4: /);
});
