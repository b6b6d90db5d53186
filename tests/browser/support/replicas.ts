import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { startPracticeHost } from '@greenroom/practice-host';
import { createAuthority } from '../../support/certificates.ts';
import { startNginx } from '../../support/nginx.ts';
import { serve } from '../../support/serve.ts';
import { freePort } from '../../support/servers.ts';

/** Nothing else listens on this address, so nginx's port stays free, also while it restarts. */
const ADDRESS = '127.0.0.6';
/** By user, the groups. */
const ACCOUNTS = { TRAIN01: 'staff,trainers', CLERK01: '' };

/** Answers as oauth2-proxy does for nginx. The cookie `user` stands for its session. */
function signInService() {
  return createServer(({ url, headers }, response) => {
    const { pathname, searchParams } = new URL(url, 'http://localhost');
    const user = /user=(\w+)/.exec(headers.cookie ?? '')?.[1];
    if (pathname === '/oauth2/start') {
      response.writeHead(302, { 'Set-Cookie': 'user=TRAIN01; Path=/', Location: searchParams.get('rd') });
    } else if (user) response.writeHead(202, { 'X-Auth-Request-User': user, 'X-Auth-Request-Groups': ACCOUNTS[user] });
    else response.writeHead(401);
    response.end();
  });
}

/** What gateway/deploy describes: nginx, two gateways on one data folder, and a host that speaks TLS. */
export async function startReplicas() {
  const folder = mkdtempSync(join(tmpdir(), 'greenroom-replicas-'));
  const authority = createAuthority();
  const certificate = authority.issue();
  for (const [name, text] of Object.entries(certificate)) writeFileSync(join(folder, name), text);
  const host = await startPracticeHost({ tls: certificate });
  const signIn = signInService();
  await once(signIn.listen(0, '127.0.0.1'), 'listening');

  const port = await freePort();
  const url = `https://${ADDRESS}:${port}/3270/`;
  const shipped = JSON.parse(readFileSync(new URL('../../../gateway/deploy/greenroom.json', import.meta.url), 'utf8'));
  const hosts = [{ ...shipped.hosts[0], address: `127.0.0.1:${host.port}` }];

  async function startReplica(name: string) {
    const audit = join(folder, `${name}.log`);
    const served = await serve({
      args: ['--data', join(folder, 'data')],
      config: { ...shipped, publicUrl: url, hosts, audit },
      files: { 'company-ca.pem': authority.cert },
    });
    const entries = () =>
      readFileSync(audit, 'utf8')
        .split('\n')
        .slice(0, -1)
        .map((line) => JSON.parse(line));
    return { ...served, audited: (event: string) => entries().filter((entry) => entry.event === event) };
  }
  const replicas = await Promise.all(['first', 'second'].map(startReplica));

  const substitutions = {
    'listen 443': `listen ${ADDRESS}:${port}`,
    ':8271': `:${new URL(replicas[0].url).port}`,
    ':8272': `:${new URL(replicas[1].url).port}`,
    ':4180': `:${signIn.address().port}`,
    '/etc/ssl/certs/tools.example.com.pem': join(folder, 'cert'),
    '/etc/ssl/private/tools.example.com.key': join(folder, 'key'),
  };
  const start = () => startNginx({ folder, substitutions });
  let stopNginx = await start();

  return {
    url,
    replicas,
    async restartNginx() {
      await stopNginx();
      stopNginx = await start();
    },
    async stop() {
      await Promise.all([stopNginx(), host.close(), ...replicas.map((replica) => replica.stop('SIGKILL'))]);
      signIn.close().closeAllConnections();
      rmSync(folder, { recursive: true });
    },
  };
}
