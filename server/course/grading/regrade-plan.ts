import { z } from 'zod';
import type { Regrade, Transaction } from '../../db/database';
import { parseStored } from '../../db/stored-json';
import { ENROLLED, sortedByName } from '../access';
import type { Assignment } from '../assignments/assignment';
import type { Deed } from '../audit';
import { chunks, mapInTurns, readInSlices, turnTaker } from '../batches';
import type { Grade } from '../export/table';
import { type Basis, recalculate, type Recalculation } from './recalculate';
import { standingsIn } from './standing';

const earned = z.object({ points: z.number(), latePenalty: z.number(), waiting: z.boolean().default(false) });
const recalculation = z.object({
  memberId: z.string(),
  steps: z.array(
    z.object({ id: z.string(), score: z.number().nullable(), simulator: z.string(), changedAt: z.null().optional() }),
  ),
  attempts: z.array(earned.extend({ id: z.string() })),
  before: earned.nullable(),
  after: earned.nullable(),
  unmarkable: z.number(),
});

export async function readPlan({ id, plan }: Regrade): Promise<Recalculation[]> {
  const takeTurns = turnTaker();
  const all = [];
  for (const some of chunks(parseStored(z.array(z.unknown()), plan, `plan of regrade ${id}`), 200)) {
    all.push(...z.array(recalculation).parse(some));
    await takeTurns();
  }
  return all;
}

interface DatedPlan {
  /** The assignment's revision when the plan was made. */
  readonly revision: number;
  readonly plan: readonly Recalculation[];
}

/** Works the plan out again for the students whose work has been marked since it was made. */
export async function upToDate(
  db: Transaction,
  assignment: Assignment,
  { revision, plan: old }: DatedPlan,
  basis: Basis,
): Promise<DatedPlan> {
  const since = await db.mark.findMany({
    where: { assignmentId: assignment.id, revision: { gt: revision } },
    select: { memberId: true },
  });
  const moved = since.map(({ memberId }) => memberId);
  const members = await db.member.findMany({ where: { courseId: assignment.courseId }, select: { id: true } });
  const steady = new Set(members.map((member) => member.id));
  for (const memberId of moved) steady.delete(memberId);
  const plan = old.filter(({ memberId }) => steady.has(memberId));
  const takeTurns = turnTaker();
  for (const batch of chunks(moved, 50)) {
    plan.push(...(await recalculate(db, assignment, batch, basis)));
    await takeTurns();
  }
  return { revision: assignment.revision, plan };
}

export interface MarkChange {
  readonly memberId: string;
  readonly name: string;
  /** The mark that counts. */
  readonly before: Grade;
  readonly after: Grade;
  /** Staff have set the mark by hand, and that stands although the work now `earns` something else. */
  readonly overridden: boolean;
  readonly earns: number | null;
  readonly heldBelow: boolean;
}

/** What a plan does to the marks of those who are in the course. The preview and the history both show this. */
export async function markChanges(
  db: Transaction,
  assignment: Assignment,
  plan: readonly Recalculation[],
  now: Date,
): Promise<MarkChange[]> {
  if (plan.length === 0) return [];
  const members = await readInSlices('id', (after, take) =>
    db.member.findMany({
      where: { courseId: assignment.courseId, ...ENROLLED, id: after },
      select: { id: true, name: true },
      orderBy: { id: 'asc' },
      take,
    }),
  );
  const names = new Map(members.map(({ id, name }) => [id, name]));
  const standingOf = await standingsIn(db, assignment, now);
  const changes = await mapInTurns(plan, ({ memberId, after: earning }): MarkChange[] => {
    const name = names.get(memberId);
    const [was, is] = [standingOf(memberId), standingOf(memberId, earning)];
    const overridden = is.flag === 'overridden';
    if (name === undefined || (overridden ? was.earned === is.earned : was.grade === is.grade)) return [];
    const { grade: after, earned: earns, heldBelow } = is;
    return [{ memberId, name, before: was.grade, after, overridden, earns, heldBelow }];
  });
  return sortedByName(changes.flat());
}

export function deedOf({ memberId, before, after, overridden, earns, heldBelow }: MarkChange): Deed {
  const points = (grade: Grade): number | null => (typeof grade === 'number' ? grade : null);
  const stands = `The work now earns ${earns}, and the ${heldBelow ? 'lower ' : ''}override of ${after} stands`;
  const what = overridden ? `Regraded. ${stands}` : 'Regraded';
  return { memberId, what, before: points(before), after: points(after) };
}
