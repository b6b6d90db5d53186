import { expect, test } from 'vitest';
import { formatLink, readLink } from './link.ts';

const start = {
  task: 'WALL#1',
  applid: 'BBVTAS',
  termid: 'F099J206',
  user: 'OPS$1',
  commands: ['Z', '', "FIND 'A&B' (50%+) token=x", '#?'],
  caps: true,
  account: 'D 42',
};
const optionsOf = (link: string) => new URLSearchParams(link.slice(link.indexOf('?')));

test('a link gives its START back, but for the password, and has no sign at which a mail program would cut it', () => {
  const link = formatLink('prod', { start: { ...start, password: 'TIDE7GAUGE' } });
  expect(link).toMatch(/^#\/host\/prod\?start=1&command=[\w.%~-]+$/);
  expect(link).not.toContain('TIDE7GAUGE');
  expect(readLink(optionsOf(link))).toEqual({ start });
});

test('links of version 1 keep their meaning', () => {
  expect(formatLink('prod', { task: 'WALL#1' })).toBe('#/host/prod?start=1&task=WALL%231');
  expect(readLink(optionsOf('?start=1&task=WALL%231'))).toEqual({ task: 'WALL#1' });
  expect(readLink(optionsOf("?start=1&command=S+BBVTAS.A,P='LOGON+APPLID(B)+TERMID(C)+DATA(D)+OPT(1;;2)'"))).toEqual({
    start: { task: 'A', applid: 'B', termid: 'C', user: 'D', commands: ['1', '', '2'], caps: false },
  });
});

test.each([
  ['start=2&task=A', /later Greenroom/],
  ['start=1', /either a task or a command/],
  ["start=1&task=A&command=S BBVTAS.A,P='LOGON OPT(DELETE)'", /either a task or a command/],
  ['start=1&command=S BBVTAS.A,SUF=SC', /cannot read the member/],
  ["start=1&command=S BBVTAS.A,P='LOGON APPLID(B) TERMID(C) DATA(D/TIDE7)'", /^It holds a password(?!.*TIDE7)/],
  ["start=1&command=S BBVTAS.A,P='LOGON APPLID(B) DATA(D)'", /TERMID is required/],
])('the link ?%s is refused', (query, message) => {
  expect(() => readLink(new URLSearchParams(query))).toThrow(message);
});
