import { setImmediate } from 'node:timers/promises';
import type { Context } from '../../context';
import { providerOf, updateRows } from '../../db/bulk';
import type { Attempt, AttemptStep, Prisma, Transaction } from '../../db/database';
import { type Assignment, lockAssignment, readAssignment } from '../assignments/assignment';
import { isBlank, readAnswer } from '../attempts/steps';
import { chunks, groupBy, turnTaker } from '../batches';
import { CODE_FINGERPRINT } from './code-fingerprint';
import { recount } from './recorded-marks';
import { scorable, scorerOn } from './step-scores';

/** The more that are scored together, the more of them share a variant and so its key. */
const SCORED_TOGETHER = 1_000;
const WRITTEN_TOGETHER = 100;
/** Finding misconceptions costs three times as much as scoring, so more attempts than this get their marks first. */
const MOST_DIAGNOSED_AT_ONCE = 10;
/** Answers. A server that is stopping waits for this many. */
const DIAGNOSED_TOGETHER = 200;

const UNDIAGNOSED = { diagnosed: false, submittedAt: { not: null } };
const UNREAD = { confirmed: true, gated: true, simulator: true, misconception: true } as const;
type StoredStep = Omit<AttemptStep, keyof typeof UNREAD>;
type HandedIn = Pick<Attempt, 'id' | 'memberId' | 'revision' | 'endsAt'>;
type Result = Pick<AttemptStep, 'id' | 'score' | 'misconception' | 'changedAt' | 'simulator'>;

/** Marks an assignment's attempts that have been handed in. The scoring is done outside any transaction. */
export async function markHandedIn(context: Context, assignmentId: string): Promise<void> {
  const { db } = context;
  for (;;) {
    const attempts = await db.attempt.findMany({
      where: { assignmentId, marked: false },
      select: { id: true, memberId: true, revision: true, endsAt: true },
      take: SCORED_TOGETHER,
    });
    const assignment = attempts.length > 0 && (await readAssignment(db, assignmentId));
    if (!assignment) return;
    const diagnosed = attempts.length <= MOST_DIAGNOSED_AT_ONCE;
    const results = await score(context, assignment, attempts, diagnosed);
    const takeTurns = turnTaker();
    for (const some of chunks(attempts, WRITTEN_TOGETHER)) {
      await write(context, assignment, some, results, diagnosed);
      await takeTurns();
    }
  }
}

/** Finds the misconceptions in the attempts that were marked without them, of `only` one assignment if given. No mark depends on it. */
export async function diagnoseMarked(
  context: Context,
  { only, stopped = (): boolean => false }: { only?: string; stopped?: () => boolean } = {},
): Promise<void> {
  const { db, settings } = context;
  while (!stopped()) {
    const next = await db.attempt.findFirst({
      where: { ...UNDIAGNOSED, assignmentId: only },
      select: { assignmentId: true },
    });
    const assignment = next && (await readAssignment(db, next.assignmentId));
    if (!assignment) return;
    const attempts = await db.attempt.findMany({
      where: { assignmentId: assignment.id, ...UNDIAGNOSED },
      select: { id: true, revision: true },
      take: SCORED_TOGETHER,
    });
    const wrong = await stepsOf(db, attempts, { byStaff: false, changedAt: { not: null }, score: { lt: 1 } });
    const found = [];
    const alike = [...groupBy(wrong, ({ served }) => served).values()].flat();
    for (const steps of chunks(alike, DIAGNOSED_TOGETHER)) {
      if (stopped()) return;
      const scores = await scorerOn(context, { diagnose: true })(
        steps.map((step) => scorable(step, assignment.scheme)),
      );
      found.push(
        ...steps.map(({ id, attemptId }, at) => ({ id, attemptId, misconception: scores[at]!.misconception })),
      );
    }
    const byAttempt = groupBy(found, ({ attemptId }) => attemptId);
    for (const some of chunks(attempts, WRITTEN_TOGETHER)) {
      await db.$transaction(async (tx) => {
        await lockAssignment(tx, assignment.id);
        const ids = (await unchanged(tx, some, UNDIAGNOSED)).map(({ id }) => id);
        const named = ids.flatMap((id) => byAttempt.get(id) ?? []).filter(({ misconception }) => misconception);
        const rows = named.map(({ id, misconception }) => ({ id, misconception }));
        await updateRows(tx, providerOf(settings), 'AttemptStep', rows);
        await tx.attempt.updateMany({ where: { id: { in: ids } }, data: { diagnosed: true } });
      });
      await setImmediate();
    }
  }
}

async function stepsOf(
  db: Transaction,
  attempts: readonly { id: string }[],
  where: Prisma.AttemptStepWhereInput = {},
): Promise<StoredStep[]> {
  const takeTurns = turnTaker();
  const steps = [];
  for (const some of chunks(attempts, 50)) {
    const attemptId = { in: some.map(({ id }) => id) };
    steps.push(...(await db.attemptStep.findMany({ where: { ...where, attemptId }, omit: UNREAD })));
    await takeTurns();
  }
  return steps;
}

/** Those that have not been reopened or saved to since they were read. */
async function unchanged<Read extends Pick<Attempt, 'id' | 'revision'>>(
  tx: Transaction,
  attempts: readonly Read[],
  where: Prisma.AttemptWhereInput,
): Promise<Read[]> {
  const rows = await tx.attempt.findMany({
    where: { ...where, id: { in: attempts.map(({ id }) => id) } },
    select: { id: true, revision: true },
  });
  const revisions = new Map(rows.map(({ id, revision }) => [id, revision]));
  return attempts.filter(({ id, revision }) => revisions.get(id) === revision);
}

/** By attempt. */
async function score(
  context: Context,
  { scheme }: Assignment,
  attempts: readonly HandedIn[],
  diagnose: boolean,
): Promise<Map<string, Result[]>> {
  const steps = await stepsOf(context.db, attempts);
  // Staff may have moved the end to before an answer that had been taken, which must still count.
  const ends = new Map(attempts.map(({ id, endsAt }) => [id, endsAt]));
  for (const step of steps) {
    const end = ends.get(step.attemptId);
    if (end && step.changedAt && step.changedAt > end) step.changedAt = end;
  }
  const automatic = steps
    .filter(({ byStaff }) => !byStaff)
    .map((step) => ({ step, work: scorable(step, scheme) }))
    .filter(({ step, work }) => work.sent || step.score !== null || work.marking.voided?.length);
  const scores = await scorerOn(context, { diagnose, urgent: true })(automatic.map(({ work }) => work));
  const scored = automatic.map(({ step }, at) => {
    const { score, misconception, answered } = scores[at]!;
    return { ...step, score, misconception, changedAt: answered ? step.changedAt : null };
  });
  const written = steps
    .filter(({ byStaff, changedAt }) => byStaff && changedAt)
    .map((step) => ({ ...step, misconception: null }))
    .map((step) => (isBlank(readAnswer(step.answer)) ? { ...step, score: null, changedAt: null } : step));
  const groups = groupBy([...scored, ...written], ({ attemptId }) => attemptId);
  const resultOf = ({ id, score, misconception, changedAt }: Omit<Result, 'simulator'>): Result => ({
    id,
    score,
    misconception,
    changedAt,
    simulator: CODE_FINGERPRINT,
  });
  return new Map([...groups].map(([attemptId, own]) => [attemptId, own.map(resultOf)]));
}

/** Leaves, for the next round, whatever was regraded, reopened or saved to while it was being scored. */
async function write(
  { db, settings }: Context,
  { id: assignmentId, scheme }: Assignment,
  attempts: readonly HandedIn[],
  results: ReadonlyMap<string, readonly Result[]>,
  diagnosed: boolean,
): Promise<void> {
  await db.$transaction(async (tx) => {
    const assignment = await lockAssignment(tx, assignmentId);
    if (JSON.stringify(assignment.scheme) !== JSON.stringify(scheme)) return;
    const steady = await unchanged(tx, attempts, { marked: false });
    const ids = steady.map(({ id }) => id);
    const steps = ids.flatMap((id) => results.get(id) ?? []);
    await updateRows(tx, providerOf(settings), 'AttemptStep', steps);
    await tx.attempt.updateMany({ where: { id: { in: ids } }, data: { marked: true, diagnosed } });
    await recount(tx, assignment, steady);
  });
}
