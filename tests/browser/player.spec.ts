import type { Page } from '@playwright/test';
import iconv from 'iconv-lite';
import { downloaded, expect, expectAccessible, pickFromMenu, press, test, upload } from './support/demos.ts';
import { PaintedScreen } from './support/screen.ts';

const SCRIPT = `<TITLE>Stock <img src=x>
<OUTPUT>
<S01> Item
<S03> <b>ISPF MODE</b>
<POP>24,79
In the corner
</POP>
<POP>5,10
Type an <i>item</i>
</POP>
</OUTPUT>
<INPUT>
<THINK>00.04.000
<KEY>ENTER
<I(1,8)>"ROPE-12"
<I05>"SPARE"
</INPUT>
<CHAPTER>Result
<OUTPUT>
<S01> In stock
<PAUSE>
</OUTPUT>
<OUTPUT>
<S01> Long list
<S60> The last line
</OUTPUT>
`;

test.beforeEach(({ page }) => page.route('**/demos/stock.script', (route) => route.fulfill({ body: SCRIPT })));

async function playerOn(page: Page) {
  const player = page.getByRole('region', { name: 'Demo player' });
  await expect(player).toBeFocused();
  return {
    player,
    message: player.getByRole('status'),
    commandLine: player.getByRole('textbox', { name: 'Command' }),
    /** Its first key brings the focus to the command line. */
    async command(line: string) {
      await page.keyboard.press(line[0]);
      await page.keyboard.insertText(line.slice(1));
      await page.keyboard.press('Enter');
    },
    expectScreen: (number: number) => expect(player).toContainText(`Screen# 000${number}/0004`),
  };
}

test('commands are typed without a click, and find, scroll, zoom, log and end', async ({ page, staticUrl }) => {
  await page.goto(`${staticUrl}#/demo/stock`);
  const { player, message, commandLine, command, expectScreen } = await playerOn(page);
  await expect(player).toContainText('ZOOM:F23 SessionDemo LINE 1 OF 24');
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Stock <img src=x>');
  await expect(player.locator('[aria-live]').getByRole('paragraph')).toHaveText([
    'In the corner',
    'Type an <i>item</i>',
  ]);

  await expectAccessible(page);

  await command('jump');
  await expect(message).toContainText('“jump” is not a command');
  await expect(commandLine).toHaveValue('jump');
  await command('j;L 999');
  await expect(player).toContainText('Screen# 0004/0004  KEY: <OUTPUT>  Journal ON');
  await command('down 5');
  await expect(player).toContainText('LINE 6 OF 60');

  await command("F 'ISPF MODE' PREV");
  await expectScreen(2);
  const [mark, cell] = [await player.locator('mark').boundingBox(), await new PaintedScreen(player).cellBox(3, 5)];
  expect(Math.abs(mark!.x - cell.x)).toBeLessThan(cell.width / 2);
  expect(Math.round(mark!.width / cell.width)).toBe(9);
  await expect(player).toContainText('Typed “SPARE” in field 5');
  await page.keyboard.press('F5');
  await expectScreen(1);

  await page.keyboard.press('Shift+F11');
  await expect(commandLine).toBeHidden();
  await page.keyboard.press('Shift+F11');
  await command('SPASTE');
  await expect(message).toContainText('only in the editor');

  await command('d;L 3');
  await press(page, 'Download');
  expect(await downloaded(page, 'Journal as text')).toContain('Screen# 0004');
  const steps = async () => (await downloaded(page, 'Markdown')).match(/^#+ Step/gm).length;
  expect(await steps()).toBe(2);
  await page.getByLabel('The whole demo').check();
  expect(await steps()).toBe(4);
  await page.keyboard.press('Escape');
  await command('end');
  await expect(page.getByRole('heading', { name: 'Demonstration Setup' })).toBeVisible();
});

test('timed play types unless motion is reduced, waits at a pause and stops at Attention', async ({
  page,
  staticUrl,
}) => {
  await page.clock.install();
  await page.goto(`${staticUrl}#/demo/stock?think=3`);
  const { player, message, commandLine, command, expectScreen } = await playerOn(page);
  await page.keyboard.press('Escape');
  await page.clock.pauseAt(Date.now() + 600_000);

  async function expectTyping(firstRow: RegExp) {
    await page.keyboard.press('Home');
    await press(page, 'Play');
    // Of the four seconds of think time, the last 1060 ms are seven keystrokes and the reach for Enter.
    await page.clock.runFor(2940 + 280);
    await expectScreen(2);
    await expect.poll(async () => (await new PaintedScreen(player).lines())[0]).toMatch(firstRow);
  }
  await expectTyping(/ROPE?$/);
  // The page hears of the setting in a later frame, and its own listener comes before this one.
  const motion = await page.evaluateHandle(() => {
    const query = matchMedia('(prefers-reduced-motion: reduce)');
    return { query, changed: new Promise((resolve) => query.addEventListener('change', () => resolve(true))) };
  });
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await motion.evaluate(({ changed }) => changed);
  await expectTyping(/ROPE-12$/);
  await page.clock.runFor(5000);
  await expect(message).toContainText('Paused here');
  await expectScreen(3);

  await command('L 1;AZ 3');
  await expect(commandLine).toBeHidden();
  await page.clock.runFor(3100);
  await page.keyboard.press('Alt+1');
  await expect(commandLine).toBeVisible();
  await page.clock.runFor(5000);
  await expectScreen(2);
});

test('on a phone the timeline, chapters, Find and larger text need no command', async ({ page, staticUrl }) => {
  await page.setViewportSize({ width: 740, height: 360 });
  await page.goto(`${staticUrl}#/demo/stock`);
  const { player, expectScreen } = await playerOn(page);
  await expect(new PaintedScreen(player).grid.getByText('In the corner')).toBeInViewport();
  await page.setViewportSize({ width: 360, height: 740 });
  await expect(player.locator('[aria-live]').getByText('In the corner')).toBeInViewport();
  await player.getByRole('combobox', { name: 'Chapter' }).selectOption('Result');
  await expectScreen(3);
  await player.getByRole('slider', { name: 'Timeline' }).click({ position: { x: 120, y: 12 } });
  await expectScreen(2);

  await pickFromMenu(page, 'Larger text');
  await player.getByRole('button', { name: 'Find', exact: true }).click();
  await page.keyboard.type('last line\n');
  await expect(player.locator('mark')).toBeInViewport();
  await expect(player).not.toContainText('LINE 1 OF');

  await player.getByRole('button', { name: 'Full screen' }).click();
  await expect(page.locator(':fullscreen')).toHaveAccessibleName('Demo player');
});

test('an encoding can be named when a file fails, or beforehand, and holds for one file', async ({
  page,
  staticUrl,
}) => {
  const saved = (row: string, name: string) => iconv.encode(`<OUTPUT>\n<S01>${row}\n</OUTPUT>\n`, name);
  const encoding = page.getByRole('textbox', { name: 'Encoding' });
  const player = page.getByRole('region', { name: 'Demo player' });
  await page.goto(`${staticUrl}#/setup`);
  await upload(page, 'A', 'No screens');
  await encoding.fill('273');
  await upload(page, 'B', saved('受注入力、顧客番号', 'shift_jis'));
  await expect(page.getByRole('alert')).toContainText('name its encoding');
  await expect(encoding).toHaveValue('');
  await encoding.fill('shift_jis');
  await encoding.press('Enter');
  await expect(player).toContainText('受注入力');

  await page.goBack();
  await press(page, 'Encoding');
  await encoding.fill('windows-1250');
  await upload(page, 'C', saved('Wysyłka', 'windows-1250'));
  await expect(player).toContainText('Wysyłka');
});

test('Setup opens a dropped file with its options in the link, then lists, locates and browses it', async ({
  page,
  staticUrl,
}) => {
  await page.goto(`${staticUrl}#/setup`);
  await expect(page).toHaveTitle(/^Demonstration Setup/);
  await upload(page, 'KEYS.script', '<INPUT>\n<KEY>PF3\n</INPUT>\n');
  await expect(page.getByRole('alert')).toContainText('KEYS.script:1: This is an input-only script');

  await page.getByLabel('pop-up mode').uncheck();
  await page.getByLabel('Zoom key').selectOption('PF2 (F2)');
  await page.getByLabel('Think time below').check();
  await page.getByLabel('Time (ss th)').fill('00 10');
  await page.getByLabel('Percent').fill('50');
  await expectAccessible(page);
  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], 'STOCK.script'));
    return transfer;
  }, SCRIPT);
  await page.getByRole('table').dispatchEvent('drop', { dataTransfer });
  await expect(page).toHaveURL(/#\/draft\/\w+\/3\?zoomkey=PF2&popups=off&think=4&time=0.1&percent=50$/);
  await expect(page.getByRole('region', { name: 'Demo player' })).toContainText(/ZOOM:F2 .*Pop-ups OFF/s);

  await page.keyboard.press('F3');
  await expect(page.getByLabel('Percent')).toHaveValue('50');
  const names = page.getByRole('rowheader');
  await page.getByLabel('Option ===>').fill('sort changed');
  await page.keyboard.press('Enter');
  await expect(names.first()).toHaveText('Stock <img src=x>');
  await page.keyboard.type('jump\n');
  await expect(page.getByRole('status')).toContainText('not a command');
  await page.getByLabel('Option ===>').fill('sort name');
  await page.keyboard.type('\nL sto\n');
  await expect(page.locator('tr[aria-current=true]')).toContainText('Stock');
  await page.getByRole('textbox', { name: 'Member' }).fill('st%ck*');
  await expect(names).toHaveCount(1);
  await page.getByLabel('Line command').fill('b');
  await page.keyboard.press('Enter');
  await expect(page.getByText('Read-only')).toBeVisible();
  await expect(page.locator('.cm-content')).toContainText('<S03> <b>ISPF MODE</b>');
  // This site's policy allows no data: images, and the page fixture would hear of one.
  await expect(page.locator('.cm-lint-marker-warning').first()).toBeVisible();
  await page.goBack();
  await expect(page.getByLabel('Percent')).toHaveValue('50');
});
