import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect } from '@playwright/test';
import type { Page } from '@playwright/test';
import { createBuilder, loadConfigFromFile } from 'vite';
import { serve } from '../../support/serve.ts';
import type { ServeOptions } from '../../support/serve.ts';

const fromRoot = (path: string) => fileURLToPath(new URL(`../../../${path}`, import.meta.url));
export const BUILT_PAGE = fromRoot('dist/web');
/** What the next release has in place of "Changes apply at once" in the Keyboard dialog, and in its single file. */
export const NEXT_TEXT = 'The next release';

/** Builds the page again into `folder`, with a change to a part that loads on demand. */
export async function buildNextRelease(folder: string): Promise<void> {
  const { config } = (await loadConfigFromFile({ command: 'build', mode: 'production' }, fromRoot('vite.config.ts')))!;
  const change = {
    name: 'next-release',
    enforce: 'pre',
    transform: (code: string) =>
      code.includes('Changes apply at once') ? code.replace('Changes apply at once', NEXT_TEXT) : undefined,
  };
  // The list of licences would be written into dist/.
  config.plugins = [change, ...config.plugins.flat().filter(({ name }) => name !== 'licenses')];
  const { client } = config.environments;
  config.environments = { client: { ...client, build: { ...client.build, outDir: folder } } };
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'self-contained.html'), readFileSync(join(BUILT_PAGE, 'self-contained.html')) + NEXT_TEXT);
  const builder = await createBuilder({ ...config, build: { outDir: folder }, configFile: false, logLevel: 'error' });
  await builder.build(builder.environments.client);
}

/** A copy of the built gateway, whose page can be replaced while it runs. */
export async function serveReplaceable(options: ServeOptions = {}) {
  const root = mkdtempSync(join(tmpdir(), 'greenroom-upgrade-'));
  const web = join(root, 'dist/web');
  cpSync(fromRoot('dist'), join(root, 'dist'), { recursive: true });
  for (const name of ['node_modules', 'package.json']) symlinkSync(fromRoot(name), join(root, name));
  const served = await serve({ ...options, cli: join(root, 'dist/cli.js') });
  return {
    url: served.url,
    web,
    /** Leaves the server with this release's files alone, but for those that `without` matches. */
    deploy(release: string, without = /$^/): void {
      rmSync(web, { recursive: true });
      cpSync(release, web, { recursive: true, filter: (file) => !without.test(file) });
    },
    stop: () => served.stop().then(() => rmSync(root, { recursive: true, force: true })),
  };
}

/** Waits until the worker has the whole page, and the page has started to follow it. */
export async function workerIsReady(page: Page): Promise<void> {
  await page.waitForFunction(() => navigator.serviceWorker.controller?.state === 'activated', null, { polling: 100 });
  const loaded = () => page.evaluate(() => performance.getEntriesByType('resource').map(({ name }) => name));
  await expect.poll(loaded).toContainEqual(expect.stringMatching(/assets\/updates-.*js/));
}

/** The paths in each of the browser's caches. */
export const cachedPaths = (page: Page): Promise<string[][]> =>
  page.evaluate(async () => {
    const pathsIn = async (name: string) =>
      (await (await caches.open(name)).keys()).map(({ url }) => url.replace(new URL('.', location.href).href, ''));
    return Promise.all((await caches.keys()).map(pathsIn));
  });

/** For a test in which the browser's own cache must not be what has kept a file. */
export async function emptyHttpCache(page: Page): Promise<void> {
  await (await page.context().newCDPSession(page)).send('Network.clearBrowserCache');
}
