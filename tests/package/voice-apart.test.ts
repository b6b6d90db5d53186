import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { BUILT_CLI } from '../support/serve.ts';

const DIST = dirname(BUILT_CLI);
const read = (file) => readFileSync(file, 'utf8');
const holdsVoice = (file) => /Invalid channel handle|["']sip\.js\//.test(read(file));

/** The built files that these load, at once or on demand. */
function reached(files: string[], pattern = /(?:from |import[ (])"(\.\.?\/.+?)"/g): string[] {
  const found = new Set(files);
  for (const file of found) for (const [, path] of read(file).matchAll(pattern)) found.add(join(dirname(file), path));
  return [...found];
}

test('no command but callplay and pin-hash loads the voice package', () => {
  expect(reached([BUILT_CLI], /(?:from|import) "(\.\.?\/.+?)"/g).filter(holdsVoice)).toEqual([]);
  const onDemand = [...read(BUILT_CLI).matchAll(/import\("(\.\/.+?)"\)\)?(\.\w+)?/g)];
  const loading = onDemand.filter(([, path]) => reached([join(DIST, path)]).some(holdsVoice));
  expect(loading.map(([, , name]) => name)).toEqual(['.runCallplay', '.printPinHash']);
});

test('the page holds none of it', () => {
  const scripts = readdirSync(join(DIST, 'web'), { recursive: true }).filter((name) => /\.(js|html)$/.test(name));
  expect(scripts.length).toBeGreaterThan(10);
  expect(scripts.filter((name) => holdsVoice(join(DIST, 'web', name)))).toEqual([]);
});
