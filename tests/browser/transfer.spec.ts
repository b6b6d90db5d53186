import { randomBytes } from 'node:crypto';
import { readFile, writeFile } from 'node:fs/promises';
import AxeBuilder from '@axe-core/playwright';
import { dataBlock, dftField, DftRequest, RecordBuilder } from '@greenroom/tn3270/wire';
import type { Page } from '@playwright/test';
import { expect, test } from './support/fixtures.ts';
import { signOn } from './support/practice.ts';
import type { TerminalPage } from './support/terminal-page.ts';

const dialogOf = (page: Page) => page.getByRole('dialog', { name: 'Transfer a file' });
const press = (page: Page, name: string) => dialogOf(page).getByRole('button', { name, exact: true }).click();

async function openDialog(terminal: TerminalPage) {
  await terminal.choose('Transfer a file');
  return dialogOf(terminal.page);
}

async function receive(page: Page) {
  await dialogOf(page).getByLabel('Receive from the host').check();
  const [download] = await Promise.all([page.waitForEvent('download', { timeout: 60_000 }), press(page, 'Receive')]);
  return { name: download.suggestedFilename(), bytes: await readFile(await download.path()) };
}

test('files go to the practice host and come back', async ({ page, terminal, practice }) => {
  test.slow();
  await terminal.open(practice.url, 'practice');
  await signOn(terminal);
  await terminal.submit('5');
  await terminal.ready('READY PROMPT');

  await test.step('a dropped text file goes up in its encoding, and comes back in another', async () => {
    const dataTransfer = await page.evaluateHandle(() => {
      const transfer = new DataTransfer();
      // "café [1]" and "5 €" in Windows-1252.
      const bytes = Uint8Array.from('caf\xe9 [1]\r\n5 \x80', (character) => character.charCodeAt(0));
      transfer.items.add(new File([bytes], 'price list.txt'));
      return transfer;
    });
    await terminal.input.dispatchEvent('drop', { dataTransfer });
    const dialog = dialogOf(page);
    await expect(dialog.getByLabel('Host file', { exact: true })).toHaveValue('PRICELIS.TXT');
    await press(page, 'Send');
    await expect(dialog).toContainText('Line 1 of the file is not utf-8 text');
    await dialog.getByLabel('Encoding').selectOption('windows-1252');
    await press(page, 'Send');
    await expect(dialog).toContainText('"€" in line 2');
    await dialog.getByText('Record format and other options').click();
    await page.emulateMedia({ colorScheme: 'dark' });
    expect((await new AxeBuilder({ page }).include('dialog[open]').analyze()).violations).toEqual([]);
    await press(page, 'Send anyway');
    await expect(dialog).toContainText('15 bytes went to PRICELIS.TXT');

    await dialog.getByLabel('Encoding').selectOption('utf-8-bom');
    expect(await receive(page)).toEqual({ name: 'pricelis.txt', bytes: Buffer.from('\ufeffcafé [1]\n5 ?\n') });
    await dialog.getByLabel('Encoding').selectOption('gb18030');
    expect((await receive(page)).bytes.subarray(0, 5).toString('hex')).toBe('636166a8a6');

    const hostFile = dialog.getByLabel('Host file', { exact: true });
    await hostFile.fill('NONE');
    await page.keyboard.press('Enter');
    await expect(dialog.getByRole('alert')).toContainText('Data set DEMO.NONE not found');
    await expect(hostFile).toBeFocused();

    // A file that is dropped beside the dialog lands on its backdrop.
    await dialog.dispatchEvent('drop', { dataTransfer });
    await expect(dialog.getByLabel('Send to the host')).toBeChecked();
    await page.keyboard.press('Escape');
    await expect(page.locator('dialog')).toHaveCount(0);
    await expect(terminal.input).toBeFocused();
    await terminal.submit('list pricelis.txt');
    await terminal.ready('café [1]');
  });

  await test.step('a transfer shows progress and can be cancelled, and 10 MB come back the same', async () => {
    const buffer = randomBytes(10 * 2 ** 20);
    const path = test.info().outputPath('random.bin');
    await writeFile(path, buffer);
    const dialog = await openDialog(terminal);
    await dialog.locator('[type=file]').setInputFiles(path);
    await dialog.getByLabel('Content').selectOption('Binary');
    await dialog.getByText('Record format and other options').click();
    await dialog.getByLabel('Buffer size').fill('256');
    await press(page, 'Send');
    await expect(dialog).toContainText(/\d of 10,485,760 bytes/);
    await press(page, 'Cancel');
    await expect(dialog).toContainText('The host may have kept');
    await terminal.ready('TRANS99');

    await dialog.getByLabel('Buffer size').fill('32000');
    await press(page, 'Send');
    await expect(dialog).toContainText('10,485,760 bytes went to RANDOM.BIN', { timeout: 60_000 });
    expect((await receive(page)).bytes.equals(buffer)).toBe(true);
  });
});

test('a screen between two blocks ends a download with an error, and frees the keyboard', async ({
  page,
  terminal,
  openScreen,
}) => {
  await page.clock.install();
  const host = await openScreen(new RecordBuilder().label(1, 2, 'Ready;').input(2, 2, { length: 70 }).cursor(2, 2));
  host.answers = false;
  const dialog = await openDialog(terminal);
  await dialog.getByLabel('Receive from the host').check();
  await dialog.getByLabel('Content').selectOption('Binary');
  await dialog.getByLabel('Host file', { exact: true }).fill('DATA');
  await page.keyboard.press('Enter');
  await expect.poll(() => host.records).toHaveLength(1);
  host.send([0xf3, ...dftField(DftRequest.open, [...Buffer.from('FT:DATA')])]);
  host.send([0xf3, ...dftField(DftRequest.data, dataBlock(Buffer.from('one')))]);
  host.send(new RecordBuilder({ restoreKeyboard: false }).label(1, 2, 'MSG FROM OPERATOR').build());
  await terminal.screen.expectText('MSG FROM OPERATOR');
  await expect(terminal.operatorArea.locator('[data-lock]')).toHaveCount(1);
  await page.clock.fastForward(30_000);
  await expect(dialog.getByRole('alert')).toContainText(/stalled after 3 bytes.*MSG FROM OPERATOR/);
  await terminal.ready('MSG FROM OPERATOR');
});
