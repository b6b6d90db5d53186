import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { chromium } from '@playwright/test';
import { findProgram } from './programs.ts';

/** The headless shell is Chromium without its window, and opens a page three times as fast. */
const PROGRAM_NAMES = [
  'chromium-headless-shell',
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
];

/** Left alone, Chromium calls its maker's servers at every start. */
export const CHROMIUM_FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

function findChromium(): string | undefined {
  const setting = process.env.GREENROOM_CHROMIUM;
  if (!setting)
    return [...PROGRAM_NAMES.map(findProgram), chromium.executablePath()].find((path) => path && existsSync(path));
  const path = existsSync(setting) ? setting : findProgram(setting);
  if (!path) throw new Error(`GREENROOM_CHROMIUM names ${setting}, which does not exist. Correct it or unset it.`);
  return path;
}

function run(command: string, ...args: string[]): boolean {
  console.error(`No Chromium found. Running: ${[command, ...args].join(' ')}`);
  return spawnSync(command, args, { stdio: 'inherit' }).status === 0;
}

function download(): void {
  run('npx', '--no-install', 'playwright', 'install', '--no-shell', 'chromium');
}

function installDebianPackage(): void {
  if (!findProgram('apt-get')) return;
  const aptGet = (...args: string[]) =>
    process.getuid?.() === 0 ? run('apt-get', ...args) : run('sudo', 'apt-get', ...args);
  aptGet('update');
  aptGet('install', '--yes', '--no-install-recommends', 'chromium');
}

/** The path of a Chromium: the one in GREENROOM_CHROMIUM, one on PATH, or one installed now. */
export function ensureChromium(installers = [download, installDebianPackage]): string {
  let path = findChromium();
  for (const install of installers) {
    if (path) break;
    install();
    path = findChromium();
  }
  if (!path) throw new Error('Chromium could not be installed. Install it, or give its path in GREENROOM_CHROMIUM.');
  return path;
}
