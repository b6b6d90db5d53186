import { expect } from '@playwright/test';
import type { Page } from '@playwright/test';
import { randomBytes } from 'node:crypto';
import { gzipSync } from 'node:zlib';
import { signIn } from '../../support/identity-provider.ts';

/** The fragment of a link of over 100 KB, with a demo inside that shows LONG LINK. */
export function longLink(): string {
  const filler = Array.from({ length: 1500 }, () => `* ${randomBytes(54).toString('base64')}\n`).join('');
  const script = `<TITLE>Long\n${filler}<OUTPUT>\n<S01>LONG LINK\n</OUTPUT>\n`;
  const data = gzipSync(script).toString('base64url');
  return `#/play/1.${data.length}.${data}z`;
}

/** Presses the dialog's button, answers the provider in the window that opens, and waits for that to close. */
export async function signInInWindow(page: Page, user: string): Promise<void> {
  const button = page.getByRole('dialog').getByRole('button', { name: /^Sign in/ });
  const [popup] = await Promise.all([page.waitForEvent('popup'), button.click()]);
  await signIn(popup, user);
  await expect.poll(() => popup.isClosed()).toBe(true);
}
