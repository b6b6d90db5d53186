import { once } from 'node:events';
import { startPracticeHost } from '@greenroom/practice-host';
import { WebSocket } from 'ws';
import { createAuthority } from '../support/certificates.ts';
import { lacksProgram } from '../support/programs.ts';
import { serve } from '../support/serve.ts';
import type { Served } from '../support/serve.ts';
import { listen } from '../support/servers.ts';
import { offerStartTls, relayTo } from '../support/start-tls.ts';
import { expect, test } from './support/fixtures.ts';
import { enterOrder, signOn } from './support/practice.ts';

test.skip(lacksProgram('openssl', 'the TLS tests'), 'OpenSSL is not installed.');

let hosts: { port: number; close(): Promise<void> }[] = [];
let gateway: Served;

test.beforeAll(async () => {
  const authority = createAuthority();
  const identity = authority.issue();
  const client = authority.issue({ names: 'DNS:gateway.example.com' });
  hosts = await Promise.all([
    startPracticeHost({ tls: identity }),
    startPracticeHost({ tls: { ...identity, requestCert: true, ca: authority.cert } }),
    startPracticeHost(),
    listen(undefined, authority.issue({ early: true })),
    listen(undefined, { ...identity, minVersion: 'TLSv1.1', maxVersion: 'TLSv1.1', ciphers: 'DEFAULT:@SECLEVEL=0' }),
    listen(offerStartTls(identity, (socket) => relayTo(hosts[2].port)(socket))),
  ]);
  const stranger = createAuthority('Other CA').issue();
  const [secure, strict, plain, early, old, offering] = hosts.map(({ port }) => `127.0.0.1:${port}`);
  const ca = 'ca.pem';
  gateway = await serve({
    files: {
      [ca]: authority.cert,
      'client.pem': client.cert,
      'client.key': client.key,
      'stranger.pem': stranger.cert + stranger.key,
    },
    config: {
      hosts: [
        { name: 'private-ca', address: secure, tls: { ca } },
        { name: 'client-certificate', address: strict, tls: { ca, cert: 'client.pem', key: 'client.key' } },
        { name: 'no-ca', address: secure, tls: true },
        { name: 'other-name', address: secure, tls: { ca, serverName: 'mvs.example.com' } },
        { name: 'no-client-certificate', address: strict, tls: { ca } },
        { name: 'other-client-certificate', address: strict, tls: { ca, cert: 'stranger.pem', key: 'stranger.pem' } },
        { name: 'early', address: early, tls: { ca } },
        { name: 'old', address: old, tls: { ca } },
        { name: 'start-tls', address: offering, tls: { ca, startTls: true } },
        { name: 'no-start-tls', address: plain, tls: { ca, startTls: true } },
        { name: 'plain-port', address: plain, tls: { ca } },
      ],
    },
  });
});

test.afterAll(() => Promise.all([gateway?.stop(), ...hosts.map((host) => host.close())]));

test('a failure shows in plain words, and an order is entered over TLS with a private CA', async ({ terminal }) => {
  await terminal.open(gateway.url, 'no-ca');
  await expect(terminal.alert).toContainText('is not signed by a trusted authority');
  await expect(terminal.reconnect).toBeVisible();
  expect((await terminal.screen.text()).trim()).toBe('');

  await terminal.open(gateway.url, 'private-ca');
  await signOn(terminal);
  await enterOrder(terminal);
  await terminal.screen.expectText('ROPE-12');
  await expect(terminal.operatorArea).toContainText('TLS 1.3');
});

/** The TLS version once the host has spoken, or else the words that the page would show. */
async function outcomeOf(host: string): Promise<string> {
  const socket = new WebSocket(`${gateway.url}ws/${host}`);
  let outcome = '';
  socket.on('message', (data, isBinary) => {
    if (isBinary) return socket.close();
    const { tls, message } = JSON.parse(String(data));
    outcome = message ?? tls.protocol;
  });
  await once(socket, 'close');
  return outcome;
}

test('each TLS setting of the config file takes effect, and each failure has words of its own', async () => {
  for (const [host, outcome] of [
    ['client-certificate', 'TLSv1.3'],
    ['start-tls', 'TLSv1.3'],
    ['other-name', 'was issued for another name'],
    ['no-client-certificate', 'A client certificate is needed'],
    ['other-client-certificate', 'The client certificate was refused'],
    ['early', 'is not valid yet'],
    ['old', 'is older than allowed'],
    ['no-start-tls', 'did not offer it'],
    ['plain-port', 'does not speak TLS'],
  ]) {
    expect(await outcomeOf(host), host).toContain(outcome);
  }
});
