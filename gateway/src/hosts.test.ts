import { expect, test } from 'vitest';
import { parseHostOption } from './hosts.ts';

test.each([
  ['prod=mvs:3270', { host: 'mvs', port: 3270 }],
  ['prod=tls://mvs:992', { host: 'mvs', port: 992, tls: {} }],
  ['prod=L:[::1]:992', { host: '::1', port: 992, tls: {} }],
  ['prod=l:992', { host: 'l', port: 992 }],
])('%s is read', (text, target) => {
  expect(parseHostOption(text)).toEqual({ name: 'prod', ...target });
});

test.each([
  ['mvs:23', 'Write NAME=HOST:PORT'],
  ['=mvs:23', 'cannot name a host'],
  ['a/b=mvs:23', 'cannot name a host'],
  ['prod=', 'is not an address'],
])('%s is a mistake', (text, message) => {
  expect(() => parseHostOption(text)).toThrow(message);
});
