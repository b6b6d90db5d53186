import { spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { CLIENT } from './identity-provider.ts';
import type { IdentityProvider } from './identity-provider.ts';
import { hasBound } from './listening.ts';
import { shippedFile } from './nginx.ts';
import { findProgram } from './programs.ts';
import { freePort } from './servers.ts';

/** Runs oauth2-proxy on the shipped configuration, for a site at `origin`. It refreshes its cookie every second. */
export async function startOauth2Proxy(folder: string, origin: string, provider: IdentityProvider) {
  const port = await freePort();
  const config = shippedFile('oauth2-proxy.cfg', {
    ':4180': `:${port}`,
    'https://login.example.com': provider.issuer,
    'https://tools.example.com': origin,
    '/etc/oauth2-proxy': folder,
    '"5m"': '"1s"',
  });
  const files = {
    'oauth2-proxy.cfg': config,
    'client.secret': CLIENT.secret,
    'cookie.secret': randomBytes(16).toString('hex'),
    'company-ca.pem': provider.ca,
  };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  provider.allow(`${origin}/oauth2/callback`);

  const child = spawn(findProgram('oauth2-proxy'), ['--config', join(folder, 'oauth2-proxy.cfg')]);
  const closed = once(child, 'close');
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (output += chunk));
  while (!hasBound(child, 'tcp', port)) {
    if (child.exitCode !== null) throw new Error(`oauth2-proxy did not start:\n${output}`);
    await sleep(20);
  }
  return {
    port,
    log: () => output,
    async stop() {
      child.kill('SIGKILL');
      await closed;
    },
  };
}
