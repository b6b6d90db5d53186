import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Plugin } from 'vite';
import { summarize } from '../src/data/drafts/summary.ts';

const MODULE = 'virtual:bundled-demos';
const ENDING = '.script';

function describe(folder: string, file: string): { name: string; title?: string } {
  const text = readFileSync(join(folder, file), 'utf8');
  return { name: file.slice(0, -ENDING.length), ...summarize(text) };
}

/** Gives the page a list of the demos in a folder, because static hosting cannot list one. */
export function bundledDemos(folder: string): Plugin {
  return {
    name: 'bundled-demos',
    resolveId: (id) => (id === MODULE ? `\0${MODULE}` : undefined),
    load(id): string | undefined {
      if (id !== `\0${MODULE}`) return undefined;
      const files = existsSync(folder) ? readdirSync(folder).filter((file) => file.endsWith(ENDING)) : [];
      const demos = files.map((file) => describe(folder, file));
      demos.sort((a, b) => (a.title ?? a.name).localeCompare(b.title ?? b.name, 'en'));
      return `export default ${JSON.stringify(demos)};`;
    },
  };
}
