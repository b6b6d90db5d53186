// Installs and builds, unless nothing has changed since it last did. It runs before any package is there to import.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const SOURCES = [
  'gateway',
  'packages',
  'public',
  'web',
  'package.json',
  'package-lock.json',
  'tsconfig.base.json',
  'vite.config.ts',
];
/** npm's record of what it has installed. */
const INSTALLED = 'node_modules/.package-lock.json';
const STAMP = join('dist', '.stamp');

// Without --ignore-scripts, `prepare` would start this again. The last two undo options of an npm that started us.
const INSTALL =
  'npm install --no-save --prefer-offline --include=dev --ignore-scripts --loglevel=error --no-global --no-dry-run';

function filesIn(path) {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return stats?.isFile() && path !== STAMP ? [path] : [];
  const names = readdirSync(path).filter((name) => name !== 'node_modules');
  return names.sort().flatMap((name) => filesIn(join(path, name)));
}

/** By content, since a checkout or a copy may give a changed file any date. */
function digestOf(...paths) {
  const hash = createHash('sha256');
  for (const file of paths.flatMap(filesIn)) hash.update(`\0${file}\0`).update(readFileSync(file));
  return hash.digest('hex');
}

function run(command) {
  // Standard output is left to the npm that started us: `npm pack` prints its result there.
  const { status } = spawnSync(command, { shell: true, stdio: ['ignore', process.stderr, process.stderr] });
  if (status !== 0) process.exit(status ?? 1);
}

// Taken first, so that a file which is edited during the build is built next time.
const sources = digestOf(...SOURCES);
const stamp = () => `${sources} ${digestOf(INSTALLED, 'dist')}`;

if (!existsSync(STAMP) || readFileSync(STAMP, 'utf8') !== stamp()) {
  run(INSTALL);
  run('npm run --silent build');
  writeFileSync(STAMP, stamp());
}
