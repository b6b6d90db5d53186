import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { waitFor } from '@greenroom/automation';
import { startPracticeHost } from '@greenroom/practice-host';
import { linesOf } from '@greenroom/tn3270';
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { createAuthority } from '../../../tests/support/certificates.ts';
import { describeWith } from '../../../tests/support/describe-with.ts';
import { serve } from '../../../tests/support/serve.ts';
import { listen } from '../../../tests/support/servers.ts';
import { offerStartTls, relayTo } from '../../../tests/support/start-tls.ts';
import { JWT, tokenFor } from '../../../tests/support/tokens.ts';
import { prepareConnection } from './connection.ts';

/** 'SIGN ON', or why that screen did not come. */
async function outcomeOf(flags) {
  let link;
  try {
    const { terminal, open } = await prepareConnection(flags);
    link = await open();
    await waitFor(terminal, () => linesOf(terminal.image())[0].includes('SIGN ON'), { timeoutMs: 30_000 });
    return 'SIGN ON';
  } catch (error) {
    return link?.loss ?? error.message;
  } finally {
    link?.close();
  }
}

async function addressOf(starting) {
  const server = await starting;
  onTestFinished(server.close);
  return `127.0.0.1:${server.port}`;
}

describeWith('openssl', 'the connection flags', () => {
  let folder, practice, authority, identity, ca;
  const file = (name, text) => (writeFileSync(join(folder, name), text), join(folder, name));

  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), 'greenroom-connection-'));
    practice = await startPracticeHost();
    authority = createAuthority();
    identity = authority.issue();
    ca = file('ca.pem', authority.cert);
  });
  afterAll(async () => {
    vi.unstubAllEnvs();
    await practice.close();
    rmSync(folder, { recursive: true });
  });

  test('--starttls verifies the host, and never goes on in the clear', async () => {
    const connect = await addressOf(listen(offerStartTls(identity, relayTo(practice.port))));
    expect(await outcomeOf({ connect, starttls: true, ca })).toBe('SIGN ON');
    expect(await outcomeOf({ connect, starttls: true })).toMatch(/trusted authority/);
    expect(await outcomeOf({ connect, starttls: true, insecure: true })).toBe('SIGN ON');
    expect(await outcomeOf({ connect: `127.0.0.1:${practice.port}`, starttls: true })).toMatch(/START_?TLS/);
  });

  test('a client certificate is presented, from two files or from one', async () => {
    const tls = { ...identity, ca: authority.cert, requestCert: true };
    const connect = await addressOf(listen(relayTo(practice.port), tls));
    const [cert, key] = [file('cert.pem', identity.cert), file('key.pem', identity.key)];
    expect(await outcomeOf({ connect, ca, cert, key })).toBe('SIGN ON');
    expect(await outcomeOf({ connect, ca, cert: file('both.pem', identity.cert + identity.key) })).toBe('SIGN ON');
    expect(await outcomeOf({ connect, ca })).toMatch(/client certificate/);
  });

  test('wss:// verifies the gateway and signs in with GREENROOM_TOKEN, which no error repeats', async () => {
    const jwt = { secretFile: 'secret', issuer: JWT.issuer, audience: JWT.audience };
    const gateway = await serve({
      config: { https: { cert: 'cert.pem', key: 'key.pem' }, access: { jwt } },
      files: { 'cert.pem': identity.cert, 'key.pem': identity.key, secret: JWT.secret },
    });
    onTestFinished(async () => void (await gateway.stop()));
    const connect = `${gateway.url.replace('https', 'wss')}ws/practice`;
    const withToken = (token, flags = { ca }) => (
      vi.stubEnv('GREENROOM_TOKEN', token),
      outcomeOf({ connect, ...flags })
    );

    const token = tokenFor({ sub: 'TSO001' });
    expect(await withToken(token)).toBe('SIGN ON');
    expect(await withToken(token, {})).toMatch(/trusted authority/);
    expect(await withToken(undefined)).toMatch(/token|sign/i);
    const expired = tokenFor({ sub: 'TSO001', exp: 1 });
    const complaint = await withToken(expired);
    expect(complaint).toMatch(/token|sign-in/i);
    expect(complaint).not.toContain(expired);
  });
});
