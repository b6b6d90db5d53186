import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { openLogFile } from './log-file.ts';

function scratch() {
  const folder = mkdtempSync(join(tmpdir(), 'greenroom-log-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const files = () =>
    Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'utf8')]));
  return { path: join(folder, 'log'), files };
}

test('a log is appended to or truncated, and a new one is for its owner alone', () => {
  const { path, files } = scratch();
  for (const entry of ['a', 'b']) openLogFile(path, false).append(entry, { maxBytes: 0, backups: 9 });
  expect([files(), statSync(path).mode & 0o777]).toEqual([{ log: 'a\nb\n' }, 0o600]);
  openLogFile(path, true);
  expect(files()).toEqual({ log: '' });
});

test('a log rotates before it would pass its size in bytes, and the oldest backup goes', () => {
  const { path, files } = scratch();
  const log = openLogFile(path, true);
  const write = (entries, backups) => entries.forEach((entry) => log.append(entry, { maxBytes: 5, backups }));
  write(['too long', 'é', 'a', 'é', 'è'], 3);
  expect(files()).toEqual({ 'log.1': 'too long\n', 'log.2': 'é\na\n', 'log.3': 'é\n', log: 'è\n' });
  write(['bbb'], 3);
  expect(files()).toEqual({ 'log.1': 'é\na\n', 'log.2': 'é\n', 'log.3': 'è\n', log: 'bbb\n' });
  write(['ccc'], 1);
  expect(files()).toEqual({ 'log.1': 'bbb\n', log: 'ccc\n' });
});

test('two programs share a log through its rotations, also by way of a link', () => {
  const { path, files } = scratch();
  writeFileSync(path, '');
  symlinkSync(path, `${path}-link`);
  const logs = [openLogFile(path, false), openLogFile(`${path}-link`, false)];
  [...'abcde'].forEach((entry, turn) => logs[(turn + 1) % 2].append(entry, { maxBytes: 4, backups: 9 }));
  expect(files()).toEqual({ 'log.1': 'a\nb\n', 'log.2': 'c\nd\n', log: 'e\n', 'log-link': 'e\n' });
});
