import { setImmediate, setTimeout } from 'node:timers/promises';
import Libsql from 'libsql';
import { LRUCache } from 'lru-cache';
import { commitLarge, commitOffLoop } from './sqlite-commit';
import { PRAGMAS } from './sqlite-file';

/** For how long a write waits for another program's lock. After that, writes are refused at once until it is lifted. */
const PATIENCE_MS = 5000;
const RETRY_MS = 5;

/** Statements in a row would never let the event loop turn, since each has ended before it is awaited. */
const LONGEST_TURN_MS = 40;

/** A longer transaction may have written much. A shorter one commits sooner than a busy event loop turns. */
const SHORT_TRANSACTION_MS = 20;
const LONG_TRANSACTION_MS = 1000;

/** Longer statements are lists of rows, which seldom come again. */
const LONGEST_KEPT_SQL = 4000;

interface Query {
  readonly sql: string;
  readonly args: readonly unknown[];
}

interface Result {
  readonly columns: readonly string[];
  readonly columnTypes: readonly string[];
  readonly rows: readonly unknown[][];
  readonly rowsAffected: number;
}

interface Prepared extends Pick<Result, 'columns' | 'columnTypes'> {
  readonly statement: Libsql.Statement;
}

interface OpenTransaction {
  execute(query: Query): Promise<Result>;
  commit(): Promise<void>;
  rollback(): Promise<void>;
}

function isBusy(error: unknown): boolean {
  return String((error as NodeJS.ErrnoException).code).startsWith('SQLITE_BUSY');
}

function toSqlite(value: unknown): unknown {
  if (typeof value === 'boolean') return Number(value);
  return value instanceof Uint8Array ? Buffer.from(value) : value;
}

function fromSqlite(value: unknown): unknown {
  return value instanceof Uint8Array ? new Uint8Array(value).buffer : value;
}

/**
 * The site's one connection, with the methods that Prisma's adapter calls on a libsql client. That client opens a
 * connection for each transaction, blocks while it waits for a lock, and after SQLITE_BUSY commits nothing more.
 * The adapter holds a mutex from BEGIN to COMMIT, so no statement can stray into another caller's transaction.
 * database.test.ts fails if that changes.
 */
export class SqliteConnection {
  private readonly prepared = new LRUCache<string, Prepared>({ max: 500 });
  /** The open transaction's long statements. Collecting one as garbage during its commit would wait for the commit. */
  private readonly held = new Map<string, Prepared>();
  private db: Libsql.Database;
  private turn?: { readonly since: number; readonly over: Promise<unknown> };
  private locked?: { since: number; triedAt: number };

  constructor(private readonly file: string) {
    this.db = this.connect();
  }

  async execute(query: Query): Promise<Result> {
    if (/^\s*(SELECT|PRAGMA)\b/i.test(query.sql)) return this.patiently(() => this.takingTurns(query));
    const transaction = await this.transaction();
    try {
      const result = await transaction.execute(query);
      await transaction.commit();
      return result;
    } finally {
      await transaction.rollback();
    }
  }

  async transaction(): Promise<OpenTransaction> {
    // `exec` leaves no statement behind when it fails, and once it has the lock no other statement can be busy.
    await this.patiently(() => this.db.exec('BEGIN IMMEDIATE'));
    this.locked = undefined;
    const began = performance.now();
    const rollback = async (): Promise<void> => {
      this.held.clear();
      // SQLite has already rolled back after some errors, such as a full disk.
      if (this.inTransaction) this.db.exec('ROLLBACK');
    };
    return {
      execute: async (query) => {
        if (!this.inTransaction) throw new Error('The transaction has been rolled back.');
        return this.takingTurns(query);
      },
      commit: async () => {
        try {
          const lasted = performance.now() - began;
          if (lasted > LONG_TRANSACTION_MS) await commitLarge(this.db, this.file);
          else if (lasted > SHORT_TRANSACTION_MS) await commitOffLoop(this.db);
          else this.db.exec('COMMIT');
        } finally {
          await rollback();
        }
      },
      rollback,
    };
  }

  close(): void {
    this.prepared.clear();
    this.db.close();
  }

  /** Asking a closed connection would abort the process. */
  private get inTransaction(): boolean {
    return this.db.open && this.db.inTransaction;
  }

  private connect(): Libsql.Database {
    const db = new Libsql(this.file);
    db.exec(`${PRAGMAS}; PRAGMA busy_timeout=0`);
    return db;
  }

  private async patiently<Value>(work: () => Value | Promise<Value>): Promise<Value> {
    for (;;) {
      try {
        return await work();
      } catch (error) {
        if (!isBusy(error)) throw error;
        const now = performance.now();
        const since = this.locked && now - this.locked.triedAt < PATIENCE_MS ? this.locked.since : now;
        this.locked = { since, triedAt: now };
        // Without the driver's code, Prisma passes these words on and does not call it a timeout.
        if (now - since > PATIENCE_MS) throw new Error('The database is locked by another program.', { cause: error });
        await setTimeout(RETRY_MS);
      }
    }
  }

  private async takingTurns(query: Query): Promise<Result> {
    this.turn ??= { since: performance.now(), over: setImmediate().then(() => (this.turn = undefined)) };
    const { since, over } = this.turn;
    const result = this.run(query);
    if (performance.now() - since > LONGEST_TURN_MS) await over.then(() => setImmediate());
    return result;
  }

  private run({ sql, args }: Query): Result {
    const { statement, columns, columnTypes } = this.prepared.get(sql) ?? this.held.get(sql) ?? this.prepare(sql);
    const values = args.map(toSqlite);
    try {
      if (columns.length === 0) return { columns, columnTypes, rows: [], rowsAffected: statement.run(values).changes };
      const rows = statement.all(values) as unknown[][];
      const hasBytes = columnTypes.includes('BLOB');
      return { columns, columnTypes, rows: hasBytes ? rows.map((row) => row.map(fromSqlite)) : rows, rowsAffected: 0 };
    } catch (error) {
      this.prepared.delete(sql);
      this.held.delete(sql);
      // libsql does not reset such a statement, and it would hold back every later commit.
      if (isBusy(error)) this.reconnect();
      throw error;
    }
  }

  private prepare(sql: string): Prepared {
    const statement = this.db.prepare(sql);
    const columns = statement.columns();
    const prepared = {
      statement: columns.length > 0 ? statement.raw() : statement,
      columns: columns.map(({ name }) => name),
      columnTypes: columns.map(({ type }) => type ?? ''),
    };
    if (sql.length <= LONGEST_KEPT_SQL) this.prepared.set(sql, prepared);
    else if (this.inTransaction) this.held.set(sql, prepared);
    return prepared;
  }

  private reconnect(): void {
    const fresh = this.connect();
    this.close();
    this.db = fresh;
  }
}
