import { rmSync } from 'node:fs';
import { defineConfig } from '@playwright/test';
import { target } from './e2e/support/target';
import { chromiumPath } from './scripts/lib/chromium';

// Each worker reads this file again, while the server is running.
if (!target.running && !process.env.TEST_WORKER_INDEX) {
  rmSync(target.environment.NEXTCYCLE_DATA, { recursive: true, force: true });
}

export default defineConfig({
  testDir: 'e2e',
  testMatch: '**/*.spec.ts',
  forbidOnly: true,
  workers: 2,
  // Only a hang should time out.
  timeout: 240_000,
  expect: { timeout: 30_000 },
  reporter: 'list',
  use: {
    baseURL: target.url,
    viewport: { width: 1366, height: 768 },
    actionTimeout: 60_000,
    screenshot: 'only-on-failure',
    launchOptions: { executablePath: chromiumPath() },
  },
  webServer: target.running
    ? undefined
    : {
        command: 'node dist/nextcycle.js serve',
        url: `${target.url}/healthz`,
        env: target.environment as Record<string, string>,
        timeout: 120_000,
      },
});
