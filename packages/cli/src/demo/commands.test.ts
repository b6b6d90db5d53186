import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { BUILT_CLI } from '../../../../tests/support/serve.ts';
import { exportDemo } from './export.ts';

const folder = mkdtempSync(join(tmpdir(), 'greenroom-demo-'));
afterAll(() => rmSync(folder, { recursive: true }));

const greenroom = (...args) => spawnSync(process.execPath, [BUILT_CLI, ...args], { cwd: folder, encoding: 'utf8' });
const write = (name, content) => writeFileSync(join(folder, name), content);
const read = (name) => readFileSync(join(folder, name), 'utf8');

const screen = (text, more = '') => `<OUTPUT>\n<SIZE>1x6\n<S01>${text}\n${more}</OUTPUT>\n`;
const SCRIPT = screen('one') + screen('a;b') + screen('three', '<PAUSE>\n') + screen('four');
write('a.script', SCRIPT);

test('SPASTE alone writes to standard output, and a semicolon in quotes is text', () => {
  const { stdout, stderr, status } = greenroom('demo', 'a.script', '--run', "F 'a;b';SCUT 2 BOX;SPASTE");
  expect(stdout).toBe('┌──────┐\n│one   │\n└──────┘\n\n┌──────┐\n│a;b   │\n└──────┘\n');
  expect([status, stderr]).toEqual([0, expect.stringContaining('Screen# 0002/0004')]);
});

test('a failed command stops the run and sets the status, and what was logged is saved', () => {
  const run = greenroom('demo', 'a.script', '--run', 'JOURNAL;SCUT;SPASTE KEEP;SPASTE;SPASTE;N', '--journal', 'j.txt');
  expect(run).toMatchObject({ status: 1, stdout: 'one\none\n', stderr: expect.stringContaining('is empty') });
  expect(read('j.txt').match(/Screen# \d+/g)).toEqual(['Screen# 0001']);
});

test('Auto does not wait, but stops at a pause', () => {
  const run = greenroom('demo', 'a.script', '--run', 'AUTODOC;A3600;SCUT;A3600;SCUT;SPASTE', '--autodoc', 'm.html');
  expect(run).toMatchObject({ status: 0, stdout: 'three\n\nfour\n', stderr: expect.stringContaining('<PAUSE>') });
  expect(read('m.html')).toContain('<h2>Step 4</h2>');
});

test('a log that was never on is an error, not an empty file', () => {
  expect(greenroom('demo', 'a.script', '--run', 'N', '--journal', 'none.txt').status).toBe(1);
  expect(existsSync(join(folder, 'none.txt'))).toBe(false);
});

test('check, demo and export name a line that is nearly a record, and go on', () => {
  write('near.script', screen('one', '<S02 two\n'));
  for (const args of [['check'], ['demo', '--run', 'SCUT'], ['export']]) {
    expect(greenroom(...args, 'near.script')).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/near.script:4: Warning: .*<S02>/),
    });
  }
});

test('check goes through every file and folder, names each line at fault, and prints no control character', () => {
  mkdirSync(join(folder, 'demos'));
  write('demos/A.SCRIPT', SCRIPT);
  write('demos/notes.txt', 'Hello');
  write('bad\x1b.script', `${screen('x')}<INPUT>\n<KEY>\x1b[2JPF99\n</INPUT>\n`);
  const { stdout, stderr, status } = greenroom('check', 'bad\x1b.script', 'missing', 'demos');
  expect([status, stdout]).toEqual([1, 'bad .script: 1 error\nmissing: 1 error\ndemos/A.SCRIPT: OK, 4 screens\n']);
  expect(stderr).toMatch(/^bad \.script:6: " \[2JPF99" is not a key\..*\nmissing: The file cannot be read: no such/);
});

test('a warning fails a check only with --strict', () => {
  write('warn.script', screen('lost', '<FIELD>1,1 SKIP\n'));
  expect([[], ['--strict']].map((flags) => greenroom('check', 'warn.script', ...flags).status)).toEqual([0, 1]);
});

test('check shows how it read a file that it takes for Windows-1252, and does not hold that against it', () => {
  write('czech.script', Buffer.from(screen('Po\xe8et'), 'latin1'));
  const run = greenroom('check', 'czech.script', '--strict');
  expect(run).toMatchObject({ status: 0, stderr: expect.stringContaining('Windows-1252, which gives "Poèet"') });
  expect(greenroom('check', 'czech.script', '--encoding', 'windows-1250').stderr).toBe('');
});

test('export reads the encoding that is named, takes its format from the name of the output, and makes its folder', () => {
  write('sjis.script', Buffer.from(screen('x') + screen('\x93\xfa\x96\x7b'), 'latin1'));
  greenroom('export', 'sjis.script', '--encoding', 'shift_jis', '--screens', '2-', '--out', 'new/x.md');
  expect(read('new/x.md')).toBe('# sjis\n\n## Step 1\n\n```text\n日本\n```\n');
});

test.each([
  [{ format: 'text', out: `${folder}/./a.script` }, 'is the script itself'],
  [{ out: join(folder, 'a.pdf') }, 'End it in one of .txt'],
  [{ format: 'html', options: 'practice' }, 'Add --format player'],
  [{ format: 'player', options: 'think=3,percent=50' }, 'no valid value for: think'],
  [{ format: 'player', options: 'speed=2' }, 'no option speed'],
  [{ format: 'player', dark: true }, 'not for the player'],
])('export refuses what cannot be meant: %#', async (options, why) => {
  await expect(exportDemo(join(folder, 'a.script'), { webRoot: folder, ...options })).rejects.toThrow(why);
  expect(read('a.script')).toBe(SCRIPT);
});

test('the exported player holds the script, its first screen and its options', () => {
  greenroom(
    'export',
    'a.script',
    '--format',
    'player',
    '--screens',
    '3',
    '--options',
    '?think=3&practice',
    '--out',
    'p.html',
  );
  const [, json] = /<script id="demo" type="application\/json">(\{"version[^<]*)</.exec(read('p.html'));
  expect(JSON.parse(json)).toMatchObject({ text: SCRIPT, screen: 3, options: 'think=3&practice=' });
});

test('the exported player does not hold a password that was typed into the script', () => {
  write('typed.script', `${screen('', '<FIELD>1,1 INPUT HIDDEN\n')}<INPUT>\n<KEY>ENTER\n<I01>tide4\n</INPUT>\n`);
  greenroom('export', 'typed.script', '--format', 'player', '--out', 'typed.html');
  expect(read('typed.html')).toContain(String.raw`\u003cHIDDEN>1\n`);
  expect(read('typed.html')).not.toContain('tide4');
});
