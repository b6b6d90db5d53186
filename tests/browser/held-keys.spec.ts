// A key that is held down a little too long does no more than was meant.
import { RecordBuilder } from '@greenroom/tn3270/wire';
import { expect, test as base } from './support/fixtures.ts';

const form = () => new RecordBuilder().label(1, 2, 'ORDER').input(2, 2, { length: 8 }).cursor(2, 2);

const test = base.extend({
  /** Each repeat finds the keyboard free, as it does with a quick host. */
  hold: ({ page, terminal }, use) =>
    use(async (key) => {
      for (let count = 0; count < 3; count++) {
        await page.keyboard.down(key);
        await terminal.ready('ORDER');
      }
      await page.keyboard.up(key);
    }),
});
test.use({ permissions: ['clipboard-read', 'clipboard-write'] });

/** The attention identifiers that the host has got. PA2 goes last, so that none can still be on its way. */
async function keysAt(host, terminal) {
  await terminal.keypadKey('PA2').click();
  await expect.poll(() => host.records.at(-1)).toBe('6e');
  return host.records.slice(0, -1).map((record) => record.slice(0, 2));
}

test('Enter that closes a dialog does not go on to the host', async ({ page, terminal, openScreen, hold }) => {
  const host = await openScreen(form());
  await page.keyboard.type('100');
  await terminal.choose('Close this terminal');
  await expect(page.getByRole('dialog')).toBeVisible();
  await hold('Enter');
  await expect(terminal.input).toBeFocused();
  expect(await keysAt(host, terminal)).toEqual([]);
});

test('of the keys for the host, only those that turn pages repeat', async ({ terminal, openScreen, hold }) => {
  const host = await openScreen(form());
  for (const key of ['Enter', 'F3', 'F8']) await hold(key);
  expect(await keysAt(host, terminal)).toEqual(['7d', 'f3', 'f8', 'f8', 'f8']);
});

test("Enter presses a keypad's button once", async ({ terminal, openScreen, hold }) => {
  const host = await openScreen(form());
  await terminal.keypadKey('Enter').focus();
  await hold('Enter');
  expect(await keysAt(host, terminal)).toEqual(['7d']);
});

test('Ctrl+V pastes once', async ({ page, terminal, openScreen, hold }) => {
  await openScreen(form());
  await page.evaluate(() => navigator.clipboard.writeText('10'));
  await page.keyboard.down('ControlOrMeta');
  await hold('v');
  await page.keyboard.up('ControlOrMeta');
  await page.keyboard.type('X');
  await terminal.ready(/^ 10X$/m);
});

test('Delete closes one tab', async ({ page, terminal, openScreen, hold }) => {
  await openScreen(form());
  for (const count of [2, 3]) {
    await page.getByRole('button', { name: 'New terminal' }).click();
    await page.getByRole('dialog').getByRole('button', { name: 'mock' }).click();
    await expect(page.getByRole('tab')).toHaveCount(count);
    await terminal.ready('ORDER');
  }
  await page.keyboard.press('Control+m');
  await page.getByRole('tab').last().focus();
  await hold('Delete');
  await expect(page.getByRole('tab')).toHaveCount(2);
});
