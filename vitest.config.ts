import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['{src,workers,test}/**/*.test.{ts,tsx}'],
    setupFiles: ['test/setup.ts'],
    maxWorkers: 2,
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
