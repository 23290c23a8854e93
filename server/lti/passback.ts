import type { Context } from '../context';
import { ENROLLED } from '../course/access';
import { chunks, mapInTurns, readInSlices, turnTaker } from '../course/batches';
import type { Gradebook, ReleasedScore } from '../course/grading';
import type { LtiCourse, LtiPlatform, LtiScore } from '../db/database';
import type { ServiceHooks } from '../service';
import type { LtiColumns } from './columns';
import { LmsClient, LmsError } from './lms-client';
import { identityIssuer } from './platforms';
import type { ToolKey } from './tool-key';

const MINUTE = 60_000;
const TICK_MS = 20_000;
const RUN_EVERY_MS = 2 * MINUTE;
/** A run stops sending at half of this, so its hold on the course outlasts its last request. */
const HOLD_MS = 10 * MINUTE;
const LONGEST_WAIT_MS = 6 * 60 * MINUTE;
/** A mark that the LMS itself keeps refusing is given up after about two days. An outage is waited out. */
const MOST_REFUSALS = 16;
/** A course that no one has launched for this long is over, and is left alone. */
const DORMANT_MS = 180 * 24 * 60 * MINUTE;

type Link = LtiCourse & { platform: LtiPlatform };
type Mark = Pick<LtiScore, 'assignmentId' | 'userId' | 'score' | 'outOf' | 'subject'>;

function keyOf({ assignmentId, userId }: Pick<Mark, 'assignmentId' | 'userId'>): string {
  return `${assignmentId} ${userId}`;
}

function rowOf({ assignmentId, userId }: Mark): { assignmentId: string; userId: string } {
  return { assignmentId, userId };
}

/**
 * Sends marks to the LMS through a stored queue. The queue is filled by comparing the gradebook with what was sent,
 * so a mark gets there however it changed: by an attempt, a deadline, an override or a regrade.
 */
export class LtiPassback implements ServiceHooks {
  private timer?: NodeJS.Timeout;
  private running?: Promise<void>;
  private stopping = false;

  constructor(
    private readonly context: Context,
    private readonly key: ToolKey,
    private readonly columns: LtiColumns,
    private readonly gradebook: Gradebook,
  ) {}

  start(): void {
    this.timer = setInterval(() => void this.run(), TICK_MS).unref();
  }

  async stop(): Promise<void> {
    clearInterval(this.timer);
    this.stopping = true;
    await this.running;
  }

  /** Serves every course whose turn has come. */
  run(): Promise<void> {
    return (this.running ??= this.runDue()
      .catch((error: unknown) => this.context.log.error({ err: error }, 'could not pass marks back'))
      .finally(() => (this.running = undefined)));
  }

  private after(milliseconds: number): Date {
    return new Date(this.context.clock.now().getTime() + milliseconds);
  }

  private async runDue(): Promise<void> {
    const { db } = this.context;
    const now = this.after(0);
    const due = {
      sendsGrades: true,
      nextRunAt: { lte: now },
      busyUntil: { lte: now },
      launchedAt: { gt: this.after(-DORMANT_MS) },
    };
    for (const link of await db.ltiCourse.findMany({ where: due, include: { platform: true } })) {
      if (this.stopping) return;
      const where = { courseId: link.courseId };
      const hold = { busyUntil: this.after(HOLD_MS), nextRunAt: this.after(RUN_EVERY_MS) };
      if ((await db.ltiCourse.updateMany({ where: { ...where, ...due }, data: hold })).count === 0) continue;
      try {
        const subjects = await this.subjectsIn(link);
        const lms = new LmsClient(link.platform, this.key, this.context.clock);
        await this.columns.check(lms, link);
        await this.enqueue(link, subjects);
        await this.deliver(lms, link);
      } finally {
        await db.ltiCourse.updateMany({ where, data: { busyUntil: this.after(0) } });
      }
    }
  }

  /** What the LMS calls each enrolled student whom it knows. */
  private async subjectsIn({ courseId, platform }: Link): Promise<Map<string, string>> {
    const where = { courseId, ...ENROLLED, lmsIssuer: identityIssuer(platform) };
    const places = await this.context.db.member.findMany({ where, select: { userId: true, lmsSubject: true } });
    return new Map(places.flatMap(({ userId, lmsSubject }) => (userId && lmsSubject ? [[userId, lmsSubject]] : [])));
  }

  private async enqueue({ courseId }: Link, subjects: ReadonlyMap<string, string>): Promise<void> {
    const { db } = this.context;
    const wanted = new Map<string, ReleasedScore & { subject: string }>();
    await mapInTurns(await this.gradebook.releasedScores(courseId), (score) => {
      const subject = subjects.get(score.userId);
      if (subject && score.outOf > 0) wanted.set(keyOf(score), { subject, ...score });
    });
    const rows = await this.queued(courseId);
    const fresh = { dueAt: this.after(0), failures: 0, error: null };
    const left = await this.leavers(courseId);
    const takeTurns = turnTaker();
    for (const row of rows) {
      const where = rowOf(row);
      const subject = subjects.get(row.userId) ?? null;
      // 0.1.0 did not record whose row a mark went to.
      const sentTo = row.subject ?? subject;
      const mark = sentTo === subject ? wanted.get(keyOf(row)) : undefined;
      // A zero for missing work is withdrawn by an extension, any mark by an excusal, and one in the wrong row by undoing a match.
      const { score = null, outOf = row.outOf } = mark?.held ? row : (mark ?? {});
      const isCleared = row.score === null && row.dueAt === null;
      if (!sentTo || left.has(row.userId) || (sentTo !== subject && isCleared)) {
        await db.ltiScore.deleteMany({ where });
        continue;
      }
      wanted.delete(keyOf(row));
      if (row.score !== score || row.outOf !== outOf) {
        await db.ltiScore.updateMany({ where, data: { score, outOf, subject: sentTo, ...fresh } });
      } else if (!row.subject) await db.ltiScore.updateMany({ where, data: { subject } });
      await takeTurns();
    }
    const added = [...wanted.values()].filter(({ held }) => !held);
    for (const some of chunks(added, 500)) {
      await db.ltiScore.createMany({ data: some.map(({ held: _held, ...mark }) => ({ ...mark, courseId, ...fresh })) });
      await takeTurns();
    }
  }

  /** There is a row for each student in each column, so they are read in slices. */
  private async queued(courseId: string, dueAt?: { lte: Date }): Promise<(LtiScore & { title: string })[]> {
    const { db } = this.context;
    const columns = [];
    for (const { id, title } of await db.assignment.findMany({
      where: { courseId },
      select: { id: true, title: true },
    })) {
      const rows = await readInSlices('userId', (after, take) =>
        db.ltiScore.findMany({ where: { assignmentId: id, userId: after, dueAt }, orderBy: { userId: 'asc' }, take }),
      );
      columns.push(rows.map((row) => Object.assign(row, { title })));
    }
    return columns.flat();
  }

  /** Those who have left keep the marks that the LMS has. */
  private async leavers(courseId: string): Promise<Set<string | null>> {
    const where = { courseId, NOT: ENROLLED };
    return new Set(
      (await this.context.db.member.findMany({ where, select: { userId: true } })).map(({ userId }) => userId),
    );
  }

  private async deliver(lms: LmsClient, link: Link): Promise<void> {
    const { db, clock } = this.context;
    const deadline = this.after(HOLD_MS / 2);
    const due = await this.queued(link.courseId, { lte: clock.now() });
    const waiting = due.sort((a, b) => a.dueAt!.getTime() - b.dueAt!.getTime());
    for (const row of waiting) {
      const { subject, score, outOf, assignmentId: id } = row;
      if (this.stopping || clock.now() > deadline) return;
      if (!subject) continue;
      try {
        const column = await this.columns.urlFor(lms, link, { id, title: row.title, points: outOf });
        await lms.sendScore(column, subject, score, outOf);
        await db.ltiScore.updateMany({ where: rowOf(row), data: { dueAt: null, failures: 0, error: null } });
        // Clearing the wrong person's mark may have cleared the right person's, which then goes again.
        const sameRow = { assignmentId: id, subject, score: { not: null }, dueAt: null };
        if (score === null) await db.ltiScore.updateMany({ where: sameRow, data: { dueAt: clock.now() } });
      } catch (error) {
        if (!(error instanceof LmsError)) throw error;
        await this.fail(row, error);
        if (error.status === undefined) return;
      }
    }
  }

  private async fail(row: LtiScore, { message, status }: LmsError): Promise<void> {
    const { db, log } = this.context;
    const { assignmentId } = row;
    const failures = row.failures + 1;
    const givenUp = status !== undefined && failures >= MOST_REFUSALS;
    const dueAt = givenUp ? null : this.after(Math.min(MINUTE * 2 ** row.failures, LONGEST_WAIT_MS));
    await db.ltiScore.updateMany({ where: rowOf(row), data: { failures, dueAt, error: message } });
    log.warn({ assignmentId, status, failures }, 'the LMS did not take a mark');
    // The column may have been deleted there, with every mark in it.
    if (status === 404 && failures === 1) await this.columns.checkSoon(row.courseId);
  }
}
