import { expect } from '@playwright/test';
import type { Locator, Page } from '@playwright/test';

/** The painted screen of a terminal, a demo or a preview. Rows and columns count from 1. */
export class PaintedScreen {
  readonly grid: Locator;
  readonly #rows: Locator;

  constructor(scope: Page | Locator) {
    this.grid = scope.locator('[data-rows][data-columns]:not([role=tabpanel][hidden] *)');
    this.#rows = this.grid.locator('.xterm-rows > div');
  }

  /** Without the blanks at their ends. Box lines are drawn, not written, so they read as blanks. */
  async lines(): Promise<string[]> {
    return (await this.#rows.allTextContents()).map((line) => line.replaceAll('\u00a0', ' ').trimEnd());
  }

  async text(): Promise<string> {
    return (await this.lines()).join('\n');
  }

  async expectText(text: string | RegExp): Promise<void> {
    await expect.poll(() => this.text()).toMatch(text);
  }

  /** The run of like cells that holds this text. */
  span(text: string): Locator {
    return this.#rows.locator('span', { hasText: text });
  }

  /** Where a cell is on the page. */
  async cellBox(row: number, column: number) {
    const box = (await this.grid.boundingBox())!;
    const width = box.width / Number(await this.grid.getAttribute('data-columns'));
    const height = box.height / Number(await this.grid.getAttribute('data-rows'));
    return { x: box.x + (column - 1) * width, y: box.y + (row - 1) * height, width, height };
  }

  async centreOf(row: number, column: number): Promise<{ x: number; y: number }> {
    const { x, y, width, height } = await this.cellBox(row, column);
    return { x: x + width / 2, y: y + height / 2 };
  }

  async click(row: number, column: number): Promise<void> {
    const { x, y } = await this.centreOf(row, column);
    await this.grid.page().mouse.click(x, y);
  }

  /** The colours of the pixels in a block of cells, as `rgb(r, g, b)`, row by row. */
  async pixels(row: number, column: number, { rows = 1, columns = 1 } = {}): Promise<string[][]> {
    const page = this.grid.page();
    const cell = await this.cellBox(row, column);
    const png = await page.screenshot({ clip: { ...cell, width: cell.width * columns, height: cell.height * rows } });
    return page.evaluate(async (bytes) => {
      const bitmap = await createImageBitmap(new Blob([Uint8Array.from(bytes)]));
      const context = new OffscreenCanvas(bitmap.width, bitmap.height).getContext('2d')!;
      context.drawImage(bitmap, 0, 0);
      return Array.from({ length: bitmap.height }, (_, y) => {
        const { data } = context.getImageData(0, y, bitmap.width, 1);
        return Array.from({ length: bitmap.width }, (_, x) => `rgb(${data.slice(x * 4, x * 4 + 3).join(', ')})`);
      });
    }, Array.from(png));
  }

  /** What the theme makes of a 3270 colour. */
  themeColor(name: string): Promise<string> {
    return this.grid.evaluate((grid, name) => {
      const probe = grid.appendChild(document.createElement('i'));
      probe.style.color = `var(--greenroom-${name})`;
      const { color } = getComputedStyle(probe);
      probe.remove();
      return color;
    }, name);
  }
}
