import { X509Certificate } from 'node:crypto';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PRACTICE_RECIPE, startPracticeHost } from '@greenroom/practice-host';
import { expect, onTestFinished, test } from 'vitest';
import { EOL, FIRST } from '../../packages/automation/src/ati/keywords.ts';
import { Ati } from '../../packages/automation/src/ati/ati.ts';
import { platformOf } from '../../packages/automation/src/ati/testing/program.ts';
import { autoLogon } from '../../packages/automation/src/autologon/on-ati.ts';
import { LogonError } from '../../packages/automation/src/autologon/types.ts';
import { connectSession, usesTls } from '../../packages/automation/src/node/ati-connect.ts';
import { createAuthority } from '../support/certificates.ts';
import { startHercules } from '../support/hercules.ts';
import { lacksProgram } from '../support/programs.ts';
import { listen } from '../support/servers.ts';

function programFor(environment) {
  const ati = new Ati({ ...platformOf(environment).platform, connect: connectSession });
  onTestFinished(() => ati.close());
  return ati;
}

test.skipIf(lacksProgram('hercules', 'ATI against Hercules'))(
  "a program reads Hercules's screen on the device of its TERMID, and hears of its end",
  async () => {
    const hercules = await startHercules();
    onTestFinished(hercules.stop);
    const ati = programFor({ SESSION_PORT: String(hercules.port) });
    const recipe = { screens: [], ready: 'Device number' };
    await autoLogon(ati, "S BBVTAS.H,P='LOGON APPLID(NONE) TERMID(0701) DATA(A)'", { recipe });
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
  for (const [name, bytes, rc] of [
    ['DER', new X509Certificate(authority.cert).raw, 0],
    ['UTF16', Buffer.from(`\ufeff${authority.cert}`, 'utf16le'), 0],
    ['TRUSTED', (createAuthority('Other').cert + authority.cert).replaceAll(' CERTIFICATE', ' TRUSTED CERTIFICATE'), 0],
    ['EMPTY', '', 8],
  ] as const) {
    writeFileSync(join(folder, name), bytes);
    await ati.set('SESSION_CA_FILE', join(folder, name));
    expect(await ati.set('SESSION', name), name).toBe(rc);
  }
  expect(ati.ses_exc.message).toContain('EMPTY: It holds no readable certificate');
  await ati.set('SESSION_CA_FILE', join(folder, 'ca.pem'));
  expect(await ati.set('SESSION', 'B')).toBe(0);
  await ati.send('DEMO[tab]sesame[enter]');
  expect(await ati.waitFirst(30, { menu: 'MAIN MENU' })).toEqual({ rc: 1, matched: 'menu' });
});

test('a refused LU gives 8, and the next of a list is taken', async () => {
  const host = await startPracticeHost();
  onTestFinished(host.close);
  const ati = programFor({ SESSION_PORT: String(host.port), SESSION_LU_NAME: 'NOSUCH' });
  expect([await ati.set('SESSION', 'A'), ati.ses_exc.message]).toEqual([8, expect.stringContaining('LU NOSUCH')]);
  await ati.set('SESSION_LU_NAME', 'NOSUCH, TERM0007');
  expect([await ati.set('SESSION', 'A'), ati.getTerminal().status.lu]).toEqual([0, 'TERM0007']);
});

test('autoLogon leaves a session at its target for the script, and none where it fails', async () => {
  const host = await startPracticeHost();
  onTestFinished(host.close);
  const ati = programFor({ SESSION_PORT: String(host.port) });
  const logOn = (task, lu, password) =>
    autoLogon(ati, `S BBVTAS.${task},P='LOGON TERMID(${lu})'`, {
      recipe: PRACTICE_RECIPE,
      member: (name) => ({ BBVTAS00: 'LOGON APPLID(HARBOUR) DATA(DEMO) OPT(CUST)' })[name],
      askPassword: async () => password,
    });

  await logOn('ONE', 'TERM0007', 'tide');
  expect([ati.scrhas('CUSTOMER LIST'), ati.getTerminal().status.lu]).toEqual([true, 'TERM0007']);
  await expect(logOn('TWO', 'TERM0008', 'WRONG')).rejects.toBeInstanceOf(LogonError);
  await expect(logOn('TWO', 'TERM0007', 'tide')).rejects.toThrow('in use');
  expect([ati.value('SESSION'), ati.value('SESSIONS'), ati.value('SESLOST')]).toEqual(['ONE', 'ONE', '']);
  expect(ati.keys()).not.toContain('SESSION_LU_NAME');
});

test('a closed port gives 8', async () => {
  // Nothing listens at the near end of a connection, and no other test can take that port meanwhile.
  const server = await listen();
  const holder = connect(server.port, '127.0.0.1').on('error', () => {});
  onTestFinished(server.close);
  await once(holder, 'connect');
  const ati = programFor({ SESSION_PORT: String(holder.localPort) });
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
