import { defineConfig } from '@playwright/test';
import { CHROMIUM_FLAGS, ensureChromium } from './tests/support/chromium.ts';

export default defineConfig({
  testDir: 'tests/browser',
  testMatch: '**/*.spec.ts',
  workers: 2,
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  // Generous, so that a busy machine does not fail a test. Speed is for the benchmarks.
  timeout: 60_000,
  expect: { timeout: 15_000 },
  use: {
    launchOptions: { executablePath: ensureChromium(), args: CHROMIUM_FLAGS },
    // A worker would answer requests that tests intercept or count. The tests of the installed app allow it.
    serviceWorkers: 'block',
    screenshot: 'only-on-failure',
  },
});
