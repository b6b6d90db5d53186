import { startPracticeHost } from '@greenroom/practice-host';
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

test('an order is entered and confirmed over TLS with a private CA', async ({ terminal }) => {
  await terminal.open(gateway.url, 'private-ca');
  await signOn(terminal);
  await enterOrder(terminal);
  await terminal.screen.expectText('ROPE-12');
  await expect(terminal.operatorArea).toContainText('TLS 1.3');
});

test('a client certificate opens a host that demands one', async ({ terminal }) => {
  await terminal.open(gateway.url, 'client-certificate');
  await terminal.screen.expectText('SIGN ON');
});

test('STARTTLS leads to the same screen, and shows as TLS', async ({ terminal }) => {
  await terminal.open(gateway.url, 'start-tls');
  await terminal.screen.expectText('SIGN ON');
  await expect(terminal.operatorArea).toContainText('TLS 1.3');
});

for (const [host, reason] of [
  ['no-ca', 'is not signed by a trusted authority'],
  ['other-name', 'was issued for another name'],
  ['no-client-certificate', 'A client certificate is needed'],
  ['other-client-certificate', 'The client certificate was refused'],
  ['early', 'is not valid yet'],
  ['old', 'is older than allowed'],
  ['no-start-tls', 'did not offer it'],
  ['plain-port', 'does not speak TLS'],
]) {
  test(`the host ${host} fails in plain words, and shows no screen`, async ({ terminal }) => {
    await terminal.open(gateway.url, host);
    await expect(terminal.alert).toContainText(reason);
    await expect(terminal.reconnect).toBeVisible();
    expect((await terminal.screen.text()).trim()).toBe('');
  });
}
