import AxeBuilder from '@axe-core/playwright';
import { RecordBuilder } from '@greenroom/tn3270/wire';
import { expect, test } from './support/fixtures.ts';

test.use({ permissions: ['clipboard-read', 'clipboard-write'] });

const stock = () =>
  new RecordBuilder()
    .label(1, 2, '0012  Hex bolt  =1+1')
    .label(2, 2, '0340  Tap set   120')
    .input(4, 2, { length: 20, text: 'F5=Mine' })
    .label(23, 2, 'Help: http://127.0.0.1/manual.')
    .label(24, 2, 'F3=Exit  PF8 Forward')
    .cursor(4, 2);

const clipboard = (page) => expect.poll(() => page.evaluate(() => navigator.clipboard.readText()));
const aids = (host) => expect.poll(() => host.records.map((record) => record.slice(0, 2)));

async function paste(page, text) {
  await page.evaluate((text) => navigator.clipboard.writeText(text), text);
  await page.keyboard.press('ControlOrMeta+v');
}

async function pointAt({ page, screen }, row, column) {
  const { x, y } = await screen.centreOf(row, column);
  await page.mouse.move(x, y);
}

async function drag(terminal, from, to) {
  await pointAt(terminal, from[0], from[1]);
  await terminal.page.mouse.down();
  await pointAt(terminal, to[0], to[1]);
  await terminal.page.mouse.up();
}

test('the clipboard takes and gives only what it should', async ({ page, openScreen, terminal }) => {
  const form = new RecordBuilder().label(5, 2, 'FORM');
  for (const row of [1, 2, 3]) form.input(row, 2, { length: 3 }).input(row, 10, { length: 3 });
  const host = await openScreen(form.cursor(1, 2));

  await test.step('one column of a spreadsheet replaces its fields', async () => {
    await paste(page, '120\n340');
    await terminal.screen.expectText(/^ 120\n 340$/m);
    await page.evaluate(() => {
      const forms = { 'text/plain': '5\r\n7\r\n', 'text/html': '<table><tr><td>5<tr><td>7</table>' };
      return navigator.clipboard.write([new ClipboardItem(forms)]);
    });
    await page.keyboard.press('Home');
    await page.keyboard.press('ControlOrMeta+v');
    await terminal.screen.expectText(/^ 5\n 7$/m);
    await page.keyboard.press('Home');
    await page.keyboard.press('ArrowDown');
    await page.keyboard.press('Delete');
    await page.keyboard.press('Home');
  });

  await test.step('a paste is laid over the fields, reports its losses and sends nothing', async () => {
    await paste(page, '‘A’\tB\r\n\r\nCЖ\tDEFGH\r\n');
    await terminal.screen.expectText(/^ 'A' {5}B\n\n C {7}DEF$/m);
    await expect(
      page.getByText('The code page lacks 1 character (Ж), left blank. 2 characters did not fit.'),
    ).toBeVisible();
    // The code that copies comes with the first key, so that it is there when the network is not.
    const copying = page.waitForResponse(/\/copy-[^/]*\.js$/);
    await page.keyboard.press('Enter');
    await aids(host).toEqual(['7d']);
    expect(host.records[0]).toContain('1140c17dc17d');
    await (await copying).finished();
  });

  await test.step('a password is in no copy, report or earlier screen, however its field was hidden', async () => {
    const attributes = { SF: '1d4c', SFE: '2901c04c', MF: '1d40' + '114040' + '2c01c04c' };
    for (const [order, hex] of Object.entries(attributes)) {
      host.send([
        ...Buffer.from(`f5c3${hex}1311404a1d60`, 'hex'),
        ...new RecordBuilder().text(`BY ${order}.`).build().slice(2),
      ]);
      await terminal.ready(`BY ${order}.`);
      await paste(page, 'zebraЖ');
      await expect(page.getByText('The code page lacks 1 character, left blank.')).toBeVisible();
      await page.keyboard.press('ControlOrMeta+a');
      await page.keyboard.press('ControlOrMeta+c');
      await clipboard(page).toMatch(new RegExp(`^ +BY ${order}\\.\\s*$`));
      expect(await page.content()).not.toMatch(/zebra|Ж/);
      host.records.length = 0;
      await page.keyboard.press('Enter');
      await expect.poll(() => host.records.join()).toContain('a985829981');
    }
    await page.keyboard.press('Shift+PageUp');
    await terminal.screen.expectText(/^ +BY SFE\./);
  });
});

test('with their settings changed, the wheel pages, text is selected as it runs, and hotspots are off', async ({
  page,
  openScreen,
  terminal,
}) => {
  const settings = JSON.stringify({ version: 1, wheelPages: true, streamSelection: true, hotspots: false });
  await page.addInitScript((item) => localStorage.setItem('greenroom.settings:/mock', item), settings);
  const host = await openScreen(stock());
  await terminal.screen.click(24, 3);
  await terminal.expectCursor(24, 3);
  await page.mouse.wheel(0, 120);
  await aids(host).toEqual(['f8']);
  await drag(terminal, [1, 18], [2, 5]);
  await page.keyboard.press('ControlOrMeta+c');
  await clipboard(page).toBe('=1+1\n 0340');
});

test('the mouse reads and works a screen', async ({ page, context, openScreen, showScreen, terminal }) => {
  const host = await openScreen(stock());

  await test.step('the wheel shows earlier screens, whose keys are dead, and typing returns', async () => {
    await page.keyboard.press('Enter');
    await aids(host).toEqual(['7d']);
    host.send(new RecordBuilder().label(1, 2, 'SECOND').input(2, 2, { length: 5 }).cursor(2, 2).build());
    await terminal.ready('SECOND');

    await pointAt(terminal, 10, 10);
    await page.mouse.wheel(0, -120);
    await terminal.screen.expectText('Hex bolt');
    await expect(page.getByRole('group', { name: 'Back-scroll' })).toContainText('1 of 1 screen back');
    await terminal.screen.click(24, 3);
    await drag(terminal, [1, 2], [1, 5]);
    await page.keyboard.press('ControlOrMeta+c');
    await clipboard(page).toBe('0012');
    await page.keyboard.type('x');
    await terminal.screen.expectText(/SECOND\n x/);
    await page.keyboard.press('F1');
    await aids(host).toEqual(['7d', 'f1']);
  });

  await test.step('a rectangle is selected by mouse or keys, then copied, appended or cut', async () => {
    await showScreen(host, stock());
    await drag(terminal, [2, 10], [1, 8]);
    await expect(page.getByRole('group', { name: 'Selection' })).toContainText('2 × 3');
    await terminal.expectCursor(4, 2);
    expect((await new AxeBuilder({ page }).include('.operator').analyze()).violations).toEqual([]);
    await page.keyboard.press('ControlOrMeta+c');
    await clipboard(page).toBe('Hex\nTap');

    await pointAt(terminal, 1, 13);
    for (const clickCount of [1, 2]) {
      await page.mouse.down({ clickCount });
      await page.mouse.up({ clickCount });
    }
    await page.getByRole('button', { name: 'Append' }).click();
    await clipboard(page).toBe('Hex\nTap\nbolt');

    await drag(terminal, [1, 1], [2, 40]);
    await page.getByRole('button', { name: 'Copy as table' }).click();
    await clipboard(page).toBe("0012\tHex bolt\t'=1+1\n0340\tTap set\t120");
    await expect(terminal.operatorArea).toContainText('Copied 2 rows in 3 columns');

    // The first click of the double click moved the cursor.
    await page.keyboard.press('Home');
    await terminal.expectCursor(4, 2);
    for (const key of ['Shift+ArrowRight', 'Shift+ArrowRight', 'ControlOrMeta+x']) await page.keyboard.press(key);
    await clipboard(page).toBe('F5=');
    await terminal.screen.expectText(/^ Mine$/m);
  });

  await test.step('hotspots act on a click, but not on a drag or in an input field', async () => {
    await showScreen(host, stock());
    await drag(terminal, [24, 2], [24, 6]);
    await terminal.screen.click(4, 3);
    await terminal.expectCursor(4, 3);
    await terminal.screen.click(24, 18);
    await aids(host).toEqual(['f8']);
    await showScreen(host, stock());
    await terminal.screen.click(24, 3);
    await aids(host).toEqual(['f3']);

    await context.route('http://127.0.0.1/manual', (route) => route.fulfill({ body: 'Manual' }));
    const opening = context.waitForEvent('page');
    await terminal.screen.click(23, 12);
    const manual = await opening;
    await manual.waitForURL('http://127.0.0.1/manual');
    expect(await manual.evaluate(() => [window.opener, document.referrer])).toEqual([null, '']);
  });
});
