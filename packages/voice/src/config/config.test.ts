import { expect, test, vi } from 'vitest';
import { folderWith } from '../../../../gateway/src/testing/setup.ts';
import { readConfig } from './config.ts';
import { hashPin, matchesHash } from './pin.ts';

function read(content, files = {}) {
  const saved =
    typeof content === 'string' || Buffer.isBuffer(content) ? content : JSON.stringify({ version: 1, ...content });
  return readConfig(`${folderWith({ 'voice.json': saved, ...files })}/voice.json`);
}
const MAIN = { name: 'main', uri: 'sip:pbx.invalid' };
const withPbx = (settings) => ({ pbxs: [{ ...MAIN, ...settings }] });

test('a set of timings takes what it lacks from EngineDefault', () => {
  const { timings } = read({
    timings: [
      { name: 'pager', pauseMs: 500 },
      { name: 'EngineDefault', ringMs: 3000 },
    ],
  });
  expect(timings.get('PAGER')).toEqual({ ringMs: 3000, answerMs: 0, pauseMs: 500, toneMs: 100, toneGapMs: 100 });
});

test('a password is the same from the environment and from a file beside the config', () => {
  vi.stubEnv('PBX_PASSWORD', 'sesame');
  expect(read(withPbx({ passwordEnv: 'PBX_PASSWORD' })).pbxs.get('MAIN').password).toBe('sesame');
  expect(read(withPbx({ passwordFile: 'secret' }), { secret: '\ufeffsesame\r\n' }).pbxs.get('MAIN').password).toBe(
    'sesame',
  );
});

test('a file saved as UTF-16 reads the same', () => {
  expect(read(Buffer.from('\ufeff{ "version": 1,\r\n"channels": 9 }', 'utf16le')).channels).toBe(9);
});

test.each([
  ['', '"pbxs": []'],
  ['{}', 'version is missing'],
  [{ version: 2 }, 'needs a later Greenroom'],
  [{ channels: 0 }, 'channels has a wrong value. Use a whole number from 1'],
  [{ pbxs: [MAIN, { ...MAIN, name: 'MAIN' }] }, 'pbxs has "MAIN" twice'],
  [withPbx({ uri: undefined }), 'pbxs[0].uri is missing'],
  [withPbx({ password: '97531' }), 'pbxs[0].password is not a setting'],
  [withPbx({ passwordEnv: '97531' }), 'names a variable that is not set'],
  [withPbx({ passwordFile: '97531' }), 'pbxs[0].passwordFile: There is no such file'],
  [{ users: [{ id: '1234', pinHash: '97531' }] }, 'greenroom pin-hash'],
  [`{ "version": 1, "pin": '97531' }`, 'This is not JSON'],
])('mistake %# names its place, and repeats no secret', (content, message) => {
  expect(() => read(content)).toThrow(message);
  expect(() => read(content)).not.toThrow('97531');
});

test('a hash is salted, and matches its PIN alone', async () => {
  const [hash, again] = await Promise.all([hashPin('0042'), hashPin('0042')]);
  expect(hash).not.toBe(again);
  const matches = [matchesHash('0042', hash), matchesHash('42', hash)];
  expect(await Promise.all(matches)).toEqual([true, false]);
  await expect(hashPin('123')).rejects.toThrow('4 to 8 digits');
});

test('a version 1 hash from another scrypt matches', async () => {
  expect(await matchesHash('24680', 'scrypt1:AAECAwQFBgcICQoLDA0ODw:aujVNYIztmOro-BHYrM9Ih8j8Ae3FBiKHJf-cMWl9yY')).toBe(
    true,
  );
});
