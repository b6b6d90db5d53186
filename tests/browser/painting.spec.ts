import { fileURLToPath } from 'node:url';
import { loadCodePage } from '@greenroom/codepages';
import { COLORS } from '@greenroom/tn3270';
import { RecordBuilder } from '@greenroom/tn3270/wire';
import { expect, test } from './support/fixtures.ts';
import { PaintedScreen } from './support/screen.ts';

async function expectEndAt(screen: PaintedScreen, column: number) {
  const offset = async () => ((await screen.span('END').boundingBox())?.x ?? 0) - (await screen.cellBox(1, column)).x;
  await expect.poll(async () => Math.abs(await offset())).toBeLessThan(1.5);
}

test('a screen is painted as the host describes it', async ({ page, openScreen, showScreen, terminal: { screen } }) => {
  const host = await openScreen(new RecordBuilder().label(1, 2, 'FIRST'));

  await test.step('all 16 colours are painted, and follow the theme', async () => {
    const record = new RecordBuilder().label(1, 2, 'COLOURS').at(2, 1);
    for (const color of COLORS) record.style({ color, highlight: 'reverse' }).text(' ');
    await showScreen(host, record);
    await screen.expectText('COLOURS');

    const palettes = [];
    for (const colorScheme of ['light', 'dark'] as const) {
      await page.emulateMedia({ colorScheme });
      const [row] = await screen.pixels(2, 1, { columns: 16 });
      const painted = COLORS.map((_, index) => row[Math.floor(((index + 0.5) * row.length) / 16)]);
      expect(painted).toEqual(await Promise.all(COLORS.map((color) => screen.themeColor(color))));
      expect(new Set(painted).size).toBe(16);
      palettes.push(painted);
    }
    expect(palettes[0]).not.toEqual(palettes[1]);
  });

  await test.step('fields get their base colours, and bright, underscore and blink are drawn', async () => {
    await showScreen(
      host,
      new RecordBuilder()
        .label(1, 2, 'PLAIN')
        .label(2, 2, 'BRIGHT', { display: 'bright' })
        .input(3, 2, { length: 8, text: 'INPUT' })
        .input(4, 2, { length: 8, color: 'pink', highlight: 'underscore' })
        .label(5, 2, 'BLINK', { highlight: 'blink' }),
    );
    await expect(screen.span('PLAIN')).toHaveCSS('color', await screen.themeColor('blue'));
    await expect(screen.span('INPUT')).toHaveCSS('color', await screen.themeColor('green'));
    await expect(screen.span('BRIGHT')).toHaveCSS('color', await screen.themeColor('neutral-white'));
    await expect(screen.span('BRIGHT')).toHaveCSS('font-weight', '600');

    const pink = await screen.themeColor('pink');
    const emptyField = await screen.pixels(4, 2, { columns: 8 });
    expect(emptyField.some((row) => row.every((pixel) => pixel === pink))).toBe(true);

    const animations = () => screen.span('BLINK').evaluate((span) => span.getAnimations().length);
    await expect.poll(animations).toBe(1);
    await page.emulateMedia({ reducedMotion: 'reduce' });
    await expect.poll(animations).toBe(0);
    await expect(screen.span('BLINK')).toHaveCSS('text-decoration-style', 'dotted');
  });

  await test.step('box lines join across and down', async () => {
    await showScreen(
      host,
      new RecordBuilder().label(1, 2, 'BOX').label(2, 2, '─┬─').label(3, 2, ' │').label(4, 2, '─┼─').label(5, 2, ' │'),
    );
    await screen.expectText('BOX');
    const blue = await screen.themeColor('blue');
    const across = await screen.pixels(2, 2, { columns: 3 });
    expect(across.some((row) => row.every((pixel) => pixel === blue))).toBe(true);
    const down = await screen.pixels(3, 3, { rows: 3 });
    expect(down[0].some((_, x) => down.every((row) => row[x] === blue))).toBe(true);
  });

  await test.step('a keystroke repaints only its own row', async () => {
    await showScreen(host, new RecordBuilder().label(1, 2, 'TITLE').input(3, 2, { length: 8 }).cursor(3, 2));
    const title = await screen.span('TITLE').elementHandle();
    await page.keyboard.type('abc');
    await screen.expectText('abc');
    expect(await title!.evaluate((span) => span.isConnected)).toBe(true);
  });

  await test.step('APL comes from a font that we serve, and text after it stays on the grid', async () => {
    const font = page.waitForResponse(/dejavu.*\.woff2/);
    await showScreen(host, new RecordBuilder().at(1, 1).text('⍺⍵⍴⍳⌹⍎⍕⍝'.repeat(5)).style({ color: 'red' }).text('END'));
    expect((await font).status()).toBe(200);
    await expectEndAt(screen, 41);
  });
});

for (const [kind, codePage, text, cells] of [
  ['Hebrew and soft hyphens', '424', 'אבג\u00ad'.repeat(10), 40],
  ['Thai marks', '1160', 'กิกี'.repeat(10), 40],
  // Shift Out and Shift In take a cell each. Unicode counts Greek as narrow.
  ['double-byte characters', '930', '日本αβ'.repeat(5), 42],
] as const) {
  test(`text after ${kind} stays on the grid`, async ({ openScreen, terminal: { screen } }) => {
    const record = new RecordBuilder({ codePage: await loadCodePage(codePage) });
    await openScreen(record.at(1, 1).text(text).style({ color: 'red' }).text('END'), `?codepage=${codePage}`);
    await screen.expectText(text[0]);
    await expectEndAt(screen, cells + 1);
  });
}

test('the screen fills a window of any size, and the page never scrolls', async ({
  page,
  openScreen,
  terminal: { screen },
}) => {
  const size = { rows: 43, columns: 80 };
  const record = new RecordBuilder({ command: 'eraseWriteAlternate', size });
  await openScreen(record.at(43, 80).style({ color: 'red' }).text('Z'), '?model=4');
  for (const [width, height] of [
    [1920, 1080],
    [800, 600],
    [360, 740],
  ]) {
    await page.setViewportSize({ width, height });
    await expect(async () => {
      const [room, grid, end] = await Promise.all(
        [screen.grid.locator('..'), screen.grid, screen.span('Z')].map(async (part) => (await part.boundingBox())!),
      );
      const share = Math.max(grid.width / room.width, grid.height / room.height);
      expect(share).toBeGreaterThan(0.88);
      expect(share).toBeLessThan(1.01);
      expect(Math.abs(end.x + end.width - grid.x - grid.width)).toBeLessThan(1.5);
      expect(Math.abs(end.y + end.height - grid.y - grid.height)).toBeLessThan(1.5);
      const overflow = await page
        .locator('main')
        .evaluate((main) => main.scrollWidth - main.clientWidth + main.scrollHeight - main.clientHeight);
      expect(overflow).toBe(0);
    }).toPass({ timeout: 15_000 });
  }
});

test('a keystroke is painted by the next frame, also after another change in the same frame', async ({
  page,
  openScreen,
}) => {
  await page.addInitScript({ path: fileURLToPath(new URL('../support/frame-probe.js', import.meta.url)) });
  await openScreen(new RecordBuilder().label(1, 2, 'NAME').input(1, 8, { length: 20 }).cursor(1, 8));
  await page.evaluate('probe.start()');
  async function framesUntil(text: string, act: () => Promise<unknown>) {
    await page.evaluate(`probe.expect('key', 1, '${text}')`);
    await act();
    return (await page.evaluate<{ frames: number }>('probe.result')).frames;
  }
  for (const text of ['x', 'xx', 'xxx']) expect(await framesUntil(text, () => page.keyboard.press('x'))).toBe(1);

  // Real keys cannot be made to share a frame. The first of these moves the cursor and changes no row.
  const keysInOneFrame = () =>
    page.evaluate(() => {
      for (const key of ['ArrowLeft', 'Backspace', 'Delete']) {
        const event = new KeyboardEvent('keydown', { key, code: key, bubbles: true, cancelable: true });
        document.activeElement!.dispatchEvent(event);
      }
    });
  await page.keyboard.type('ABCD');
  await page.keyboard.press('ArrowLeft');
  expect(await framesUntil('xxxAD', keysInOneFrame)).toBe(1);
});

test('xterm.js takes no focus, pointer or wheel, and adds nothing for a screen reader', async ({ page, practice }) => {
  await page.goto(`${practice.url}#/demo/order-entry`);
  const screen = new PaintedScreen(page);
  await screen.expectText(/\w/);
  const xterm = page.locator('.xterm');
  const heard = await xterm.evaluateHandle((element) => {
    const types: string[] = [];
    for (const type of ['focus', 'keydown', 'mousemove', 'mousedown', 'contextmenu', 'wheel']) {
      element.addEventListener(type, () => types.push(type), true);
    }
    return types;
  });
  await xterm.locator('textarea').evaluate((textarea) => textarea.focus());
  const { x, y } = await screen.centreOf(1, 1);
  await page.mouse.click(x, y, { button: 'right' });
  await page.mouse.dblclick(x, y);
  await page.mouse.wheel(0, 100);
  await page.keyboard.press('Tab');
  expect(await heard.jsonValue()).toEqual([]);
  expect(await xterm.ariaSnapshot()).toBe('');
});

// The window less the toolbar, the status line and the margins. Without the keypad, 1224x844 leaves 1200x720.
for (const [width, height, fontSize, rows, columns] of [
  [364, 424, 0, 24, 80],
  [2400, 1500, 0, 62, 160],
  [1224, 844, 0, 41, 133],
  [1224, 844, 20, 28, 100],
]) {
  test(`a dynamic screen has ${rows}x${columns} cells in a window of ${width}x${height}`, async ({
    page,
    openScreen,
    terminal: { screen },
  }) => {
    await page.setViewportSize({ width, height });
    await page.addInitScript((fontSize) => {
      localStorage.setItem('greenroom.preferences', JSON.stringify({ version: 1, keypad: false }));
      localStorage.setItem('greenroom.settings:/mock', JSON.stringify({ version: 1, model: 'fit', fontSize }));
    }, fontSize);
    await openScreen(new RecordBuilder({ command: 'eraseWriteAlternate' }).label(1, 2, 'FITTED'));
    await expect(screen.grid).toHaveAttribute('data-columns', String(columns));
    await expect(screen.grid).toHaveAttribute('data-rows', String(rows));
  });
}
