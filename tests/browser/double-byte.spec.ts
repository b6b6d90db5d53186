import { loadCodePage } from '@greenroom/codepages';
import { RecordBuilder } from '@greenroom/tn3270/wire';
import type { Locator, Page } from '@playwright/test';
import { expect, test } from './support/fixtures.ts';
import type { PaintedScreen } from './support/screen.ts';

/** The host's codes are spelled out, as glibc's iconv gives them, so that a wrong table cannot agree with itself. */
const SAMPLES = [
  { codePage: '939', spelling: 'にほん', text: '日本', codes: '45624566' },
  { codePage: '935', spelling: 'zhongwen', text: '中文', codes: '5bcf57c3' },
  { codePage: '933', spelling: '하', text: '한글', codes: 'd0658b69' },
];
const [JAPANESE] = SAMPLES;
const bytesOf = (hex: string) => Buffer.from(hex, 'hex');
const title = () => new RecordBuilder().label(1, 2, 'TITLE');

async function compose(page: Page, spelling: string) {
  const browser = await page.context().newCDPSession(page);
  const end = spelling.length;
  await browser.send('Input.imeSetComposition', { text: spelling, selectionStart: end, selectionEnd: end });
  return { choose: (text: string) => browser.send('Input.insertText', { text }) };
}

/** In cells from the left edge of the screen. Places hold whether or not this machine has a font for the text. */
async function edgesOf(screen: PaintedScreen, text: Locator): Promise<number[]> {
  const [{ x, width }, cell] = [(await text.boundingBox()) ?? { x: NaN, width: NaN }, await screen.cellBox(1, 1)];
  return [x, x + width].map((edge) => Math.round((edge - cell.x) / cell.width));
}

for (const { codePage, spelling, text, codes } of SAMPLES) {
  test(`code page ${codePage} shows shifted text, and sends what an IME types between shifts`, async ({
    page,
    openScreen,
    terminal,
  }) => {
    const form = title()
      .label(2, 2, 'A')
      .bytes(...bytesOf(`0e${codes}0f`))
      .style({ color: 'red' })
      .text('Z')
      .input(4, 2, { length: 12, mixedInput: true })
      .cursor(4, 2);
    const host = await openScreen(form, `?codepage=${codePage}`);
    await terminal.screen.expectText(`A ${text} Z`);
    await expect.poll(() => edgesOf(terminal.screen, terminal.screen.span('Z'))).toEqual([8, 9]);

    await page.keyboard.type('A');
    const composition = await compose(page, spelling);
    await expect(terminal.input).toHaveCSS('opacity', '1');
    await composition.choose(text);
    await page.keyboard.type('B');
    await terminal.screen.expectText(`A ${text} B`);
    await terminal.expectCursor(4, 10);
    await page.keyboard.press('Enter');
    await expect.poll(() => host.records).toEqual([`7dc3f911c3f1c10e${codes}0fc2`]);
  });
}

test('double-byte text is typed and drawn by the rules of its field', async ({
  page,
  openScreen,
  showScreen,
  terminal,
}) => {
  const host = await openScreen(title(), '?codepage=939');
  const { screen } = terminal;

  await test.step('a DBCS field is shown, edited and sent without shifts', async () => {
    const form = title()
      .field(2, 1, { charset: 'dbcs' })
      .bytes(...bytesOf(JAPANESE.codes))
      .field(2, 12, { protected: true })
      .cursor(2, 2);
    await showScreen(host, form);
    await terminal.screen.expectText(' 日本');
    await page.keyboard.press('ArrowRight');
    await terminal.expectCursor(2, 4);
    await page.keyboard.press('ArrowRight');
    await (await compose(page, 'ごご')).choose('語語');
    await terminal.screen.expectText(' 日本語語');
    await page.keyboard.press('Backspace');
    await page.keyboard.press('Enter');
    await expect.poll(() => host.records).toEqual([`7dc1d711c1d1${JAPANESE.codes}48e7`]);
  });

  await test.step('a field for single bytes refuses double-byte text, and says so', async () => {
    await showScreen(host, title().input(2, 2, { length: 12 }).cursor(2, 2));
    await (await compose(page, JAPANESE.spelling)).choose(JAPANESE.text);
    await expect(terminal.operatorArea.locator('[data-lock]')).toHaveAttribute('data-lock', 'double-byte');
    await page.keyboard.press('Tab');
    await page.keyboard.press('Enter');
    await expect.poll(() => host.records).toEqual(['7dc1d1']);
  });

  await test.step('a character split over two rows is drawn whole in the last cell, and the next row keeps its columns', async () => {
    const record = new RecordBuilder({ codePage: await loadCodePage('939') }).label(1, 2, 'TITLE');
    await showScreen(host, record.at(2, 77).text('日本語').style({ color: 'red' }).text('Z'));
    await screen.expectText(/日\n 語 Z/);
    await expect.poll(() => edgesOf(screen, screen.grid.getByText('本'))).toEqual([79, 80]);
    await expect.poll(() => edgesOf(screen, screen.span('Z'))).toEqual([4, 5]);
    const lastCell = await screen.pixels(2, 80);
    expect(new Set(lastCell.flat()).size).toBeGreaterThan(1);
  });

  await test.step('text typed over the end of a row reaches the host whole', async () => {
    const form = title().input(2, 77, { length: 12, mixedInput: true }).cursor(2, 77);
    await showScreen(host, form);
    await (await compose(page, JAPANESE.spelling)).choose(JAPANESE.text);
    await expect(terminal.screen.grid.getByText('本')).toBeVisible();
    await page.keyboard.press('Enter');
    await expect.poll(() => host.records).toEqual([`7dc26111c25c0e${JAPANESE.codes}0f`]);
  });

  await test.step('what an IME types into a hidden field is never shown', async () => {
    const form = title().input(2, 2, { length: 12, mixedInput: true, display: 'hidden' }).cursor(2, 2);
    await showScreen(host, form);
    const composition = await compose(page, JAPANESE.spelling);
    await expect(terminal.input).toHaveValue(JAPANESE.spelling);
    await expect(terminal.input).toHaveCSS('opacity', '0');
    await composition.choose(JAPANESE.text);
    await page.keyboard.press('Enter');
    await expect.poll(() => host.records).toEqual([`7dc1d611c1d10e${JAPANESE.codes}0f`]);
    expect(await page.content()).not.toMatch(/[日本]/);
  });
});
