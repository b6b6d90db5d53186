import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { build } from 'esbuild';
import ts from 'typescript';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { addressFrom } from '../support/serve.ts';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
/** An install from git fetches the build tools and builds. */
const INSTALL_TIMEOUT_MS = 480_000;

const scratch = mkdtempSync(join(tmpdir(), 'greenroom-package-'));
afterAll(() => rmSync(scratch, { recursive: true }));

/** As in a user's shell: without what `npm test`, vitest or a git hook have set for this checkout. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(config_local_prefix|package|lifecycle)|NODE_ENV|GIT_|VITEST)/.test(name),
  ),
);
env.PATH = env.PATH.split(':')
  .filter((folder) => !folder.startsWith(ROOT))
  .join(':');
Object.assign(env, {
  npm_config_prefer_offline: 'true',
  npm_config_audit: 'false',
  npm_config_update_notifier: 'false',
});

const run = async (cwd, command, ...args) => (await promisify(execFile)(command, args, { cwd, env })).stdout;

/** The checkout as it is now, committed or not. npm works in a copy, so that it never touches the dist/ in use. */
async function copyOfCheckout(name: string): Promise<string> {
  const copy = join(scratch, name);
  const files = await run(ROOT, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard');
  for (const file of files.split('\0')) {
    if (file && existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(copy, file));
  }
  return copy;
}

const SOURCES = {
  /** Packs the build that is there. Building from nothing is what the install from git tries. */
  async 'npm pack'() {
    const copy = await copyOfCheckout('packed');
    cpSync(join(ROOT, 'dist'), join(copy, 'dist'), { recursive: true });
    return join(copy, (await run(copy, 'npm', 'pack', '--ignore-scripts', '--silent')).trim());
  },
  async 'a git URL'() {
    const copy = await copyOfCheckout('repository');
    const settings = ['user.name=Test', 'user.email=test@example.com', 'commit.gpgsign=false'];
    await run(copy, 'git', 'init');
    await run(copy, 'git', 'add', '--all');
    await run(copy, 'git', ...settings.flatMap((each) => ['-c', each]), 'commit', '--no-verify', '--message', 'Copy');
    return `git+${pathToFileURL(copy)}`;
  },
};

async function npxServe(cwd: string): Promise<string> {
  // A group of its own, since npx does not pass every signal on to the gateway.
  const child = spawn('npx', ['--no', 'greenroom', 'serve', '--port', '0'], { cwd, env, detached: true });
  const closed = once(child, 'close');
  onTestFinished(async () => {
    if (child.exitCode === null) process.kill(-child.pid);
    await closed;
  });
  return addressFrom(child);
}

// Both hold the same build, so each tries its types in one of the two ways.
describe.each([
  ['npm pack', 'nodenext', 'nodenext'],
  ['a git URL', 'bundler', 'esnext'],
])('installed from %s', (source, moduleResolution, module) => {
  const folder = join(scratch, source.replaceAll(' ', '-'));
  const installed = join(folder, 'node_modules/greenroom');
  const consumer = join(folder, 'consumer.mts');

  beforeAll(async () => {
    mkdirSync(folder);
    // Without it, npm would install into any folder above that has one.
    writeFileSync(join(folder, 'package.json'), '{}');
    await run(folder, 'npm', 'install', await SOURCES[source]());
    cpSync(new URL('consumer.ts', import.meta.url), consumer);
  }, INSTALL_TIMEOUT_MS);

  test('it holds the build and the files for deployment, and brings no tools', () => {
    expect(readdirSync(installed).sort()).toEqual(['LICENSE', 'README.md', 'dist', 'gateway', 'package.json']);
    expect(readdirSync(join(installed, 'gateway'))).toEqual(['deploy']);
    expect(readdirSync(join(folder, 'node_modules')).filter((name) => /^(vite|svelte|@greenroom)$/.test(name))).toEqual(
      [],
    );
  });

  test('npx greenroom serve gives the page, and the entry points sign on through it and record that', async () => {
    const url = await npxServe(folder);
    const [, script] = /<script[^>]* src="([^"]+)"/.exec(await (await fetch(url)).text());
    for (const path of [script, 'demos/order-entry.script', 'third-party-licenses.txt']) {
      expect((await fetch(new URL(path, url))).status, path).toBe(200);
    }

    await build({ entryPoints: [consumer], outfile: join(folder, 'consumer.mjs') });
    const program = `
      import WebSocket from 'ws';
      import { recordSignOn } from './consumer.mjs';
      const socket = new WebSocket('${url}ws/practice');
      const early = [];
      let listener = (bytes) => early.push(bytes);
      socket.on('message', (bytes, binary) => binary && listener(bytes));
      console.log(await recordSignOn({ send: (bytes) => socket.send(bytes), onBytes: (next) => early.forEach((listener = next)) }));
      socket.close();`;
    expect(await run(folder, process.execPath, '--input-type=module', '--eval', program)).toContain('MAIN MENU');

    // It leaves its session open, and Node exits all the same.
    const automation = `
      import { automateSignOn } from './consumer.mjs';
      console.log(await automateSignOn('${url.replace('http', 'ws')}ws/practice'));`;
    expect(await run(folder, process.execPath, '--input-type=module', '--eval', automation)).toMatch(/^MAIN MENU/);
  });

  test(`its types pass a strict check under ${moduleResolution}`, () => {
    const settings = { moduleResolution, module, target: 'es2022', strict: true, types: [], skipDefaultLibCheck: true };
    const { options } = ts.convertCompilerOptionsFromJson({ ...settings, skipLibCheck: false }, folder);
    const host = ts.createCompilerHost(options);
    expect(ts.formatDiagnostics(ts.getPreEmitDiagnostics(ts.createProgram([consumer], options, host)), host)).toBe('');
  });

  test('a bundler finds nothing of Node in the entry points', async () => {
    const { warnings } = await build({ entryPoints: [consumer], bundle: true, format: 'esm', write: false });
    expect(warnings).toEqual([]);
  });
});
