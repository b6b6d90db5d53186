import { unbound } from '@greenroom/tn3270/testing';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { answering, signOn, titled } from '../testing/scripted.ts';
import { TerminalDriver } from './driver.ts';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

test('Fields are filled by their labels, and not at all if one is missing', () => {
  const { terminal } = answering(signOn());
  const driver = new TerminalDriver(terminal);
  const group = { label: 'group:', text: 'OPS' };
  expect(() => driver.fillByLabel([group, { label: 'Desk', text: '1' }])).toThrow('no input for the field "Desk"');
  expect(terminal.fieldAt(5, 12).text).toBe('');
  driver.fillByLabel([group, { text: 'AB' }]);
  expect([terminal.fieldAt(3, 12).text, terminal.fieldAt(5, 12).text]).toEqual(['AB', 'OPS']);
});

test('A key is answered when the host has written, freed the keyboard and been silent', async () => {
  const { terminal } = answering(signOn(), [[10, titled('WAIT')], [50, titled('MENU')]]); // prettier-ignore
  const driver = new TerminalDriver(terminal);
  const start = Date.now();
  const answered = driver.sendAndWait('Enter', 100).then(() => [Date.now() - start, driver.text().text.trim()]);
  await vi.runAllTimersAsync();
  expect(await answered).toEqual([150, 'MENU']);
});

test('At the SSCP, where Enter locks nothing, only a write is an answer', () => {
  const terminal = unbound();
  terminal.host.sscp('ENTER LOGON\n');
  const driver = new TerminalDriver(terminal);
  driver.send('Enter');
  expect([driver.hostHasKeyboard, driver.isReady]).toEqual([false, false]);
  terminal.host.sscp('\nNOT ACTIVE');
  expect(driver.isReady).toBe(true);
});
