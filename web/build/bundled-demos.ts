import { existsSync, readdirSync } from 'node:fs';
import type { Plugin } from 'vite';

const MODULE = 'virtual:bundled-demos';
const ENDING = '.script';

/** Gives the page the names of the demos in a folder, because static hosting cannot list one. */
export function bundledDemos(folder: string): Plugin {
  return {
    name: 'bundled-demos',
    resolveId: (id) => (id === MODULE ? `\0${MODULE}` : undefined),
    load(id): string | undefined {
      if (id !== `\0${MODULE}`) return undefined;
      const files = existsSync(folder) ? readdirSync(folder).filter((file) => file.endsWith(ENDING)) : [];
      return `export default ${JSON.stringify(files.map((file) => file.slice(0, -ENDING.length)).sort())};`;
    },
  };
}
