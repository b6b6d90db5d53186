import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { buffer } from 'node:stream/consumers';

/** Runs Node to its end, with no environment but `env`. The output keeps a byte order mark. */
export async function runNode(args, { env = {}, input = '' } = {}) {
  const child = spawn(process.execPath, args, { env });
  child.stdin.on('error', () => {}).end(input);
  const [out, errors, [status]] = await Promise.all([buffer(child.stdout), buffer(child.stderr), once(child, 'close')]);
  return { stdout: String(out), stderr: String(errors), status };
}
