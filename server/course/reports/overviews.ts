import type { ExerciseFile } from '@/questions';
import type { Question } from '@/questions/question';
import type { Actor } from '../../account/actor';
import type { Context } from '../../context';
import type { Transaction } from '../../db/database';
import { ENROLLED, enterAssignment, enterCourse } from '../access';
import { type Assignment, assignmentsOf, itemsOf } from '../assignments/assignment';
import { NOT_TRIAL, type Phase, phaseAt, type Schedule, TRIAL } from '../assignments/schedule';
import { sittingSchedule } from '../assignments/timetable';
import { outlinesOf } from '../attempts/papers';
import { readFile } from '../attempts/variants';
import { mapInTurns, turnTaker } from '../batches';
import type { Grade } from '../export/table';
import { readGrid } from '../grading/grid';
import { questionPoints, totalPoints } from '../grading/scheme';
import { describeConcessions } from '../grading/scheme-changes';
import { type Flag, standingsIn } from '../grading/standing';

export interface AssignmentLine extends Pick<
  Assignment,
  'id' | 'courseId' | 'kind' | 'title' | 'exam' | 'published' | 'needsRegrade'
> {
  readonly schedule: Schedule;
  readonly phase: Phase;
  readonly outOf: number;
  readonly marked: number;
  /** How many marks wait for staff. */
  readonly waiting: number;
  readonly mean: number | null;
}

/** A course at a glance, for its staff. */
export interface CourseOverview {
  readonly assignments: readonly AssignmentLine[];
  readonly students: number;
  readonly notJoined: number;
  /** Students who enrolled by the code while roster entries wait to be claimed. */
  readonly unmatched: number;
  readonly queries: readonly {
    id: string;
    assignmentId: string;
    memberId: string;
    note: string;
    student: string;
    assignment: string;
  }[];
}

export interface AssignmentOverview
  extends AssignmentLine, Pick<Assignment, 'feedback' | 'solutions' | 'scheme' | 'shuffled'> {
  readonly items: readonly string[];
  /** Those beyond the assignment's own dates. */
  readonly sittings: readonly { sections: readonly string[]; named: number; schedule: Schedule }[];
  /** The voids and other conventions that are in force, in words. */
  readonly concessions: readonly string[];
  /** The reader's own trial, if it is under way. */
  readonly trial: string | null;
  readonly students: readonly {
    id: string;
    name: string;
    section: string | null;
    grade: Grade;
    flag: Flag;
    heldBelow: boolean;
    attempts: number;
    working: boolean;
    extended: boolean;
    givenBackSeconds: number;
  }[];
}

/** What the regrade form starts from: the scheme, and each exercise's questions as written. */
export interface SchemeOverview extends Pick<Assignment, 'title' | 'scheme'> {
  readonly items: readonly {
    readonly title: string;
    readonly machine: ExerciseFile['machine'];
    readonly questions: readonly {
      readonly question: Question;
      readonly points: number;
      /** The words of a written answer's rubric. */
      readonly criteria: readonly string[];
    }[];
  }[];
}

export class Overviews {
  constructor(private readonly context: Context) {}

  async course(actor: Actor, courseId: string): Promise<CourseOverview> {
    const { db, clock } = this.context;
    const { course } = await enterCourse(db, actor, courseId, 'staff');
    const enrolled = { courseId, ...ENROLLED };
    const notJoined = await db.member.count({ where: { ...enrolled, userId: null } });
    const queries = await db.markQuery.findMany({
      where: { reply: null, member: enrolled },
      orderBy: { askedAt: 'asc' },
      include: { member: { select: { name: true } }, assignment: { select: { title: true } } },
    });
    const assignments = [];
    const takeTurns = turnTaker();
    for (const assignment of await assignmentsOf(db, course)) {
      assignments.push(await lineOf(db, assignment, clock.now()));
      await takeTurns();
    }
    return {
      assignments,
      students: await db.member.count({ where: enrolled }),
      notJoined,
      unmatched: notJoined > 0 ? await db.member.count({ where: { ...enrolled, listed: false } }) : 0,
      queries: queries.map(({ id, assignmentId, memberId, note, member, assignment }) => ({
        id,
        assignmentId,
        memberId,
        note,
        student: member.name,
        assignment: assignment.title,
      })),
    };
  }

  async assignment(actor: Actor, assignmentId: string): Promise<AssignmentOverview> {
    const { db, clock } = this.context;
    const { assignment, course, member } = await enterAssignment(db, actor, assignmentId, 'staff');
    const now = clock.now();
    const counts = await db.attempt.groupBy({
      by: ['memberId'],
      where: { assignmentId, ...NOT_TRIAL },
      _count: { _all: true, submittedAt: true },
      _sum: { givenBackSeconds: true },
    });
    const attempts = new Map(counts.map((count) => [count.memberId, count]));
    const extensions = await db.extension.findMany({ where: { assignmentId } });
    const extended = new Set(
      extensions.filter((each) => each.days + each.minutes + each.attempts > 0).map(({ memberId }) => memberId),
    );
    const ownTrial = { assignmentId, memberId: member?.id ?? '', number: TRIAL, submittedAt: null };
    const standingOf = await standingsIn(db, assignment, now);
    const { feedback, solutions, scheme, shuffled } = assignment;
    return {
      ...(await lineOf(db, assignment, now)),
      feedback,
      solutions,
      scheme,
      shuffled,
      items: (await itemsOf(db, assignmentId)).map(({ title }) => title),
      sittings: assignment.sittings.map((sitting) => ({
        sections: sitting.sections,
        named: extensions.filter((each) => each.sitting === sitting.id).length,
        schedule: sittingSchedule(assignment, sitting),
      })),
      concessions: await describeConcessions(this.context, assignment),
      trial: (await db.attempt.findFirst({ where: ownTrial }))?.id ?? null,
      students: await mapInTurns(await readGrid(db, course, [], now), ({ id, name, section }) => {
        const { _all: begun = 0, submittedAt: submitted = 0 } = attempts.get(id)?._count ?? {};
        const { grade, flag, heldBelow } = standingOf(id);
        return {
          id,
          name,
          section,
          grade,
          flag,
          heldBelow,
          attempts: submitted,
          working: begun > submitted,
          extended: extended.has(id),
          givenBackSeconds: attempts.get(id)?._sum.givenBackSeconds ?? 0,
        };
      }),
    };
  }

  async scheme(actor: Actor, assignmentId: string): Promise<SchemeOverview> {
    const { db, pool } = this.context;
    const { title, scheme } = (await enterAssignment(db, actor, assignmentId, 'instructor')).assignment;
    const stored = await itemsOf(db, assignmentId);
    const items = (await outlinesOf(pool, stored)).map(({ steps }, at) => {
      const points = questionPoints(scheme.items[at]!, steps.length);
      return {
        title: stored[at]!.title,
        machine: readFile(stored[at]!.file).machine,
        questions: steps.map(({ question, rubric = [] }, position) => ({
          question,
          points: points[position]!,
          criteria: rubric.map(({ text }) => text),
        })),
      };
    });
    return { title, scheme, items };
  }
}

/** Its mean is of the marks for work and the overrides, so it leaves out what is missing, excused or waiting. */
async function lineOf(db: Transaction, assignment: Assignment, now: Date): Promise<AssignmentLine> {
  const { id, courseId, kind, title, published, needsRegrade, scheme, exam } = assignment;
  const schedule = sittingSchedule(assignment);
  const where = { assignmentId: id, excused: false, member: ENROLLED };
  const earned = await db.mark.groupBy({
    by: ['waiting'],
    where: { ...where, override: null },
    _sum: { points: true },
    _count: { points: true },
  });
  const final = earned.find(({ waiting }) => !waiting);
  const given = await db.mark.aggregate({
    where: { ...where, override: { not: null } },
    _sum: { override: true },
    _count: { override: true },
  });
  const marked = (final?._count.points ?? 0) + given._count.override;
  return {
    id,
    courseId,
    kind,
    title,
    exam,
    published,
    needsRegrade,
    schedule,
    phase: phaseAt(schedule, now),
    outOf: totalPoints(scheme),
    marked,
    waiting: earned.find(({ waiting }) => waiting)?._count.points ?? 0,
    mean: marked > 0 ? ((final?._sum.points ?? 0) + (given._sum.override ?? 0)) / marked : null,
  };
}
