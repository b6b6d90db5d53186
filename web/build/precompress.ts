import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import type { Plugin } from 'vite';

/** Less memory means shorter blocks, each with codes that fit it better: measured as the smallest for our chunks. */
const GZIP = { level: 9, memLevel: 7 };

/** Fonts are compressed already. index.html gets no `.gz`, because a stale one would hide an edit to it. */
const isWorthCompressing = (name: string): boolean => /\.(js|css|html)$/.test(name) && name !== 'index.html';

/** Puts a `.gz` beside each file for the browser, so that the gateway spends no time on compressing. */
export function precompress(): Plugin {
  return {
    name: 'precompress',
    applyToEnvironment: ({ config }) => config.consumer === 'client',
    async writeBundle({ dir = '' }, bundle): Promise<void> {
      const compress = async (name: string): Promise<void> => {
        const path = join(dir, name);
        await writeFile(`${path}.gz`, await promisify(gzip)(await readFile(path), GZIP));
      };
      await Promise.all(Object.keys(bundle).filter(isWorthCompressing).map(compress));
    },
  };
}
