import { readScript } from '@greenroom/script';
import { downloaded, expect, expectAccessible, press, test } from './support/demos.ts';
import { signOn } from './support/practice.ts';
import { PaintedScreen } from './support/screen.ts';
import { storedText } from './support/storage.ts';
import { TerminalPage } from './support/terminal-page.ts';

test('a recording outlives a reload, and only then is it offered', async ({ page, context, practice, terminal }) => {
  await terminal.open(practice.url, 'practice');
  await terminal.ready('SIGN ON');
  await page.getByRole('button', { name: 'Record' }).click();
  await expect(page.getByRole('timer')).toHaveText('1 screen');
  await signOn(terminal);
  await expect.poll(() => storedText(page)).toContain('MAIN MENU');

  const other = new TerminalPage(await context.newPage());
  await other.open(practice.url, 'practice');
  await other.ready('SIGN ON');
  await other.page.waitForLoadState('networkidle');
  await expect(other.page.getByText('Your recording was kept')).toHaveCount(0);

  await page.reload();
  await expect(page.getByRole('status')).toContainText(
    /Your recording was kept\s*“Recording of practice.* has 3 screens/,
  );
  await page.getByRole('button', { name: 'Open it' }).click();
  await expect(page).toHaveURL(/#\/edit\/\w+$/);
  await page.goto(`${page.url().replace('#/edit/', '#/draft/')}/3`);
  await new PaintedScreen(page).expectText('Welcome aboard, DEMO');
});

test('a draft cannot be edited while it is being recorded, and Stop selects its title', async ({
  page,
  practice,
  terminal,
}) => {
  await terminal.open(practice.url, 'practice');
  await terminal.ready('SIGN ON');
  await press(page, 'Record');
  await expect.poll(() => storedText(page)).toContain('SIGN ON');
  await page.getByRole('link', { name: 'Greenroom home' }).click();
  await page
    .getByRole('group', { name: /^Recording of/ })
    .getByRole('button', { name: /^Edit/ })
    .click();
  await expect(page.getByText('This is still being recorded.')).toBeVisible();
  await expect(page.getByRole('textbox', { name: 'Title' })).not.toBeEditable();

  await terminal.open(practice.url, 'practice');
  await press(page, 'Stop');
  await expect(page.getByRole('textbox', { name: 'Title' })).toBeFocused();
  await page.keyboard.type('Sign on');
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Sign on');
});

test('where the browser keeps no drafts, the page says so and Stop downloads', async ({ page, practice, terminal }) => {
  await page.addInitScript(() => Object.defineProperty(window, 'indexedDB', { value: undefined }));
  await terminal.open(practice.url, 'practice');
  await page.getByRole('button', { name: 'Record' }).click();
  await expect(page.getByRole('alert')).toContainText('This browser cannot store drafts');
  await signOn(terminal);
  const { groups } = readScript(await downloaded(page, 'Stop'));
  expect(groups.map(({ kind }) => kind)).toEqual(['output', 'input', 'output']);
});

test.describe('on a phone', () => {
  test.use({ viewport: { width: 360, height: 740 }, hasTouch: true, colorScheme: 'dark' });

  test('a demo is practised by touch, with hints, to a score and another go', async ({ page, practice }) => {
    await page.setViewportSize({ width: 740, height: 340 });
    await page.goto(`${practice.url}#/demo/customer-lookup/9`);
    await new PaintedScreen(page).expectText('ITEM LIST');
    await expect(page.getByText('Screen# 0009'), 'on its side, the screen gets the room').not.toBeInViewport();
    await page.setViewportSize({ width: 360, height: 740 });
    await page.getByRole('button', { name: 'Practise' }).tap();
    const view = page.getByRole('region', { name: 'Practice' });
    const screen = new PaintedScreen(view);
    const tap = (name: string) => view.getByRole('button', { name, exact: true }).tap();
    await screen.expectText('ITEM LIST');

    await tap('Enter');
    await expect(view.getByRole('status')).toHaveText('Not quite. “Opt” on row 8 needs an entry.');
    await expectAccessible(page);
    const { x, y, height } = await screen.cellBox(8, 9);
    await page.touchscreen.tap(x, y + height / 2);
    await page.keyboard.insertText('s');
    await tap('Enter');

    await expect(view).toContainText('Step 2 of 2');
    // What a keyboard leaves of the window.
    await page.setViewportSize({ width: 360, height: 380 });
    await tap('F3');
    await expect(view.getByText('Not quite')).toBeInViewport({ ratio: 1 });
    await tap('Show me');
    await expect(view.getByRole('status')).not.toContainText('Not quite');
    await screen.expectText(/Quantity[ .]*4 /);
    await tap('Enter');
    await expect(view.getByRole('group', { name: 'Your score' })).toContainText('25%');
    await tap('Have another go');
    await expect(view).toContainText('Step 1 of 2');
    await expect(view.getByRole('textbox')).toBeFocused();
  });
});
