import type { Course, Transaction } from '../../db/database';
import { ENROLLED, sortedByName } from '../access';
import type { Assignment } from '../assignments/assignment';
import { mapInTurns, readInSlices } from '../batches';
import type { Grade } from '../export/table';
import type { RosterStudent } from '../people/roster/student';
import { type Flag, standingsIn } from './standing';

export interface GridRow extends RosterStudent {
  readonly id: string;
  readonly userId: string | null;
  readonly listed: boolean;
  readonly grades: Grade[];
  readonly flags: Flag[];
}

/** Every student's grade in each of these assignments. */
export async function readGrid(
  db: Transaction,
  course: Course,
  assignments: readonly Assignment[],
  now: Date,
): Promise<GridRow[]> {
  const members = await readInSlices('id', (after, take) =>
    db.member.findMany({
      where: { courseId: course.id, ...ENROLLED, id: after },
      select: {
        id: true,
        userId: true,
        listed: true,
        name: true,
        email: true,
        login: true,
        studentId: true,
        lmsId: true,
        section: true,
      },
      orderBy: { id: 'asc' },
      take,
    }),
  );
  const rows = await mapInTurns(await sortedByName(members), (member): GridRow => ({
    grades: [],
    flags: [],
    ...member,
  }));
  for (const assignment of assignments) {
    const standingOf = await standingsIn(db, assignment, now);
    await mapInTurns(rows, ({ id, grades, flags }) => {
      const { grade, flag } = standingOf(id);
      grades.push(grade);
      flags.push(flag);
    });
  }
  return rows;
}
