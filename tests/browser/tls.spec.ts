import { startPracticeHost } from '@greenroom/practice-host';
import type { PracticeHost } from '@greenroom/practice-host';
import { createAuthority } from '../support/certificates.ts';
import { lacksProgram } from '../support/programs.ts';
import { serve } from '../support/serve.ts';
import type { Served } from '../support/serve.ts';
import { expect, test } from './support/fixtures.ts';
import { enterOrder, signOn } from './support/practice.ts';

test.skip(lacksProgram('openssl', 'the TLS tests'), 'OpenSSL is not installed.');

let hosts: PracticeHost[] = [];
let gateway: Served;

test.beforeAll(async () => {
  const authority = createAuthority();
  const identity = authority.issue();
  const client = authority.issue({ names: 'DNS:gateway.example.com' });
  hosts = await Promise.all([
    startPracticeHost({ tls: identity }),
    startPracticeHost({ tls: { ...identity, requestCert: true, ca: authority.cert } }),
    startPracticeHost(),
  ]);
  const [secure, strict, plain] = hosts.map(({ port }) => `127.0.0.1:${port}`);
  const ca = 'ca.pem';
  gateway = await serve({
    files: { [ca]: authority.cert, 'client.pem': client.cert, 'client.key': client.key },
    config: {
      hosts: [
        { name: 'private-ca', address: secure, tls: { ca } },
        { name: 'client-certificate', address: strict, tls: { ca, cert: 'client.pem', key: 'client.key' } },
        { name: 'no-ca', address: secure, tls: true },
        { name: 'other-name', address: secure, tls: { ca, serverName: 'mvs.example.com' } },
        { name: 'no-client-certificate', address: strict, tls: { ca } },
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

for (const [host, reason] of [
  ['no-ca', 'is not signed by a trusted authority'],
  ['other-name', 'was issued for another name'],
  ['no-client-certificate', 'A client certificate is needed'],
  ['plain-port', 'does not speak TLS'],
]) {
  test(`the host ${host} fails in plain words, and shows no screen`, async ({ terminal }) => {
    await terminal.open(gateway.url, host);
    await expect(terminal.alert).toContainText(reason);
    await expect(terminal.reconnect).toBeVisible();
    expect((await terminal.screen.text()).trim()).toBe('');
  });
}
