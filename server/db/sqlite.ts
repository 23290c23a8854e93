import { mkdirSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { type Client, createClient, type Transaction } from '@libsql/client';
import { PrismaLibSql } from '@prisma/adapter-libsql';
import { type ClientOptions, type Database, sqliteFile } from './database';
import { PrismaClient } from './generated/sqlite/client';
import { CREATE_LEDGER, type LedgerRow, pendingMigrations, READ_LEDGER, readMigrations } from './migrations';

export async function connectSqlite(file: string): Promise<Client> {
  const client = createClient({ url: pathToFileURL(file).href });
  await client.executeMultiple(
    'PRAGMA busy_timeout=10000; PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL; PRAGMA foreign_keys=ON',
  );
  return client;
}

/**
 * libsql opens a connection for each transaction and leaves it to the collector, which runs out of files under load.
 * This runs transactions on the one connection. The adapter holds its lock from BEGIN to COMMIT and takes the same
 * lock for every other statement, so none can stray into another caller's transaction.
 */
function onOneConnection(client: Client): Client {
  async function transaction(): Promise<Partial<Transaction>> {
    await client.execute('BEGIN IMMEDIATE');
    // SQLite has already rolled back after some errors, such as a full disk.
    const rollback = (): Promise<void> => client.executeMultiple('');
    return {
      execute: (statement) => client.execute(statement),
      // `executeMultiple` rolls back whatever is still open when it ends, so a failed COMMIT leaves nothing behind.
      commit: () => client.executeMultiple('COMMIT'),
      rollback,
    };
  }
  return Object.assign(client, { transaction });
}

class OneConnectionAdapter extends PrismaLibSql {
  constructor(private readonly client: Client) {
    super({ url: ':memory:' });
  }

  override createClient(): Client {
    return onOneConnection(this.client);
  }
}

export async function migrateSqlite(client: Client, known = readMigrations('sqlite')): Promise<void> {
  await client.execute(CREATE_LEDGER);
  const ledger = (await client.execute(READ_LEDGER)).rows as unknown as LedgerRow[];
  for (const { name, checksum, sql } of pendingMigrations(known, ledger)) {
    // Inside the transaction this pragma would do nothing, and rebuilding a table would delete its children.
    await client.execute('PRAGMA foreign_keys=OFF');
    const record = `INSERT INTO "_migration" VALUES ('${name}', '${checksum}')`;
    await client.executeMultiple(`BEGIN IMMEDIATE; ${record}; ${sql}\nCOMMIT`);
    await client.execute('PRAGMA foreign_keys=ON');
  }
}

export async function openSqlite(dataFolder: string, options: ClientOptions): Promise<Database> {
  mkdirSync(dataFolder, { recursive: true, mode: 0o700 });
  const client = await connectSqlite(sqliteFile(dataFolder));
  await migrateSqlite(client);
  return new PrismaClient({ ...options, adapter: new OneConnectionAdapter(client) });
}
