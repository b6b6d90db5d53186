import { svelte } from '@sveltejs/vite-plugin-svelte';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  // For the page's models, which use runes.
  plugins: [svelte({ configFile: false })],
  test: {
    include: ['{gateway,packages,tests,web}/**/*.test.ts'],
    setupFiles: ['tests/support/seed.ts'],
    // Its default leaves one core idle, which on two cores is half of them.
    maxWorkers: '100%',
    testTimeout: 60_000,
    hookTimeout: 30_000,
  },
});
