import { type Client, createClient } from '@libsql/client';
import { readMigrations } from './migrations';

export interface ForeignKey {
  readonly columns: readonly string[];
  readonly parent: string;
  readonly parentColumns: readonly string[];
  /** Whether the row goes when its parent does. */
  readonly cascades: boolean;
}

export interface Table {
  readonly name: string;
  /** With SQLite's names for the types. */
  readonly columns: readonly { readonly name: string; readonly type: string }[];
  readonly foreignKeys: readonly ForeignKey[];
}

async function readTable(client: Client, name: string): Promise<Table> {
  const columns = await client.execute('SELECT name, type FROM pragma_table_info(?)', [name]);
  const { rows } = await client.execute('SELECT * FROM pragma_foreign_key_list(?) ORDER BY id, seq', [name]);
  const foreignKeys = rows
    .filter((row) => row.seq === 0)
    .map((first) => {
      const parts = rows.filter((row) => row.id === first.id);
      return {
        columns: parts.map((part) => String(part.from)),
        parent: String(first.table),
        parentColumns: parts.map((part) => String(part.to)),
        cascades: first.on_delete === 'CASCADE',
      };
    });
  return {
    name,
    columns: columns.rows.map((row) => ({ name: String(row.name), type: String(row.type) })),
    foreignKeys,
  };
}

/** The tables of an SQLite database, without the ledger. */
export async function readCatalog(client: Client): Promise<Table[]> {
  const { rows } = await client.execute(
    `SELECT name FROM sqlite_schema WHERE type = 'table' AND name <> '_migration' AND name NOT LIKE 'sqlite%' ORDER BY name`,
  );
  return Promise.all(rows.map((row) => readTable(client, String(row.name))));
}

/** The tables that this SQL makes: by default those of this version, which are the same for both providers. */
export async function catalogOf(scripts = readMigrations('sqlite').map(({ sql }) => sql)): Promise<Table[]> {
  const client = createClient({ url: ':memory:' });
  try {
    for (const sql of scripts) await client.executeMultiple(sql);
    return await readCatalog(client);
  } finally {
    client.close();
  }
}
