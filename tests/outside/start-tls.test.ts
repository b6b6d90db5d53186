import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { startPracticeHost } from '@greenroom/practice-host';
import { describe, expect, onTestFinished, test } from 'vitest';
import { createAuthority } from '../support/certificates.ts';
import { describeWith } from '../support/describe-with.ts';
import { GREENROOM_S3270, startS3270 } from '../support/s3270.ts';
import { listen } from '../support/servers.ts';
import { offerStartTls, relayTo } from '../support/start-tls.ts';

/** The practice host behind a START_TLS offer. */
async function offeringHost(manner = {}) {
  const authority = createAuthority();
  const practice = await startPracticeHost();
  const host = await listen(offerStartTls(authority.issue(), relayTo(practice.port), manner));
  const folder = mkdtempSync(join(tmpdir(), 'greenroom-start-tls-'));
  writeFileSync(join(folder, 'ca.pem'), authority.cert);
  onTestFinished(async () => {
    await Promise.all([host.close(), practice.close()]);
    rmSync(folder, { recursive: true });
  });
  return { ...host, trust: ['-cafile', join(folder, 'ca.pem')], connect: `Connect(127.0.0.1:${host.port}=localhost)` };
}

describeWith(['s3270', 'openssl'], 'Telnet START_TLS', () => {
  describe.each([
    ["Debian's s3270", ['s3270']],
    ['greenroom s3270', GREENROOM_S3270],
  ])('%s', (_, command) => {
    function start(options: string[]) {
      const emulator = startS3270(options, command);
      onTestFinished(emulator.stop);
      return emulator;
    }

    test.each([
      ['at once', {}],
      ['a byte at a time', { byteByByte: true }],
    ])('takes an offer that comes %s', async (_, manner) => {
      const { trust, connect } = await offeringHost(manner);
      const emulator = start(trust);
      expect(await emulator.run(connect, 'Wait(20,InputField)', 'Query(Tls)')).toEqual(['secure host-verified']);
      expect((await emulator.run('Ascii()')).join()).toContain('SIGN ON');
    });

    test('declines when startTls is off', async () => {
      let answer = '';
      const host = await listen((socket) => {
        socket.on('data', (bytes) => (answer += bytes.toString('hex'))).write(Buffer.from('fffd2e', 'hex'));
      });
      onTestFinished(host.close);
      start(['-xrm', 's3270.startTls: false', `127.0.0.1:${host.port}`]);
      await expect.poll(() => answer, { timeout: 20_000 }).toBe('fffc2e');
    });
  });

  test('greenroom s3270 checks the certificate, and does not go on in the clear', async () => {
    const emulator = startS3270([], GREENROOM_S3270);
    onTestFinished(emulator.stop);
    const { ok, data } = await emulator.act((await offeringHost()).connect);
    expect([ok, data.join()]).toEqual([false, expect.stringContaining('not signed by a trusted authority')]);
    expect(await emulator.run('Query(Host)')).toEqual(['']);
  });
});
