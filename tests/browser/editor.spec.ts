import { button, command, downloaded, expect, expectAccessible, pickFromMenu, press, test } from './support/demos.ts';
import { cell, crlf, drag, edit, END, order, screen, SCRIPT, textPane } from './support/editor.ts';
import { storedText } from './support/storage.ts';

test('visual edits and typing change their own lines, share one undo, and outlast a reload', async ({
  page,
  practice,
}) => {
  await edit(page, practice.url, SCRIPT);
  await page.mouse.click(...(await cell(page, 7, 10)));
  await page.getByRole('textbox', { name: 'Pop-up text' }).fill('<b>Hi</b>');
  await page.keyboard.press('Control+Enter');
  await expect(button(page, 'Pop-up at row 7, column 10: <b>Hi</b>')).toBeFocused();
  await page.keyboard.press('ArrowDown');
  await drag(page, [9, 14], [11, 24]);
  await press(page, 'Pop-up at row 10, column 20: <b>Hi</b>');
  await page.getByRole('textbox', { name: 'Pop-up text' }).fill('Pick an item');
  await page.mouse.click(...(await cell(page, 20, 70)));
  await expect(page.getByRole('textbox', { name: 'Pop-up text' })).toBeHidden();

  await page.getByRole('textbox', { name: 'Title' }).fill('Orders');
  await page.getByRole('option', { name: 'ORDER 2' }).click();
  await page.keyboard.press('Delete');
  await expect(page.getByText('Deleted 2 steps.')).toBeVisible();
  await page.getByRole('textbox', { name: 'Chapter' }).fill('Finish');
  await press(page, 'Pause here');
  const first = order(1, 'AC-4711').replace('</OUTPUT>', '<POP>10,20\nPick an item\n</POP>\n</OUTPUT>');
  const edited = crlf(
    `<TITLE>Orders\n* for AC-4711\n * untidy  \n${first}<CHAPTER>Finish\n${END.replace('</', '<PAUSE>\n</')}`,
  );
  expect(await downloaded(page)).toBe(edited);

  await press(page, 'Text');
  await textPane(page).getByText('ORDER 1').click();
  await page.keyboard.press('End');
  await page.keyboard.insertText('st');
  await expect(screen(page)).toContainText('ORDER 1st');
  await page.keyboard.insertText('\n<CURSOR>99,1');
  await expect(page.getByRole('region', { name: 'Problems' })).toContainText('Line 6 Position 99,1 is outside');
  await expect(page.locator('.cm-lintRange-error').first()).toBeVisible();
  await expect(button(page, 'Share')).toHaveAttribute('aria-disabled', 'true');
  await expectAccessible(page);

  while ((await button(page, 'Undo').getAttribute('aria-disabled')) === 'false') await page.keyboard.press('Control+z');
  expect(await downloaded(page)).toBe(SCRIPT);
  for (let count = 0; count < 8; count++) await page.keyboard.press('Control+y');
  await expect(page.getByText('Saved in this browser')).toBeVisible();
  await page.reload();
  expect(await downloaded(page)).toBe(edited);
});

test('a masked region and text are gone from what is saved, and a mere preview is not shared, also on a phone', async ({
  page,
  practice,
}) => {
  await page.setViewportSize({ width: 360, height: 740 });
  await page.emulateMedia({ colorScheme: 'dark' });
  await edit(page, practice.url, SCRIPT);
  await press(page, 'Mask');
  await press(page, 'A region');
  await drag(page, [3, 11], [3, 13]);
  await expect(page.getByText('6 places in 5 steps')).toBeVisible();
  await expect(screen(page)).toContainText('Account *******');
  await expect(page.getByText('links and files already sent, still hold it')).toBeAttached();
  await expectAccessible(page);
  expect(await page.locator('html').evaluate((html) => html.scrollWidth)).toBe(360);
  await expect
    .poll(() => page.getByRole('heading', { level: 1 }).evaluate((h1) => h1.scrollWidth - h1.clientWidth))
    .toBe(0);
  await press(page, 'Share');
  await press(page, 'Mask it and go on');
  await expect(page.getByRole('dialog', { name: 'Share' })).toContainText('Start at screen');
  await page.keyboard.press('Escape');

  await press(page, 'A text');
  await page.getByLabel('Text to mask').fill('ROPE');
  await page.keyboard.press('Enter');
  await expect(page.getByText('Masked 2 places.')).toBeVisible();
  await pickFromMenu(page, 'Play');
  await expect(page).toHaveURL(/#\/draft\//);
  await page.goBack();
  await expect(page.getByRole('listbox')).toBeVisible();
  await press(page, 'More');
  expect(await downloaded(page)).toBe(SCRIPT.replace(/AC-\d+|rope/gi, (data) => '*'.repeat(data.length)));
});

test('a note takes cut screens and has no script errors, and no tab overwrites another', async ({
  page,
  practice,
  context,
}) => {
  await page.goto(`${practice.url}#/edit`);
  await textPane(page).fill('<S01> is a row');
  await expect(page).toHaveURL(/#\/edit\/\w+$/);
  await expect(page.getByRole('region', { name: 'Problems' })).toBeHidden();
  await command(page, 'spaste keep');
  await expect(page.getByText('The clipboard is empty.')).toBeVisible();

  const other = await context.newPage();
  await other.goto(`${practice.url}#/demo/order-entry`);
  await command(other, 'scut box');
  await expect(other.getByText(/clipboard/).first()).toBeVisible();
  await command(page, 'spaste keep');
  await expect(page.getByText('The screens stay on the clipboard.')).toBeVisible();
  await press(page, 'Paste screens');
  await expect(page.getByText('The clipboard is now empty.')).toBeVisible();
  expect(await downloaded(page)).toMatch(/^<S01> is a row\n(┌─+┐\n.*SIGN ON.*\n(│.*\n){23}└─+┘\n+){2}$/);
  await expect(page.getByText('Saved in this browser')).toBeVisible();

  await other.goto(page.url());
  await textPane(other).fill('theirs');
  await command(other, 'save');
  await expect(other.getByText('Saved.', { exact: true })).toBeVisible();
  await textPane(page).fill('mine');
  await expect(page.getByRole('alert')).toContainText('changed in another tab');
  await press(page, 'Save a copy');
  await expect(page).not.toHaveURL(other.url());

  await other.goto(`${other.url().replace('#/edit/', '#/draft/')}?browse`);
  await expect(other.getByText('Read-only')).toBeVisible();
  await textPane(other).press('x');
  await expect(textPane(other)).toHaveText('theirs');
  await page.reload();
  await expect(textPane(page)).toHaveText('mine');

  // Leaving by a link, with the question unanswered, keeps both too.
  await other.goto(page.url());
  await textPane(other).fill('theirs again');
  await command(other, 'save');
  await expect(other.getByText('Saved.', { exact: true })).toBeVisible();
  await textPane(page).fill('mine again');
  await page.getByRole('link', { name: 'Greenroom home' }).click();
  await expect.poll(() => storedText(page)).toContain('mine again');
  expect(await storedText(page)).toContain('theirs again');
});

test('a script of a thousand images puts only the steps in view on the page', async ({ page, practice }) => {
  await edit(page, practice.url, Array.from({ length: 510 }, (_, index) => order(index + 1, 'AC-1')).join(''));
  await command(page, 'L 1001');
  await expect(page.getByRole('option', { name: 'ORDER 501', selected: true })).toBeInViewport();
  expect(await page.getByRole('option').count()).toBeLessThan(40);
  await press(page, 'Trim before');
  await expect(page.getByText('Deleted 1,000 steps.')).toBeVisible();
  await expect(screen(page)).toContainText('ORDER 501');
});
