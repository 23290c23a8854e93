import { tmpdir } from 'node:os';
import { join } from 'node:path';

const port = process.env.E2E_PORT ?? '3210';

/** The identity provider that single-sign-on.spec.ts runs, on the port after the site's. */
export const OIDC = {
  OIDC_ISSUER: `http://127.0.0.1:${Number(port) + 1}`,
  OIDC_CLIENT_ID: 'nextcycle',
  OIDC_CLIENT_SECRET: 'only for these tests',
};

/**
 * The site under test. Playwright starts the built server on E2E_PORT with an empty data folder,
 * unless E2E_URL and NEXTCYCLE_DATA name one that is already running.
 */
export const target = {
  running: Boolean(process.env.E2E_URL),
  url: process.env.E2E_URL ?? `http://127.0.0.1:${port}`,
  environment: process.env.E2E_URL
    ? { NEXTCYCLE_DATA: process.env.NEXTCYCLE_DATA ?? 'data', DATABASE_URL: process.env.DATABASE_URL ?? '' }
    : {
        NEXTCYCLE_DATA: join(tmpdir(), `nextcycle-e2e-${port}`),
        DATABASE_URL: '',
        REDIS_URL: '',
        HOST: '127.0.0.1',
        PORT: port,
        NEXTCYCLE_LOG: 'warn',
        ...OIDC,
      },
};
