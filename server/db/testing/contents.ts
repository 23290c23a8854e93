import { catalogOf } from '../catalog';
import type { Database } from '../database';

/** JSON with its keys in order, since PostgreSQL reorders them. */
function canonical(row: unknown) {
  return JSON.stringify(row, (_key, value) => {
    if (typeof value === 'bigint') return String(value);
    return value?.constructor === Object ? Object.fromEntries(Object.entries(value).sort()) : value;
  });
}

/** Every row of every table as Prisma reads it, in a form that is the same on both providers. */
export async function contentsOf(db: Database) {
  const contents: Record<string, string[]> = {};
  for (const { name } of await catalogOf()) {
    contents[name] = (await db[name[0].toLowerCase() + name.slice(1)].findMany()).map(canonical).sort();
  }
  return contents;
}
