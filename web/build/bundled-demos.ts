import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Plugin } from 'vite';
import { summarize } from '../src/data/drafts/summary.ts';

const MODULE = 'virtual:bundled-demos';
const ENDING = '.script';

interface BundledDemo {
  readonly text: string;
  readonly entry: { name: string; title?: string; copy: string };
}

function read(folder: string, file: string): BundledDemo {
  const text = readFileSync(join(folder, file), 'utf8');
  const copy = `assets/example-${createHash('sha256').update(text).digest('hex').slice(0, 8)}${ENDING}`;
  return { text, entry: { name: file.slice(0, -ENDING.length), copy, ...summarize(text) } };
}

/**
 * Gives the page a list of the demos in a folder, because static hosting cannot list one. The service worker keeps a
 * copy of each under another address, because at its own the gateway may serve a library demo of the same name.
 */
export function bundledDemos(folder: string): Plugin {
  return {
    name: 'bundled-demos',
    resolveId: (id) => (id === MODULE ? `\0${MODULE}` : undefined),
    load(id): string | undefined {
      if (id !== `\0${MODULE}`) return undefined;
      const files = existsSync(folder) ? readdirSync(folder).filter((file) => file.endsWith(ENDING)) : [];
      const demos = files.map((file) => read(folder, file));
      if (this.environment.name === 'client' && this.environment.mode === 'build') {
        for (const { text, entry } of demos) this.emitFile({ type: 'asset', fileName: entry.copy, source: text });
      }
      const entries = demos.map(({ entry }) => entry);
      entries.sort((a, b) => (a.title ?? a.name).localeCompare(b.title ?? b.name, 'en'));
      return `export default ${JSON.stringify(entries)};`;
    },
  };
}
