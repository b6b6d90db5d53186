/** What the tests of the library, sharing and MultiChange have in common. */
import { readFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { libraryAt } from '../../../gateway/src/testing/library.ts';
import { serve } from '../../support/serve.ts';
import { test as base } from './demos.ts';

export const test = base.extend<{ site: ReturnType<typeof libraryAt> & { url: string } }>({
  /** A gateway whose library is the test's output folder. */
  async site({ context }, use, info) {
    await context.grantPermissions(['clipboard-read', 'clipboard-write']);
    const gateway = await serve({ args: ['--data', info.outputPath()] });
    await use({ url: gateway.url, ...libraryAt(gateway) });
    await gateway.stop();
  },
});

export const ORDER = readFileSync(new URL('../../../public/demos/order-entry.script', import.meta.url), 'utf8');
export const titled = (title: string) => ORDER.replace(/<TITLE>.*/, `<TITLE>${title}`);

export const card = (page: Page, shelf: string, name: string) =>
  page.getByRole('region', { name: shelf }).getByRole('group', { name, exact: true });
