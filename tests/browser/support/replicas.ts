import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { startPracticeHost } from '@greenroom/practice-host';
import { createAuthority } from '../../support/certificates.ts';
import { manyGroups, startIdentityProvider } from '../../support/identity-provider.ts';
import type { IdentityProviderOptions } from '../../support/identity-provider.ts';
import { shippedFile, startNginx } from '../../support/nginx.ts';
import { startOauth2Proxy } from '../../support/oauth2-proxy.ts';
import { serve } from '../../support/serve.ts';
import { freePort } from '../../support/servers.ts';

/** Nothing else listens on this address, so nginx's port stays free, also while it restarts. */
const ADDRESS = '127.0.0.6';
const USERS = { TRAIN01: [...manyGroups(199), 'trainers'], CLERK01: [] };

interface ReplicaOptions {
  /** Who signs users in. */
  by: 'gateway' | 'oauth2-proxy';
  users?: IdentityProviderOptions['users'];
  /** Keys that replace those of the shipped config. */
  config?: object;
}

/** What gateway/deploy describes: nginx, a sign-in, two gateways on one data folder, and a host that speaks TLS. */
export async function startReplicas({ by, users = USERS, config }: ReplicaOptions) {
  const folder = mkdtempSync(join(tmpdir(), 'greenroom-replicas-'));
  const data = join(folder, 'data');
  const authority = createAuthority();
  const certificate = authority.issue();
  for (const [name, text] of Object.entries(certificate)) writeFileSync(join(folder, name), text);
  const host = await startPracticeHost({ tls: certificate });

  const port = await freePort();
  const url = `https://${ADDRESS}:${port}/3270/`;
  // oauth2-proxy keeps the ID token in its cookie, which is at its largest where the groups are in that token too.
  const provider = await startIdentityProvider({ users, claimsInIdToken: by === 'oauth2-proxy' });
  provider.allow(`${url}auth/callback`);
  const proxy = by === 'oauth2-proxy' ? await startOauth2Proxy(folder, new URL(url).origin, provider) : undefined;
  const shipped = JSON.parse(shippedFile(proxy ? 'greenroom.json' : 'greenroom-oidc.json'));
  const hosts = [{ ...shipped.hosts[0], address: `127.0.0.1:${host.port}` }];
  const access = proxy ? shipped.access : { oidc: { ...shipped.access.oidc, ...provider.oidc } };

  async function startReplica(name: string) {
    const audit = join(folder, `${name}.log`);
    const first = { ...shipped, publicUrl: url, hosts, access, audit, ...config };
    const served = await serve({
      args: ['--data', data],
      config: first,
      files: { 'company-ca.pem': authority.cert, ...provider.files },
    });
    const entries = () =>
      readFileSync(audit, 'utf8')
        .split('\n')
        .slice(0, -1)
        .map((line) => JSON.parse(line));
    return { ...served, first, audited: (event: string) => entries().filter((entry) => entry.event === event) };
  }
  const replicas = await Promise.all(['first', 'second'].map(startReplica));

  const substitutions = {
    'listen 443': `listen ${ADDRESS}:${port}`,
    ':8271': `:${new URL(replicas[0].url).port}`,
    ':8272': `:${new URL(replicas[1].url).port}`,
    ...(proxy && { ':4180': `:${proxy.port}` }),
    '/etc/ssl/certs/tools.example.com.pem': join(folder, 'cert'),
    '/etc/ssl/private/tools.example.com.key': join(folder, 'key'),
  };
  const start = () => startNginx({ folder, file: proxy ? 'nginx.conf' : 'nginx-oidc.conf', substitutions });
  let stopNginx = await start();

  return {
    url,
    replicas,
    data,
    provider,
    proxy,
    /** What both replicas have written. */
    audited: (event: string) => replicas.flatMap((replica) => replica.audited(event)),
    /** Has both replicas read the config that they started with, with these keys replaced. */
    reload: (changes: object = {}) =>
      Promise.all(replicas.map(({ reload, first }) => reload({ ...first, ...changes }))),
    async restartNginx() {
      await stopNginx();
      stopNginx = await start();
    },
    async stop() {
      await Promise.all([stopNginx(), proxy?.stop(), host.close(), ...replicas.map(({ stop }) => stop('SIGKILL'))]);
      provider.close();
      rmSync(folder, { recursive: true });
    },
  };
}
