import type { Entry } from './entry';

/**
 * Instructions in order of age, linked through their `older` and `younger`. An instruction is in at most one such list:
 * that of its lane while it is awake, and then that of those under way.
 */
export interface AgeList {
  oldest: Entry | null;
  youngest: Entry | null;
  /** In a lane: the last that this cycle's selection has passed over. */
  passed: Entry | null;
}

export function createAgeList(): AgeList {
  return { oldest: null, youngest: null, passed: null };
}

export function entriesOf({ oldest }: AgeList): Entry[] {
  const entries: Entry[] = [];
  for (let entry = oldest; entry !== null; entry = entry.younger) entries.push(entry);
  return entries;
}

/** The next after one that is in the list, or else the oldest. A walk that removes entries goes on from the last that stayed. */
export function nextAfter(list: AgeList, entry: Entry | null): Entry | null {
  return entry === null ? list.oldest : entry.younger;
}

export function insert(list: AgeList, entry: Entry): void {
  let older = list.youngest;
  let younger: Entry | null = null;
  for (; older !== null && older.number > entry.number; older = older.older) younger = older;
  entry.older = older;
  entry.younger = younger;
  if (older === null) list.oldest = entry;
  else older.younger = entry;
  if (younger === null) list.youngest = entry;
  else younger.older = entry;
}

export function remove(list: AgeList, entry: Entry): void {
  const { older, younger } = entry;
  if (older === null) list.oldest = younger;
  else older.younger = younger;
  if (younger === null) list.youngest = older;
  else younger.older = older;
  entry.older = entry.younger = null;
}
