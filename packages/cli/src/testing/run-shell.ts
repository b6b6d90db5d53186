import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';
import { BUILT_CLI } from '../../../../tests/support/serve.ts';

export const DEMO = readFileSync(new URL('../../../../public/demos/order-entry.script', import.meta.url), 'utf8');

/** A folder for one test, with ways to run the built command in it. What still runs at the test's end is killed. */
export function workFolder(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'greenroom-faults-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const path = (name) => join(folder, name);
  for (const [name, content] of Object.entries(files)) writeFileSync(path(name), content);

  function launch(program, args, env = {}) {
    const child = spawn(program, args, { cwd: folder, env: { PATH: process.env.PATH, ...env }, detached: true });
    child.stdin.on('error', () => {});
    onTestFinished(() => void (child.exitCode === null && !child.signalCode && process.kill(-child.pid, 'SIGKILL')));
    return Object.assign(child, { ended: once(child, 'exit').then(([status, signal]) => status ?? signal) });
  }

  return {
    folder,
    path,
    read: (name) => readFileSync(path(name), 'utf8'),
    node: (args, env) => launch(process.execPath, args, env),
    /** `ended` gives the exit status, or the signal that ended it. */
    start: (args, env) => launch(process.execPath, [BUILT_CLI, ...args], env),
    /** Runs a line of sh, in which `greenroom` is the built command. */
    shell(line, env) {
      const command = `greenroom() { "$NODE" "$CLI" "$@"; }; ${line}`;
      return resultOf(launch('sh', ['-c', command], { NODE: process.execPath, CLI: BUILT_CLI, ...env }));
    },
  };
}

export async function resultOf(child, input = '') {
  child.stdin.end(input);
  const [stdout, stderr, status] = await Promise.all([text(child.stdout), text(child.stderr), child.ended]);
  return { stdout, stderr, status };
}
