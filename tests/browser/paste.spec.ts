import { expect, test } from './support/fixtures.ts';
import { signOn } from './support/practice.ts';

test.use({ permissions: ['clipboard-read', 'clipboard-write'] });

test.beforeEach(async ({ practice, terminal }) => {
  await terminal.open(practice.url, 'practice');
  await signOn(terminal);
  await terminal.submit('1');
  await terminal.ready('ORDER ENTRY');
});

/** As a spreadsheet copies it: as a table, and as text in which a cell with a line end is quoted. */
async function pasteColumn(page, ...cells) {
  const forms = {
    'text/plain': cells.map((cell) => `${cell.includes('\n') ? `"${cell}"` : cell}\r\n`).join(''),
    'text/html': `<table>${cells.map((cell) => `<tr><td>${cell.replace('\n', '<br>')}</td></tr>`).join('')}</table>`,
  };
  await page.evaluate((forms) => navigator.clipboard.write([new ClipboardItem(forms)]), forms);
  await page.keyboard.press('ControlOrMeta+v');
}

test('a column fills whole fields from the one that holds the cursor', async ({ page, terminal }) => {
  await terminal.screen.click(4, 19);
  await pasteColumn(page, '1002', 'ROPE-12', '20', 'E', 'PO 4711');
  await terminal.screen.expectText(/^.{17}1002 .*\n.{17}ROPE-12 .*\n.{17}20 .*\n.*\n.{17}E .*\n.{17}PO 4711 /m);
});

test('a cell replaces the whole of its field', async ({ page, terminal }) => {
  await terminal.screen.click(6, 18);
  await page.keyboard.type('120');
  await terminal.screen.click(6, 19);
  await pasteColumn(page, '5');
  await terminal.screen.expectText(/Quantity[ .]+5 /);
});

test('a cell that is too long is cut, with a notice', async ({ page, terminal }) => {
  await terminal.screen.click(8, 18);
  await pasteColumn(page, 'Express');
  await terminal.screen.expectText(/Delivery[ .]+E .*\n *Reference[ .]+Optional/);
  await expect(page.getByText('6 characters did not fit. Cut short: Delivery.')).toBeVisible();
});

test('a cell of two lines is typed without its quotes', async ({ page, terminal }) => {
  await terminal.screen.click(8, 18);
  await pasteColumn(page, 'C', 'PO\n4711');
  await terminal.screen.expectText(/Delivery[ .]+C .*\n *Reference[ .]+PO 4711 /);
});

test('on an earlier screen, a paste only returns to the live one', async ({ page, terminal }) => {
  await page.keyboard.press('Shift+PageUp');
  await terminal.screen.expectText('MAIN MENU');
  await pasteColumn(page, '1002');
  await terminal.screen.expectText(/Customer[ .]+1001 to 1060/);
  await expect(terminal.operatorArea).toContainText('Nothing was pasted');
});

test('pasting or typing over a selected value replaces it, wherever the cursor was', async ({ page, terminal }) => {
  const pasteText = async (text) => {
    await page.evaluate((text) => navigator.clipboard.writeText(text), text);
    await page.keyboard.press('ControlOrMeta+v');
  };
  await terminal.screen.click(6, 18);
  await page.keyboard.type('120');
  await terminal.screen.click(9, 18);
  const [from, to] = [await terminal.screen.centreOf(6, 21), await terminal.screen.centreOf(6, 17)];
  await page.mouse.move(from.x, from.y);
  await page.mouse.down();
  await page.mouse.move(to.x, to.y);
  await page.mouse.up();
  await pasteText('55');
  await terminal.screen.expectText(/Quantity[ .]+55 [^]*Reference[ .]+Optional/);

  const value = await terminal.screen.centreOf(6, 19);
  await page.mouse.dblclick(value.x, value.y);
  await page.keyboard.type('7');
  await terminal.screen.expectText(/Quantity[ .]+7 /);

  await page.keyboard.type('00');
  await page.keyboard.press('Alt+v');
  const quantity = page.getByRole('region', { name: 'Screen' }).getByLabel('Quantity');
  await expect(quantity).toBeFocused();
  await quantity.selectText();
  await pasteText('8');
  await terminal.screen.expectText(/Quantity[ .]+8 /);
});
