import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['{gateway,packages,tests,web}/**/*.test.ts'],
    setupFiles: ['tests/support/seed.ts'],
    testTimeout: 60_000,
    hookTimeout: 30_000,
  },
});
