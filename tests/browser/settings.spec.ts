import AxeBuilder from '@axe-core/playwright';
import { RecordBuilder } from '@greenroom/tn3270/wire';
import type { Page } from '@playwright/test';
import { expect, test } from './support/fixtures.ts';
import { signOn } from './support/practice.ts';

async function openSettings(page: Page) {
  await page.getByRole('button', { name: 'Settings' }).click();
  return page.getByRole('dialog', { name: 'Settings for mock' });
}

const stored = (page: Page) => page.evaluate(() => JSON.parse(localStorage['greenroom.settings:/mock'] ?? '{}'));

function contrast(...colors: string[]): number {
  const [darker, lighter] = colors
    .map((color) => color.match(/\d+/g)!.map((channel) => ((Number(channel) / 255 + 0.055) / 1.055) ** 2.4))
    .map(([red, green, blue]) => 0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05)
    .sort((a, b) => a - b);
  return lighter / darker;
}

test('model, code page and LU wait for a reconnect, and a link wins without being stored', async ({
  page,
  mockGateway,
  openScreen,
  terminal,
}) => {
  const brackets = { build: () => Buffer.from('f5c3adbdbabb08ad08bd', 'hex') };
  const host = await openScreen(brackets as unknown as RecordBuilder, '?lu=LINKED');
  await terminal.ready(/^Ý¨\[\]\[\]/);
  const dialog = await openSettings(page);
  await dialog.getByLabel('Code page').selectOption('1047');
  await dialog.getByLabel('Model').selectOption('fit');
  await expect(dialog.getByRole('status')).toContainText('Reconnect to use the new model and code page');
  expect((await new AxeBuilder({ page }).include('dialog').analyze()).violations).toEqual([]);
  await dialog.getByRole('button', { name: 'Later' }).click();
  await expect.poll(() => stored(page)).toEqual({ version: 1, codePage: '1047', model: 'fit' });

  const { socket } = host;
  await page.reload();
  await terminal.ready(/^Ý¨\[\]\[\]/);
  expect(host.socket).toBe(socket);
  await expect(terminal.operatorArea).toContainText('New model and code page after reconnect');

  await page.setViewportSize({ width: 1920, height: 1300 });
  await (await openSettings(page)).getByRole('button', { name: 'Reconnect now' }).click();
  await terminal.ready(/^\[\]Ý¨\[\]/);
  await expect(terminal.input).toBeFocused();
  expect(host.negotiation).toContain('IBM-DYNAMIC@LINKED');
  await expect.poll(() => socket!.destroyed).toBe(true);
  host.send([0x7e, 0xc3, 0xc1]);
  await terminal.ready(/^A/);

  // The size is that of the connection, whatever becomes of the window.
  await page.setViewportSize({ width: 900, height: 600 });
  await page.reload();
  await terminal.ready(/^A/);
  await expect(terminal.screen.grid).toHaveAttribute('data-rows', '62');
  await expect(terminal.screen.grid).toHaveAttribute('data-columns', '160');

  await terminal.open(mockGateway.url, 'mock?model=4');
  await expect.poll(() => host.negotiation).toMatch(/IBM-3278-4-E(?!@)/);
  await terminal.ready(/^\[\]Ý¨\[\]/);
  await openSettings(page);
  await dialog.getByRole('textbox', { name: 'LU' }).fill('A B');
  await expect(dialog).toContainText('Not saved');
  expect(await stored(page)).toEqual({ version: 1, codePage: '1047', model: 'fit' });
  await dialog.getByRole('textbox', { name: 'LU' }).clear();
  await page.keyboard.type('TERM 0007');
  await expect(dialog.getByRole('textbox', { name: 'LU' })).toHaveValue('TERM 0007');
  await expect.poll(() => stored(page)).toMatchObject({ lu: '' });
  await dialog.getByRole('textbox', { name: 'LU' }).fill('POOL1');
  await expect.poll(() => stored(page)).toMatchObject({ model: 'fit', lu: 'POOL1' });
});

test('themes, cursor, rule line, typing rules and the bell apply at once', async ({ page, openScreen, terminal }) => {
  await page.addInitScript(() => {
    const { start } = OscillatorNode.prototype;
    Object.assign(window, { tones: 0 });
    OscillatorNode.prototype.start = function () {
      window.tones++;
      start.call(this);
    };
  });
  const tones = () => page.evaluate(() => window.tones);
  const form = new RecordBuilder().label(1, 2, 'TITLE').input(3, 2, { length: 8, numeric: true }).cursor(3, 2);
  const host = await openScreen(form);
  const { screen } = terminal;
  const dialog = await openSettings(page);
  for (const colorScheme of ['dark', 'light'] as const) {
    await page.emulateMedia({ colorScheme });
    for (const [name, least, isDark] of [
      ['Light', 4.5, false],
      ['High contrast', 7, colorScheme === 'dark'],
      ['Colour-blind safe', 4.5, colorScheme === 'dark'],
      ['Classic', 4.5, true],
    ] as const) {
      await dialog.getByRole('radio', { name }).check();
      const inks = ['screen', 'blue', 'red', 'pink', 'green', 'turquoise', 'yellow', 'neutral-white'];
      const [paper, ...colors] = await Promise.all(inks.map((ink) => screen.themeColor(ink)));
      expect(contrast(paper, 'rgb(0, 0, 0)') < 2, name).toBe(isDark);
      expect(Math.min(...colors.map((color) => contrast(color, paper))), name).toBeGreaterThan(least);
    }
  }
  await dialog.getByRole('combobox', { name: /^Cursor/ }).selectOption('underline');
  for (const label of ['Blinking cursor', 'Numeric lock', 'Blank fill', 'Beep instead']) {
    await dialog.getByLabel(label).check();
  }
  await page.keyboard.press('Escape');
  await expect(terminal.input).toBeFocused();

  const animations = () => screen.grid.locator('.cursor.underline').evaluate((cursor) => cursor.getAnimations().length);
  await expect.poll(animations).toBe(1);
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await expect.poll(animations).toBe(0);

  await page.keyboard.type('A');
  await expect(terminal.operatorArea).toContainText('Numbers only');
  expect(await tones()).toBe(1);
  await page.keyboard.press('ArrowRight');
  await page.keyboard.press('Control+Home');
  await terminal.expectCursor(3, 3);
  const [rule, cell] = [await screen.grid.locator('[data-rule=vertical]').boundingBox(), await screen.cellBox(3, 3)];
  expect(rule!.x).toBeCloseTo(cell.x, 0);
  await terminal.submit('7');
  await expect.poll(() => host.records).toEqual([expect.stringMatching(/11....40f7$/)]);
  await expect(async () => {
    host.send([0xf1, 0xc6]);
    expect(await tones()).toBeGreaterThan(1);
  }).toPass();
});

test('the keyboard sizes the font, fills the display, and prints the screen alone', async ({
  page,
  openScreen,
  terminal,
}) => {
  await page.addInitScript(() => (window.print = () => Object.assign(top!, { printed: true })));
  await openScreen(
    new RecordBuilder()
      .label(1, 2, '<b>TITLE', { color: 'yellow', highlight: 'reverse' })
      .input(3, 2, { length: 8, display: 'hidden' })
      .cursor(3, 2),
  );
  const width = async () => (await terminal.screen.cellBox(1, 1)).width;
  const full = await width();
  await page.keyboard.press('Alt+Minus');
  await expect.poll(width).toBeLessThan(full);
  const smaller = await width();
  await page.keyboard.press('Alt+Minus');
  await expect.poll(width).toBeLessThan(smaller);
  await page.keyboard.press('Alt+Equal');
  await expect.poll(width).toBe(smaller);
  await page.keyboard.press('Alt+0');
  await expect.poll(width).toBe(full);

  await page.keyboard.press('Alt+Enter');
  await expect.poll(() => page.evaluate(() => document.fullscreenElement?.tagName)).toBe('HTML');

  await page.keyboard.type('SECRET');
  await page.keyboard.press('Control+p');
  await expect.poll(() => page.evaluate(() => window.printed)).toBe(true);
  const sheet = page.frameLocator('iframe');
  await expect(sheet.locator('body')).toHaveText('<b>TITLE');
  await expect(sheet.getByText('TITLE')).toHaveCSS('color', 'rgb(0, 0, 0)');
  await expect(sheet.getByText('TITLE')).toHaveCSS('background-color', 'rgba(0, 0, 0, 0)');
  await expect(terminal.input).toBeFocused();
});

test('in High contrast, text reads on every background of the test card', async ({ page, practice, terminal }) => {
  await page.addInitScript(() => (localStorage['greenroom.settings:/practice'] = '{"version":1,"theme":"contrast"}'));
  await terminal.open(practice.url, 'practice');
  await signOn(terminal);
  await terminal.submit('CARD');
  await terminal.ready('Backgrounds');
  for (const colorScheme of ['light', 'dark'] as const) {
    await page.emulateMedia({ colorScheme });
    // A change of scheme repaints the rows, and a span that has been replaced has no colours.
    await expect(async () => {
      const pairs = await terminal.screen.grid
        .getByText(/^\s*F[0-9A-F]\s*$/)
        .evaluateAll((spans) =>
          spans.map((span) => [getComputedStyle(span).color, getComputedStyle(span).backgroundColor]),
        );
      expect(pairs).toHaveLength(16);
      expect(pairs.filter((pair) => contrast(...pair) < 7)).toEqual([]);
    }).toPass({ timeout: 15_000 });
  }
});
