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
  await writeWhole(join(folder, 'link'), Buffer.from('new'), { existing: 'replace' });
  expect(readFileSync(file, 'utf8')).toBe('new');
  expect(lstatSync(file).mode & 0o777).toBe(0o660);
  expect(lstatSync(join(folder, 'link')).isSymbolicLink()).toBe(true);
});

test('A pipe is written to, and not replaced by a file', async () => {
  execFileSync('mkfifo', [file]);
  const [text] = await Promise.all([
    readFile(file, 'utf8'),
    writeWhole(file, Buffer.from('new'), { existing: 'replace' }),
  ]);
  expect([text, lstatSync(file).isFIFO()]).toEqual(['new', true]);
});

test('A link to a file that does not exist yet stays a link', async () => {
  symlinkSync('a', join(folder, 'link'));
  await writeWhole(join(folder, 'link'), ['n', 'ew'], { existing: 'replace' });
  expect([readFileSync(file, 'utf8'), lstatSync(join(folder, 'link')).isSymbolicLink()]).toEqual(['new', true]);
});

test('An error in making the content leaves the old file', async () => {
  function* pieces() {
    yield 'x'.repeat(100_000);
    throw new Error('No more.');
  }
  writeFileSync(file, 'old');
  await expect(writeWhole(file, pieces(), { existing: 'replace' })).rejects.toThrow('No more.');
  expect([readFileSync(file, 'utf8'), readdirSync(folder)]).toEqual(['old', ['a']]);
});

/** Root may write anywhere, so it takes another user's rights meanwhile. */
async function asPlainUser(work) {
  const isRoot = process.geteuid() === 0;
  if (isRoot) process.seteuid(65534);
  return work().finally(() => isRoot && process.seteuid(0));
}

test('A read-only file is not replaced', async () => {
  writeFileSync(file, 'old', { mode: 0o444 });
  chmodSync(folder, 0o777);
  await expect(asPlainUser(() => writeWhole(file, ['new'], { existing: 'replace' }))).rejects.toThrow('EACCES');
});

test.each(['n', 'much longer'])('A writable file in a read-only folder is written in place: %s', async (text) => {
  writeFileSync(file, 'old');
  chmodSync(file, 0o666);
  chmodSync(folder, 0o555);
  await asPlainUser(() => writeWhole(file, [text], { existing: 'replace' })).finally(() => chmodSync(folder, 0o700));
  expect(readFileSync(file, 'utf8')).toBe(text);
});
