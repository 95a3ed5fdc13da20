import { defineConfig } from '@playwright/test';
import { findChromium, LOOPBACK_ONLY } from './scripts/chromium';

/** Tests the site in `dist`: `npm run build:site` comes first. */
export default defineConfig({
  testDir: 'e2e',
  // Each worker serves the site itself, on a free port, and each test has storage of its own.
  workers: 2,
  fullyParallel: true,
  timeout: 240_000,
  expect: { timeout: 30_000 },
  forbidOnly: true,
  // A test that passes only the second time is listed as flaky.
  retries: process.env.CI ? 1 : 0,
  reporter: 'list',
  use: {
    viewport: { width: 1360, height: 900 },
    launchOptions: {
      executablePath: findChromium(),
      args: LOOPBACK_ONLY,
    },
    // Caching the whole site anew for each test is slow. The offline tests allow it.
    serviceWorkers: 'block',
    actionTimeout: 60_000,
    screenshot: 'only-on-failure',
  },
});
