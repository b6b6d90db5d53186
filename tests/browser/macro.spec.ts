import { readFileSync } from 'node:fs';
import AxeBuilder from '@axe-core/playwright';
import type { Page } from '@playwright/test';
import { expect, test } from './support/fixtures.ts';
import { PASSWORD } from './support/practice.ts';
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
