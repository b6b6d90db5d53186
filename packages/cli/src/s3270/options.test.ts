import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { parseOptions } from './options.ts';
import { checkSettings, terminalOptionsOf } from './settings.ts';
import { parseTarget } from './target.ts';

const read = (...args) => Object.fromEntries(parseOptions(args));

function sessionFile(content) {
  const folder = mkdtempSync(join(tmpdir(), 'greenroom-session-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, 'prod.s3270'), content);
  return join(folder, 'prod.s3270');
}

test('Options, -xrm, -set and -clear set the same resources, and the last one wins', () => {
  expect(
    read('-model', '3', '-xrm', '*model: 2', '-xrm', 's3270.charset:german', '-set', 'port=992', '-clear', 'aidWait'),
  ).toEqual({ model: '2', codepage: 'german', port: '992', aidwait: 'false' });
});

test('A host and its port may be two words', () => {
  expect(read('-utf8', 'L:prod', '992').hostname).toBe('L:prod:992');
});

test.each([
  [['-model'], '-model needs a value'],
  [['-httpd', '80'], 'Unknown option -httpd'],
  [['-xrm', 'model'], "Write -xrm 's3270.NAME: VALUE'"],
  [['-set', 'numericLok'], 'There is no setting numericLok'],
  [['-clear', 'aidWiat'], 'There is no setting aidWiat'],
  [['-connecttimeout', '30s'], 'connectTimeout must be a number'],
  [['a', 'b', 'c'], 'Name one host'],
  [['-xrm', '*proxy: socks5:relay'], 'The proxy setting is not supported'],
  [['-xrm', '*blankFill: maybe'], 'blankFill must be true or false'],
])('%j is refused', (args, message) => {
  expect(() => checkSettings(parseOptions(args))).toThrow(message);
});

test.each([
  ['2', 2, true],
  ['3278-5', 5, false],
  ['IBM-3279-3-E', 3, true],
  ['3278', 4, false],
])('-model %s is understood', async (name, model, color) => {
  expect(await terminalOptionsOf(parseOptions(['-model', name]))).toMatchObject({ model, color });
});

test.each([
  ['prod', { socket: { host: 'prod', port: 2323, tls: undefined }, identity: { lu: undefined, tn3270e: true } }],
  ['B:N:A,B@[::1]:23', { socket: { host: '::1', port: 23 }, identity: { lu: ['A', 'B'], tn3270e: false } }],
  ['l:prod=other', { socket: { tls: { verify: true, serverName: 'other' } } }],
  ['A@L:prod:992', { socket: { host: 'prod', port: 992, tls: { verify: true } }, identity: { lu: ['A'] } }],
  ['A@b:23', { socket: { host: 'b', port: 23 } }],
  ['L:Y:prod', { socket: { tls: { verify: false } } }],
])('The host name %s is understood, with -port as its default', (name, target) => {
  expect(parseTarget(name, parseOptions(['-port', '2323']))).toMatchObject(target);
});

test('A host written as a URL is told the spelling, and a CA file without certificates is named', () => {
  expect(() => parseTarget('tls://prod:992', parseOptions([]))).toThrow('L:HOST:PORT');
  const file = sessionFile('no certificate');
  expect(() => parseTarget('L:prod', parseOptions(['-cafile', file]))).toThrow(`${file}: It holds no readable cert`);
});

test.each([
  ['278', [0x71, 0xe0], 'É\\', '\\É'],
  ['871', [0x4a, 0xc0], 'þÞ', 'Þþ'],
  ['875', [0xb4, 0xb8, 0xcc, 0xcd], 'ΐΰϊϋ', 'ϊϋΐΰ'],
  ['930', [0x47, 0x81], 'ｧｧ', 'ｧｱ'],
])("Code page %s has x3270's letters only with its quirks", async (name, bytes, inX3270, inIbm) => {
  const pageWith = async (verb) =>
    (await terminalOptionsOf(parseOptions(['-codepage', name, verb, 'x3270Quirks']))).codePage;
  const [quirky, right] = [await pageWith('-set'), await pageWith('-clear')];
  expect([quirky, right].map((page) => bytes.map(page.decode).join(''))).toEqual([inX3270, inIbm]);
  expect([...inIbm].map(right.encode)).toEqual(bytes);
  expect([...(name === '930' ? inIbm : inX3270)].map(quirky.encode)).toEqual(bytes);
});

const SESSION = [
  '! Production',
  'wc3270.hostname: L:prod:992 ',
  '',
  '*caFile:\tC:\\Zürich\\ca.pem',
  'wc3270.keymap.mine: \\',
  '  <Key>PRIOR: PF(7)',
  '',
].join('\n');
const utf16 = Buffer.from(`\ufeff${SESSION}`, 'utf16le');

test.each([
  ['UTF-8', SESSION],
  ['a byte-order mark and CRLF', `\ufeff${SESSION.replaceAll('\n', '\r\n')}\x1a`],
  ['UTF-16', utf16],
  ['big-endian UTF-16', Buffer.from(utf16).swap16()],
  ['Windows-1252', Buffer.from(SESSION, 'latin1')],
])('A session file reads the same in %s', (_, content) => {
  expect(read(sessionFile(content))).toEqual({
    hostname: 'L:prod:992',
    cafile: 'C:\\Zürich\\ca.pem',
    'keymap.mine': '<Key>PRIOR: PF(7)',
  });
});

test('Options win over the session file', () => {
  expect(read('-model', '2', sessionFile('s3270.model: 5')).model).toBe('2');
});

test('A bad line of a session file is named by its number alone', () => {
  expect(() => read(sessionFile('! Production\nkelp-4-tea\n'))).toThrow(/, line 2: write a setting as "[^"]+"\.$/);
});
