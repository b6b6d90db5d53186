import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { beforeEach, expect, test, vi } from 'vitest';
import { ensureChromium } from './chromium.ts';

vi.mock('@playwright/test', () => ({ chromium: { executablePath: () => '' } }));

let folder: string;
function install(name: string): string {
  writeFileSync(join(folder, name), '', { mode: 0o755 });
  return join(folder, name);
}

beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), 'greenroom-chromium-'));
  vi.stubEnv('PATH', folder).stubEnv('GREENROOM_CHROMIUM', '');
  return () => {
    vi.unstubAllEnvs();
    rmSync(folder, { recursive: true });
  };
});

test('the setting comes before PATH, and a wrong setting is an error', () => {
  const onPath = install('chromium');
  expect(ensureChromium([])).toBe(onPath);
  vi.stubEnv('GREENROOM_CHROMIUM', install('my-browser'));
  expect(ensureChromium([])).toBe(join(folder, 'my-browser'));
  vi.stubEnv('GREENROOM_CHROMIUM', join(folder, 'gone'));
  expect(() => ensureChromium([])).toThrow('does not exist');
});

test('installers run in turn until there is a Chromium', () => {
  const [failing, spare] = [vi.fn(), vi.fn()];
  expect(() => ensureChromium([failing])).toThrow('give its path in GREENROOM_CHROMIUM');
  expect(ensureChromium([failing, () => install('chromium'), spare])).toBe(join(folder, 'chromium'));
  expect(failing).toHaveBeenCalledTimes(2);
  expect(spare).not.toHaveBeenCalled();
});
