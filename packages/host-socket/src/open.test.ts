import dns from 'node:dns';
import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import type { Socket } from 'node:net';
import type { TlsOptions } from 'node:tls';
import { beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { createAuthority } from '../../../tests/support/certificates.ts';
import { lacksProgram } from '../../../tests/support/programs.ts';
import { listen, refusingPort } from '../../../tests/support/servers.ts';
import { offerStartTls } from '../../../tests/support/start-tls.ts';
import { HostSocketError } from './errors.ts';
import { explainSocketError, openHostSocket, START_TLS_OFFER } from './index.ts';
import type { HostSocketOptions, TlsSettings } from './index.ts';

const DO_TN3270E = Buffer.of(0xff, 0xfd, 0x28);
const greet = (socket: Socket) => socket.write('hello');

async function hostAt(...args: Parameters<typeof listen>) {
  const server = await listen(...args);
  onTestFinished(server.close);
  return { host: '127.0.0.1', ...server };
}

/** The host's greeting, or the cause of the failure, whether it comes during the handshake or after it. */
async function outcome(options: HostSocketOptions): Promise<string> {
  try {
    const socket = await openHostSocket(options);
    onTestFinished(() => void socket.destroy());
    return String(await once(socket, 'data'));
  } catch (error) {
    return explainSocketError(error).cause;
  }
}

test('what the host sends first waits for its reader', async () => {
  const socket = await openHostSocket(await hostAt(greet));
  await vi.waitUntil(() => socket.bytesRead > 0, 10_000);
  expect(String(await once(socket, 'data'))).toBe('hello');
  socket.destroy();
});

test('a closed port is refused, in a sentence that names the host', async () => {
  const port = await refusingPort();
  await expect(openHostSocket({ host: '127.0.0.1', port })).rejects.toMatchObject({
    name: 'HostSocketError',
    cause: 'refused',
    message: expect.stringContaining(`127.0.0.1:${port} was refused`),
  });
});

test('a slow address is waited for, and not given up for the next one of its name', async () => {
  const server = createServer((peer) => peer.on('error', () => {}).end('hello'));
  onTestFinished(() => void server.close());
  await once(server.listen({ host: '127.0.0.1', port: 0, backlog: 1 }), 'listening');
  const { port } = server.address();
  const next = createServer((peer) => peer.end('the next address'));
  onTestFinished(() => void next.close());
  // Not every system has a second loopback address.
  await once(next.listen({ host: '127.0.0.2', port }), 'listening').catch(() => {});
  const addresses = ['127.0.0.1', '127.0.0.2'].map((address) => ({ address, family: 4 }));
  const lookup = vi.spyOn(dns, 'lookup').mockImplementation((_, __, found) => process.nextTick(found, null, addresses));
  onTestFinished(() => lookup.mockRestore());
  // These fill the server's queue, so that the next connection has to ask again a second later.
  for (let count = 0; count < 2; count++) connect(port, '127.0.0.1').resume();
  expect(await outcome({ host: 'localhost', port })).toBe('hello');
});

test('a reset is explained', async () => {
  const socket = await openHostSocket(await hostAt((peer) => peer.once('data', () => peer.resetAndDestroy())));
  socket.resume().write('x');
  const [error] = await once(socket, 'error');
  expect(explainSocketError(error).cause).toBe('reset');
});

test('the time-out covers the handshake', async () => {
  expect(await outcome({ ...(await hostAt()), tls: {}, timeoutMs: 100 })).toBe('timeout');
});

test('a signal ends the attempt and its connection', async () => {
  const server = await hostAt((peer) => peer.resume());
  const controller = new AbortController();
  const attempt = openHostSocket({ ...server, tls: {}, signal: controller.signal });
  await vi.waitUntil(() => server.sockets[0]?.bytesRead, 10_000);
  controller.abort(new Error('changed my mind'));
  await expect(attempt).rejects.toThrow('changed my mind');
  await once(server.sockets[0], 'close');
});

test.each([
  ['greets with three bytes and waits', (peer: Socket) => peer.write(DO_TN3270E)],
  ['greets with three bytes and hangs up', (peer: Socket) => peer.resume().end(DO_TN3270E)],
  ['sends a banner', (peer: Socket) => peer.write('220 Service ready\r\n')],
])('a host that %s does not speak TLS', async (_, behave) => {
  expect(await outcome({ ...(await hostAt(behave)), tls: {} })).toBe('not-tls');
});

test('a host that hangs up in silence fails the handshake', async () => {
  expect(await outcome({ ...(await hostAt((peer) => peer.resume().end())), tls: {} })).toBe('tls-handshake');
});

describe.skipIf(lacksProgram('openssl', 'the TLS tests'))('TLS', () => {
  let authority: ReturnType<typeof createAuthority>;
  let identity: TlsOptions;
  beforeAll(() => {
    authority = createAuthority();
    identity = authority.issue();
  });

  async function tlsOutcome(server: TlsOptions, client: TlsSettings = {}) {
    const host = await hostAt(greet, { ...identity, ...server });
    return outcome({ ...host, tls: { ca: authority.cert, ...client } });
  }

  test('a private CA is trusted only when it is given', async () => {
    expect(await tlsOutcome({})).toBe('hello');
    expect(await tlsOutcome({}, { ca: undefined })).toBe('untrusted-certificate');
    expect(await tlsOutcome({ ca: authority.cert }, { ca: undefined })).toBe('untrusted-certificate');
    expect(await tlsOutcome({}, { ca: createAuthority('Other CA').cert })).toBe('untrusted-certificate');
    expect(await tlsOutcome({}, { ca: undefined, verify: false })).toBe('hello');
  });

  test('what is given as the CA need not be a root, and makes no other certificate trusted', async () => {
    expect(await tlsOutcome({}, { ca: identity.cert })).toBe('hello');
    expect(await tlsOutcome({}, { ca: identity.cert, serverName: 'mvs.example.com' })).toBe('wrong-name');
    expect(await tlsOutcome(authority.issue(), { ca: identity.cert })).toBe('untrusted-certificate');
  });

  test('the certificate must have the expected name', async () => {
    const elsewhere = authority.issue({ names: 'DNS:mvs.example.com' });
    expect(await tlsOutcome(elsewhere)).toBe('wrong-name');
    expect(await tlsOutcome(elsewhere, { serverName: 'mvs.example.com' })).toBe('hello');
    expect(await tlsOutcome({}, { serverName: 'mvs.example.com' })).toBe('wrong-name');
    expect(await tlsOutcome({}, { serverName: '127.0.0.2' })).toBe('wrong-name');
  });

  test('an expired certificate is refused', async () => {
    expect(await tlsOutcome(authority.issue({ expired: true }))).toBe('expired-certificate');
  });

  test('a certificate from the future is refused', async () => {
    expect(await tlsOutcome(authority.issue({ early: true }))).toBe('early-certificate');
  });

  test('a certificate that is signed with SHA-1 is named, and works with the setting that the message gives', async () => {
    const weak = { ...authority.issue({ digest: 'sha1' }), ciphers: 'DEFAULT:@SECLEVEL=0' };
    expect(await tlsOutcome(weak)).toBe('weak-certificate');
    const [ciphers] = /DEFAULT:\S+\d/.exec(new HostSocketError('weak-certificate', 'mvs').message);
    expect(await tlsOutcome(weak, { ciphers })).toBe('hello');
    expect(await tlsOutcome(weak, { ciphers, ca: undefined })).toBe('untrusted-certificate');
  });

  test('an old version works only where it is allowed', async () => {
    const old = { minVersion: 'TLSv1.1', maxVersion: 'TLSv1.1', ciphers: 'DEFAULT:@SECLEVEL=0' } as const;
    expect(await tlsOutcome(old)).toBe('old-tls-version');
    expect(await tlsOutcome(old, { minVersion: 'TLSv1.1' })).toBe('hello');
    expect(await tlsOutcome({ maxVersion: 'TLSv1.2' }, { minVersion: 'TLSv1.3' })).toBe('old-tls-version');
  });

  test('a cipher must be in common', async () => {
    const server = { maxVersion: 'TLSv1.2', ciphers: 'ECDHE-ECDSA-AES128-GCM-SHA256' } as const;
    expect(await tlsOutcome(server, { ciphers: 'ECDHE-ECDSA-AES256-GCM-SHA384' })).toBe('tls-handshake');
    expect(await tlsOutcome(server, { ciphers: server.ciphers })).toBe('hello');
  });

  test.each(['TLSv1.2', 'TLSv1.3'] as const)('%s tells that a client certificate is wanted', async (maxVersion) => {
    const server = { maxVersion, requestCert: true, ca: authority.cert };
    expect(await tlsOutcome(server)).toBe('client-certificate-wanted');
    expect(await tlsOutcome(server, authority.issue())).toBe('hello');
    expect(await tlsOutcome(server, createAuthority('Other CA').issue())).toBe('client-certificate-refused');
    expect(await tlsOutcome(server, authority.issue({ expired: true }))).toBe('client-certificate-refused');
  });

  test('with a client certificate, a host may still wait for the client to speak first', async () => {
    const host = await hostAt((peer) => peer.pipe(peer), identity);
    const socket = await openHostSocket({ ...host, tls: { ca: authority.cert, ...authority.issue() } });
    socket.write('first');
    expect(String(await once(socket, 'data'))).toBe('first');
    socket.destroy();
  });

  describe('STARTTLS', () => {
    async function start(behave: (peer: Socket) => void, more?: Partial<HostSocketOptions>) {
      const host = await hostAt(behave);
      const result = await outcome({ ...host, tls: { ca: authority.cert, startTls: true }, ...more });
      return { result, peer: host.sockets[0] };
    }

    test('only what comes inside TLS is passed on', async () => {
      const before = Buffer.concat([Buffer.from('Type your password'), DO_TN3270E]);
      expect((await start(offerStartTls(identity, greet))).result).toBe('hello');
      expect((await start(offerStartTls(identity, greet, { before, after: 'forged' }))).result).toBe('hello');
      expect((await start(offerStartTls(identity, greet, { byteByByte: true }))).result).toBe('hello');
    });

    test('the certificate is checked', async () => {
      const elsewhere = authority.issue({ names: 'DNS:mvs.example.com' });
      expect((await start(offerStartTls(elsewhere, greet))).result).toBe('wrong-name');
    });

    test.each([
      ['opens with TN3270E and waits', (peer: Socket) => peer.write(DO_TN3270E)],
      ['hangs up', (peer: Socket) => peer.end('Goodbye')],
      ['hangs up in silence', (peer: Socket) => peer.end()],
      ['talks on and on', (peer: Socket) => peer.write(Buffer.alloc(100_000, 'x'))],
    ])('a host that %s is refused, and is told nothing', async (_, behave) => {
      const { result, peer } = await start((peer) => behave(peer.resume()));
      // Until the host's side has closed, bytes may still be on their way to it.
      await vi.waitUntil(() => peer.destroyed, 10_000);
      expect([result, peer.bytesRead]).toEqual(['no-start-tls', 0]);
    });

    test('a port that waits for TLS itself is distinguished from one that is down', async () => {
      expect((await start(() => {}, { timeoutMs: 1000 })).result).toBe('no-start-tls');
    });

    test('a host that offers it and then backs out is refused', async () => {
      const backOut = (peer: Socket) => peer.once('data', () => peer.end('hello')).write(START_TLS_OFFER);
      expect((await start(backOut)).result).toBe('no-start-tls');
    });
  });

  test('settings that cannot work are distinguished from a fault of the host', async () => {
    expect(await tlsOutcome({}, { ciphers: 'NO-SUCH-CIPHER' })).toBe('tls-settings');
    expect(await tlsOutcome({}, { cert: authority.issue().cert, key: authority.issue().key })).toBe('tls-settings');
  });
});
