import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

import { libraryAt } from '../../gateway/src/testing/library.ts';
import { serve } from '../support/serve.ts';
import { downloaded, expect, expectAccessible, press, test, upload } from './support/demos.ts';
import { ORDER, titled } from './support/library.ts';

const CLI = fileURLToPath(new URL('../../dist/cli.js', import.meta.url));
const RENAME = "MODIFY-CONSTANT SCREEN('ORDER ENTRY') AT(1,31) LOCATION(6,2) LENGTH(8) FROM('Quantity') TO('Units')";

test('a trainer picks changes on a screen and applies them past a conflict, as the command does', async ({
  page,
}, info) => {
  test.slow();
  const gateway = await serve({ args: ['--data', info.outputPath('data')] });
  const site = libraryAt(gateway);
  try {
    await site.save('north', titled('Quay north'));
    await site.save('south', titled('Quay south'));
    await page.goto(`${gateway.url}#/setup`);
    await press(page, 'MultiChange');
    await page.getByLabel('Find scripts').fill('*th');
    await expect(page.getByRole('checkbox')).toHaveCount(2);
    await press(page, 'Choose all');

    const dialog = page.getByRole('dialog');
    const surface = dialog.getByRole('button', { name: /^Select the/ });
    async function clickCell(row: number, column: number) {
      await expect(dialog.locator('.xterm-rows')).toContainText('ORDER ENTRY');
      const { width, height } = await surface.boundingBox();
      await surface.click({ position: { x: ((column - 0.5) * width) / 80, y: ((row - 0.5) * height) / 24 } });
    }
    async function start(kind: RegExp) {
      await press(page, 'Add a request');
      await dialog.getByRole('button', { name: kind }).click();
      await dialog.getByRole('combobox', { name: 'Screen', exact: true }).selectOption({ index: 2 });
      await clickCell(1, 35);
    }

    await start(/^Change text/);
    await clickCell(6, 4);
    await dialog.getByLabel('New text').fill('Units ordered');
    await press(page, 'Add the request');
    await expect(dialog.getByLabel('New text')).toBeFocused();
    await expect(dialog.getByLabel('New text')).toHaveAccessibleDescription(/takes 13 columns, and the length is 8/);
    await dialog.getByLabel('New text').fill('Units');
    await expect(dialog).toContainText('In this script: 2 changed');
    await expectAccessible(page, 'dialog');
    await page.keyboard.press('Enter');
    await expect(page.getByRole('button', { name: 'Add a request' })).toBeFocused();

    // The keys go on from the title, at row 1, column 35.
    await start(/^Replace typing/);
    await expect(dialog.locator('pre')).toContainText('Units');
    for (const key of [...Array(4).fill('ArrowDown'), ...Array(12).fill('ArrowLeft'), 'Enter'])
      await page.keyboard.press(key);
    await expect(dialog.getByLabel('Only where this was typed')).toHaveValue('ROPE-21');
    await dialog.getByLabel('Type this instead').fill('ROPE-41');
    await press(page, 'Add the request');

    await page.reload();
    const figures = page.getByRole('figure').locator('pre');
    await expect(figures).toContainText(['Quantity', 'Units']);
    const control = await downloaded(page, 'Download');
    expect(control).toContain(RENAME);

    const theirs = titled('Quay south, theirs');
    await expect(page.getByRole('button', { name: 'Apply to 2 scripts' })).toBeEnabled();
    await site.save('south', theirs, 1);
    await press(page, 'Apply to 2 scripts');
    await expect(page.getByText('Saved 1 of 2.')).toBeVisible();
    await expect(page.getByText('it was changed meanwhile')).toBeVisible();
    expect((await site.read('south')).body).toBe(theirs);
    await press(page, 'Apply to 1 script');
    await expect(page.getByText('Saved 1 of 1.')).toBeVisible();
    expect((await site.read('south', 3)).body).toMatch(/Quay south, theirs[^]*Units[^]*ROPE-41/);

    await press(page, 'Command line');
    await dialog.getByLabel('Shell').selectOption('posix');
    await dialog.getByLabel('Folder of scripts').fill("last year's");
    const command = await dialog.getByRole('textbox', { name: 'Command' }).inputValue();
    mkdirSync(info.outputPath("last year's"));
    for (const name of ['north', 'south'])
      writeFileSync(info.outputPath("last year's", `${name}.script`), titled(`Quay ${name}`));
    writeFileSync(info.outputPath('changes.txt'), control);
    const env = { ...process.env, CLI };
    const run = spawnSync('sh', ['-c', `greenroom() { node "$CLI" "$@"; }; ${command}`], {
      cwd: info.outputPath(),
      env,
    });
    expect(run.status).toBe(0);
    expect(readFileSync(info.outputPath('changed', 'north.script'), 'utf8')).toBe((await site.read('north')).body);
    await page.keyboard.press('Escape');

    await press(page, 'Put back');
    await expect(page.getByText('Put back 2 of 2.')).toBeVisible();
    expect((await site.read('south')).body).toBe(theirs);
  } finally {
    await gateway.stop();
  }
});

test('on a phone, a control file is opened, corrected and applied to the draft in the editor', async ({
  page,
  practice,
}) => {
  test.slow();
  await page.emulateMedia({ colorScheme: 'dark' });
  await page.setViewportSize({ width: 360, height: 740 });
  await page.goto(`${practice.url}#/demo/order-entry?browse`);
  await press(page, 'Edit a copy');
  await page.getByLabel('Description').fill('Work done by hand');
  await press(page, 'MultiChange');
  await expect(page.getByRole('checkbox', { checked: true })).toHaveAccessibleName(/Enter an order Draft/);

  const erase = "ERASE-INTERACTION DATA('SIGN ON')";
  await upload(
    page,
    'spring.ctl',
    Buffer.from(`\ufeff* Spring\r\n${erase}\r\n${RENAME.replace('(8)', '(61)')}\r\n`, 'utf16le'),
  );
  await expect(page.getByRole('alert')).toContainText('Line 3: LENGTH');
  await press(page, 'Correct it');
  await page.getByRole('textbox', { name: 'Control file' }).fill(`* Spring\n${erase}\n${RENAME}\n`);
  await press(page, 'Save the text');
  await expect(page.getByText('This screen is erased.')).toBeVisible();
  await expectAccessible(page);
  expect(await page.locator('main').evaluate((main) => main.scrollWidth)).toBeLessThanOrEqual(360);

  await press(page, 'Browse request 2');
  await expect(page.getByLabel('New text')).toBeDisabled();
  await press(page, 'Done');
  await press(page, 'Update request 2');
  await page.getByLabel('New text').fill('<b>Qty');
  await press(page, 'Save the request');
  await press(page, 'Move request 2 up');
  await press(page, 'Delete request 1');
  await press(page, 'Undo');
  expect(await downloaded(page, 'Download')).toBe(`* Spring\r\n${RENAME.replace('Units', '<b>Qty')}\r\n${erase}\r\n`);

  // Put back takes its backup away, so that only one is left below.
  await press(page, 'Apply to 1 script');
  await expect(page.getByText('Saved 1 of 1.')).toBeVisible();
  await press(page, 'Put back');
  await expect(page.getByText('Put back 1 of 1.')).toBeVisible();
  await press(page, 'Apply to 1 script');
  await expect(page.getByText('Saved in this browser')).toBeVisible();
  await page.getByRole('link', { name: 'Play Enter an order' }).click();
  // This page, with its two screens, stays until the player has loaded.
  await expect(page.getByText('Screen# 0001/')).toBeVisible();
  await expect(page.locator('.xterm-rows')).toContainText('MAIN MENU');

  // The backup has the draft as it was, and is not swept into the next change.
  await page.goBack();
  await press(page, 'Choose all');
  await expect(page.getByRole('checkbox', { name: /^Before MultiChange: Enter an order/ })).not.toBeChecked();
  await page.goto(`${practice.url}#/setup`);
  await page
    .getByRole('row', { name: /Before MultiChange/ })
    .getByRole('button', { name: 'Edit' })
    .click();
  await expect(page.getByRole('listbox')).toBeVisible();
  await press(page, 'More');
  expect(await downloaded(page)).toBe(ORDER.replace(/<DESCRIPTION>.*/, '<DESCRIPTION>Work done by hand'));
});
