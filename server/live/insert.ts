import type { Prisma, Provider, Transaction } from '../db/database';

interface Rows {
  GameAnswer: Prisma.GameAnswerCreateManyInput;
  GamePlayer: Prisma.GamePlayerCreateManyInput;
  GameResult: Prisma.GameResultCreateManyInput;
}

/** As Prisma writes a time, which matters because SQLite compares times as text. */
export function timestamp(milliseconds: number): string {
  return new Date(milliseconds).toISOString().replace('Z', '+00:00');
}

/**
 * Inserts rows that all have the same fields, as one JSON parameter. `createMany` compiles a new statement with a
 * parameter for every field of every row, which takes longer than all else that a hall's answers need.
 */
export async function insertRows<Table extends keyof Rows>(
  tx: Transaction,
  provider: Provider,
  table: Table,
  rows: readonly Rows[Table][],
): Promise<void> {
  if (!rows[0]) return;
  const fields = Object.keys(rows[0]);
  const columns = fields.map((field) => `"${field}"`).join();
  const source =
    provider === 'sqlite'
      ? `SELECT ${fields.map((field) => `value ->> '${field}'`).join()} FROM json_each(?)`
      : `SELECT ${columns} FROM json_populate_recordset(NULL::"${table}", $1::text::json)`;
  await tx.$executeRawUnsafe(`INSERT INTO "${table}" (${columns}) ${source}`, JSON.stringify(rows));
}
