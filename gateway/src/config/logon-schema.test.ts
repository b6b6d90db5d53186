import { PRACTICE_RECIPE } from '@greenroom/practice-host';
import { expect, test } from 'vitest';
import { validateConfig } from './schema.ts';

const read = (logon) => validateConfig({ version: 1, hosts: [{ name: 'a', address: 'a:23', logon }] }).hosts[0].logon;
const withScreen = (screen) => ({ screens: [{ when: 'A', ...screen }], ready: 'B' });

test("The practice host's recipe could stand in a config file", () => {
  expect(read(PRACTICE_RECIPE).screens[1]).toEqual({ when: ['SGN01', 'SIGN ON'], for: ['BBVTAS'], key: 'PF3' });
});

test.each([
  [{ screens: [] }, 'hosts[0].logon.ready is missing. Add it, as in "ready": "READY".'],
  [withScreen({ when: [] }), 'screens[0].when cannot be []. Give at least one.'],
  [withScreen({ key: 'Tab' }), 'screens[0].key cannot be "Tab". Use "Enter"'],
  [withScreen({ fill: { User: '{USER}' } }), 'screens[0].fill.User has a wrong value. Use text in quotes, in which'],
  [withScreen({ type: '{PASSWORD}', repeat: true }), 'screens[0] has a wrong value. A password is sent only once.'],
])('A mistake in a recipe names its key (%#)', (logon, message) => {
  expect(() => read(logon)).toThrow(message);
});
