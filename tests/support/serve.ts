import { spawn } from 'node:child_process';
import type { ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const BUILT_CLI = fileURLToPath(new URL('../../dist/cli.js', import.meta.url));

export interface ServeOptions {
  args?: string[];
  /** Another copy of the built command. */
  cli?: string;
  /** The content of the config file. Its version may be left out. */
  config?: object;
  /** Files to put beside the config file, by name. */
  files?: Record<string, string>;
}

export interface Served {
  /** Ends with a slash. */
  url: string;
  pid: number;
  /** Replaces the config file, as an object or as text, and resolves once the gateway has read it at SIGHUP. */
  reload(config: object | string): Promise<void>;
  /** Its standard error so far. */
  log(): string;
  /** Resolves to the exit status. By default it is Ctrl+C, which waits for nobody. */
  stop(signal?: NodeJS.Signals): Promise<number | null>;
}

/** The address that a starting `greenroom serve` prints. */
export function addressFrom(child: ChildProcess): Promise<string> {
  let output = '';
  child.stderr.on('data', (chunk) => (output += chunk));
  return new Promise<string>((resolve, reject) => {
    child.stdout.on('data', (chunk) => {
      const address = /(https?:\/\/\S+\/)\s/.exec((output += chunk));
      if (address) resolve(address[1]);
    });
    once(child, 'close').then(() => reject(new Error(`greenroom serve ended before it was ready:\n${output}`)), reject);
  });
}

/** Runs the built `greenroom serve` on a free port. Run `npm run build` first. */
export async function serve({ args = [], cli = BUILT_CLI, config, files = {} }: ServeOptions = {}): Promise<Served> {
  const folder = mkdtempSync(join(tmpdir(), 'greenroom-serve-'));
  const configFile = join(folder, 'greenroom.json');
  if (config) writeFileSync(configFile, JSON.stringify({ version: 1, ...config }));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);

  const configArgs = config ? ['--config', configFile] : [];
  const child = spawn(process.execPath, [cli, 'serve', '--port', '0', ...configArgs, ...args], { cwd: folder });
  const closed = once(child, 'close').finally(() => rmSync(folder, { recursive: true }));

  let log = '';
  child.stderr.on('data', (chunk) => (log += chunk));
  const url = await addressFrom(child);

  return {
    url,
    pid: child.pid!,
    log: () => log,
    async reload(changed) {
      writeFileSync(configFile, typeof changed === 'string' ? changed : JSON.stringify({ version: 1, ...changed }));
      const from = log.length;
      child.kill('SIGHUP');
      while (!/The config was (not )?reloaded/.test(log.slice(from))) await once(child.stderr, 'data');
    },
    async stop(signal = 'SIGINT') {
      child.kill(signal);
      const [status] = await closed;
      return status;
    },
  };
}
