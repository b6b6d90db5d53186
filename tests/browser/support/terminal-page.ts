import type { Key } from '@greenroom/tn3270';
import { expect } from '@playwright/test';
import type { Locator, Page } from '@playwright/test';
import { PaintedScreen } from './screen.ts';

/** The terminal page, as a user sees it. */
export class TerminalPage {
  readonly page: Page;
  readonly screen: PaintedScreen;
  readonly input: Locator;
  /** The operator information area. */
  readonly operatorArea: Locator;
  readonly keypad: Locator;
  /** Why the connection failed or ended. */
  readonly alert: Locator;
  readonly reconnect: Locator;

  constructor(page: Page) {
    this.page = page;
    this.screen = new PaintedScreen(page);
    this.input = page.getByRole('textbox', { name: '3270 terminal' });
    this.operatorArea = page.getByRole('region', { name: 'Operator information' });
    this.keypad = page.getByRole('region', { name: 'Keypad' });
    this.alert = page.getByRole('alert');
    this.reconnect = page.getByRole('button', { name: 'Reconnect' });
  }

  /** `host` is a name, with any options after it: `prod?lu=0701`. */
  async open(gatewayUrl: string, host: string): Promise<void> {
    await this.page.goto(`${gatewayUrl}#/host/${host}`);
  }

  /** Waits for this text and for a free keyboard. */
  async ready(text: string | RegExp): Promise<void> {
    await this.screen.expectText(text);
    await expect(this.operatorArea.locator('[data-lock]')).toHaveCount(0);
  }

  /** Types into one field after another, then presses Enter. */
  async submit(...fields: string[]): Promise<void> {
    for (const [index, text] of fields.entries()) {
      if (index > 0) await this.page.keyboard.press('Tab');
      if (text) await this.page.keyboard.insertText(text);
    }
    await this.page.keyboard.press('Enter');
  }

  /** Chooses an item of the More menu. */
  async choose(item: string): Promise<void> {
    await this.page.getByRole('button', { name: 'More', exact: true }).click();
    await this.page.getByRole('button', { name: item, exact: true }).click();
  }

  keypadKey(key: Key): Locator {
    return this.keypad.locator(`[data-key="${key}"]`);
  }

  async expectCursor(row: number, column: number): Promise<void> {
    await expect(this.operatorArea.getByTitle(`Row ${row}, column ${column}`, { exact: true })).toBeVisible();
  }
}
