import { open } from 'node:fs/promises';
import Libsql from 'libsql';
import AsyncLibsql from 'libsql/promise';
import { PRAGMAS } from './sqlite-file';

/** SQLite's own default. */
const CHECKPOINT_PAGES = 1000;

/**
 * Commits on one of libsql's own threads, with the same syncing and checkpoint as on this one. Any use of the connection
 * meanwhile blocks until it is done.
 *
 * libsql's two interfaces wrap the same handle, which it does not promise. database.test.ts fails if that changes. The
 * asynchronous one will not do throughout, since each read would then wait for a turn of the event loop.
 */
export async function commitOffLoop(db: Libsql.Database): Promise<void> {
  await execOffLoop(db, 'COMMIT');
}

/**
 * For a transaction that may have written a hundred megabytes. Collecting any old statement as garbage is also a use of
 * the connection, so the slow parts are done apart from it: most of the syncing before, and the checkpoint after.
 */
export async function commitLarge(db: Libsql.Database, file: string): Promise<void> {
  // Neither is needed for safety. The commit syncs for itself, and a later one makes up for a missed checkpoint.
  await syncLog(file).catch(() => undefined);
  db.exec('PRAGMA wal_autocheckpoint=0');
  try {
    await commitOffLoop(db);
    await checkpoint(file).catch(() => undefined);
  } finally {
    if (db.open) db.exec(`PRAGMA wal_autocheckpoint=${CHECKPOINT_PAGES}`);
  }
}

/** Closing a file drops the process's locks on it, but SQLite holds none on its log. */
async function syncLog(file: string): Promise<void> {
  const log = await open(`${file}-wal`, 'r+');
  await log.sync().finally(() => log.close());
}

async function checkpoint(file: string): Promise<void> {
  const other = new Libsql(file);
  try {
    await execOffLoop(other, `${PRAGMAS}; PRAGMA wal_checkpoint(PASSIVE)`);
  } finally {
    other.close();
  }
}

async function execOffLoop(db: Libsql.Database, sql: string): Promise<void> {
  await AsyncLibsql.prototype.exec.call(db, sql);
}
