import { KEYS } from '@greenroom/tn3270';
import { RecordBuilder } from '@greenroom/tn3270/wire';
import { expect, test } from './support/fixtures.ts';

const form = () =>
  new RecordBuilder()
    .label(1, 2, 'FORM')
    .input(2, 2, { length: 10 })
    .input(2, 22, { length: 10 })
    .input(3, 2, { length: 10 })
    .cursor(2, 2);
/** The address of row 2, column 2. */
const CURSOR = 'c1d1';

test('keys, the keypad and the mouse work the terminal', async ({ page, openScreen, showScreen, terminal }) => {
  const host = await openScreen(form());

  await test.step('the keypad has every key with its binding, sends the right bytes and leaves the focus alone', async () => {
    const keys = await terminal.keypad.getByRole('button').evaluateAll((all) => all.map((key) => key.dataset.key));
    expect(keys.toSorted()).toEqual(KEYS.toSorted());
    await expect(terminal.keypadKey('PA1')).toContainText('Alt+1');
    await expect(terminal.keypadKey('PF24')).toContainText('Shift+F12');

    for (const key of ['PF3', 'PF24', 'Enter', 'PA1', 'PA2', 'Clear'] as const) await terminal.keypadKey(key).click();
    await expect.poll(() => host.records).toEqual([`f3${CURSOR}`, `4c${CURSOR}`, `7d${CURSOR}`, '6c', '6e', '6d']);
    await expect(terminal.input).toBeFocused();
  });

  await test.step('function keys and chords go to the host, once each', async () => {
    await showScreen(host, form());
    for (const key of ['F5', 'Shift+F1', 'PageDown', 'NumpadEnter', 'Alt+3', 'Alt+c']) await page.keyboard.press(key);
    await expect
      .poll(() => host.records)
      .toEqual([`f5${CURSOR}`, `c1${CURSOR}`, `f8${CURSOR}`, `7d${CURSOR}`, '6b', '6d']);
  });

  await test.step('a composition types once, and the Enter that ends it sends nothing', async () => {
    await showScreen(host, form());
    const browser = await page.context().newCDPSession(page);
    await browser.send('Input.imeSetComposition', { text: '~', selectionStart: 1, selectionEnd: 1 });
    await browser.send('Input.dispatchKeyEvent', {
      type: 'rawKeyDown',
      code: 'Enter',
      key: 'Enter',
      windowsVirtualKeyCode: 229,
    });
    await browser.send('Input.insertText', { text: 'ñ' });
    await expect(terminal.input).toHaveValue('');
    await page.keyboard.press('F1');
    await expect.poll(() => host.records).toEqual([`f1c1d211${CURSOR}49`]);
  });

  await test.step('a click places the cursor, and typing goes on there', async () => {
    await showScreen(host, form());
    await terminal.input.blur();
    for (const [row, column] of [
      [24, 80],
      [1, 1],
      [2, 25],
    ]) {
      await terminal.screen.click(row, column);
      await terminal.expectCursor(row, column);
    }
    await page.keyboard.type('here');
    await terminal.screen.expectText(/^ {24}here$/m);
  });

  await test.step('a second click that comes at once, on another row, still places the cursor', async () => {
    await terminal.screen.click(5, 10);
    const { x, y } = await terminal.screen.centreOf(6, 10);
    await page.mouse.move(x, y);
    await page.mouse.down({ clickCount: 2 });
    await page.mouse.up({ clickCount: 2 });
    await terminal.expectCursor(6, 10);
  });

  await test.step('Tab stays in the terminal until Ctrl+M lets it out, either way', async () => {
    await showScreen(host, form());
    await page.keyboard.press('Tab');
    await terminal.expectCursor(2, 22);
    await page.keyboard.insertText('A B');
    await page.keyboard.press('Alt+ArrowLeft');
    await terminal.expectCursor(2, 24);
    await page.keyboard.press('Control+m');
    await page.keyboard.press('Tab');
    await expect(terminal.keypadKey('Enter')).toBeFocused();
    for (const [arrow, key] of [
      ['Right', 'Clear'],
      ['Down', 'PA2'],
      ['Left', 'PA1'],
      ['Up', 'Enter'],
    ] as const) {
      await page.keyboard.press(`Arrow${arrow}`);
      await expect(terminal.keypadKey(key)).toBeFocused();
    }

    await page.keyboard.press('Shift+Tab');
    await expect(terminal.input).toBeFocused();
    await page.keyboard.press('Control+m');
    await page.keyboard.press('Shift+Tab');
    await expect(page.getByRole('button', { name: /theme/ })).toBeFocused();
  });
});

test('editing and its mistakes show on the screen and under it', async ({ page, openScreen, showScreen, terminal }) => {
  const host = await openScreen(form());

  await test.step('Backspace erases, or with a setting moves left', async () => {
    await page.keyboard.type('AB');
    await terminal.screen.expectText(/^ AB$/m);
    await page.keyboard.press('Backspace');
    await terminal.screen.expectText(/^ A$/m);

    await page.getByRole('button', { name: 'Settings' }).click();
    await page.getByLabel('Backspace erases').uncheck();
    await page.keyboard.press('Escape');
    await expect(terminal.input).toBeFocused();
    await page.keyboard.press('Backspace');
    await terminal.expectCursor(2, 2);
    await terminal.screen.expectText(/^ A$/m);
  });

  await test.step('the operator area tells of locks, type-ahead, insert and program checks in words', async () => {
    const { operatorArea } = terminal;
    await showScreen(host, form());
    await page.keyboard.insertText('日');
    await expect(operatorArea).toContainText('The code page lacks that character');
    await page.keyboard.press('Insert');
    await expect(operatorArea).toContainText('Insert');

    await terminal.screen.click(1, 3);
    await page.keyboard.type('x');
    await expect(operatorArea).toContainText('You cannot type here. Press Reset (Esc).');
    await page.keyboard.press('Escape');
    await page.keyboard.press('Home');

    host.answers = false;
    await page.keyboard.press('Enter');
    await page.keyboard.type('ab');
    await expect(operatorArea).toContainText(/Waiting for the host\s*2 typed ahead/);
    host.unlock();
    await terminal.ready(/^ ab$/m);

    host.send([0x99]);
    await expect(operatorArea).toContainText('PROG 1003');
  });
});
