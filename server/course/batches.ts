import { setImmediate } from 'node:timers/promises';

export function chunks<T>(items: readonly T[], size: number): T[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, at) => items.slice(at * size, (at + 1) * size));
}

export function groupBy<T, Key>(items: Iterable<T>, keyOf: (item: T) => Key): Map<Key, T[]> {
  const groups = new Map<Key, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/** Scores take few distinct values, so one statement for each value is far quicker than one for each row. */
export async function updateByValue<Data extends object>(
  rows: readonly (Data & { id: string })[],
  update: (ids: string[], data: Omit<Data & { id: string }, 'id'>) => Promise<unknown>,
): Promise<void> {
  const takeTurns = turnTaker();
  for (const group of groupBy(rows, ({ id: _id, ...data }) => JSON.stringify(data)).values()) {
    for (const [first, ...rest] of chunks(group, 500)) {
      if (!first) continue;
      const { id, ...data } = first;
      await update([id, ...rest.map((row) => row.id)], data);
      await takeTurns();
    }
  }
}

/** Starts on each item before the last is done, so that the pool has work while the database is being read. */
export async function* oneAhead<Item, Result>(
  items: readonly Item[],
  work: (item: Item) => Promise<Result>,
): AsyncGenerator<Result> {
  const begun: Promise<Result>[] = [];
  try {
    for (const item of items) {
      const result = work(item);
      // A failure is thrown in its turn.
      result.catch(() => undefined);
      if (begun.push(result) > 1) yield await begun.shift()!;
    }
    for (const result of begun) yield await result;
  } finally {
    await Promise.allSettled(begun);
  }
}

const LONGEST_TURN_MS = 20;

/** Long work awaits this as it goes, so that a live game in the same process keeps answering. */
export function turnTaker(): () => Promise<void> {
  let since = performance.now();
  return async () => {
    if (performance.now() - since < LONGEST_TURN_MS) return;
    await setImmediate();
    since = performance.now();
  };
}

/** As `map`, for a list that may be as long as a class. */
export async function mapInTurns<Item, Result>(
  items: readonly Item[],
  make: (item: Item) => Result,
): Promise<Result[]> {
  const results: Result[] = [];
  let since = performance.now();
  for (const item of items) {
    results.push(make(item));
    if (performance.now() - since < LONGEST_TURN_MS) continue;
    await setImmediate();
    since = performance.now();
  }
  // Whatever comes next is likely to go through the whole list again.
  if (items.length > ROWS_AT_ONCE) await setImmediate();
  return results;
}

const ROWS_AT_ONCE = 1_000;

/** Reads many rows a slice at a time, since SQLite blocks the event loop. `read` must order them by `key`. */
export async function readInSlices<Key extends string, Row extends Record<Key, string>>(
  key: Key,
  read: (after: { gt: string } | undefined, take: number) => Promise<Row[]>,
  atOnce = ROWS_AT_ONCE,
): Promise<Row[]> {
  const rows: Row[] = [];
  for (;;) {
    const last = rows.at(-1);
    const slice = await read(last && { gt: last[key] }, atOnce);
    rows.push(...slice);
    if (slice.length < atOnce) return rows;
    await setImmediate();
  }
}
