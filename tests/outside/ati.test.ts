import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { startPracticeHost } from '@greenroom/practice-host';
import { expect, onTestFinished, test } from 'vitest';
import { EOL, FIRST } from '../../packages/automation/src/ati/keywords.ts';
import { Ati } from '../../packages/automation/src/ati/ati.ts';
import { platformOf } from '../../packages/automation/src/ati/testing/program.ts';
import { connectSession, usesTls } from '../../packages/automation/src/node/ati-connect.ts';
import { createAuthority } from '../support/certificates.ts';
import { startHercules } from '../support/hercules.ts';
import { lacksProgram } from '../support/programs.ts';
import { freePort } from '../support/servers.ts';

function programFor(environment) {
  const ati = new Ati({ ...platformOf(environment).platform, connect: connectSession });
  onTestFinished(() => ati.close());
  return ati;
}

test.skipIf(lacksProgram('hercules', 'ATI against Hercules'))(
  "a program reads Hercules's screen on the device that it asked for, and hears of its end",
  async () => {
    const hercules = await startHercules();
    onTestFinished(hercules.stop);
    const ati = programFor({ SESSION_PORT: String(hercules.port), SESSION_LU_NAME: '0701' });
    expect(await ati.set('SESSION', 'H')).toBe(0);
    expect(await ati.wait(30, () => ati.scrhas('Device number'))).toBe(1);
    expect(ati.extract(EOL, FIRST, 'Device number')).toContain('0701');
    const waiting = ati.wait(30);
    await hercules.stop();
    expect([await waiting, ati.seslost]).toEqual([12, 'H']);
  },
  60_000,
);

test.skipIf(lacksProgram('openssl', 'ATI over TLS'))('TLS is verified unless the program says otherwise', async () => {
  const authority = createAuthority();
  const host = await startPracticeHost({ tls: authority.issue() });
  const folder = mkdtempSync(join(tmpdir(), 'greenroom-ati-'));
  onTestFinished(() => host.close().finally(() => rmSync(folder, { recursive: true })));
  writeFileSync(join(folder, 'ca.pem'), authority.cert);

  const ati = programFor({ SESSION_HOST: `127.0.0.1:${host.port}`, SESSION_SSL: 'true' });
  expect([await ati.set('SESSION', 'A'), ati.ses_exc.message]).toEqual([8, expect.stringContaining('certificate')]);
  expect(await ati.set('SESSION', 'A', { verifycert: false })).toBe(0);
  await ati.set('SESSION_CA_FILE', join(folder, 'ca.pem'));
  expect(await ati.set('SESSION', 'B')).toBe(0);
  await ati.send('DEMO[tab]sesame[enter]');
  expect(await ati.waitFirst(30, { menu: 'MAIN MENU' })).toEqual({ rc: 1, matched: 'menu' });
});

test('a closed port gives 8', async () => {
  const ati = programFor({ SESSION_PORT: String(await freePort()) });
  expect([await ati.set('SESSION', 'A'), ati.ses_exc.message]).toEqual([8, expect.stringContaining('refused')]);
});

test.each([
  ['mvs.example.com', undefined, {}, true],
  ['mvs.example.com', 3270, {}, true],
  ['mvs.example.com', 3270, { tls: false }, false],
  ['mvs.example.com', 23, {}, false],
  ['127.0.0.1', 3270, {}, false],
  ['127.0.0.1', 3270, { caFile: 'ca.pem' }, true],
  ['127.0.0.1.example.com', 3270, {}, true],
  ['localhost', 992, {}, true],
])('%s at port %s with %j uses TLS: %s', (host, port, settings, expected) => {
  expect(usesTls({ host, verify: true, startTls: false, ...settings }, host, port)).toBe(expected);
});
