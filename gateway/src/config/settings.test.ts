import { expect, test } from 'vitest';
import { JWT } from '../../../tests/support/tokens.ts';
import { siteCheck } from '../access/sites.ts';
import { checkSettings } from './settings.ts';

const check = (settings) => () => checkSettings(settings, [{ name: 'prod', host: '127.0.0.1', port: 23 }]);

test.each([{ listen: '0.0.0.0' }, { listen: '::' }, { listen: '192.0.2.1' }, { publicUrl: ['https://a.example/'] }])(
  '%j needs access to be set',
  (settings) => {
    expect(check(settings)).toThrow(/access is missing.*"open": true/);
    expect(check({ ...settings, access: { open: true } })).not.toThrow();
    expect(check({ ...settings, access: { jwt: JWT } })).not.toThrow();
  },
);

test.each([{}, { listen: '::1' }, { listen: '127.0.0.2' }, { publicUrl: ['http://localhost:8080/'] }])(
  '%j needs no set-up',
  (settings) => expect(check(settings)).not.toThrow(),
);

test.each([
  [{ hosts: ['prod'] }, 'rules[0] applies to nobody'],
  [{ users: ['*'] }, 'rules[0] allows nothing'],
  [{ users: ['*'], hosts: ['prd'] }, 'rules[0].hosts has "prd", which is not a host. Use prod or "*".'],
  [{ users: ['TSO001'], demos: 'read' }, 'nobody signs in'],
  [{ groups: ['clerks'], demos: 'read' }, "is not told users' groups"],
])('the rule %j could never apply as meant', (rule, message) => {
  expect(check({ rules: [rule] })).toThrow(message);
});

test('on a network, the Host must be a public name or an IP address', () => {
  const siteOf = siteCheck({ listen: '0.0.0.0', publicUrl: ['https://tools.example.com/3270/'] });
  const from = (host: string, origin?: string) => siteOf({ headers: { host, origin } });
  expect(from('tools.example.com', 'https://tools.example.com')).toBe('own');
  expect(from('192.0.2.1:8270', 'http://192.0.2.1:8270')).toBe('own');
  expect(from('[2001:db8::1]:8270')).toBe('none');
  expect(() => from('rebound.example', 'http://rebound.example')).toThrow('publicUrl');
  expect(() => from('192.0.2.1:8270', 'http://192.0.2.2:8270')).toThrow('another site');
});
