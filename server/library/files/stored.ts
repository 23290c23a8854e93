import { z } from 'zod';
import { mapInTurns, readInSlices } from '../../course/batches';
import type { Exercise, ExerciseSet, Transaction } from '../../db/database';
import { parseStored } from '../../db/stored-json';
import { Refusal } from '../../support/refusal';
import { type Owned, WITH_OWNERS } from '../access';
import { DRAFTS_AT_ONCE, draftText, parseDraft, titleOf } from '../draft';
import { parseRef, refOf } from '../refs';
import { itemsOf, refsOf } from '../running-order';
import { findOnShelf } from '../shelf';
import { type Entry, type EntryKind, firstFree, slugOf } from './entry';
import { mapRefs, parseSetFile, setContent } from './set-file';

/** An entry as the site holds it. */
export interface Stored extends Entry, Owned {
  readonly id: string;
  readonly revision: number;
  /** Whether it was made or changed on the site, and not by an import or a push. */
  readonly edited: boolean;
}

type Row = (Exercise | ExerciseSet) & Owned;

function storedOf(row: Row, own: Pick<Entry, 'kind' | 'title' | 'content'>): Stored {
  const { id, slug, source, revision, userId, user, shares } = row;
  const folder = own.kind === 'set' ? 'sets/' : '';
  const path = row.path ?? `${folder}${slug ?? slugOf(own.title)}.yaml`;
  const figurePaths = parseStored(z.record(z.string(), z.string()), row.figurePaths, 'paths of figures');
  const edited = revision !== row.importedRevision;
  return { ...own, id, slug, path, source, figurePaths, revision, edited, userId, user, shares };
}

export async function storedExercises(db: Transaction, where: object): Promise<Stored[]> {
  const rows = await readInSlices(
    'id',
    (after, take) =>
      db.exercise.findMany({
        where: { AND: [where, { id: after }] },
        include: WITH_OWNERS,
        orderBy: { id: 'asc' },
        take,
      }),
    DRAFTS_AT_ONCE,
  );
  return mapInTurns(rows, (row) => {
    const { id: _id, ...content } = parseDraft(row.draft);
    return storedOf(row, { kind: 'exercise', title: titleOf(content), content });
  });
}

/** Their files call each of `exercises` by its id, and leave out any other that is not ready-made. */
export async function storedSets(db: Transaction, where: object, exercises: readonly Stored[]): Promise<Stored[]> {
  const slugs = new Map(exercises.map(({ id, slug }) => [refOf('exercise', id), slug ?? id]));
  const rows = await db.exerciseSet.findMany({ where, include: WITH_OWNERS, orderBy: { id: 'asc' } });
  return rows.map((row) => {
    const items = mapRefs(itemsOf(row), (ref) => (parseRef(ref).kind === 'library' ? ref : slugs.get(ref)));
    return storedOf(row, { kind: 'set', title: row.title, content: setContent({ title: row.title, items }) });
  });
}

/** Gives an id to each that has none or has an earlier one's, for good, so that its file can come back to it. */
export async function named(
  db: Transaction,
  all: readonly Stored[],
  others: readonly Stored[] = [],
): Promise<Stored[]> {
  const taken = new Set([...all, ...others].map(({ slug }) => slug?.toLowerCase()));
  const seen = new Set<string>();
  const result: Stored[] = [];
  for (const entry of all) {
    if (entry.slug !== null && !seen.has(entry.slug)) {
      seen.add(entry.slug);
      result.push(entry);
      continue;
    }
    const slug = firstFree(slugOf(entry.title), (each) => taken.has(each));
    taken.add(slug);
    await update(db, entry.kind, { id: entry.id }, { slug });
    result.push({ ...entry, slug, path: entry.path.replace(/[^/]+$/, `${slug}.yaml`) });
  }
  return result;
}

function update(db: Transaction, kind: EntryKind, where: object, data: object): Promise<{ count: number }> {
  return kind === 'set' ? db.exerciseSet.updateMany({ where, data }) : db.exercise.updateMany({ where, data });
}

/** The exercises that a set's file names, and that are neither ready-made nor among `slugs`. */
export function missingFrom(set: Entry, slugs: ReadonlySet<string | null>): string[] {
  const refs = parseSetFile(set.content).items.flatMap((item) => ('ref' in item ? item.ref : []));
  return refs.filter((ref) => !slugs.has(ref) && !(ref.startsWith('library:') && findOnShelf(parseRef(ref).id)));
}

function fileColumns({
  slug,
  path,
  source,
  figurePaths,
}: Entry): Pick<Row, 'slug' | 'path' | 'source' | 'figurePaths'> {
  return { slug, path, source, figurePaths: JSON.stringify(figurePaths) };
}

export interface Writer {
  readonly userId: string;
  readonly now: Date;
  /** The stored exercises' ids, by their files' ids. */
  readonly exerciseIds: ReadonlyMap<string | null, string>;
}

/** Stores an entry, over `old` unless that has changed since it was read. Gives its id. */
export async function store(tx: Transaction, entry: Entry, old: Stored | undefined, writer: Writer): Promise<string> {
  const { userId, now, exerciseIds } = writer;
  const revision = (old?.revision ?? 0) + 1;
  const common = { ...fileColumns(entry), revision, importedRevision: revision, updatedAt: now };
  let data;
  if (entry.kind === 'set') {
    const { title, items: written } = parseSetFile(entry.content);
    const items = mapRefs(written, (ref) => (exerciseIds.has(ref) ? refOf('exercise', exerciseIds.get(ref)!) : ref));
    data = { ...common, title, items: JSON.stringify(items), refs: JSON.stringify(refsOf(items)) };
    if (!old) return (await tx.exerciseSet.create({ data: { ...data, userId }, select: { id: true } })).id;
  } else {
    data = { ...common, draft: draftText(entry.content), editorId: userId };
    if (!old) return (await tx.exercise.create({ data: { ...data, userId }, select: { id: true } })).id;
  }
  const { count } = await update(tx, entry.kind, { id: old.id, revision: old.revision }, data);
  if (count === 0)
    throw new Refusal('conflict', `“${old.title}” was edited just now, so nothing was changed. Try again.`);
  return old.id;
}

/** For a file that means what the site has. Its comments and place are taken, and no open editor is disturbed. */
export async function storeLayout(tx: Transaction, entry: Entry, old: Stored): Promise<void> {
  if (!old.edited && old.source === entry.source && old.path === entry.path) return;
  const { id, revision } = old;
  await update(tx, entry.kind, { id, revision }, { ...fileColumns(entry), importedRevision: revision });
}
