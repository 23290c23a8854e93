import { PRESETS } from '@/sim';
import { type ExerciseFile, hasVariants, KINDS, questionSchema } from '@/questions';
import { mapInTurns, readInSlices } from '../course/batches';
import type { Database } from '../db/database';
import { type Author, type Ownership, ownershipOf, type StaffCourse, visibleTo, WITH_OWNERS } from './access';
import { DRAFTS_AT_ONCE, parseDraft, titleOf } from './draft';
import { parseRefs, refOf } from './refs';
import { shelf } from './shelf';

const PREVIEW_LINES = 6;
const KEYWORD_CHARACTERS = 600;

/** An exercise as lists show it. */
export interface ExerciseEntry {
  readonly ref: string;
  readonly title: string;
  readonly topic: string;
  readonly level: number | undefined;
  readonly teaches: string;
  readonly machine: string;
  readonly preset: string;
  /** How many questions its file has. */
  readonly questions: number;
  readonly kinds: readonly { readonly kind: string; readonly title: string }[];
  /** Further words to find it by: those of its machine's family and its prompts. */
  readonly keywords: string;
  /** The first lines of its program. */
  readonly listing: string;
  readonly hasVariants: boolean;
}

/** A ready-made topic, or an instructor's set. */
export interface GroupEntry {
  readonly ref: string;
  readonly title: string;
  readonly exercises: readonly ExerciseEntry[];
}

/** All that one instructor can host or assign. */
export interface Catalogue {
  readonly topics: readonly GroupEntry[];
  readonly sets: readonly (GroupEntry & Ownership)[];
  /** Their own and their courses', last edited first. */
  readonly exercises: readonly (ExerciseEntry & Ownership)[];
  readonly courses: readonly StaffCourse[];
}

let readyMade: GroupEntry[] | undefined;

export function topicEntries(): GroupEntry[] {
  return (readyMade ??= shelf().map(({ slug, title, exercises }) => ({
    ref: refOf('topic', slug),
    title,
    exercises: exercises.map((each) => entryOf(refOf('library', each.slug), each.file)),
  })));
}

export async function readCatalogue(db: Database, author: Author): Promise<Catalogue> {
  const query = { where: visibleTo(author), include: WITH_OWNERS, orderBy: { updatedAt: 'desc' } } as const;
  const rows = await readInSlices(
    'id',
    (after, take) =>
      db.exercise.findMany({
        ...query,
        where: { AND: [query.where, { id: after }] },
        omit: { source: true },
        orderBy: { id: 'asc' },
        take,
      }),
    DRAFTS_AT_ONCE,
  );
  const lastEditedFirst = rows.sort((a, b) => +b.updatedAt - +a.updatedAt);
  const exercises = await mapInTurns(lastEditedFirst, (row) => ({
    ...entryOf(refOf('exercise', row.id), parseDraft(row.draft)),
    ...ownershipOf(author, row),
  }));
  const topics = topicEntries();
  const byRef = new Map([...exercises, ...topics.flatMap((topic) => topic.exercises)].map((each) => [each.ref, each]));
  const sets = (await db.exerciseSet.findMany(query)).map((row) => ({
    ref: refOf('set', row.id),
    title: row.title,
    exercises: parseRefs(row.refs).flatMap((ref) => byRef.get(ref) ?? []),
    ...ownershipOf(author, row),
  }));
  return { topics, sets, exercises, courses: author.courses };
}

function entryOf(ref: string, file: ExerciseFile): ExerciseEntry {
  const preset = file.machine?.preset ?? '';
  const { questions = [] } = file;
  const prompts = questions.map(({ prompt }) => (typeof prompt === 'string' ? prompt : ''));
  return {
    ref,
    title: titleOf(file),
    topic: file.topic ?? '',
    level: file.level,
    teaches: file.teaches ?? '',
    machine: PRESETS[preset]?.title ?? preset,
    preset,
    questions: file.questions?.length ?? 1,
    kinds: KINDS.filter(({ kind }) => questions.some((each) => each.kind === kind)).map(({ kind, title }) => ({
      kind,
      title,
    })),
    keywords: [PRESETS[preset]?.family, PRESETS[preset]?.summary, ...prompts].join(' ').slice(0, KEYWORD_CHARACTERS),
    listing: (file.program ?? '').trim().split('\n', PREVIEW_LINES).join('\n'),
    hasVariants: questions.every((each) => questionSchema.safeParse(each).success) && hasVariants(file),
  };
}
