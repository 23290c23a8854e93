import { PrismaPg } from '@prisma/adapter-pg';
import pg from 'pg';
import type { ClientOptions, Database } from './database';
import { PrismaClient } from './generated/postgresql/client';
import { CREATE_LEDGER, type LedgerRow, pendingMigrations, READ_LEDGER, readMigrations } from './migrations';

/** Any number will do, so long as every process uses it. */
const MIGRATION_LOCK = 0x6e657874;

export async function withPostgresql<T>(url: string, use: (client: pg.Client) => Promise<T>): Promise<T> {
  const client = new pg.Client({ connectionString: url, connectionTimeoutMillis: 10_000 });
  await client.connect();
  try {
    return await use(client);
  } finally {
    await client.end();
  }
}

async function migratePostgresql(client: pg.Client): Promise<void> {
  // The lock goes when the connection does.
  await client.query('SELECT pg_advisory_lock($1)', [MIGRATION_LOCK]);
  await client.query(CREATE_LEDGER);
  const ledger = await client.query<LedgerRow>(READ_LEDGER);
  for (const { name, checksum, sql } of pendingMigrations(readMigrations('postgresql'), ledger.rows)) {
    await client.query('BEGIN');
    await client.query(sql);
    await client.query('INSERT INTO "_migration" VALUES ($1, $2)', [name, checksum]);
    await client.query('COMMIT');
  }
}

export async function openPostgresql(url: string, options: ClientOptions): Promise<Database> {
  await withPostgresql(url, migratePostgresql);
  return new PrismaClient({ ...options, adapter: new PrismaPg({ connectionString: url }) }) as unknown as Database;
}
