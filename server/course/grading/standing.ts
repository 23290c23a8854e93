import type { Mark, Transaction } from '../../db/database';
import type { Assignment } from '../assignments/assignment';
import { UNFINISHED } from '../assignments/release';
import { phaseAt } from '../assignments/schedule';
import { timetableOf } from '../assignments/timetable';
import { readInSlices } from '../batches';
import type { Grade } from '../export/table';
import type { Earned } from './scheme';

/** Why a grade is what it is. */
export type Flag = '' | 'late' | 'overridden' | 'missing' | 'waiting';

export interface Standing {
  /** Null while there is no work yet, and while staff have still to mark some of it. */
  readonly grade: Grade;
  readonly flag: Flag;
  /** What the work earns so far, whatever staff have set. */
  readonly earned: number | null;
  readonly latePenalty: number;
  /** An override holds them below what their work earns. */
  readonly heldBelow: boolean;
  /** Why staff overrode or excused the mark. */
  readonly reason: string | null;
}

type Recorded = Omit<Mark, 'assignmentId' | 'memberId' | 'revision'>;

const NO_MARK: Recorded = {
  points: null,
  latePenalty: 0,
  waiting: false,
  override: null,
  excused: false,
  reason: null,
};

/** `over` says that it has closed for this student, and that no attempt of theirs is still to come in. */
function standingOf({ points, latePenalty, waiting, override, excused, reason }: Recorded, over: boolean): Standing {
  // Spreading a common part would take several times as long, for every cell of a gradebook.
  const stands = (grade: Grade, flag: Flag, penalty = 0): Standing => {
    const heldBelow = flag === 'overridden' && override! < (points ?? 0);
    return { grade, flag, earned: points, latePenalty: penalty, heldBelow, reason };
  };
  if (excused) return stands('excused', '');
  if (override !== null) return stands(override, 'overridden');
  if (waiting) return stands(null, 'waiting');
  if (points === null) return over ? stands(0, 'missing') : stands(null, '');
  return stands(points, latePenalty > 0 ? 'late' : '', latePenalty);
}

/** With `earning`, where they would stand if their work earned that. */
export type Standings = (memberId: string, earning?: Earned | null) => Standing;

/** The one answer to "what is this student's mark?", for every screen, export and LMS. Without ids it reads the class. */
export async function standingsIn(
  db: Transaction,
  assignment: Assignment,
  now: Date,
  memberIds?: readonly string[],
): Promise<Standings> {
  const assignmentId = assignment.id;
  const among = memberIds && { in: [...memberIds] };
  // Read before the marks, so that an attempt that is marked in between is never taken for missing.
  const unfinished = await db.attempt.findMany({
    where: { assignmentId, memberId: among, ...UNFINISHED },
    select: { memberId: true },
  });
  const stored = await readInSlices('memberId', (after, take) =>
    db.mark.findMany({
      where: { assignmentId, memberId: { ...among, ...after } },
      omit: { assignmentId: true, revision: true },
      orderBy: { memberId: 'asc' },
      take,
    }),
  );
  const marks = new Map(stored.map((mark) => [mark.memberId, mark]));
  const working = new Set(unfinished.map(({ memberId }) => memberId));
  const { scheduleOf } = await timetableOf(db, assignment, memberIds);
  return (memberId, earning) => {
    const mark = marks.get(memberId) ?? NO_MARK;
    const supposed = earning === undefined ? mark : { ...mark, points: null, waiting: false, ...earning };
    return standingOf(supposed, !working.has(memberId) && phaseAt(scheduleOf(memberId), now) === 'closed');
  };
}

/** For the history, which holds numbers. */
export function pointsIn({ grade }: Standing): number | null {
  return typeof grade === 'number' ? grade : null;
}
