import { PRACTICE_RECIPE, startPracticeHost } from '@greenroom/practice-host';
import { expect, onTestFinished, test } from 'vitest';

const { Ati, autoLogon, LogonError } = await import(new URL('../../dist/ati.js', import.meta.url).href);

test('autoLogon leaves a session at its target for the script, and none where it fails', async () => {
  const host = await startPracticeHost();
  const ati = new Ati();
  onTestFinished(() => Promise.all([ati.close(), host.close()]));
  await ati.set('SESSION_PORT', host.port);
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
