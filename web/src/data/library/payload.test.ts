import { randomBytes } from 'node:crypto';
import { gunzipSync, gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { MAX_SCRIPT_BYTES, packScript, unpackScript } from './payload.ts';

const TEXT = '<TITLE>Größe 受注\n<OUTPUT>\n<S01>READY\n</OUTPUT>\n';
const titleOf = (payload: string) => unpackScript(payload).catch(({ title }) => title);

function payloadOf(bytes: Buffer) {
  const data = bytes.toString('base64url');
  return `1.${data.length}.${data}z`;
}

test('any text comes back from a payload that needs no escape and ends in a letter', () =>
  fc.assert(
    fc.asyncProperty(fc.string({ unit: 'grapheme', size: 'medium' }), async (text) => {
      const payload = await packScript(text);
      expect(payload).toMatch(/^1\.\d+\.[\w-]+z$/);
      expect(await unpackScript(payload)).toBe(text);
    }),
    { numRuns: 40 },
  ));

test('version 1 is gzip in base64url, as zlib reads and writes it', async () => {
  expect(await unpackScript(payloadOf(gzipSync(TEXT)))).toBe(TEXT);
  const data = (await packScript(TEXT)).split('.')[2].slice(0, -1);
  expect(gunzipSync(Buffer.from(data, 'base64url')).toString()).toBe(TEXT);
});

test('a link that is cut anywhere says so', async () => {
  const payload = await packScript(TEXT);
  for (let end = 1; end < payload.length - 1; end++) {
    expect(await titleOf(payload.slice(0, end))).toBe('This link was cut short');
  }
});

test('a link survives being wrapped, quoted and put at the end of a sentence', async () => {
  const payload = await packScript(TEXT);
  expect(await unpackScript(`${payload.replace(/.{20}/g, '$&\r\n> ')}).`)).toBe(TEXT);
});

test('a changed link and one of a later version are told apart', async () => {
  const packed = gzipSync(TEXT);
  packed[20] ^= 1;
  expect(await titleOf(payloadOf(packed))).toBe('This link is damaged');
  expect(await titleOf('hello')).toBe('This link is damaged');
  expect(await titleOf('2.anything')).toBe('This link needs a newer version of Greenroom');
});

test('unpacking stops at the limit, and never reaches the fault that lies past it', async () => {
  const packed = gzipSync(Buffer.alloc(MAX_SCRIPT_BYTES * 2, 'a')).subarray(0, -8);
  expect(await titleOf(payloadOf(packed))).toBe('The demo in this link is too large');
});

test('no link is made that could not be opened', async () => {
  for (const text of ['a'.repeat(MAX_SCRIPT_BYTES + 1), randomBytes(800_000).toString('base64')]) {
    await expect(packScript(text)).rejects.toMatchObject({ title: 'This demo is too large for a link' });
  }
});
