import AxeBuilder from '@axe-core/playwright';
import { RecordBuilder } from '@greenroom/tn3270/wire';
import { expect, test } from './support/fixtures.ts';
import { signOnRecord, signOnScreen } from './support/sign-on.ts';

test('a screen reader gets text, labelled inputs and announcements, and never the password', async ({
  page,
  openScreen,
  terminal,
}) => {
  const host = await openScreen(signOnScreen());
  const screen = page.getByRole('region', { name: 'Screen' });
  const speech = page.getByRole('log', { name: 'Announcements' });
  const [user, password] = [screen.getByLabel('User ID'), screen.getByLabel('Password')];
  await expect(terminal.input).toHaveAccessibleName(/For screen reader mode, press Alt\+V/);
  await page.keyboard.press('Alt+v');
  await expect(user).toBeFocused();
  await expect(speech).toContainText('WELCOME');
  await expect(screen).toMatchAriaSnapshot(`
    - text: WELCOME User ID . .
    - textbox "User ID"
    - text: Password .
    - textbox "Password"
  `);

  await page.keyboard.type('XB');
  await terminal.screen.click(2, 15);
  await page.keyboard.type('A');
  await expect(user).toHaveValue('AB');
  await user.evaluate((input: HTMLInputElement) => input.setSelectionRange(2, 2));
  await terminal.expectCursor(2, 17);
  await page.keyboard.press('Tab');
  await expect(password).toBeFocused();
  await expect(password).toHaveAttribute('type', 'password');
  await page.keyboard.type('QZQZ');
  await terminal.expectCursor(3, 19);
  await expect(password).toHaveValue('');
  expect(await page.content()).not.toContain('QZQZ');
  await page.keyboard.press('ControlRight');
  await page.keyboard.press('Enter');
  await expect(speech).toHaveText('Ready.');
  expect(host.records).toEqual([expect.stringMatching(signOnRecord('c1c2', 'd8e9d8e9'))]);

  // As dictation and a password manager do it.
  await user.fill('C');
  await password.evaluate((input: HTMLInputElement) => {
    input.value = 'D';
    input.dispatchEvent(new Event('input', { bubbles: true }));
  });
  await expect(password).toHaveValue('');
  await page.keyboard.press('Enter');
  await expect.poll(() => host.records[1]).toMatch(signOnRecord('c3', 'c4'));
  await terminal.ready('WELCOME');
  expect((await new AxeBuilder({ page }).include('.greenroom-screen-area').analyze()).violations).toEqual([]);

  await page.keyboard.press('Enter');
  await expect.poll(() => host.records).toHaveLength(3);
  host.send(
    new RecordBuilder().label(4, 2, 'ORDERS').label(5, 2, 'Item:').input(5, 9, { length: 6 }).cursor(5, 9).build(),
  );
  await expect(speech).toHaveText(/^New screen\.\s+ORDERS\s+Item:$/);
  const item = screen.getByLabel('Item');
  await expect(item).toBeFocused();
  const browser = await page.context().newCDPSession(page);
  await browser.send('Input.imeSetComposition', { text: '~', selectionStart: 1, selectionEnd: 1 });
  await browser.send('Input.insertText', { text: 'ñ' });
  await terminal.screen.expectText(/Item: +ñ$/m);
  await page.keyboard.press('ArrowUp');
  await expect(speech).toHaveText('Row 4. ORDERS');
  await expect(terminal.input).toBeFocused();
  await page.keyboard.press('Tab');
  await expect(item).toBeFocused();

  await page.keyboard.press('Control+m');
  await page.keyboard.press('Tab');
  await expect(terminal.keypadKey('Enter')).toBeFocused();
  await page.keyboard.press('Shift+Tab');
  await expect(item).toBeFocused();
});
