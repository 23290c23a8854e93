import type { Misconception } from '@/sim/model/machine';
import type { Actor } from '../../account/actor';
import type { Context } from '../../context';
import type { Prisma } from '../../db/database';
import { parseInput } from '../../support/refusal';
import { ENROLLED, enterAssignment, enterCourse, found } from '../access';
import { type Assignment, assignmentsOf, itemsOf } from '../assignments/assignment';
import { outlinesOf, questionsBefore } from '../attempts/papers';
import { chunks, groupBy, mapInTurns, turnTaker } from '../batches';
import { type GradeTable, totalOf } from '../export/table';
import { type GridRow, readGrid } from '../grading/grid';
import { poolOf, sum, totalPoints, weightOf } from '../grading/scheme';
import { readTicks, rubricOf, scorable } from '../grading/step-scores';
import { whole } from '../input';
import { explainMisconception, reportOnQuestion } from '../tasks';
import type { QuestionReport } from './question-report';

const ATTEMPTS_AT_ONCE = 400;
const RANKED = 8;
const BEHIND_BELOW = 0.6;
const RECENT = 3;
const SLIP = 0.25;

export interface ExerciseReport extends QuestionReport {
  readonly assignment: string;
  readonly title: string;
  readonly questions: number;
  /** How many of the assignment's questions come before this exercise's. */
  readonly earlier: number;
  /** Only some students were given it. */
  readonly pooled: boolean;
  readonly voided: boolean;
  /** Those who had it in a first attempt that is handed in, and how many of them left it blank or wait for staff. */
  readonly students: number;
  readonly blank: number;
  readonly waiting: number;
  /** With a blank as 0. */
  readonly mean: number | null;
  /** For a written answer, how many were given each item. */
  readonly rubric: readonly { readonly text: string; readonly points: number; readonly count: number }[];
}

export interface Straggler {
  readonly id: string;
  readonly name: string;
  readonly share: number;
  readonly why: string;
  /** Their share of each assignment's points, oldest first. */
  readonly trend: readonly (number | null)[];
}

export interface CourseReport {
  /** Each student's share of the points so far. */
  readonly shares: readonly number[];
  readonly misconceptions: readonly {
    readonly misconception: Misconception;
    readonly count: number;
    readonly assignmentId: string;
    readonly item: number;
  }[];
  readonly hardest: readonly {
    readonly assignmentId: string;
    readonly item: number;
    readonly title: string;
    readonly assignment: string;
    readonly mean: number;
  }[];
  readonly behind: readonly Straggler[];
}

/** First attempts only: later ones show what feedback taught, not what the class knew. */
function firstAttempts(assignmentId: string): { attempt: Prisma.AttemptWhereInput } {
  return { attempt: { assignmentId, number: 1, submittedAt: { not: null }, marked: true, member: ENROLLED } };
}

export class CourseReports {
  constructor(private readonly context: Context) {}

  async exercise(
    actor: Actor,
    assignmentId: string,
    itemAsked: unknown,
    questionAsked: unknown,
  ): Promise<ExerciseReport> {
    const { db, pool } = this.context;
    const { title: assignment, scheme } = (await enterAssignment(db, actor, assignmentId, 'staff')).assignment;
    const item = parseInput(whole('The exercise', 1, 1_000), itemAsked) - 1;
    const question = parseInput(whole('The question', 1, 10_000), questionAsked) - 1;
    const place = { item, question };
    const items = await itemsOf(db, assignmentId);
    const { title } = found(items[item], 'exercise');
    const outlines = await outlinesOf(pool, items.slice(0, item + 1));
    const { served, rubric = [] } = found(outlines[item]?.steps[question], 'question');
    // Slicing the steps by their own ids would go through all of them for each slice.
    const attempts = await db.attempt.findMany({ where: firstAttempts(assignmentId).attempt, select: { id: true } });
    const steps = [];
    for (const some of chunks(attempts, ATTEMPTS_AT_ONCE)) {
      const where = { attemptId: { in: some.map(({ id }) => id) }, ...place };
      steps.push(...(await db.attemptStep.findMany({ where, include: { staffMark: { select: { ticks: true } } } })));
    }
    const answered = steps.filter(({ changedAt }) => changedAt);
    const waiting = answered.filter(({ score }) => score === null).length;
    const ticks = answered.flatMap(({ score, staffMark }) =>
      score !== null && staffMark ? readTicks(staffMark.ticks) : [],
    );
    const report = await pool.run(reportOnQuestion, {
      steps: await mapInTurns(
        answered.filter(({ byStaff }) => !byStaff),
        (step) => scorable(step, scheme),
      ),
      written: scorable({ ...place, served, answer: '{}', changedAt: null }, scheme),
    });
    return {
      ...report,
      assignment,
      title,
      questions: outlines[item]!.steps.length,
      earlier: questionsBefore(outlines, item),
      pooled: poolOf(scheme, item) !== undefined,
      voided: scheme.items[item]?.questions[question]?.voided ?? false,
      students: steps.length,
      blank: steps.length - answered.length,
      waiting,
      mean: steps.length > waiting ? sum(steps.map(({ score }) => score ?? 0)) / (steps.length - waiting) : null,
      rubric: rubric.map(({ text }, at) => ({
        text,
        points: rubricOf(place, scheme)[at] ?? 0,
        count: ticks.filter((ticked) => ticked === at).length,
      })),
    };
  }

  async course(actor: Actor, courseId: string): Promise<CourseReport> {
    const { db, clock } = this.context;
    const { course } = await enterCourse(db, actor, courseId, 'staff');
    const assignments = await assignmentsOf(db, course, { published: true });
    const rows = await readGrid(db, course, assignments, clock.now());
    const columns = assignments.map(({ title, scheme }) => ({ title, points: totalPoints(scheme) }));
    const standings = (await mapInTurns(rows, (row) => progressOf(row, columns))).filter((each) => each !== null);
    return {
      shares: standings.map(({ share }) => share),
      misconceptions: await this.misconceptions(assignments),
      hardest: await this.hardest(assignments),
      behind: standings.filter(({ why }) => why).sort((a, b) => a.share - b.share),
    };
  }

  private async misconceptions(assignments: readonly Assignment[]): Promise<CourseReport['misconceptions']> {
    const { db, pool } = this.context;
    const held = ({ id }: Assignment): Prisma.AttemptStepWhereInput => ({ ...firstAttempts(id), score: { lt: 1 } });
    const takeTurns = turnTaker();
    const counts = [];
    for (const assignment of assignments) {
      const where = { ...held(assignment), misconception: { not: null } };
      const groups = await db.attemptStep.groupBy({ by: ['misconception'], where, _count: true });
      counts.push(...groups.map(({ misconception: id, _count: count }) => ({ id, count, assignment })));
      await takeTurns();
    }
    const totals = [...groupBy(counts, ({ id }) => id).values()].map((each) => ({
      ...each.toSorted((a, b) => b.count - a.count)[0]!,
      count: sum(each.map(({ count }) => count)),
    }));
    const ranked = [];
    for (const { id, count, assignment } of totals.sort((a, b) => b.count - a.count).slice(0, RANKED)) {
      // Only the id is stored. Its words, which are the course's own, come from marking one such answer again.
      const example = await db.attemptStep.findFirst({ where: { ...held(assignment), misconception: id } });
      const misconception = example && (await pool.run(explainMisconception, scorable(example, assignment.scheme)));
      if (misconception) ranked.push({ misconception, count, assignmentId: assignment.id, item: example.item });
    }
    return ranked;
  }

  /** As in the marks, a blank earns nothing. What is void, or waits for staff, is left out. */
  private async hardest(assignments: readonly Assignment[]): Promise<CourseReport['hardest']> {
    const { db } = this.context;
    const takeTurns = turnTaker();
    const all = [];
    for (const { id: assignmentId, title: assignment, scheme } of assignments) {
      const items = await db.assignmentItem.findMany({ where: { assignmentId }, omit: { file: true } });
      const questions = await db.attemptStep.groupBy({
        by: ['item', 'question'],
        where: { ...firstAttempts(assignmentId), OR: [{ changedAt: null }, { score: { not: null } }] },
        _sum: { score: true },
        _count: true,
      });
      for (const { position: item, title } of items) {
        const own = questions.filter((question) => question.item === item);
        const weights = sum(own.map((question) => weightOf(scheme, question)));
        const earned = sum(own.map((each) => (weightOf(scheme, each) * (each._sum.score ?? 0)) / each._count));
        if (weights > 0) all.push({ assignmentId, assignment, item, title, mean: earned / weights });
      }
      await takeTurns();
    }
    return all.sort((a, b) => a.mean - b.mean).slice(0, RANKED);
  }
}

function progressOf({ id, name, grades, flags }: GridRow, columns: GradeTable['columns']): Straggler | null {
  const { earned, possible } = totalOf(grades, columns);
  if (possible === 0) return null;
  const share = earned / possible;
  const trend = grades.map((grade, at) =>
    typeof grade === 'number' && columns[at]?.points ? grade / columns[at].points : null,
  );
  const marked = trend.filter((each) => each !== null);
  const missing = flags.filter((flag) => flag === 'missing').length;
  const slipping = marked.length > RECENT && mean(marked.slice(-RECENT)) < mean(marked.slice(0, -RECENT)) - SLIP;
  const why = [
    share < BEHIND_BELOW && `under ${BEHIND_BELOW * 100}% so far`,
    missing > 1 && `${missing} not handed in`,
    slipping && 'recent marks have fallen',
  ];
  return { id, name, share, trend, why: why.filter(Boolean).join(', ') };
}

function mean(values: readonly number[]): number {
  return sum(values) / values.length;
}
