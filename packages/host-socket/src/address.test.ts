import { expect, test } from 'vitest';
import { formatAddress, parseAddress } from './address.ts';

test.each([
  ['mvs.example.com:992', 'mvs.example.com', 992],
  ['mvs', 'mvs', 23],
  [' 10.0.0.1:3270 ', '10.0.0.1', 3270],
  ['[::1]:3270', '::1', 3270],
  ['[::1]', '::1', 23],
  ['fe80::1', 'fe80::1', 23],
])('%j is host %s, port %i', (text, host, port) => {
  expect(parseAddress(text)).toEqual({ host, port });
  expect(parseAddress(formatAddress({ host, port }))).toEqual({ host, port });
});

test.each(['', ':23', 'two words', '[mvs]:23', '[::1', 'http://mvs', 'a:1:2'])('%j is no address', (text) => {
  expect(() => parseAddress(text)).toThrow('Write HOST:PORT');
});

test.each(['mvs:', 'mvs:0', 'mvs:65536', 'mvs:telnet', 'mvs:2.5', 'mvs:-1'])('%j has no valid port', (text) => {
  expect(() => parseAddress(text)).toThrow('from 1 to 65535');
});
