import { X509Certificate } from 'node:crypto';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { createAuthority } from '../../../tests/support/certificates.ts';
import { lacksProgram } from '../../../tests/support/programs.ts';
import { folderWith } from '../testing/setup.ts';
import { readConfig } from './read-config.ts';

const PROD = { name: 'prod', address: 'mvs:992' };
const withHost = (settings: object) => ({ version: 1, hosts: [{ ...PROD, ...settings }] });
const OIDC = { issuer: 'https://login.example.com/realms/a', clientId: 'greenroom' };
const withOidc = (keys: object) => ({ version: 1, access: { oidc: { ...OIDC, clientSecretFile: 'secret', ...keys } } });

function read(content: object | string, files = {}) {
  const saved = typeof content === 'string' || Buffer.isBuffer(content) ? content : JSON.stringify(content);
  return readConfig(join(folderWith({ 'greenroom.json': saved, ...files }), 'greenroom.json'));
}

test("the sign-in's secret is read as editors save it, and the address of the metadata will do as the issuer", () => {
  const config = withOidc({ issuer: `${OIDC.issuer}/.well-known/openid-configuration` });
  for (const secret of ['abc', '\ufeffabc\r\n', Buffer.from('\ufeffabc\r\n', 'utf16le')]) {
    expect(read(config, { secret }).access.oidc).toEqual({ ...OIDC, clientSecret: 'abc' });
  }
  for (const secret of ['\n', 'id\nabc']) expect(() => read(config, { secret })).toThrow('clientSecretFile');
});

test('a file gives the port and the hosts', () => {
  const shown = { description: 'Orders', model: 4, lu: ['A1', 'A2'] };
  const hosts = [
    { ...PROD, ...shown, tls: true, codePage: 37 },
    { name: 'test', address: 'tls://[::1]', codePage: 'german' },
    { name: 'plain', address: 'mvs', tls: false, lu: 'A3' },
  ];
  expect(read({ version: 1, port: 9000, hosts })).toEqual({
    version: 1,
    port: 9000,
    hosts: [
      { name: 'prod', host: 'mvs', port: 992, tls: {}, codePage: '037', ...shown },
      { name: 'test', host: '::1', port: 23, tls: {}, codePage: '273' },
      { name: 'plain', host: 'mvs', port: 23, lu: 'A3' },
    ],
  });
});

test("a host's switches are read, and a name that cannot be sent is refused", () => {
  const switches = {
    terminalType: 'IBM-3278-2-E',
    deviceName: 'DSP==',
    contentionResolution: false,
    unlockOnBind: true,
    reportBackground: true,
  };
  expect(read(withHost(switches)).hosts[0]).toMatchObject(switches);
  expect(() => read(withHost({ deviceName: 'MY PC' }))).toThrow('deviceName cannot be "MY PC". Use a device name');
  expect(() => read(withHost({ unlockOnBind: 'yes' }))).toThrow('unlockOnBind cannot be "yes". Use true or false');
});

const SECRET = 'a secret of thirty-two characters';
const JWT = { issuer: 'portal', audience: 'greenroom' };
const withJwt = (settings: object) => ({ version: 1, access: { jwt: { ...JWT, ...settings } } });

test('addresses are read as people write them, and one item needs no list', () => {
  const written = {
    basePath: '/3270',
    publicUrl: 'HTTPS://Tools.Example.com:443/3270',
    origins: 'https://Portal.example.com/',
  };
  expect(read({ version: 1, ...written, rules: [{ users: '*', hosts: 'prod' }] })).toMatchObject({
    basePath: '/3270/',
    publicUrl: ['https://tools.example.com/3270/'],
    origins: ['https://portal.example.com'],
    rules: [{ users: ['*'], hosts: ['prod'] }],
  });
});

test('a secret is the same from the environment and from a file, however that was saved', () => {
  vi.stubEnv('PORTAL_SECRET', SECRET);
  const expected = { jwt: { ...JWT, secret: SECRET } };
  expect(read(withJwt({ secretEnv: 'PORTAL_SECRET' })).access).toEqual(expected);
  for (const secret of [`${SECRET}\n`, Buffer.from(`\ufeff${SECRET}\r\n`, 'utf16le')]) {
    expect(read(withJwt({ secretFile: 'secret' }), { secret }).access).toEqual(expected);
  }
  expect(() => read(withJwt({ secretFile: 'secret' }), { secret: 'short' })).toThrow('less than 32 bytes');
});

test.each([{ secret: SECRET }, { secretEnv: SECRET }, { secretFile: SECRET }])(
  'a misplaced secret is not repeated: %#',
  (jwt) => {
    expect(() => read(withJwt(jwt))).toThrow(/access\.jwt\.secret/);
    expect(() => read(withJwt(jwt))).not.toThrow(SECRET);
  },
);

const SAVED = JSON.stringify(withHost({ description: 'Aufträge' }), null, 2);
test.each([
  ['with a byte-order mark and CRLF', Buffer.from(`\ufeff${SAVED.replaceAll('\n', '\r\n')}`)],
  ['as UTF-16LE', Buffer.from(`\ufeff${SAVED}`, 'utf16le')],
  ['as UTF-16BE', Buffer.from(`\ufeff${SAVED}`, 'utf16le').swap16()],
  ['as UTF-16 with no mark', Buffer.from(SAVED, 'utf16le')],
])('a file saved %s reads the same', (_, bytes) => {
  expect(read(bytes)).toEqual(read(SAVED));
});

test.each([
  ['', 'The file is empty'],
  [Buffer.from(SAVED, 'latin1'), 'Line 7 is not UTF-8. Save the file as UTF-8'],
  ['{\n"version": 1,\n}', /not JSON.* on line 3.*no comma after the last item/],
  ['{\n"port": NaN\n}', /not JSON.*"port": NaN.*no comma/],
  [[], 'The content cannot be []'],
  [{}, 'version is missing. Add it, as in "version": 1.'],
  [{ version: 2, novelty: true }, 'version cannot be 2. Use 1'],
  [{ version: 1, port: '80' }, 'port cannot be "80". Use a whole number'],
  [{ version: 1, hosts: { prod: PROD } }, /hosts cannot be .* Use a list/],
  [{ version: 1, hosts: [PROD, PROD] }, 'hosts: Two hosts are named "prod"'],
  [withHost({ address: undefined }), 'hosts[0].address is missing. Add it'],
  [withHost({ address: 'mvs:99999' }), 'hosts[0].address cannot be "mvs:99999". Use "HOST:PORT"'],
  [withHost({ name: 'two words' }), 'hosts[0].name cannot be "two words". Use up to 64 letters'],
  [withHost({ ssl: true }), 'hosts[0].ssl is not a setting. The keys here are name, address, description, tls,'],
  [withHost({ tls: 'yes' }), 'hosts[0].tls cannot be "yes". Use true, false'],
  [withHost({ tls: null }), 'hosts[0].tls cannot be null'],
  [withHost({ tls: false, address: 'tls://mvs' }), 'hosts[0].tls is false, but the address asks for TLS'],
  [withHost({ tls: { minVersion: '1.2' } }), 'hosts[0].tls.minVersion cannot be "1.2". Use one of "TLSv1"'],
  [withHost({ tls: { ca: 'gone.pem' } }), /hosts\[0\]\.tls\.ca \(.*gone\.pem\): There is no such file/],
  [withHost({ tls: { ca: 'greenroom.json' } }), /tls\.ca .* no readable certificate/],
  [withHost({ tls: { cert: 'me.pem' } }), 'hosts[0].tls.key is missing'],
  [withHost({ tls: { ciphers: 'NO-SUCH-CIPHER' } }), 'hosts[0].tls: The TLS settings for "prod" cannot be used'],
  [{ version: 1, listen: 'everywhere' }, 'listen cannot be "everywhere". Use an IP address'],
  [{ version: 1, basePath: '/a/../b' }, 'basePath cannot be "/a/../b". Use a path'],
  [{ version: 1, publicUrl: 'tools.example.com:8443' }, 'publicUrl cannot be "tools.example.com:8443". Use the'],
  [{ version: 1, origins: ['https://*.example.com'] }, /origins\[0\] cannot be .* no wildcard/],
  [{ version: 1, origins: ['https://portal.example.com/tools'] }, /origins\[0\] cannot be .* no path/],
  [{ version: 1, limits: { connections: 0 } }, 'limits.connections cannot be 0. Use a whole number from 1'],
  [{ version: 1, https: { cert: 'a.pem' } }, 'https.key is missing. Add it'],
  [{ version: 1, access: {} }, 'access is empty'],
  [{ version: 1, access: 'open' }, /access .* "open": true/],
  [{ version: 1, access: { open: true, jwt: JWT } }, 'access.open allows everyone'],
  [
    { version: 1, access: { proxy: { addresses: '10.0.0.0/33', userHeader: 'U' } } },
    'addresses cannot be "10.0.0.0/33"',
  ],
  [{ version: 1, access: { proxy: { addresses: '10.0.0.5' } } }, 'access.proxy.userHeader is missing. Add it, as in'],
  [withJwt({}), 'access.jwt needs one key'],
  [withJwt({ secretEnv: 'NO_SUCH_VARIABLE' }), 'secretEnv names a variable that is not set'],
  [withJwt({ jwksUrl: 'http://portal.example.com/keys' }), /jwksUrl cannot be .* Use an https/],
  [withJwt({ secretEnv: 'PATH', ca: 'ca.pem' }), 'access.jwt.ca is for "jwksUrl"'],
  [withJwt({ jwksUrl: 'https://portal.example.com/keys', ca: 'ca.pem' }), /access\.jwt\.ca \(.*ca\.pem\)/],
  [withOidc({ clientId: undefined }), 'access.oidc.clientId is missing. Add it, as in "clientId": "greenroom"'],
  [withOidc({ issuer: 'http://login.example.com' }), /issuer cannot be .* Use an https/],
  [withOidc({ clientSecretFile: 'the-secret-itself' }), /^(?!.*the-secret-itself).*access\.oidc\.clientSecretFile/],
  [withOidc({ clientSecretFile: 123456 }), 'access.oidc.clientSecretFile has a wrong value'],
  [withHost({ model: 6 }), 'hosts[0].model cannot be 6. Use 2, 3, 4 or 5'],
  [withHost({ codePage: 'utf8' }), 'hosts[0].codePage cannot be "utf8". Use a code page'],
  [withHost({ lu: ['A1', 701] }), 'hosts[0].lu[1] cannot be 701. Use an LU name in quotes'],
])('mistake %# names its place and the fix', (content, message) => {
  expect(() => read(content)).toThrow(message);
});

test.each([
  ['{ "version": 1,\r\n"rules": [],\r\n"port": 1,\r\n"rules": [] }', 'Line 4 repeats the key "rules" of line 2'],
  ['{ "version": 1, "hosts": [{ "tls": true,\n"tl\\u0073" : false }] }', 'Line 2 repeats the key "tls" of line 1'],
  ['{ "limits": { "connections": 1 },\n"limits": {} }', 'Line 2 repeats the key "limits" of line 1'],
])('a key that comes twice is refused with both lines: %j', (content, message) => {
  expect(() => read(content)).toThrow(message);
});

test('a key may come again in another object, or inside a text', () => {
  const description = '\\", "name": { "name": \\';
  const hosts = ['name', 'hosts'].map((name) => ({ description, name, address: 'mvs:23' }));
  expect(read({ version: 1, hosts }).hosts).toMatchObject([{ description }, { name: 'hosts' }]);
});

describe.skipIf(lacksProgram('openssl', 'the TLS tests'))('certificate files', () => {
  test('a CA is found beside the config file, as PEM in any encoding or as DER', () => {
    const { cert } = createAuthority();
    const windows = Buffer.from(`\ufeffOur CA\r\n${cert.replaceAll('\n', '\r\n')}`, 'utf16le');
    for (const saved of [cert, windows, new X509Certificate(cert).raw]) {
      expect(read(withHost({ tls: { ca: 'tls/ca' } }), { 'tls/ca': saved }).hosts[0].tls?.ca).toBe(cert);
    }
  });

  test('HTTPS needs the key of its certificate', () => {
    const authority = createAuthority();
    const identity = authority.issue();
    const config = { version: 1, https: { cert: 'cert', key: 'key' } };
    expect(read(config, identity).https).toEqual(identity);
    expect(() => read(config, { ...identity, key: authority.issue().key })).toThrow('https.key is not the key');
  });

  test('a client certificate needs its own key', () => {
    const authority = createAuthority();
    const identity = authority.issue();
    const config = withHost({ tls: { cert: 'cert', key: 'key' } });
    expect(read(config, identity).hosts[0].tls).toEqual(identity);
    expect(() => read(config, { ...identity, key: authority.issue().key })).toThrow('belong together');
    expect(() => read(config, { ...identity, key: identity.cert })).toThrow('no readable private key');
  });
});
