import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { messageOf } from './errors.ts';

const PROGRAM = fileURLToPath(new URL('testing/failing-program.ts', import.meta.url));

async function run(command: string) {
  const child = spawn(process.execPath, ['--import', 'tsx', PROGRAM, command], { env: {} });
  child.stdout.once('data', () => child.stdout.destroy());
  const [stderr, [status]] = await Promise.all([text(child.stderr), once(child, 'close')]);
  return { stderr, status };
}

test('an error is one plain line, and ends the process with the status that the command set', async () => {
  expect(await run('throw')).toEqual({ stderr: 'greenroom: First line and an [2Jescape.\n', status: 12 });
});

test('an error outside the command has no stack either', async () => {
  expect(await run('throw-later')).toEqual({ stderr: 'greenroom: Too late.\n', status: 1 });
});

test('a reader that leaves early is no failure, and does not end the command', async () => {
  expect(await run('print')).toEqual({ stderr: 'The work went on.\n', status: 0 });
});

test("a file's error names the file and the reason, without Node's code", async () => {
  expect(await readFile('absent.s3270').catch(messageOf)).toBe('absent.s3270: no such file or directory.');
});
