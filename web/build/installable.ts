import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Plugin } from 'vite';
import { VitePWA } from 'vite-plugin-pwa';
import type { ManifestOptions } from 'vite-plugin-pwa';
import { PAGE_FILE, VERSION_META } from '../worker/protocol.ts';
import type { KeptFile } from '../worker/protocol.ts';

/** An administrator may replace it, so its content is not checked. */
const LOGO = 'favicon.svg';

/** Its addresses are relative, so that it holds under any sub-path. */
const MANIFEST: Partial<ManifestOptions> = {
  name: 'Greenroom',
  short_name: 'Greenroom',
  start_url: './',
  scope: './',
  display: 'standalone',
  theme_color: '#10382a',
  background_color: '#10382a',
  icons: [
    { src: 'icons/192.png', sizes: '192x192', type: 'image/png' },
    { src: 'icons/512.png', sizes: '512x512', type: 'image/png' },
    { src: 'icons/maskable.png', sizes: '512x512', type: 'image/png', purpose: 'maskable' },
  ],
};

const hashOf = (content: Buffer | string, encoding: 'hex' | 'base64'): string =>
  createHash('sha256').update(content).digest(encoding);

/** Lists what the service worker keeps, and writes the version, which is a hash of all that, into the page. */
function stampVersion(folder: string, names: readonly string[]): KeptFile[] {
  const read = (name: string): Buffer => readFileSync(join(folder, name));
  const checked = names.map((url) => ({ url, integrity: `sha256-${hashOf(read(url), 'base64')}` }));
  const page = String(read(PAGE_FILE));
  const version = hashOf(JSON.stringify([checked, page, String(read(LOGO))]), 'hex').slice(0, 16);
  const meta = `<meta name="${VERSION_META}" content="${version}" />`;
  writeFileSync(join(folder, PAGE_FILE), page.replace('<title>', `${meta}\n    <title>`));
  return [
    ...checked.map((file) => ({ ...file, revision: file.url.startsWith('assets/') ? null : version })),
    ...[LOGO, PAGE_FILE].map((url) => ({ url, revision: version })),
  ];
}

/**
 * Adds the manifest and the service worker to the page's build. The worker keeps that build's own files, and
 * `otherFiles`, which an earlier build has put into the same folder. The elements' files there are left out.
 */
export function installable(otherFiles: readonly string[]): Plugin[] {
  let folder = '';
  let assets: string[] = [];
  const listing: Plugin = {
    name: 'installable',
    writeBundle({ dir = '' }, bundle): void {
      folder = dir;
      assets = Object.keys(bundle).filter((name) => name.startsWith('assets/'));
    },
  };
  const plugins = VitePWA({
    manifest: MANIFEST,
    // Without this the browser sends no cookie, and a proxy refuses the manifest.
    useCredentials: true,
    includeManifestIcons: false,
    injectRegister: false,
    strategies: 'injectManifest',
    srcDir: 'worker',
    filename: 'sw.ts',
    injectManifest: {
      rollupFormat: 'iife',
      globPatterns: [],
      manifestTransforms: [
        () => ({
          manifest: stampVersion(folder, [...assets.sort(), ...otherFiles]).map((file) => ({ ...file, size: 0 })),
        }),
      ],
    },
    integration: {
      configureCustomSWViteBuild: (config) => void (config.logLevel = 'warn'),
      // The plugin adds the manifest to the list, but only the browser reads it, and never through the worker.
      beforeBuildServiceWorker: ({ injectManifest }) => void delete injectManifest.additionalManifestEntries,
    },
  });
  return [listing, ...plugins].map((plugin) => ({ ...plugin, applyToEnvironment: ({ name }) => name === 'client' }));
}
