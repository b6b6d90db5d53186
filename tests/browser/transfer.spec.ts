import { randomBytes } from 'node:crypto';
import { readFile, writeFile } from 'node:fs/promises';
import AxeBuilder from '@axe-core/playwright';
import { dataBlock, dftField, DftRequest, RecordBuilder } from '@greenroom/tn3270/wire';
import type { Page } from '@playwright/test';
import { flakyNetwork } from '../support/flaky-network.ts';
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

async function atReady(terminal: TerminalPage, url: string, mode?: string) {
  await terminal.open(url, 'practice');
  await signOn(terminal);
  await terminal.submit('5');
  await terminal.ready('READY PROMPT');
  if (!mode) return;
  await terminal.submit(`MODE ${mode}`);
  await terminal.ready(`IN ${mode} MODE`);
}

const choose = (page: Page, name: string, buffer = Buffer.from(name)) =>
  dialogOf(page).locator('[type=file]').setInputFiles({ name, mimeType: 'text/plain', buffer });

/** Starts an upload of some thousand blocks or frames, and waits until it is under way. */
async function startUpload(terminal: TerminalPage, buffer: Buffer) {
  const dialog = await openDialog(terminal);
  await choose(terminal.page, 'long.bin', buffer);
  await dialog.getByLabel('Content').selectOption('Binary');
  await dialog.getByText('Record format and other options').click();
  await dialog.getByLabel('Buffer size').fill('1024');
  await press(terminal.page, 'Send');
  await expect(dialog).toContainText(/\d of [\d,]+ bytes/);
  return dialog;
}

test('files go to the practice host and come back', async ({ page, terminal, practice }) => {
  test.slow();
  await atReady(terminal, practice.url);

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
    await expect(dialog.getByLabel('Host file', { exact: true })).toHaveValue('PRICE.LIST.TXT');
    await press(page, 'Send');
    await expect(dialog).toContainText('Line 1 of the file is not utf-8 text');
    await dialog.getByLabel('Encoding').selectOption('windows-1252');
    await press(page, 'Send');
    await expect(dialog).toContainText('"€" in line 2');
    await dialog.getByText('Record format and other options').click();
    await page.emulateMedia({ colorScheme: 'dark' });
    expect((await new AxeBuilder({ page }).include('dialog[open]').analyze()).violations).toEqual([]);
    await press(page, 'Send anyway');
    await expect(dialog).toContainText('15 bytes went to PRICE.LIST.TXT');

    await dialog.getByLabel('Encoding').selectOption('utf-8-bom');
    expect(await receive(page)).toEqual({ name: 'price.list.txt', bytes: Buffer.from('\ufeffcafé [1]\n5 ?\n') });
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
    await terminal.submit('list price.list.txt');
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
    await page.getByRole('button', { name: 'Replace it' }).click();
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

test('no command goes over a form unasked, and an answer holds only for the screen shown', async ({
  page,
  terminal,
  openScreen,
}) => {
  const order = (title: string) =>
    new RecordBuilder()
      .label(1, 2, title)
      .label(3, 2, 'Reference')
      .input(3, 14, { length: 40, text: 'PO 4711' })
      .cursor(3, 14);
  const host = await openScreen(order('ORDER 1'));
  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(['text'], 'po.pdf'));
    return transfer;
  });
  await terminal.input.dispatchEvent('drop', { dataTransfer });
  const question = page.getByRole('dialog', { name: 'Type the command on this screen?' });
  const agree = question.getByRole('button', { name: 'Type it and press Enter' });

  await dialogOf(page).getByRole('button', { name: 'Send', exact: true }).dblclick();
  await expect(question).toContainText(/IND\$FILE PUT PO.PDF ASCII CRLF goes\s+into Reference.*in place of PO 4711/s);
  expect((await new AxeBuilder({ page }).include('dialog[open]').analyze()).violations).toEqual([]);
  await page.keyboard.press('Enter');
  await expect(question).toHaveCount(0);

  await press(page, 'Send');
  await expect(agree).toBeVisible();
  host.send(order('ORDER 2').build());
  await expect(page.getByText('ORDER 2')).toHaveCount(1);
  await agree.click();
  await expect(question).toContainText('The screen has changed, so nothing was typed.');
  expect(host.records).toEqual([]);
  await agree.click();
  await expect.poll(() => host.records).toHaveLength(1);
});

test('each file gets a name of its own, and a name is used again only after a question', async ({
  page,
  terminal,
  practice,
}) => {
  await atReady(terminal, practice.url);
  const dialog = await openDialog(terminal);
  const hostFile = dialog.getByLabel('Host file', { exact: true });
  await hostFile.fill('mine');
  await choose(page, 'invoice-2026-01.txt');
  await press(page, 'Send');
  await expect(dialog).toContainText('went to mine');
  await choose(page, 'invoice-2026-02.txt');
  await expect(hostFile).toHaveValue('INVOICE.N2026.N02.TXT');

  await dialog.getByLabel('Receive from the host').check();
  await hostFile.fill('OTHER');
  await dialog.getByLabel('Send to the host').check();
  await expect(hostFile).toHaveValue('INVOICE.N2026.N02.TXT');

  await hostFile.fill('MINE');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('dialog', { name: 'Replace MINE?' })).toContainText('invoice-2026-01.txt');
  await page.keyboard.press('Escape');
  await expect(hostFile).toBeFocused();
  await page.keyboard.press('Escape');
  await terminal.submit('list mine');
  await terminal.ready('invoice-2026-01.txt');
});

for (const mode of ['DFT', 'CUT']) {
  test(`a transfer in ${mode} mode outlives an outage, its dialog and Back`, async ({ page, terminal, practice }) => {
    test.slow();
    await page.clock.install();
    const network = await flakyNetwork(practice.url);
    await atReady(terminal, network.url, mode);
    const buffer = randomBytes(2 ** 21);
    const dialog = await startUpload(terminal, buffer);
    network.isDown = true;
    network.freeze();
    await expect(dialog).toContainText('The network is interrupted');
    await page.clock.fastForward(35_000);
    await page.keyboard.press('Escape');
    await expect(terminal.operatorArea).toContainText(/Sending \d+%/);

    await page.getByRole('button', { name: 'Disconnect' }).click();
    await expect(page.getByRole('dialog')).toContainText('A file is being transferred.');
    await page.keyboard.press('Escape');
    await terminal.operatorArea.getByRole('button', { name: /Sending/ }).click();
    await expect(dialog).toContainText('long.bin');
    await page.evaluate(() => (location.hash = '#/'));
    await expect(dialog).toHaveCount(0);
    network.isDown = false;
    network.drop();
    await page.evaluate(() => dispatchEvent(new Event('online')));
    await page.goBack();
    await expect(page.getByText('2,097,152 bytes went to LONG.BIN')).toBeVisible({ timeout: 60_000 });

    await openDialog(terminal);
    await dialog.getByLabel('Host file', { exact: true }).fill('LONG.BIN');
    expect((await receive(page)).bytes.equals(buffer)).toBe(true);
    await network.close();
  });
}

test('a transfer that cannot be resumed names the network', async ({ terminal, practice, mockGateway }) => {
  const network = await flakyNetwork(practice.url);
  await atReady(terminal, network.url);
  const dialog = await startUpload(terminal, randomBytes(2 ** 23));
  // Another gateway knows nothing of this connection.
  network.target = mockGateway.url;
  network.drop();
  await expect(dialog.getByRole('alert')).toContainText(/The network failed, and the session was lost after \d/);
  await network.close();
});

test('a reload ends a transfer in CUT mode with a notice, at the prompt', async ({ page, terminal, practice }) => {
  await atReady(terminal, practice.url, 'CUT');
  await startUpload(terminal, randomBytes(2 ** 23));
  await page.reload();
  await expect(page.getByText('The reload ended a file transfer')).toBeVisible();
  await terminal.ready('TRANS99');
});

test('keys and macros are refused during a transfer, and do not act after it', async ({
  page,
  terminal,
  openScreen,
}) => {
  const prompt = (text: string) => new RecordBuilder().label(1, 2, text).input(2, 2, { length: 70 }).cursor(2, 2);
  const host = await openScreen(prompt('Ready;'));
  host.answers = false;
  await openDialog(terminal);
  await choose(page, 'a.txt');
  await press(page, 'Send');
  await expect.poll(() => host.records).toHaveLength(1);
  await page.keyboard.press('Escape');
  await expect(terminal.input).toBeFocused();
  await terminal.submit('ERASE');
  await expect(terminal.operatorArea).toContainText('A file is being transferred, so your input was ignored');

  await terminal.choose('Run a macro');
  const buffer = Buffer.from('<INPUT>\n<KEY>PF3\n</INPUT>\n');
  await page
    .getByRole('dialog')
    .locator('[type=file]')
    .setInputFiles({ name: 'a.script', mimeType: 'text/plain', buffer });
  await page.getByRole('button', { name: 'Run', exact: true }).click();
  await expect(page.getByText('The macro was not run')).toBeVisible();

  await page.getByRole('button', { name: 'Settings' }).click();
  await page.getByLabel('Model').selectOption('3');
  await page
    .getByRole('dialog')
    .getByRole('button', { name: /^Reconnect/ })
    .click();
  await page
    .getByRole('dialog', { name: /^Reconnect/ })
    .getByRole('button', { name: 'Cancel' })
    .click();

  host.send(prompt('UNKNOWN COMMAND').build());
  await terminal.ready(/UNKNOWN COMMAND\s*$/);
  expect(host.records).toHaveLength(1);
});
