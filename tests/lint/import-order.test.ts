import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { Linter } from 'eslint';
import { expect, onTestFinished, test } from 'vitest';
import { importOrder } from './import-order.js';

/** Lints the first of these files. */
function messagesFor(files: Record<string, string>, options = {}) {
  const cwd = mkdtempSync(join(tmpdir(), 'greenroom-lint-'));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    writeFileSync(join(cwd, name), text);
  }
  const [[name, text]] = Object.entries(files);
  const config = {
    files: ['**/*.ts'],
    plugins: { local: { rules: { order: importOrder } } },
    rules: { 'local/order': ['error', options] },
  };
  return new Linter({ cwd }).verify(text, config, join(cwd, name)).map(({ message }) => message);
}

test('a cycle is found through a type-only import and a dynamic one in markup', () => {
  const files = {
    'a.ts': `import './b.ts';`,
    'b.ts': `import type C from './C.svelte';`,
    'C.svelte': `<p>It's here</p><Part load={() => import('./a.ts')} />`,
  };
  expect(messagesFor(files)).toEqual(['This import makes a cycle: a.ts > b.ts > C.svelte > a.ts.']);
  expect(messagesFor({ ...files, 'C.svelte': '' })).toEqual([]);
});

test('folders that import each other are a cycle, although no file is in one', () => {
  const files = { 'x/a.ts': `import '../y/b.ts';`, 'x/d.ts': '', 'y/b.ts': '', 'y/c.ts': `import '../x/d.ts';` };
  expect(messagesFor(files, { folders: true })).toEqual(['This import makes a cycle: x > y > x.']);
  expect(messagesFor(files)).toEqual([]);
});

test('a layer may import only from those after it', () => {
  const files = { 'x/a.ts': `import('../y/b.ts');`, 'y/b.ts': '' };
  expect(messagesFor(files, { layers: ['x', 'y'] })).toEqual([]);
  expect(messagesFor(files, { layers: ['y', 'x'] })).toEqual(['x may not import from y: see docs/architecture.md.']);
});
