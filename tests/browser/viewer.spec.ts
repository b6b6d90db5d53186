// What a viewer who is new, or clumsy, sees of a demo.
import { mkdirSync, readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { selfContainedPage } from '@greenroom/demo';
import type { Page } from '@playwright/test';
import {
  button,
  command,
  downloaded,
  expect,
  expectAccessible,
  pickFromMenu,
  press,
  test,
  upload,
} from './support/demos.ts';
import { PaintedScreen } from './support/screen.ts';

const PASSWORD = 'tide 4table';

const playerOf = (page: Page) => page.getByRole('region', { name: 'Demo player' });
const offerOf = (page: Page) => page.getByRole('group', { name: 'This is a recording' });
const expectScreen = (page: Page, number: number) =>
  expect(playerOf(page)).toContainText(`Screen# ${String(number).padStart(4, '0')}/`);

async function open(page: Page, url: string): Promise<PaintedScreen> {
  await page.goto('about:blank');
  await page.goto(url);
  await expect(playerOf(page)).toBeFocused();
  const screen = new PaintedScreen(page);
  await screen.expectText(/\w/);
  return screen;
}

/** Presses each key, and checks after each that no text box holds more of the password than a command could. */
async function typePassword(page: Page): Promise<void> {
  for (const key of PASSWORD) {
    await page.keyboard.press(key);
    const values = await page.locator('input:not([type=range])').evaluateAll((all) => all.map((each) => each.value));
    expect(values.filter((value) => !['', 't', 'PAGE'].includes(value))).toEqual([]);
  }
}

test('a newcomer who types what the pop-ups say gets on, is offered practice, and never sees the password', async ({
  page,
  staticUrl,
}) => {
  const url = `${staticUrl}#/demo/order-entry`;
  const ways = {
    'a click on the field': (screen) => screen.click(14, 25),
    'a click on its label': (screen) => screen.click(14, 8),
    'no click': () => undefined,
    'a click on the command line': () => page.getByRole('textbox', { name: 'Command' }).click(),
  };
  for (const [name, begin] of Object.entries(ways)) {
    await test.step(name, async () => {
      const screen = await open(page, url);
      await expect(playerOf(page).getByRole('status')).toContainText('This is a recording');
      await begin(screen);
      await page.keyboard.type('DEMO');
      await page.keyboard.press('Tab');
      await typePassword(page);
      await page.keyboard.press('Enter');
      await expectScreen(page, 2);
      await expect(offerOf(page)).toBeVisible();
      await expect(playerOf(page)).not.toContainText(/not a command|4table/);
      await page.keyboard.press('ArrowRight');
      await expectScreen(page, 3);
      await expect(offerOf(page)).toBeHidden();
    });
  }

  await page.keyboard.type('1\n');
  await expectScreen(page, 4);
  await expectAccessible(page);
  await press(page, 'Practise from here');
  await expect(page.getByRole('textbox', { name: /3270 terminal/ })).toBeFocused();
  await page.keyboard.type('1\n');
  await new PaintedScreen(page).expectText('ORDER ENTRY');

  await test.step('the password alone, and in the Scroll field', async () => {
    await open(page, url);
    await typePassword(page);
    await page.keyboard.press('Escape');
    await page.getByRole('textbox', { name: 'Scroll' }).selectText();
    await typePassword(page);
  });

  await test.step('text that is no command stops neither Enter nor the arrow', async () => {
    await open(page, `${url}/3`);
    for (const [key, number] of [
      ['Enter', 4],
      ['ArrowRight', 5],
    ] as const) {
      await page.keyboard.type('xyz\n');
      await expect(playerOf(page).getByRole('status')).toContainText('not a command');
      await page.keyboard.press(key);
      await expectScreen(page, number);
    }
  });

  await test.step('a PF key that a pop-up names goes on, though F3 otherwise ends the demo', async () => {
    await open(page, `${staticUrl}#/demo/player-tour`);
    await page.keyboard.press('F3');
    await expectScreen(page, 3);
  });
});

test('commands work after a click on the screen, after Esc, and in zoom mode', async ({ page, staticUrl }) => {
  const screen = await open(page, `${staticUrl}#/demo/order-entry?zoom=on`);
  const line = page.getByRole('textbox', { name: 'Command' });
  const box = await screen.grid.boundingBox();
  await screen.click(7, 40);
  await page.keyboard.type('L 5');
  await expect(line).toHaveValue('L 5');
  await expect(line).toBeVisible();
  expect(await screen.grid.boundingBox()).toEqual(box);
  await page.keyboard.press('Enter');
  await screen.expectText('ORDER ENTRY');
  await expect(line).toBeHidden();

  await page.keyboard.type('L 1\n');
  await screen.click(14, 25);
  await page.keyboard.type('DEMO');
  await expect(line).toBeHidden();
  await page.keyboard.press('Escape');
  await expect(offerOf(page)).toBeHidden();
  await expect(line).toBeHidden();
  await page.keyboard.type('zoom;n 2\n');
  await expect(line).toBeVisible();
  await expectScreen(page, 3);
});

test.describe('on a phone', () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  test('a tap on the screen offers practice, and a score says what it covers', async ({ page, staticUrl }) => {
    const screen = await open(page, `${staticUrl}#/demo/order-entry/7`);
    const { x, y } = await screen.centreOf(3, 3);
    await page.touchscreen.tap(x, y);
    await expect(offerOf(page)).toBeInViewport({ ratio: 1 });
    await button(page, 'Practise from here').tap();
    await expect(page.getByRole('textbox', { name: /3270 terminal/ })).toBeFocused();
    await page.keyboard.type('ROPE-12\n');
    const score = page.getByRole('group', { name: 'Your score' });
    await expect(score).toContainText("100% This score covers only 1 of the demo's 4 steps.");
    await button(page, 'Practise from the start').tap();
    await expect(page.getByText('Step 1 of 4')).toBeVisible();
  });
});

test('a stopped demo stays stopped after practice, Find marks a pop-up, and the last screen says so', async ({
  page,
  staticUrl,
}) => {
  const screen = await open(page, `${staticUrl}#/demo/order-entry?think=4&time=60`);
  await press(page, 'Pause');
  await press(page, 'Practise');
  await press(page, 'Leave practice');
  await expect(playerOf(page)).toBeFocused();
  await expect(button(page, 'Play')).toBeVisible();

  await command(page, "F 'no such item, as'");
  await expect(screen.grid.getByText('There is no such item')).toBeVisible();
  await expect(page.locator('mark')).toHaveCount(1);
  await press(page, 'Last screen');
  await expect(playerOf(page).getByRole('status')).toHaveText('The demo has ended.');
});

test('Journal and autoDoc outlast END, a reload and an edit, until they are deleted', async ({ page, staticUrl }) => {
  const journal = async () => (await downloaded(page, 'Journal as text')).match(/(?<=Screen# 000)\d/g)!.join('');
  await open(page, `${staticUrl}#/demo/order-entry/5`);
  await command(page, 'J;D;L 3;L 9;END');
  await press(page, 'Journal and autoDoc');
  expect(await journal()).toBe('539');
  expect(await downloaded(page, 'Markdown')).toMatch(/MAIN MENU[^]*ORDER ENTRY[^]*confirmed/);

  await open(page, `${staticUrl}#/demo/order-entry`);
  await expect(playerOf(page)).toContainText(/Journal ON .* autoDoc ON/);
  await press(page, 'Next');
  await press(page, 'Edit');
  await expect(page.getByRole('region', { name: 'Screen' })).toBeVisible();
  await page.goto(`${staticUrl}#/setup`);
  await upload(page, 'edited.script', '<TITLE>Enter an order\n<OUTPUT>\n<S01>Edited\n</OUTPUT>\n');
  await press(page, 'Download');
  expect(await journal()).toBe('5392');
  expect(await downloaded(page, 'Journal as text')).toContain('MAIN MENU');
  await expectAccessible(page, 'dialog');

  await open(page, `${staticUrl}#/demo/order-entry`);
  await press(page, 'Download');
  await press(page, 'Delete the logs');
  await press(page, 'Delete');
  await expect(playerOf(page)).toContainText('Journal OFF');
  await command(page, 'J;END');
  await press(page, 'Journal and autoDoc');
  expect(await journal()).toBe('1');
});

test('a demo that arrives just after Back leaves the address alone', async ({ page, staticUrl }) => {
  await page.route('**/demos/order-entry.script', async (route) => {
    // As after Back, the address has changed, and the page has not heard of it yet.
    await expect(page.getByRole('link', { name: 'Greenroom home' })).toBeVisible();
    await page.evaluate(() => history.replaceState(null, '', '#/setup'));
    await route.continue();
  });
  await open(page, `${staticUrl}#/demo/order-entry`);
  await expect(page).toHaveURL(/#\/setup$/);
});

const MISTYPED = `<OUTPUT>
<S01> Name
<SO4>one
<S05 two
S06>three
<POPUP>2,2
<VENDOR-TAG>
</OUTPUT>
<INPUT>
<KEY>ENTER
<IO1>"PILOT"
</INPUT>
`;

test('lines that are nearly records are named in the page, the editor, an element and a single file', async ({
  page,
  staticUrl,
}) => {
  const warnings = page.getByRole('region', { name: 'Script warnings' }).getByRole('listitem');
  const expectWarnings = () =>
    expect(warnings).toHaveText([/3:.*<S04>/, /4:.*<S05>/, /5:.*<S06>/, /6:.*<POP>/, /11:.*<I01>/]);
  await page.route('**/demos/mistyped.script', (route) => route.fulfill({ body: MISTYPED }));

  await open(page, `${staticUrl}#/demo/mistyped`);
  await expectWarnings();
  await expectAccessible(page);
  await press(page, 'Hide the warnings');
  await expect(warnings).toHaveCount(0);
  await pickFromMenu(page, 'Script warnings');
  await expect(warnings).toHaveCount(6);

  await press(page, 'Edit');
  await expect(page.getByRole('region', { name: 'Screen' })).toBeVisible();
  await expectWarnings();
  await warnings.nth(1).getByRole('button').click();
  await expect(page.locator('.cm-activeLine')).toHaveText('<S05 two');

  await page.goto(`${staticUrl}embed.html#demo?name=mistyped&options=popups=off&zoomkey=PF2`);
  await expectWarnings();
  await expect(playerOf(page)).toContainText(/ZOOM:F2 .*Pop-ups OFF/s);
  await command(page, 'SPASTE');
  await expect(playerOf(page).getByRole('status')).toContainText('system clipboard only');

  const template = readFileSync(new URL('../../dist/web/self-contained.html', import.meta.url), 'utf8');
  const body = selfContainedPage(template, { text: MISTYPED, title: 'A', screen: 1, options: '' });
  await page.route('**/single.html', (route) => route.fulfill({ body, contentType: 'text/html' }));
  await page.goto(`${staticUrl}single.html`);
  await expectWarnings();
});

test('Setup asks again for a file that was corrected on disk, and Enter in an option starts the demo', async ({
  page,
  staticUrl,
}, { outputDir }) => {
  const file = `${outputDir}/mine.script`;
  mkdirSync(outputDir, { recursive: true });
  writeFileSync(file, '<OUTPUT>\n<S01>Mended\n');
  utimesSync(file, 1e9, 1e9);
  await page.goto(`${staticUrl}#/setup`);
  await page.getByLabel('Script file').setInputFiles(file);
  await expect(page.getByRole('alert')).toContainText('not closed');
  writeFileSync(file, '<OUTPUT>\n<S01>Mended\n</OUTPUT>\n');
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), press(page, 'Try again')]);
  await expect(page.getByRole('alert')).toContainText('mine.script has changed');
  await chooser.setFiles(file);
  await expect(playerOf(page)).toContainText('Mended');

  await page.goBack();
  await page.getByLabel('Recorded think time').check();
  await page.getByLabel('Percent').fill('50');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('status')).toContainText('Name one member');
  await page.keyboard.type('order*');
  await page.getByLabel('Percent').press('Enter');
  await expect(page).toHaveURL(/#\/demo\/order-entry\?think=3&percent=50$/);
});

test('a password that reads as a command is not shown, and correcting a typed value stays on the screen', async ({
  page,
  staticUrl,
}) => {
  const line = page.getByRole('textbox', { name: 'Command' });
  const screen = await open(page, `${staticUrl}#/demo/order-entry`);
  await page.keyboard.type('L');
  await expect(line).toHaveCSS('-webkit-text-security', 'disc');
  await page.keyboard.type(' 1');
  await expect(line).toHaveCSS('-webkit-text-security', 'none');
  await page.keyboard.type('\nJ1234567');
  await expect(line).toHaveCSS('-webkit-text-security', 'disc');
  await page.keyboard.press('Enter');
  await expectScreen(page, 2);
  await expect(line).toHaveValue('');
  await expect(playerOf(page)).not.toContainText('1234567');

  await page.keyboard.press('Escape');
  await page.keyboard.type('L 5\n');
  await screen.expectText('ORDER ENTRY');
  await screen.click(4, 19);
  for (const key of ['1', '2', 'ArrowLeft', '0', 'Home', 'End', 'x']) await page.keyboard.press(key);
  await expect(line).toHaveValue('');
  await expectScreen(page, 5);
});
