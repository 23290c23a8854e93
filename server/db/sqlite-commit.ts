import type Libsql from 'libsql';
import AsyncLibsql from 'libsql/promise';

/**
 * Commits on one of libsql's own threads, with the same syncing and checkpoint as on this one. Any use of the connection
 * meanwhile blocks until it is done.
 *
 * libsql's two interfaces wrap the same handle, which it does not promise. database.test.ts fails if that changes. The
 * asynchronous one will not do throughout, since each read would then wait for a turn of the event loop.
 */
export async function commitOffLoop(db: Libsql.Database): Promise<void> {
  await AsyncLibsql.prototype.exec.call(db, 'COMMIT');
}
