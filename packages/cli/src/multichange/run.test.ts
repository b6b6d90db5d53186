import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { BUILT_CLI } from '../../../../tests/support/serve.ts';
import { planRun } from './plan.ts';

const screen = (title, label = 'Quantity') => `<OUTPUT>\n<S01>${title}\n<S02>${label}\n</OUTPUT>\n`;
const [OLD, NEW, OTHER] = [screen('ORDER'), screen('ORDER', 'Units'), screen('MENU')];
const RENAME = "MODIFY-CONSTANT SCREEN('ORDER') LOCATION(2,1) LENGTH(8) FROM('Quantity') TO('Units')\n";

let folder;
const path = (name) => join(folder, name);
const read = (name) => readFileSync(path(name), 'utf8');
const contents = (name) => Object.fromEntries(readdirSync(path(name)).map((file) => [file, read(join(name, file))]));
function write(files) {
  for (const [name, content] of Object.entries<string | Buffer>(files)) {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), content);
  }
}
const command = (line) => [BUILT_CLI, 'multichange', ...line.split(' ')];
const run = (line) => spawnSync(process.execPath, command(line), { cwd: folder, encoding: 'utf8' });

beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), 'greenroom-multichange-'));
  write({ control: RENAME, 'in/a.script': OLD, 'in/b.script': OTHER });
});
afterEach(() => rmSync(folder, { recursive: true }));

test('A new folder gets every script, and the report says what each request did', () => {
  write({ control: `${RENAME}ERASE-INTERACTION DATA('GONE')`, 'in/notes.txt': 'Hello', 'in/.hidden': OLD });
  const { status, stdout, stderr } = run('control in --out new/out');
  expect([status, stderr]).toEqual([0, '']);
  expect(contents('new/out')).toEqual({ 'a.script': NEW, 'b.script': OTHER });
  expect(read('in/a.script')).toBe(OLD);
  expect(stdout).toMatch(/a\.script: changed\n {2}Line 1.*\n {4}Screen 1 changed: .*"Units"/);
  expect(stdout).toMatch(/Line 1, .*: 1 changed\n {2}Line 2, .*: matched nothing\n/);
  expect(stdout).toContain('3 files: 1 changed, 1 unchanged, 1 passed over. Wrote 2 files.');
});

test('A bad script and an existing output stop nothing else, and stay as they were', () => {
  write({ 'in/0\x1b.script': '<OUTPUT>\n<CURSOR>x\n</OUTPUT>\n', 'in/c.script': OLD, 'out/a.script': 'mine' });
  const { status, stdout, stderr } = run('control in --out out');
  expect(status).toBe(1);
  expect(contents('out')).toEqual({ 'a.script': 'mine', 'b.script': OTHER, 'c.script': NEW });
  expect(stderr).toMatch(/^in.0 \.script:2: .*\nout.a\.script: The file exists\. Add --replace/);
  expect(stdout).toContain(
    'Line 1, MODIFY-CONSTANT on "ORDER": 1 changed\n\n4 files: 1 changed, 1 unchanged, 2 failed',
  );
});

test('In place, only what changes is written, and in the form that it had', () => {
  const saved = (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le');
  write({ 'in/a.script': saved(OLD), 'in/control': saved(RENAME) });
  const untouched = statSync(path('in/b.script')).ino;
  expect(run('in/control in --out ./in/ --replace').stdout).toContain('2 files: 1 changed, 1 unchanged. Wrote 1 file.');
  expect(readFileSync(path('in/a.script'))).toEqual(saved(NEW));
  expect(statSync(path('in/b.script')).ino).toBe(untouched);
  expect(readdirSync(path('in'))).toEqual(['a.script', 'b.script', 'control']);
});

test('A dry run gives the report, and makes not even the folder', () => {
  const { status, stdout } = run('control in --out out --dry-run --member A --name *-v2');
  expect([status, existsSync(path('out'))]).toEqual([0, false]);
  expect(stdout).toMatch(/a-v2\.script: changed[^]*1 file: 1 changed\. Dry run: nothing was written/);
});

test('A dry run tells of an output that exists, and still shows the changes', () => {
  expect(run('control in/a.script --out in/b.script --dry-run')).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('Screen 1 changed'),
    stderr: expect.stringContaining('The file exists'),
  });
});

test('A named encoding is for the scripts, and leaves a control file in UTF-8 readable', () => {
  write({ control: RENAME.replace('Units', 'Ilość') });
  expect(run('control in/a.script --out x --encoding windows-1250').status).toBe(0);
  expect(readFileSync(path('x'), 'latin1')).toBe(screen('ORDER', 'Ilo\x9c\xe6'));
});

test('A rejection gives status 2, and so does a request that matched nothing with --strict', () => {
  write({ 'odd.script': screen('ORDER', 'Amount') + OLD });
  expect(run('control odd.script --out x')).toMatchObject({
    status: 2,
    stdout: expect.stringMatching(/Screen 1 rejected: .*"Amount"[^]*1 change rejected/),
  });
  expect(read('x')).toBe(screen('ORDER', 'Amount') + NEW);
  expect(run('control in/b.script --out y --strict')).toMatchObject({
    status: 2,
    stdout: expect.stringMatching(/: matched nothing[^]*letter case/),
  });
});

test('Several scripts, as a shell makes of a pattern, are refused with the way to choose them', () => {
  const refusal = { status: 1, stderr: expect.stringContaining('--member') };
  expect(run('control in/a.script in/b.script --out out')).toMatchObject(refusal);
});

test('Every error of a control file is listed, and nothing is written', () => {
  write({ control: `BOGUS\n${RENAME}MODIFY-CONSTANT\n` });
  const { status, stderr } = run('control in --out out');
  expect([status, existsSync(path('out'))]).toEqual([1, false]);
  expect(stderr).toMatch(/^control:1: .*\ncontrol:3: .*\ngreenroom: control has 2 errors/);
});

test('A script is added as it was before the run, and one that is missing stops the run at its start', () => {
  write({ control: `${RENAME}ADD-SCRIPT SCREEN('MENU') SCRIPT('z')` });
  expect(run('control in --out in --replace').stderr).toContain('control:2: There is no script z');
  expect(read('in/a.script')).toBe(OLD);
  write({ control: `${RENAME}ADD-SCRIPT SCREEN('MENU') SCRIPT('a')` });
  expect(run('control in --out in --replace').status).toBe(0);
  expect(contents('in')).toEqual({ 'a.script': NEW, 'b.script': OTHER + OLD });
});

test('An interrupted run stops between two scripts, and reports what it did', async () => {
  for (let index = 0; index < 500; index++) write({ [`in/${index}.script`]: OLD + OTHER.repeat(200) });
  const child = spawn(process.execPath, command('control in --out out'), { cwd: folder });
  let stdout = '';
  child.stdout.on('data', (data) => (stdout += data));
  const closed = once(child, 'close');
  await vi.waitUntil(() => existsSync(path('out')), { timeout: 30_000, interval: 5 });
  child.kill('SIGINT');
  expect(await closed).toEqual([130, null]);
  const written = Object.values(contents('out'));
  expect(new Set(written)).toEqual(new Set([NEW + OTHER.repeat(200)]));
  expect(stdout).toContain(`502 files: ${written.length} changed, ${502 - written.length} not reached`);
});

test.each([
  ['in', 'in', {}, /Add --replace/],
  ['in/a.script', 'in/../in/a.script', {}, /Add --replace/],
  ['in/a.script', 'control', { replace: true }, /is the control file/],
  ['in/a.script', 'in', {}, /is a file, so --out must be one too/],
  ['in', 'control', {}, /is a folder, so --out must be one too/],
  ['nowhere', 'out', {}, /nowhere cannot be read: no such file/],
  ['in/a.script', 'x', { name: 'y' }, /are for a folder/],
  ['in', 'out', { member: ['a', 'z*'] }, /is named like z\*/],
  ['in', 'out', { name: '../*' }, /without a folder/],
  ['in', 'out', { name: 'one', replace: true }, /would both be written to/],
])('From %s to %s with %o is refused before the run', (input, out, options, message) => {
  expect(() => planRun(path('control'), path(input), { ...options, out: path(out) })).toThrow(message);
});

test('No output takes the place of another input', () => {
  write({ 'in/a-v2.script': OLD });
  const options = { out: path('in'), name: '*-v2', replace: true };
  expect(() => planRun(path('control'), path('in'), options)).toThrow(/which is an input too/);
});
