// An author's work is neither lost nor made wrong.
import { readScript } from '@greenroom/script';
import type { Page } from '@playwright/test';
import { libraryAt } from '../../gateway/src/testing/library.ts';
import { sampleText } from '../formats/samples.ts';
import { serve } from '../support/serve.ts';
import { button, downloaded, expect, expectAccessible, press, test, upload } from './support/demos.ts';
import { cell, drag, edit, screen, SCRIPT, textPane } from './support/editor.ts';
import { signOn } from './support/practice.ts';
import { storedText } from './support/storage.ts';

const box = (page: Page, name: string) => page.getByRole('textbox', { name });
const step = (page: Page, number: number) => page.locator(`[role=option][aria-posinset="${number}"]`);
const expectSaved = (page: Page) => expect(page.getByText('Saved in this browser')).toBeVisible();
const goHome = (page: Page) => page.getByRole('link', { name: 'Greenroom home' }).click();

test('each box is saved as it is typed, and is one step to undo', async ({ page, practice, context }) => {
  await page.addInitScript(() => (navigator.storage.persist = async () => Boolean((window['asked'] = true))));
  await edit(page, practice.url, SCRIPT);
  const address = page.url();
  async function typeAndStay(text: string): Promise<void> {
    await page.keyboard.type(`${text} x`);
    await page.keyboard.press('Backspace');
    await page.keyboard.type('too');
    await expectSaved(page);
    expect(await storedText(page)).toContain(`${text} too`);
  }
  for (const name of ['Title', 'Description', 'Chapter']) {
    await box(page, name).click();
    await typeAndStay(name);
  }
  await page.mouse.click(...(await cell(page, 9, 10)));
  await typeAndStay('Pop-up');
  await step(page, 2).click();
  await page.getByRole('button', { name: /^Item at row 5/ }).click();
  await typeAndStay('Value');
  expect(await page.evaluate('asked')).toBe(true);

  for (let count = 0; count < 5; count++) await press(page, 'Undo');
  await expect(box(page, 'Title')).toHaveValue('');
  expect(await downloaded(page)).toBe(SCRIPT);

  await page.mouse.dblclick(...(await cell(page, 9, 10)));
  await page.keyboard.type('Before Back');
  await page.goBack();
  await press(page, 'Edit');
  await page.getByRole('button', { name: /Before Back$/ }).click();
  await page.keyboard.type(', and closed');
  await expectSaved(page);
  await page.close();
  const next = await context.newPage();
  await next.goto(address);
  await expect(next.getByRole('button', { name: /Before Back, and closed$/ })).toBeVisible();
});

test('a click on a step lands, although a chapter was just typed above it', async ({ page, practice }) => {
  await edit(page, practice.url, SCRIPT);
  await box(page, 'Chapter').pressSequentially('First');
  await step(page, 3).click({ delay: 50 });
  await box(page, 'Chapter').pressSequentially('Second');
  const chapters = readScript(await downloaded(page)).groups.map(({ chapter }) => chapter);
  expect(chapters).toEqual(['First', undefined, 'Second', undefined, undefined]);
});

test('a fresh recording is put right: a mistake, a detour, a value, and a number that changes', async ({
  page,
  practice,
  terminal,
}) => {
  await terminal.open(practice.url, 'practice');
  await signOn(terminal);
  await press(page, 'Record');
  await expect(page.getByRole('timer')).toBeVisible();
  await page.keyboard.press('F1');
  await terminal.ready('HELP');
  await page.keyboard.press('F12');
  await terminal.ready('Option ===>');
  await terminal.submit('1');
  await terminal.ready('ORDER ENTRY');
  await terminal.submit('1001', 'ROPE-21', '20', '', 'PO 4171');
  await terminal.ready('HS305E');
  await terminal.submit('ROPE-12');
  await terminal.ready('is confirmed');
  await press(page, 'Stop');

  await expect(page.getByText('Steps 2–5 look like a detour')).toBeVisible();
  await expectAccessible(page);
  await button(page, 'Remove detour').dblclick();
  await expect(page.getByText('Steps 4–5 look like a mistake')).toBeVisible();
  await step(page, 5).click();
  await page.keyboard.press('Delete');
  await expect(page.getByText('merged the typing: 1001 · ROPE-12 · 20 · PO 4171, then ENTER.')).toBeVisible();
  await expect(page.getByRole('option')).toHaveCount(5);

  await page.mouse.click(...(await cell(page, 9, 21)));
  await page.keyboard.type('PO 47');
  await page.keyboard.press('Enter');
  await page.keyboard.press('Enter');
  await page.keyboard.type('PO 4711');
  await step(page, 5).click();
  await expect(page.getByText('Step 5 still shows “PO 4171”.')).toBeVisible();
  await expectAccessible(page);
  await press(page, 'Change it there too');
  await expect(screen(page)).toContainText('PO 4711');

  await press(page, 'Changing values');
  const marks = page.getByRole('img', { name: /^Changing value: \d{6}$/ });
  await page.mouse.click(...(await cell(page, 4, 20)));
  await expect(marks).toHaveCount(2);
  const text = await downloaded(page);
  expect(text).toContain('<MASK>4,18-4,23 23,15-23,20');
  expect(text).not.toMatch(/ROPE-21|4171/);
  await page.mouse.click(...(await cell(page, 23, 16)));
  await expect(marks).toHaveCount(0);

  await step(page, 3).click();
  await expect(button(page, 'Delete this step')).toHaveAttribute('title', /and what was typed on that screen: 1001/);
  await press(page, 'Delete this step');
  await expect(page.getByText('Deleted 2 steps. The typing went with its screen: 1001')).toBeVisible();
});

test('removing a mistake names the pop-ups that go, and one that is now out of date', async ({ page, practice }) => {
  await page.goto(`${practice.url}#/demo/order-entry`);
  await press(page, 'Edit');
  await press(page, 'Remove mistake');
  await expect(
    page.getByText('1 pop-up and 1 chapter went too. The screen’s pop-up still says “ROPE-21”.'),
  ).toBeVisible();
  await press(page, 'Undo');
  await press(page, 'Hide these offers');
  await expect(page.getByRole('group', { name: 'Likely mistakes' })).toBeHidden();
});

test('Edit opens the draft that an example, a library demo or a link already has', async ({ page }, info) => {
  const gateway = await serve({ args: ['--data', info.outputPath()] });
  const publish = (title: string, base?: number) =>
    libraryAt(gateway).save('stock', `<TITLE>${title}\n${SCRIPT}`, base);
  async function openEditor(path: string): Promise<void> {
    await page.goto(gateway.url + path);
    await press(page, 'Edit');
    await expectSaved(page);
  }
  try {
    await publish('First');
    await openEditor('#/demo/stock');
    const address = page.url();
    await publish('Second', 1);
    await openEditor('#/demo/stock');
    await expect(page, 'a copy without work follows the library').toHaveURL(address);
    await expect(box(page, 'Title')).toHaveValue('Second');

    for (const path of ['#/demo/customer-lookup', '#/demo/stock', new URL(sampleText('share-link.txt')).hash]) {
      await openEditor(path);
      await box(page, 'Description').fill(`My work on ${path.slice(0, 12)}`);
      await openEditor(path);
      await expect(box(page, 'Description')).toHaveValue(`My work on ${path.slice(0, 12)}`);
    }
    expect(await publish('Third', 2)).toMatchObject({ body: expect.stringContaining('Third') });
    await openEditor('#/demo/stock');
    await expect(box(page, 'Description')).toHaveValue(/My work/);
  } finally {
    await gateway.stop();
  }
});

test('a changed file takes the place of its earlier copy', async ({ page, practice }) => {
  for (const word of ['EARLIER', 'LATER']) {
    await page.goto(practice.url);
    await upload(page, 'berths.script', `<TITLE>Berths\n<OUTPUT>\n<S01> ${word}\n</OUTPUT>\n`);
    await expect(page).toHaveURL(/#\/draft\//);
  }
  expect((await storedText(page)).match(/EARLIER|LATER/g)).toEqual(['LATER']);
});

test('neither loading the other tab’s version nor a deletion there loses this tab’s text', async ({
  page,
  practice,
  context,
}) => {
  await page.goto(`${practice.url}#/edit`);
  await textPane(page).fill('start');
  await expectSaved(page);
  const other = await context.newPage();
  async function changeInBoth(theirs: string, mine: string): Promise<void> {
    await other.goto(page.url());
    await textPane(other).fill(theirs);
    await goHome(other);
    await expect.poll(() => storedText(other)).toContain(theirs);
    await textPane(page).fill(mine);
  }
  await changeInBoth('theirs', 'mine');
  await press(page, 'Load that version');
  await expect(textPane(page)).toHaveText('theirs');
  await press(page, 'Undo');
  await expect(textPane(page)).toHaveText('mine');
  await expectSaved(page);

  await changeInBoth('theirs again', 'mine again');
  await other.getByRole('button', { name: /^Delete/ }).click();
  await press(other, 'Delete');
  await expect.poll(() => storedText(other)).not.toContain('theirs again');
  await press(page, 'Load that version');
  await expect(page.getByRole('alert')).toContainText('has been deleted');
  await press(page, 'Save as a new draft');
  await expectSaved(page);
  expect(await storedText(page)).toContain('mine again');
});

test('a text to mask still counts after a switch to a region', async ({ page, practice }) => {
  await edit(page, practice.url, SCRIPT);
  await press(page, 'Mask');
  await page.getByLabel('Text to mask').fill('rope');
  await press(page, 'A region');
  await expect(page.getByText('With the text “rope”')).toBeVisible();
  await drag(page, [3, 11], [3, 13]);
  await expect(page.getByText('8 places in 5 steps')).toBeVisible();
  await press(page, 'Mask them');
  expect(await downloaded(page)).not.toMatch(/rope|AC-/);
});

test('a line that would not play is named while the text is closed', async ({ page, practice }) => {
  await edit(page, practice.url, SCRIPT.replace('<S09>', '<SO9>'));
  await page.getByRole('button', { name: /^Warning, line \d+: .*<S09>/ }).click();
  await expect(page.locator('.cm-activeLine')).toContainText('<SO9>');
});

test('a double click on Done does not start a pop-up on the cell below', async ({ page, practice }) => {
  await edit(page, practice.url, SCRIPT);
  await page.mouse.click(...(await cell(page, 9, 10)));
  await page.keyboard.type('One');
  await button(page, 'Done').dblclick();
  await expect(page.getByRole('button', { name: /One$/ })).toBeVisible();
  await expect(box(page, 'Pop-up text')).toBeHidden();
});

test('a tab that is returned to shows what another has masked, or that it has deleted the draft', async ({
  page,
  practice,
  context,
}) => {
  // To a test, every tab has the focus all the time.
  const comeBack = () => page.evaluate(() => dispatchEvent(new Event('focus')));
  await edit(page, practice.url, SCRIPT);
  const other = await context.newPage();
  await other.goto(page.url());
  await press(other, 'Mask');
  await other.getByLabel('Text to mask').fill('AC-4711');
  await expect(other.getByText(/places in \d steps/)).toBeVisible();
  await press(other, 'Mask them');
  await expect.poll(() => storedText(other)).not.toContain('AC-4711');
  await comeBack();
  await expect(screen(page)).toContainText('Account *******');
  await box(page, 'Title').fill('No conflict');
  await expect.poll(() => storedText(page)).toContain('No conflict');

  await goHome(other);
  await other.getByRole('button', { name: /^Delete/ }).click();
  await press(other, 'Delete');
  await expect.poll(() => storedText(other)).not.toContain('No conflict');
  await comeBack();
  await expect(page.getByText('Not saved')).toBeVisible();
  await press(page, 'Save as a new draft');
  await expect.poll(() => storedText(page)).toContain('No conflict');
});
