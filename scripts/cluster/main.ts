// Runs every test that uses a database on PostgreSQL, and a game across two processes with Redis.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { withNewPostgresql } from './postgresql';

// Every such test gets its database from this file, so none can be forgotten.
const everyStoreTest = ['related', 'server/db/testing/database.ts'];
const given = process.argv.slice(2);

process.exitCode = await withNewPostgresql(async (TEST_DATABASE_URL) => {
  const tests = given.length > 0 ? given : everyStoreTest;
  const vitest = spawn(
    process.execPath,
    ['node_modules/vitest/vitest.mjs', ...tests, '--run', '--config', 'scripts/cluster/vitest.config.ts'],
    { stdio: 'inherit', env: { ...process.env, TEST_DATABASE_URL } },
  );
  const [status] = await once(vitest, 'exit');
  return status === 0 ? 0 : 1;
});
