import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';

const SETUP = fileURLToPath(new URL('../../packages/cli/build/setup.mjs', import.meta.url));
const BOTH = { status: 0, ran: ['install', 'run'] };
const NEITHER = { status: 0, ran: [] };

/** Stands in for npm. Its build copies the one source file, and fails where that says so. */
const NPM = `#!/bin/sh
echo $1 >> calls
mkdir -p node_modules dist
if [ $1 = install ]; then echo '{}' > node_modules/.package-lock.json; exit; fi
cp web/main.ts dist/cli.js
! grep -q broken dist/cli.js
`;

function checkout() {
  const cwd = mkdtempSync(join(tmpdir(), 'greenroom-setup-'));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  const write = (file, text, mode?) => writeFileSync(join(cwd, file), text, { mode });
  mkdirSync(join(cwd, 'web'));
  write('web/main.ts', 'one');
  write('npm', NPM, 0o755);
  function setup() {
    write('calls', '');
    const { status } = spawnSync(process.execPath, [SETUP], { cwd, env: { PATH: `${cwd}:${process.env.PATH}` } });
    return { status, ran: readFileSync(join(cwd, 'calls'), 'utf8').match(/\w+/g) ?? [] };
  }
  return { write, remove: (file) => rmSync(join(cwd, file), { recursive: true }), setup };
}

test('setup installs and builds once, and again after any change to what goes in or comes out', () => {
  const { write, remove, setup } = checkout();
  expect([setup(), setup()]).toEqual([BOTH, NEITHER]);
  for (const change of [
    () => write('web/main.ts', 'two'),
    () => write('web/new.ts', ''),
    () => remove('web/new.ts'),
    () => write('package-lock.json', '{}'),
    () => remove('dist/cli.js'),
    () => remove('node_modules'),
  ]) {
    change();
    expect(setup(), String(change)).toEqual(BOTH);
  }
  expect(setup()).toEqual(NEITHER);
});

test('a build that failed is never taken for done', () => {
  const { write, setup } = checkout();
  setup();
  write('web/main.ts', 'broken');
  expect([setup().status, setup().status]).toEqual([1, 1]);
  write('web/main.ts', 'one');
  expect(setup()).toEqual(BOTH);
});
