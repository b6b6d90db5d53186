// Sharing, MultiChange and the home page, where an author's work could be lost or made wrong.
import { writeFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { allTextUnder } from '../../gateway/src/testing/library.ts';
import { button, downloaded, expect, expectAccessible, press, upload } from './support/demos.ts';
import { card, test, titled } from './support/library.ts';

const RELABEL = "MODIFY-CONSTANT SCREEN('ORDER ENTRY') LOCATION(6,2) LENGTH(8) TO('Units')";
const NEW_ITEM = "REPLACE-INPUT SCREEN('ORDER ENTRY') LOCATION(5,18) VALUE('ROPE-21') TO('ROPE-41')";

const drafts = (page: Page) => page.getByRole('region', { name: 'Your drafts' }).getByRole('group');
const editCard = (page: Page, shelf: string, title: string) =>
  card(page, shelf, title).getByRole('button', { name: /^Edit/ }).click();

async function describeChange(page: Page, control: string) {
  await expect(page.getByRole('checkbox').first()).toBeVisible();
  await upload(page, 'changes.txt', control);
}

async function apply(page: Page) {
  await press(page, 'Apply to 1 script');
  await expect(page.getByText('Saved 1 of 1.')).toBeVisible();
}

/** Holds the requests of one method unanswered. Gives a function that lets them, and later ones, through. */
async function hold(page: Page, address: string, method = 'GET') {
  let release: () => void;
  const released = new Promise<void>((resolve) => (release = resolve));
  await page.route(address, async (route) => {
    if (route.request().method() === method) await released;
    await route.continue();
  });
  return release;
}

test('a double click on Apply applies once, and Put back outlasts a look at the demo', async ({ page, site }) => {
  await site.save('north', titled('North'));
  await page.goto(`${site.url}#/multichange?demo=north`);
  await describeChange(page, RELABEL);
  await button(page, 'Apply to 1 script').hover();
  const { x, y } = await button(page, 'Apply to 1 script').boundingBox();
  await page.mouse.move(x + 4, y + 16);
  // The second click comes after the save, once as half of a double click and once too late to count as one.
  for (const clickCount of [1, 2, 1]) {
    await page.mouse.down({ clickCount });
    await page.mouse.up({ clickCount });
    await expect(page.getByText('Saved 1 of 1.')).toBeVisible();
  }
  await page.getByRole('link', { name: 'Play North' }).click();
  await expect(page.getByText('Screen# 0001/')).toBeVisible();
  expect(await site.revisions('north')).toEqual([2, 1]);

  await page.goBack();
  await expect(page.getByText('Saved as revision 2')).toBeVisible();
  await expect(button(page, 'Apply')).toBeDisabled();
  await press(page, 'Put back');
  await expect(page.getByText('Put back 1 of 1.')).toBeVisible();
  expect((await site.read('north')).body).toBe(titled('North'));
});

test('two changes to an example give one draft with both, and the results lead to the old text', async ({
  page,
  site,
}) => {
  await page.goto(`${site.url}#/multichange?demo=order-entry`);
  await describeChange(page, RELABEL);
  await apply(page);
  await press(page, 'New');
  // Choosing the draft as well as its example must not change it twice.
  await page.getByRole('checkbox', { name: /^Enter an order Draft/ }).check();
  await describeChange(page, NEW_ITEM);
  await expect(button(page, 'Apply to 1 script')).toBeEnabled();
  await page.getByRole('checkbox', { name: /^Enter an order Draft/ }).uncheck();
  const leftovers = page.getByRole('region', { name: 'The old text is still in' }).getByRole('listitem');
  await expect(leftovers).toContainText(['"ROPE-21" is still in a pop-up of screen 5.', 'is still on screen 7.']);
  await apply(page);
  await expectAccessible(page);
  await leftovers.first().getByRole('button', { name: 'Edit' }).click();
  await expect(page.getByRole('option', { selected: true }).first()).toContainText('ORDER ENTRY');
  expect(await downloaded(page)).toMatch(/Units[^]*"ROPE-41"/);

  await page.goto(site.url);
  await expect(drafts(page)).toHaveCount(1);
  // A change whose draft has been deleted can be applied again.
  await drafts(page).getByRole('button', { name: 'Delete' }).click();
  await press(page, 'Delete');
  await expect(drafts(page)).toHaveCount(0);
  await page.getByRole('link', { name: 'MultiChange' }).click();
  await apply(page);
});

test('a conflict says who changed the demo, and shows what differs', async ({ page, site }, info) => {
  await site.save('north', titled('North'));
  await page.goto(site.url);
  await editCard(page, 'Library', 'North');
  await page.getByLabel('Title', { exact: true }).fill('North quay');
  await press(page, 'Play');
  await expect(page.getByText('Screen# 0001/')).toBeVisible();
  const draft = page.url();
  await page.goto(`${site.url}#/multichange?demo=north`);
  await describeChange(page, RELABEL);
  await apply(page);

  await page.goto(draft);
  await page.reload();
  await press(page, 'Share');
  const alert = page.getByRole('dialog').getByRole('alert');
  await expect(alert).toContainText('You have changed this demo with MultiChange');
  const difference = page.getByRole('region', { name: 'What differs' });
  await expect(difference).toContainText(/Yours Title North quay.*Screen 5.*Library Row 6 +Units/s);
  await expect(difference.locator('mark')).toContainText(['quay', 'Units', 'Quantity']);
  await expectAccessible(page, 'dialog');

  writeFileSync(info.outputPath('demos-v1/north/2.script'), '<OUTPUT>\n<S01>Cut off');
  await page.keyboard.press('Escape');
  await press(page, 'Share');
  await expect(page.getByText('The library’s version is damaged')).toBeVisible();
  await press(page, 'Replace it with mine');
  await expect(page.getByRole('dialog')).toContainText('now 3');
});

test('a name that was masked in the demo is warned of, and renaming leaves no copy of it to open', async ({
  page,
  site,
}, info) => {
  const dialog = page.getByRole('dialog');
  await page.goto(site.url);
  await upload(page, 'a.script', titled('Order for Wexford Marine'));
  await press(page, 'Share');
  await press(page, 'Publish and copy link');
  await expect(dialog).toContainText('Link copied.');
  await page.keyboard.press('Escape');
  await press(page, 'Edit');
  await page.getByLabel('Title', { exact: true }).fill('Order for ******* ******');
  await press(page, 'Share');
  await expect(dialog.getByRole('alert')).toContainText('Its name has “wexford” and “marine”');
  await press(page, 'Update and copy link');
  await expect(dialog).toContainText('now 2');
  await expect(dialog.getByRole('alert')).toContainText('The link shows what you have masked');

  await press(page, 'Rename…');
  const name = page.getByLabel('Name in the link');
  await expect(name).toHaveValue('order-for');
  await expect(dialog).toContainText('links to it stop working');
  await name.fill('order-for-wexford-marine');
  await name.press('Enter');
  await expect(dialog).toContainText('The demo has this name already');
  await name.fill('first-order');
  await page.route('**/api/demos/order-for-*', (route) => route.abort(), { times: 1 });
  await name.press('Enter');
  await expect(dialog.getByRole('alert')).toContainText('is still in the library');
  await press(page, 'Try again');
  await expect.poll(() => site.list()).toMatchObject([{ name: 'first-order', revision: 1 }]);
  await expect(page.getByRole('textbox', { name: 'Short link' })).toHaveValue(`${site.url}#/demo/first-order`);
  expect((await site.read('order-for-wexford-marine', 1)).status).toBe(404);
  expect(allTextUnder(info.outputPath('demos-v1'))).not.toMatch(/wexford/i);
});

test('an old revision says that it is old, and is restored, but not over a save that came meanwhile', async ({
  page,
  site,
}) => {
  await site.save('north', titled('First'));
  await site.save('north', titled('Second'), 1);
  await page.goto(`${site.url}#/demo/north?browse&revision=1`);
  await expect(page.getByText('This is revision 1, an old version.')).toBeVisible();
  await expect(page.getByRole('textbox', { name: 'Command' })).toBeInViewport();
  await page.goto(`${site.url}#/demo/north?revision=1`);
  await expect(page.getByText('This is revision 1, an old version.')).toBeVisible();
  await expect(page.getByText('Screen# 0001/')).toBeInViewport();
  await site.save('north', titled('Third'), 2);
  await press(page, 'Restore…');
  await press(page, 'Restore');
  await expect(page.getByRole('dialog').getByRole('alert')).toContainText('is now at revision 3');
  await press(page, 'Cancel');
  await expect(page.getByText('Revision 3 was saved')).toBeVisible();
  await press(page, 'Restore…');
  await press(page, 'Restore');
  await expect(page).toHaveURL(`${site.url}#/demo/north`);
  await expect(page.getByText('an old version')).toBeHidden();
  expect((await site.read('north')).body).toBe(titled('First'));

  await press(page, 'Share');
  await page.getByText('3 earlier revisions').click();
  await page.getByTitle('Restore revision 2').click();
  await press(page, 'Restore');
  await expect(page).toHaveTitle('Second · Greenroom');
  expect(await site.revisions('north')).toEqual([5, 4, 3, 2, 1]);
});

test('a publication that hangs says so and ends, and the next try makes no second demo', async ({ page, site }) => {
  const dialog = page.getByRole('dialog');
  await page.clock.install();
  await page.goto(site.url);
  await upload(page, 'a.script', titled('North'));
  await press(page, 'Share');
  // The save arrives, and its answer does not.
  await page.route('**/api/demos/north', (route) =>
    route.request().method() === 'PUT' ? site.save('north', route.request().postData()) : route.continue(),
  );
  await press(page, 'Publish and copy link');
  await expect(dialog.getByText('Publishing…')).toBeVisible();
  await expect.poll(() => site.list()).toHaveLength(1);
  await page.clock.fastForward(31_000);
  await expect(dialog.getByRole('alert')).toContainText('There was no answer in 30 seconds');
  await page.keyboard.press('Escape');
  await press(page, 'Share');
  await expect(page.getByRole('textbox', { name: 'Short link' })).toHaveValue(`${site.url}#/demo/north`);
});

test('the home page may be left before the list that follows a deletion arrives', async ({ page, site }) => {
  await site.save('north', titled('North'));
  await page.goto(site.url);
  await card(page, 'Library', 'North').getByRole('button', { name: 'Delete' }).click();
  const answerList = await hold(page, '**/api/demos');
  await press(page, 'Delete');
  await card(page, 'Examples', 'Enter an order').getByRole('link').click();
  await expect(page.getByText('Screen# 0001/')).toBeVisible();
  const listed = page.waitForResponse('**/api/demos');
  answerList();
  await (await listed).finished();
  // The page fixture fails the test if that answer makes the home page throw.
  await page.goBack();
  await expect(card(page, 'Examples', 'Enter an order')).toBeVisible();
  await expect(page.getByRole('region', { name: 'Library' })).toBeHidden();
});

test('the home page shows the other demos while the library is silent, and says what it waits for', async ({
  page,
  site,
}) => {
  await site.save('north', titled('North'));
  const answerList = await hold(page, '**/api/demos');
  await hold(page, '**/api/demos/north?*', 'DELETE');
  await page.goto(site.url);
  await expect(page.getByText('Waiting for the library')).toBeVisible();
  await expect(card(page, 'Examples', 'Enter an order')).toBeVisible();
  answerList();
  await card(page, 'Library', 'North').getByRole('button', { name: 'Delete' }).click();
  await press(page, 'Delete');
  await expect(button(page, 'Deleting…')).toBeVisible();
});

test('a cut network during Apply and Put back loses neither the results nor the way back', async ({
  page,
  context,
  site,
}) => {
  await site.save('north', titled('North'));
  await page.goto(`${site.url}#/multichange?demo=north`);
  await describeChange(page, RELABEL);
  for (const [label, failed, done] of [
    ['Apply to 1 script', 'Not saved.', 'Saved 1 of 1.'],
    ['Put back', 'Not undone.', 'Put back 1 of 1.'],
  ]) {
    await expect(button(page, label)).toBeEnabled();
    await context.setOffline(true);
    await press(page, label);
    await expect(page.getByText(failed)).toContainText('cannot be reached');
    await context.setOffline(false);
    await press(page, label);
    await expect(page.getByText(done)).toBeVisible();
  }
  expect(await site.revisions('north')).toEqual([3, 2, 1]);
});

test('what is typed in MultiChange’s dialogs outlasts Esc, Back and a reload, but not Cancel', async ({
  page,
  site,
}) => {
  const box = page.getByRole('textbox', { name: 'Control file' });
  await page.goto(site.url);
  await page.getByRole('link', { name: 'MultiChange' }).click();
  await press(page, 'Text');
  await box.fill(RELABEL);
  await page.reload();
  await press(page, 'Text');
  await expect(box).toHaveValue(RELABEL);
  await box.pressSequentially('* junk');
  await press(page, 'Cancel');
  expect(await downloaded(page)).toBe(RELABEL);

  const text = page.getByLabel('New text');
  await press(page, 'Update request 1');
  await text.fill('Amount');
  await page.goBack();
  await page.getByRole('link', { name: 'MultiChange' }).click();
  await press(page, 'Update request 1');
  await expect(text).toHaveValue('Amount');
  await press(page, 'Cancel');
  await press(page, 'Update request 1');
  await expect(text).toHaveValue('Units');
});

test('Put back outlasts a reload, for a library demo, a draft and an example', async ({ page, site }) => {
  await site.save('north', titled('North'));
  await page.goto(site.url);
  await upload(page, 'a.script', titled('South'));
  await expect(page).toHaveURL(/#\/draft\//);
  const draft = page.url();
  await page.goto(`${site.url}#/multichange?demo=north`);
  await page.getByRole('checkbox', { name: /^South/ }).check();
  await page.getByRole('checkbox', { name: /^Enter an order/ }).check();
  await describeChange(page, RELABEL);
  await press(page, 'Apply to 3 scripts');
  await expect(page.getByText('Saved 3 of 3.')).toBeVisible();

  await page.reload();
  await expect(page.getByText('Nothing more would change.')).toBeVisible();
  await press(page, 'Put back');
  await expect(page.getByText('Put back 3 of 3.')).toBeVisible();
  expect((await site.read('north')).body).toBe(titled('North'));
  await page.reload();
  await expect(button(page, 'Apply to 3 scripts')).toBeEnabled();
  await expect(button(page, 'Put back')).toBeDisabled();
  await page.goto(site.url);
  await expect(drafts(page)).toHaveCount(1);
  await page.goto(`${draft}?browse`);
  expect(await downloaded(page)).toBe(titled('South'));
});
