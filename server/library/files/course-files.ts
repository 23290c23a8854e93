import { z } from 'zod';
import { figureIdsIn } from '@/questions/markdown/figure-links';
import type { Actor } from '../../account/actor';
import type { Context } from '../../context';
import { mapInTurns } from '../../course/batches';
import { parseInput, Refusal } from '../../support/refusal';
import { type Author, requireAuthor, roleIn, type StaffCourse } from '../access';
import { findFigures, storeFigures } from '../figures/figures';
import { shareMembers } from '../sharing';
import { readUploads, writeDownload } from '../tasks';
import { baseSchema, type Change, changesOf } from './changes';
import { type Entry, fingerprintOf, keyOf, slugOf } from './entry';
import { missingFrom, named, store, type Stored, storedExercises, storedSets, storeLayout } from './stored';
import type { Download } from './transfer';

const pushSchema = z.object({
  files: z.file('Send the files as a zip file.'),
  options: z.object({
    base: baseSchema.default({}),
    force: z.boolean().optional(),
    prune: z.boolean().optional(),
    dryRun: z.boolean().optional(),
  }),
});

export interface Pushed {
  readonly course: string;
  /** False for a dry run, and whenever there is a problem or a conflict. */
  readonly applied: boolean;
  readonly changes: readonly Change[];
  readonly problems: readonly string[];
}

/** What a course shares, as a folder of files: the site's end of `nextcycle push` and `pull`. */
export class CourseFiles {
  constructor(private readonly context: Context) {}

  async pull(actor: Actor, courseId: string): Promise<Download> {
    const { db, pool } = this.context;
    const { course } = await this.enter(actor, courseId);
    const entries = await this.entriesOf(courseId);
    const images = await findFigures(db, figureIdsIn(entries.map(({ content }) => content)));
    return pool.run(writeDownload, { name: slugOf(course.name), entries, images, zipped: true });
  }

  /** Makes every change, or none. */
  async push(actor: Actor, courseId: string, input: unknown): Promise<Pushed> {
    const { db, pool, clock } = this.context;
    const { author, course } = await this.enter(actor, courseId);
    const { files, options } = parseInput(pushSchema, input);
    if (options.prune && roleIn(author, courseId) !== 'instructor') {
      throw new Refusal('forbidden', 'Only the course’s instructors can prune it.');
    }
    const bytes = new Uint8Array(await (files as File).arrayBuffer());
    const { entries, images, refusals } = await pool.run(readUploads, {
      files: [{ name: 'push.zip', bytes }],
      named: true,
    });
    const stored = await this.entriesOf(courseId);
    await mapInTurns([...entries, ...stored], fingerprintOf);
    const changes = changesOf(entries, stored, options.base, options);
    const problems = [...refusals, ...problemsIn(entries, stored, changes)];
    const applied = !options.dryRun && problems.length === 0 && changes.every(({ action }) => action !== 'conflict');
    if (applied) {
      await storeFigures(db, images, clock.now());
      await this.apply(author, courseId, entries, stored, changes);
    }
    return { course: course.name, applied, changes, problems };
  }

  /** Refuses anyone who is not on the course's staff. */
  async enter(actor: Actor, courseId: string): Promise<{ author: Author; course: StaffCourse }> {
    const author = await requireAuthor(this.context.db, actor);
    const course = author.courses.find(({ id }) => id === courseId);
    if (!course) throw new Refusal('forbidden', 'You are not on the staff of such a course.');
    return { author, course };
  }

  private async entriesOf(courseId: string): Promise<Stored[]> {
    const { db } = this.context;
    const shared = { shares: { some: { courseId } } };
    const exercises = await named(db, await storedExercises(db, shared));
    return [...exercises, ...(await named(db, await storedSets(db, shared, exercises)))];
  }

  private apply(
    author: Author,
    courseId: string,
    entries: readonly Entry[],
    stored: readonly Stored[],
    changes: readonly Change[],
  ): Promise<void> {
    const actions = new Map(changes.map(({ key, action }) => [key, action]));
    const olds = new Map(stored.map((old) => [keyOf(old), old]));
    const exerciseIds = new Map(stored.filter(({ kind }) => kind === 'exercise').map(({ slug, id }) => [slug, id]));
    const writer = { userId: author.user.id, now: this.context.clock.now(), exerciseIds };
    return this.context.db.$transaction(async (tx) => {
      // A set needs its exercises' ids, so they go first.
      for (const entry of [...entries].sort((a, b) => a.kind.localeCompare(b.kind))) {
        const [action, old] = [actions.get(keyOf(entry)), olds.get(keyOf(entry))];
        if (action === 'same' && old) await storeLayout(tx, entry, old);
        if (action !== 'add' && action !== 'update') continue;
        const id = await store(tx, entry, old, writer);
        if (!old) await tx.share.create({ data: { courseId, [`${entry.kind}Id`]: id } });
        if (entry.kind === 'exercise') exerciseIds.set(entry.slug, id);
        else await shareMembers(tx, author, id);
      }
      // What is pruned stays with its author and any other course.
      for (const { kind, id } of stored.filter((old) => actions.get(keyOf(old)) === 'remove')) {
        await tx.share.deleteMany({ where: { courseId, [`${kind}Id`]: id } });
      }
    });
  }
}

/** A draft that was pulled unfinished may go back as it is, but nothing that does not run is newly stored. */
function problemsIn(entries: readonly Entry[], stored: readonly Stored[], changes: readonly Change[]): string[] {
  const actions = new Map(changes.map(({ key, action }) => [key, action]));
  const isStored = (entry: Entry): boolean => ['add', 'update'].includes(actions.get(keyOf(entry)) ?? '');
  const left = [
    ...entries.filter(isStored),
    ...stored.filter((old) => !isStored(old) && actions.get(keyOf(old)) !== 'remove'),
  ];
  const slugs = new Set(left.filter(({ kind }) => kind === 'exercise').map(({ slug }) => slug));
  return left.flatMap((entry) => [
    ...(entry.fault ? [entry.fault] : []),
    ...(entry.kind === 'set' ? missingFrom(entry, slugs) : []).map(
      (ref) => `${entry.path}: No exercise has the id “${ref}”.`,
    ),
  ]);
}
