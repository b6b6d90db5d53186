import { execFileSync } from 'node:child_process';
import {
  chmodSync,
  lstatSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { readFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { writeWhole } from './write-whole.ts';

let folder, file;
beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), 'greenroom-write-'));
  file = join(folder, 'a');
});
afterEach(() => rmSync(folder, { recursive: true }));

test('Of two writers of a new file one wins whole, and the other leaves nothing behind', async () => {
  const texts = ['one', 'two'];
  const results = await Promise.allSettled(texts.map((text) => writeWhole(file, Buffer.from(text))));
  expect(results.filter(({ status }) => status === 'rejected')).toMatchObject([{ reason: { code: 'EEXIST' } }]);
  expect(readFileSync(file, 'utf8')).toBe(texts[results.findIndex(({ status }) => status === 'fulfilled')]);
  expect(readdirSync(folder)).toEqual(['a']);
});

test('A replaced file keeps its permissions, and a link to it stays a link', async () => {
  writeFileSync(file, 'old');
  chmodSync(file, 0o660);
  symlinkSync(file, join(folder, 'link'));
  await writeWhole(join(folder, 'link'), Buffer.from('new'), { replace: true });
  expect(readFileSync(file, 'utf8')).toBe('new');
  expect(lstatSync(file).mode & 0o777).toBe(0o660);
  expect(lstatSync(join(folder, 'link')).isSymbolicLink()).toBe(true);
});

test('A pipe is written to, and not replaced by a file', async () => {
  execFileSync('mkfifo', [file]);
  const [text] = await Promise.all([readFile(file, 'utf8'), writeWhole(file, Buffer.from('new'), { replace: true })]);
  expect([text, lstatSync(file).isFIFO()]).toEqual(['new', true]);
});
