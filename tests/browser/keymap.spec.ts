import { readFile } from 'node:fs/promises';
import AxeBuilder from '@axe-core/playwright';
import { expect, test } from './support/fixtures.ts';
import { signOnRecord, signOnScreen } from './support/sign-on.ts';

test('the editor changes keys for good, and right Ctrl is Enter only by itself', async ({
  page,
  openScreen,
  terminal,
}) => {
  const host = await openScreen(signOnScreen());
  const dialog = page.getByRole('dialog', { name: 'Keyboard' });
  await terminal.choose('Keyboard');
  await dialog.getByLabel('Layout').selectOption('PCOMM');
  for (const leaving of ['Escape', 'Tab']) {
    await dialog.getByRole('button', { name: 'Add a key for PA2' }).click();
    await page.keyboard.press(leaving);
    await expect(dialog.getByText('Press keys')).toHaveCount(0);
    await expect(dialog.getByRole('status')).toContainText('The PCOMM layout is in use');
  }
  await dialog.getByRole('button', { name: 'Use Tab for this' }).click();
  await expect(dialog.getByRole('status')).toHaveText('Tab is now PA2, and no longer Tab.');
  await dialog.getByRole('button', { name: 'Undo' }).click();
  await dialog.getByRole('button', { name: 'Add a key for PA3' }).click();
  await page.keyboard.press('x');
  await expect(dialog.getByRole('status')).toContainText('That key types a character');
  await page.keyboard.press('F9');
  await expect(dialog.getByRole('status')).toHaveText('F9 is now PA3, and no longer PF9.');
  await dialog.getByRole('button', { name: 'Remove Ctrl+M from' }).click();
  await expect(dialog.getByRole('status')).toContainText('another key first');
  expect((await new AxeBuilder({ page }).include('dialog').analyze()).violations).toEqual([]);

  const [saved] = await Promise.all([
    page.waitForEvent('download'),
    dialog.getByRole('button', { name: 'Export' }).click(),
  ]);
  const text = await readFile(await saved.path(), 'utf8');
  const upload = (content: string) =>
    dialog
      .locator('[type=file]')
      .setInputFiles({ name: 'keys.txt', mimeType: '', buffer: Buffer.from(`\ufeff${content}`, 'utf16le') });
  await dialog.getByLabel('Layout').selectOption('Greenroom');
  await upload('Greenroom keymap 1\r\nF1 = Help');
  await expect(dialog.getByRole('status')).toContainText('Line 2: There is no action "Help"');
  await upload(text);
  await expect(dialog.getByRole('status')).toHaveText('Imported keys.txt.');

  await page.reload();
  await terminal.ready('WELCOME');
  await expect(terminal.keypadKey('PA3')).toContainText('F9');
  await page.keyboard.press('Enter');
  await terminal.expectCursor(3, 15);
  for (const chord of ['ControlRight', 'NumpadEnter', 'ControlRight+b', 'ControlRight+Shift'])
    await page.keyboard.press(chord);
  await page.keyboard.down('ControlRight');
  await terminal.screen.click(2, 15);
  await page.keyboard.up('ControlRight');
  await page.keyboard.down('ControlRight');
  await terminal.keypadKey('PA1').click();
  await page.keyboard.up('ControlRight');
  await page.keyboard.press('F9');
  await expect.poll(() => host.records).toEqual(['7dc26e', '7dc26e', '6c', '6b']);
});

test('a keymap of x3270 or PCOMM is imported, and what was left out is listed', async ({
  page,
  openScreen,
  terminal,
}) => {
  const host = await openScreen(signOnScreen());
  await terminal.choose('Keyboard');
  const dialog = page.getByRole('dialog');
  const [status, leftOut] = [dialog.getByRole('status'), dialog.getByRole('region', { name: 'Left out' })];
  const upload = (name: string, text: string) =>
    dialog.locator('[type=file]').setInputFiles({ name, mimeType: '', buffer: Buffer.from(text) });
  await upload('prod.ws', '[Profile]\r\nID=WS\r\n');
  await expect(status).toContainText('prod.ws was not imported. This is a PCOMM session profile');
  await upload('none', 'Alt<Key>q: Quit()');
  await expect(status).toContainText('It has no binding that Greenroom can use');
  await expect(leftOut).toContainText('no action like Quit()');
  await upload('desk.kmp', '[Keyboard]\r\nKEY112=[pa2]\r\nKEY113=macro orders\r\n');
  await expect(status).toHaveText('Imported desk.kmp: 1 taken, 1 left out.');
  await dialog.getByRole('button', { name: 'Undo' }).click();
  await expect(leftOut).toHaveCount(0);
  await expect(dialog.getByLabel('Layout')).toHaveValue('Greenroom');

  await upload('.x3270pro', 'x3270.keymap.a: <Key>F1: PA(3) \\n\\\n <Key>F2: String("<b>") \\n<Key><i>: Clear()');
  await expect(leftOut.getByRole('definition')).toHaveText(['F2 line 2', '<Key><i> line 2']);
  expect((await new AxeBuilder({ page }).include('dialog').analyze()).violations).toEqual([]);
  await dialog.getByRole('button', { name: 'Done' }).click();
  await page.keyboard.press('F2');
  await page.keyboard.press('F1');
  await expect.poll(() => host.records).toEqual(['6b']);
});

test('text that comes without plain keys sends nothing', async ({ page, openScreen, showScreen, terminal }) => {
  const host = await openScreen(signOnScreen());

  await test.step('dead keys, an IME and AltGr type once and send nothing', async () => {
    await showScreen(host, signOnScreen().input(5, 2, { length: 20 }).cursor(5, 2));
    const browser = await page.context().newCDPSession(page);
    for (const text of ['~/', 'ñ']) {
      await browser.send('Input.imeSetComposition', { text: '~', selectionStart: 1, selectionEnd: 1 });
      await browser.send('Input.insertText', { text });
    }
    for (const text of ['a', 'b']) {
      await browser.send('Input.dispatchKeyEvent', { type: 'rawKeyDown', key: 'Process', windowsVirtualKeyCode: 229 });
      await browser.send('Input.insertText', { text });
    }
    const altGr = { code: 'Digit2', key: '@', altKey: true, modifierAltGraph: true };
    await terminal.input.evaluate((input, init) => input.dispatchEvent(new KeyboardEvent('keydown', init)), altGr);
    await browser.send('Input.insertText', { text: '@' });
    await terminal.screen.expectText(/^ ~\/ñab@$/m);
    await page.keyboard.press('Alt+1');
    await expect.poll(() => host.records).toEqual(['6c']);
  });

  await test.step('inserted tabs and line ends move between fields, and send nothing', async () => {
    const ways = [['AB\tC'], ['AB', '\t', 'C'], ['AB\r\nC\n'], ['AB', '\n', 'C'], ['ABCD\tC']];
    for (const [index, pieces] of ways.entries()) {
      await showScreen(host, signOnScreen());
      for (const piece of pieces) await page.keyboard.insertText(piece);
      await page.keyboard.press('Enter');
      await expect.poll(() => host.records[0]).toMatch(signOnRecord(index < 4 ? 'c1c2' : 'c1c2c3c4', 'c3'));
    }

    await showScreen(host, signOnScreen());
    // From a protected cell, the Tab would lead to the user ID's field.
    await terminal.screen.click(1, 3);
    await page.keyboard.insertText('AB\tWXYZ');
    await expect(terminal.operatorArea).toContainText('You cannot type here');
    expect(await terminal.screen.text()).not.toContain('WXYZ');
  });
});

test.describe('on a phone', () => {
  test.use({ viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true });

  test('a finger selects or takes the keyboard, and the keypad stays in reach', async ({
    page,
    openScreen,
    terminal,
  }) => {
    const host = await openScreen(signOnScreen());
    const browser = await page.context().newCDPSession(page);
    const touch = async (type: 'touchStart' | 'touchMove', row: number, column: number) =>
      browser.send('Input.dispatchTouchEvent', { type, touchPoints: [await terminal.screen.centreOf(row, column)] });
    const selection = page.getByRole('group', { name: 'Selection' });
    await touch('touchStart', 1, 2);
    await expect(selection).toContainText('1 × 7');
    await touch('touchMove', 9, 20);
    await browser.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
    await expect(selection).toContainText('9 × 19');
    await terminal.expectCursor(2, 15);

    await terminal.input.blur();
    const { x, y } = await terminal.screen.centreOf(3, 15);
    await page.touchscreen.tap(x, y);
    await terminal.expectCursor(3, 15);
    await expect(terminal.input).toBeFocused();
    await expect(terminal.input).toHaveAttribute('type', 'password');
    await page.keyboard.insertText('C');
    await terminal.keypadKey('Home').tap();
    await expect(terminal.input).toHaveAttribute('type', 'text');

    // As on iOS, where the keyboard covers the page and only the visual viewport shrinks.
    await page.evaluate(() => {
      Object.defineProperty(visualViewport, 'height', { value: 380 });
      visualViewport!.dispatchEvent(new Event('resize'));
    });
    for (const key of ['Enter', 'PF3'] as const) {
      const box = (await terminal.keypadKey(key).boundingBox())!;
      expect(box.y + box.height).toBeLessThanOrEqual(380);
    }

    // A soft keyboard still holds the word when the finger goes to the keypad.
    await browser.send('Input.imeSetComposition', { text: 'AB', selectionStart: 2, selectionEnd: 2 });
    await terminal.keypadKey('Enter').tap();
    await expect.poll(() => host.records).toEqual([expect.stringMatching(signOnRecord('c1c2', 'c3'))]);
    await expect(terminal.input).toBeFocused();

    // Where room is short, the way back from a failure is still in sight.
    await page.setViewportSize({ width: 300, height: 400 });
    host.socket!.end();
    await expect(terminal.reconnect).toBeInViewport({ ratio: 1 });
  });
});
