import { z } from 'zod';
import { figureIdsIn } from '@/questions/markdown/figure-links';
import type { Actor } from '../../account/actor';
import type { Context } from '../../context';
import { groupBy, mapInTurns } from '../../course/batches';
import { parseInput, Refusal } from '../../support/refusal';
import { type Author, mayEdit, requireAuthor, visibleTo } from '../access';
import { titleOf } from '../draft';
import { findFigures, storeFigures } from '../figures/figures';
import { parseRef, refOf } from '../refs';
import { itemsOf } from '../running-order';
import { shareMembers } from '../sharing';
import { findOnShelf } from '../shelf';
import { readUploads, writeDownload } from '../tasks';
import { ARCHIVE_BYTES, tooLarge } from './archive';
import { type Entry, fingerprintOf, keyOf, slugOf } from './entry';
import { missingFrom, named, store, type Stored, storedExercises, storedSets, storeLayout } from './stored';

export interface Download {
  readonly name: string;
  readonly type: string;
  readonly body: string | Uint8Array<ArrayBuffer>;
}

/** What became of one file. A `conflict` is imported only if its reader says that it is to replace what is there. */
export interface Imported {
  readonly outcome: 'added' | 'updated' | 'unchanged' | 'conflict' | 'refused';
  readonly title?: string;
  readonly ref?: string;
  readonly note?: string;
}

const uploadsSchema = z.array(z.file('Pick YAML files or a zip file.')).min(1, 'Pick YAML files or a zip file.');

/** Imports and exports exercises and sets, with their figures. */
export class Transfer {
  constructor(private readonly context: Context) {}

  /** A lone exercise is YAML. With figures, or as a set with its exercises, it is a zip file. */
  async export(actor: Actor, ref: string): Promise<Download> {
    const { db, pool } = this.context;
    const entries = await this.entriesOf(await requireAuthor(db, actor), ref);
    const [first] = entries;
    if (!first) throw new Refusal('not-found', 'There is no such exercise or set. It may have been deleted.');
    const images = await findFigures(db, figureIdsIn(entries.map(({ content }) => content)));
    return pool.run(writeDownload, { name: slugOf(first.title), entries, images });
  }

  /** Each file stands alone: one that is refused does not hold up the others. */
  async import(actor: Actor, uploads: unknown, replace = false): Promise<Imported[]> {
    const { db, pool, clock } = this.context;
    const author = await requireAuthor(db, actor);
    const picked = parseInput(uploadsSchema, uploads) as File[];
    if (picked.reduce((sum, { size }) => sum + size, 0) > ARCHIVE_BYTES) throw tooLarge();
    const files = await Promise.all(
      picked.map(async (file) => ({ name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) })),
    );
    const { entries, images, refusals } = await pool.run(readUploads, { files, named: false });
    await storeFigures(db, images, clock.now());

    const exercises = await storedExercises(db, visibleTo(author));
    const known = [...exercises, ...(await storedSets(db, visibleTo(author), exercises))].filter((each) =>
      mayEdit(author, each),
    );
    await mapInTurns([...entries, ...known], fingerprintOf);
    const [byFingerprint, byKey] = [groupBy(known, fingerprintOf), groupBy(known, keyOf)];
    const exerciseIds = new Map(exercises.map(({ slug, id }) => [slug, id]));
    const results = refusals.map((note): Imported => ({ outcome: 'refused', note }));
    for (const entry of [...entries].sort((a, b) => a.kind.localeCompare(b.kind))) {
      const matches = (entry.slug === null ? byFingerprint.get(fingerprintOf(entry)) : byKey.get(keyOf(entry))) ?? [];
      const old = matches.find((each) => fingerprintOf(each) === fingerprintOf(entry)) ?? matches[0];
      const result = judge(entry, old, matches.length, author, new Set(exerciseIds.keys()));
      let id = old?.id;
      if (result.outcome === 'unchanged' && old) {
        if (entry.slug !== null) await storeLayout(db, entry, old);
      } else if (result.outcome !== 'refused' && (result.outcome !== 'conflict' || replace === true)) {
        id = await db.$transaction(async (tx) => {
          const stored = await store(tx, entry, old, { userId: author.user.id, now: clock.now(), exerciseIds });
          if (entry.kind === 'set') await shareMembers(tx, author, stored);
          return stored;
        });
        Object.assign(result, { outcome: old ? 'updated' : 'added', note: entry.fault });
      }
      if (id && entry.kind === 'exercise') exerciseIds.set(entry.slug, id);
      results.push({ ...result, title: entry.title, ref: id && refOf(entry.kind, id) });
    }
    return results;
  }

  private async entriesOf(author: Author, ref: string): Promise<Entry[]> {
    const { db } = this.context;
    const { kind, id } = parseRef(ref);
    if (kind === 'library') {
      const found = findOnShelf(id);
      if (!found) return [];
      const { file: content, source, figurePaths } = found;
      return [
        { kind: 'exercise', slug: null, title: titleOf(content), path: `${id}.yaml`, content, source, figurePaths },
      ];
    }
    const where = { id, ...visibleTo(author) };
    const set = kind === 'set' ? await db.exerciseSet.findFirst({ where }) : undefined;
    if (!set && kind !== 'exercise') return [];
    const refs = set ? itemsOf(set).flatMap((item) => ('ref' in item ? item.ref : [])) : [ref];
    const all = await storedExercises(db, visibleTo(author));
    const wanted = all.filter((each) => refs.includes(refOf('exercise', each.id)));
    // A file that came without an id goes back as it came.
    if (!set && wanted[0]?.slug === null && !wanted[0].edited) return wanted;
    const exercises = await named(db, wanted, all);
    if (!set) return exercises;
    const sets = await storedSets(db, visibleTo(author), exercises);
    return [
      ...(await named(
        db,
        sets.filter((each) => each.id === id),
        sets,
      )),
      ...exercises,
    ];
  }
}

function judge(
  entry: Entry,
  old: Stored | undefined,
  matches: number,
  { user }: Author,
  slugs: Set<string | null>,
): Imported {
  const { kind, path, slug, fault } = entry;
  const [missing] = kind === 'set' ? missingFrom(entry, slugs) : [];
  if (missing)
    return { outcome: 'refused', note: `${path}: No exercise has the id “${missing}”. Import it with the set.` };
  if (!old) return { outcome: 'added' };
  if (fingerprintOf(old) === fingerprintOf(entry)) return { outcome: 'unchanged', note: fault };
  if (matches > 1) {
    return {
      outcome: 'refused',
      note: `${path}: Several of your courses have the id “${slug}”. Push it to one of them.`,
    };
  }
  if (fault)
    return { outcome: 'conflict', note: `It would replace “${old.title}” with a file that does not run. ${fault}` };
  if (old.edited) return { outcome: 'conflict', note: `“${old.title}” has the same id, and was edited on the site.` };
  if (old.userId !== user.id) return { outcome: 'conflict', note: `A colleague’s “${old.title}” has the same id.` };
  return { outcome: 'updated' };
}
