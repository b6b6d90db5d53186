import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { findProgram } from './programs.ts';

export interface NginxOptions {
  /** For nginx's own files. */
  folder: string;
  /** A file in gateway/deploy. */
  file?: string;
  /** In the shipped configuration, each key is replaced by its value. */
  substitutions: Record<string, string>;
}

/** A file of gateway/deploy, with each key of `substitutions` replaced by its value. */
export function shippedFile(file: string, substitutions: Record<string, string> = {}): string {
  let text = readFileSync(new URL(`../../gateway/deploy/${file}`, import.meta.url), 'utf8');
  for (const [shipped, used] of Object.entries(substitutions)) {
    if (!text.includes(shipped)) throw new Error(`The shipped ${file} no longer has ${shipped}.`);
    text = text.replaceAll(shipped, used);
  }
  return text;
}

/** Runs nginx on a shipped configuration. Gives the function that ends it, which cuts every connection. */
export async function startNginx({
  folder,
  file = 'nginx.conf',
  substitutions,
}: NginxOptions): Promise<() => Promise<void>> {
  const site = shippedFile(file, substitutions);
  const temporary = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map((kind) => `${kind}_temp_path ${kind};`);
  const main = `daemon off; master_process off; pid nginx.pid; error_log stderr; events {}
    http { access_log off; ${temporary.join(' ')} include greenroom.conf; }`;
  writeFileSync(join(folder, 'greenroom.conf'), site);
  writeFileSync(join(folder, 'nginx.conf'), main);

  const pidFile = join(folder, 'nginx.pid');
  rmSync(pidFile, { force: true });
  const child = spawn(findProgram('nginx'), ['-p', folder, '-c', 'nginx.conf']);
  const closed = once(child, 'close');
  let errors = '';
  child.stderr.on('data', (chunk) => (errors += chunk));
  // nginx writes this file once it listens.
  while (!existsSync(pidFile)) {
    if (child.exitCode !== null) throw new Error(`nginx did not start:\n${errors}`);
    await sleep(10);
  }
  return async () => {
    child.kill('SIGKILL');
    await closed;
  };
}
