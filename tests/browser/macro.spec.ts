import { readFileSync } from 'node:fs';
import AxeBuilder from '@axe-core/playwright';
import type { Page } from '@playwright/test';
import { flakyNetwork } from '../support/flaky-network.ts';
import { expect, test } from './support/fixtures.ts';
import { enterOrder, PASSWORD, signOn } from './support/practice.ts';
import { storedText } from './support/storage.ts';
import type { TerminalPage } from './support/terminal-page.ts';

const press = (page: Page, name: string) => page.getByRole('dialog').getByRole('button', { name, exact: true }).click();

async function openFile(terminal: TerminalPage, text: string) {
  const { page } = terminal;
  await terminal.choose('Run a macro');
  const file = { name: 'mine.script', mimeType: 'text/plain', buffer: Buffer.from(text) };
  await page.getByRole('dialog').locator('input[type=file]').setInputFiles(file);
  await expect(page.getByText(/^Sends \d+ input/)).toBeVisible();
}

async function expectAccessible(page: Page) {
  expect((await new AxeBuilder({ page }).include('dialog[open]').analyze()).violations).toEqual([]);
}

test('scripts run as macros on the live host', async ({ page, terminal, practice }) => {
  await terminal.open(practice.url, 'practice');
  await terminal.ready('SIGN ON');

  await test.step('a demo runs as a macro with a password that is not kept, one input at a time', async () => {
    await terminal.choose('Run a macro');
    await page.getByLabel('Script').selectOption({ label: 'Enter an order' });
    await page.getByLabel('Speed').selectOption('One input at a time');
    await page.getByLabel('Password (screen 2)').fill(PASSWORD);
    await expectAccessible(page);
    await page.getByLabel('Password (screen 2)').press('Enter');

    for (const screen of [1, 3, 5, 7]) {
      await expect(page.getByText(`Paused at screen ${screen} of 9`)).toBeVisible();
      if (screen === 5) await expectAccessible(page);
      await page.keyboard.press('Enter');
    }
    await expect(terminal.operatorArea).toContainText('The macro has finished');
    await terminal.ready(/Order \d+ is confirmed/);
    await expect(terminal.input).toBeFocused();
    expect(await storedText(page)).not.toContain(PASSWORD);
  });

  await test.step('a macro stops at a screen that differs and shows why, and Stop ends it', async () => {
    await page.keyboard.press('F3');
    await terminal.ready('MAIN MENU');
    await openFile(terminal, readFileSync('docs/examples/sign-on.script', 'utf8'));
    await page.getByLabel('Hidden input (screen 2)').fill(PASSWORD);
    await press(page, 'Run');
    const halt = page.getByRole('dialog', { name: 'The macro has stopped' });
    await expect(halt).toContainText('Was "SGN01", is now "MNU01".');
    await expect(halt).toContainText('A hidden input goes only to the screen that was recorded.');
    await expect(halt.locator('mark')).toHaveCount(2);
    await expect(halt.getByRole('button', { name: 'Go on anyway' })).toHaveCount(0);
    await expectAccessible(page);
    await press(page, 'Back to the terminal');

    const input = (records: string) => `<INPUT>\n${records}\n</INPUT>\n`;
    await openFile(
      terminal,
      `<OUTPUT>\n<S01> OTHER\n</OUTPUT>\n${input('<KEY>ENTER\n<I01>2')}${input('<KEY>PF3\n<PAUSE>')}`,
    );
    await press(page, 'Run');
    await press(page, 'Go on anyway');
    await expect(page.getByText('Paused at screen')).toBeVisible();
    await press(page, 'Stop');
    await expect(terminal.input).toBeFocused();
    await page.keyboard.press('F8');
    await terminal.ready('Rows 15 to 28');
  });
});

test('a masked input is asked for, and the host gets the answer', async ({ page, terminal, practice }) => {
  await terminal.open(practice.url, 'practice');
  await terminal.ready('SIGN ON');
  await openFile(terminal, readFileSync('public/demos/order-entry.script', 'utf8').replaceAll('ROPE-12', '*******'));
  await page.getByLabel('Password (screen 2)').fill(PASSWORD);
  await press(page, 'Run');
  await expect(page.getByLabel('Item (screen 8)')).toBeFocused();
  await page.keyboard.type('ROPE-12');
  await page.keyboard.press('Enter');
  await expect(terminal.operatorArea).toContainText('The macro has finished');
  await terminal.ready(/ROPE-12[^]*Order \d+ is confirmed/);
});

test('a line that is nearly an input is named before the macro runs', async ({ page, terminal, practice }) => {
  await terminal.open(practice.url, 'practice');
  await terminal.ready('SIGN ON');
  await openFile(terminal, '<INPUT>\n<KEY>ENTER\n<IO1>"DEMO"\n</INPUT>\n');
  await expect(page.getByRole('region', { name: 'Script warnings' })).toContainText(/Line 3:.*<I01>/);
  await expect(page.getByText('The script has no screen for 1 input')).toBeVisible();
});

test('a fresh recording of an order says that every input was sent, and its new number can be marked', async ({
  page,
  terminal,
  practice,
}) => {
  await terminal.open(practice.url, 'practice');
  await signOn(terminal);
  await page.getByRole('button', { name: 'Record' }).click();
  await expect(page.getByRole('timer')).toHaveText('1 screen');
  await enterOrder(terminal);
  await page.getByRole('button', { name: 'Stop' }).click();
  await expect(page).toHaveURL(/#\/edit\//);
  await page.goBack();

  async function runRecording() {
    await terminal.ready(/Order \d+ is confirmed/);
    await terminal.keypadKey('PF3').click();
    await terminal.ready('MAIN MENU');
    await terminal.choose('Run a macro');
    await page.getByLabel('Script').selectOption({ index: 1 });
    await expect(page.getByText('Sends 2 inputs')).toBeVisible();
    await press(page, 'Run');
  }
  await runRecording();
  // The menu no longer has its message of welcome.
  await expect(page.getByRole('alert')).toContainText('Nothing was sent.');
  await press(page, 'Mark as changing');
  await expect(page.getByText('Saved in your draft.')).toBeVisible();
  await press(page, 'Go on anyway');
  const result = page.getByRole('dialog', { name: 'The macro has finished' });
  await expect(result.getByRole('status')).toContainText('Every input was sent');
  await expect(page.getByRole('alert')).toHaveCount(0);
  await expectAccessible(page);
  await press(page, 'Mark as changing');
  await expect(page.getByText('Saved in your draft.')).toBeVisible();
  await press(page, 'Back to the terminal');

  await runRecording();
  await expect(terminal.operatorArea).toContainText('The macro has finished');
});

test('stopping a macro during an outage takes its key back', async ({ page, terminal, practice }) => {
  const network = await flakyNetwork(practice.url);
  await terminal.open(network.url, 'practice');
  await terminal.ready('SIGN ON');
  await openFile(terminal, readFileSync('public/demos/order-entry.script', 'utf8'));
  await page.getByLabel('Speed').selectOption('One input at a time');
  await page.getByLabel('Password (screen 2)').fill(PASSWORD);
  await press(page, 'Run');
  for (const screen of [1, 3, 5]) {
    await expect(page.getByText(`Paused at screen ${screen} of 9`)).toBeVisible();
    if (screen < 5) await press(page, 'Continue');
  }
  network.isDown = true;
  network.drop();
  await expect(terminal.operatorArea).toContainText('Reconnecting');
  await press(page, 'Continue');
  await expect(terminal.operatorArea).toContainText('Enter waits for the network');
  await press(page, 'Stop');
  await expect(page.getByText('The host got 2 of 4 inputs.')).toBeVisible();

  network.isDown = false;
  await page.evaluate(() => dispatchEvent(new Event('online')));
  await expect(terminal.operatorArea).toContainText('Connected');
  await expect(terminal.operatorArea).toContainText('Enter was taken back');
  await terminal.ready('ORDER ENTRY');
  await network.close();
});

test('after a reload in the middle of a macro, a notice says how far it got', async ({ page, terminal, practice }) => {
  await terminal.open(practice.url, 'practice');
  await terminal.ready('SIGN ON');
  await openFile(terminal, readFileSync('public/demos/order-entry.script', 'utf8'));
  await page.getByLabel('Speed').selectOption('One input at a time');
  await page.getByLabel('Password (screen 2)').fill(PASSWORD);
  await press(page, 'Run');
  await press(page, 'Continue');
  await expect(page.getByText('Paused at screen 3 of 9')).toBeVisible();
  await page.reload();
  await terminal.ready('MAIN MENU');
  await expect(page.getByRole('status')).toContainText(/The reload ended a macro.*The host got 1 of 4 inputs/s);
  await page.reload();
  await terminal.ready('MAIN MENU');
  await expect(page.getByText('The reload ended a macro')).toHaveCount(0);
});
