import { setImmediate } from 'node:timers/promises';
import type { Context } from '../../context';
import { providerOf, updateRows } from '../../db/bulk';
import type { Attempt, Transaction } from '../../db/database';
import { Routine } from '../../support/routine';
import { type Assignment, lockAssignment, readAssignment } from '../assignments/assignment';
import { chunks, readInSlices } from '../batches';
import { diagnoseMarked, markHandedIn } from '../grading/first-marking';
import { drawAhead } from './draw-ahead';
import { SharedTurns } from './shared-turns';
import { GRACE_MS, TimeGiven } from './time-given';

const SWEEP_MS = 1_000;
const DRAW_MS = 5_000;
const DIAGNOSE_MS = 5_000;

type HandIn = Pick<Attempt, 'id' | 'revision'> & ReturnType<TimeGiven['handIn']>;

/** What happens to attempts without anyone asking: they are handed in when their time runs out, and then marked. */
export class Submissions {
  private readonly closing: SharedTurns<null, null>;
  private readonly marking: SharedTurns<null, null>;
  private readonly sweeping: Routine;
  private readonly drawing: Routine;
  private readonly diagnosing: Routine;

  constructor(private readonly context: Context) {
    const once = (work: (assignmentId: string) => Promise<void>): SharedTurns<null, null> =>
      new SharedTurns((assignmentId, callers) => work(assignmentId).then(() => callers));
    this.closing = once((assignmentId) => this.handInOverdue(assignmentId));
    this.marking = once((assignmentId) => markHandedIn(context, assignmentId));
    // Marking one large class must not keep the next sweep from handing in another.
    this.sweeping = new Routine(context.log, 'hand in overdue attempts', SWEEP_MS, async () => {
      if (!context.process.leads) return;
      for (const assignmentId of await this.closeOverdue()) void this.mark(assignmentId);
    });
    this.diagnosing = new Routine(context.log, 'diagnose wrong answers', DIAGNOSE_MS, async () => {
      await this.marking.settled();
      await diagnoseMarked(context, { stopped: () => this.diagnosing.stopping || !context.process.leads });
    });
    this.drawing = new Routine(context.log, 'draw variants', DRAW_MS, () =>
      drawAhead(context, () => this.drawing.stopping),
    );
  }

  /** Deadlines are stored, so whichever process leads acts on them, and one that passed while the site was down is not missed. */
  start(): void {
    this.sweeping.start(SWEEP_MS);
    this.drawing.start(SWEEP_MS);
    this.diagnosing.start(DIAGNOSE_MS);
  }

  async stop(): Promise<void> {
    await Promise.all([this.sweeping.stop(), this.drawing.stop(), this.diagnosing.stop()]);
    await this.marking.settled();
  }

  /** What the timers do, for a caller that has no timer and waits for the marks. */
  async sweep(): Promise<void> {
    await Promise.all((await this.closeOverdue()).map((assignmentId) => this.mark(assignmentId)));
    await diagnoseMarked(this.context);
  }

  /** Marks what has been handed in. If that fails, the work is safe, and the next sweep tries again. */
  async mark(assignmentId: string): Promise<void> {
    await this.marking
      .add(assignmentId, null)
      .catch((err) => this.context.log.error({ err, assignmentId }, 'Could not mark attempts'));
  }

  /** Returns the assignments that have attempts to be marked. */
  private async closeOverdue(): Promise<string[]> {
    const { db, log } = this.context;
    for (const { assignmentId } of await db.attempt.groupBy({ by: ['assignmentId'], where: this.overdue() })) {
      await this.closing
        .add(assignmentId, null)
        .catch((err) => log.error({ err, assignmentId }, 'Could not hand in attempts'));
    }
    const unmarked = await db.attempt.groupBy({ by: ['assignmentId'], where: { marked: false } });
    return unmarked.map(({ assignmentId }) => assignmentId);
  }

  /** Some of these may have time given back. */
  private overdue(): { submittedAt: null; endsAt: { lt: Date } } {
    return { submittedAt: null, endsAt: { lt: new Date(+this.context.clock.now() - GRACE_MS) } };
  }

  private async handInOverdue(assignmentId: string): Promise<void> {
    const { db, settings } = this.context;
    const unlocked = await readAssignment(db, assignmentId);
    if (!unlocked) return;
    // While a hall uses time that was given back, its saves must not wait for each sweep that finds nothing.
    const ids = (await this.ended(db, unlocked)).map(({ id }) => id);
    for (const some of chunks(ids, 500)) {
      await db.$transaction(async (tx) => {
        const ended = await this.ended(tx, await lockAssignment(tx, assignmentId), some);
        await updateRows(tx, providerOf(settings), 'Attempt', ended);
      });
      await setImmediate();
    }
  }

  /** The changes that hand in each attempt whose time and grace have run out. */
  private async ended(db: Transaction, assignment: Assignment, among?: string[]): Promise<HandIn[]> {
    const { clock, outages } = this.context;
    const attempts = await readInSlices('id', (after, take) =>
      db.attempt.findMany({
        where: { assignmentId: assignment.id, id: { in: among, ...after }, ...this.overdue() },
        omit: { writers: true, order: true, seenAt: true, savedAt: true },
        orderBy: { id: 'asc' },
        take,
      }),
    );
    const now = clock.now();
    return attempts.flatMap((attempt) => {
      const time = new TimeGiven(outages, assignment, attempt);
      return time.takes(now) ? [] : { id: attempt.id, revision: attempt.revision + 1, ...time.handIn(now) };
    });
  }
}
