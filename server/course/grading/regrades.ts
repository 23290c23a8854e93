import { z } from 'zod';
import { type Actor, requireUser } from '../../account/actor';
import type { Context } from '../../context';
import type { Regrade, RegradeStatus, Transaction } from '../../db/database';
import { parseStored } from '../../db/stored-json';
import { parseInput, Refusal } from '../../support/refusal';
import { type Access, ENROLLED, enterAssignment, found } from '../access';
import { type Assignment, itemsOf, lockAssignment } from '../assignments/assignment';
import { record } from '../audit';
import { chunks, oneAhead, turnTaker } from '../batches';
import { id, reason } from '../input';
import type { GameSource } from '../sources';
import { differs } from './attempt-work';
import { type Basis, recalculate, type Recalculation } from './recalculate';
import { writeMarks } from './recorded-marks';
import { deedOf, type MarkChange, markChanges, readPlan, upToDate } from './regrade-plan';
import { type Scheme, schemeSchema, totalPoints } from './scheme';
import { describeChanges } from './scheme-changes';
import { parseScheme } from './scheme-input';
import { remembering, scorerOn } from './step-scores';

const STUDENTS_AT_ONCE = 50;
/** A preview that has not moved for this long died with its process. */
const STALLED_MS = 120_000;

export interface RegradeView extends Pick<Regrade, 'id' | 'done' | 'total' | 'unmarkable'> {
  readonly status: RegradeStatus | 'outdated';
  readonly summary: readonly string[];
  readonly outOf: { readonly before: number; readonly after: number };
  readonly changes: readonly MarkChange[];
}

export class Regrades {
  private readonly running = new Set<Promise<void>>();
  private stopped = false;

  constructor(
    private readonly context: Context,
    private readonly games: GameSource,
  ) {}

  async stop(): Promise<void> {
    this.stopped = true;
    await this.settled();
  }

  /** A preview holds the marks of everyone in its course, and can be made again. */
  async eraseUser(userId: string, tx: Transaction): Promise<void> {
    const assignment = { course: { members: { some: { userId } } } };
    await tx.regrade.deleteMany({ where: { assignment, status: { not: 'applied' } } });
  }

  /** Waits for this process's previews. */
  async settled(): Promise<void> {
    await Promise.all(this.running);
  }

  /** Starts marking all the work again under a proposed scheme, and returns at once. No mark changes until `apply`. */
  async preview(actor: Actor, assignmentId: string, input: unknown): Promise<string> {
    const { db, clock, log, pool } = this.context;
    const { assignment, course } = await enterAssignment(db, actor, assignmentId, 'instructor');
    const scheme = await parseScheme(pool, input, assignment.scheme, await itemsOf(db, assignmentId));
    // Those who have been removed are regraded too, unseen, in case they come back.
    const members = await db.member.findMany({
      where: { courseId: course.id, role: 'student' },
      select: { id: true, dropped: true },
      orderBy: { dropped: 'asc' },
    });
    const total = members.filter(({ dropped }) => !dropped).length;
    await db.regrade.deleteMany({ where: { assignmentId, status: { not: 'applied' } } });
    const data = { assignmentId, scheme: JSON.stringify(scheme), revision: assignment.revision, total };
    const { id } = await db.regrade.create({ data: { ...data, updatedAt: clock.now() } });
    const job = this.run(
      id,
      assignment,
      scheme,
      members.map((member) => member.id),
    )
      .catch(async (error) => {
        log.error(error, 'A regrade failed');
        await this.report(id, { status: 'failed' }).catch(() => false);
      })
      .finally(() => this.running.delete(job));
    this.running.add(job);
    return id;
  }

  async get(actor: Actor, regradeId: string): Promise<RegradeView> {
    const { db, clock } = this.context;
    const { regrade, assignment } = await this.enter(actor, regradeId);
    const { id, done, total, unmarkable, status, updatedAt } = regrade;
    const stalled = status === 'running' && clock.now().getTime() - updatedAt.getTime() > STALLED_MS;
    const outdated = status !== 'applied' && assignment.rulesRevision > regrade.revision;
    return {
      id,
      done: Math.min(done, total),
      total,
      unmarkable,
      status: stalled ? 'failed' : outdated ? 'outdated' : status,
      summary: await describeChanges(this.context, assignment, schemeOf(regrade)),
      outOf: { before: totalPoints(assignment.scheme), after: totalPoints(schemeOf(regrade)) },
      changes: await markChanges(db, assignment, await readPlan(regrade), clock.now()),
    };
  }

  /** Writes what was previewed, all or nothing. Work that was marked since the preview began is regraded with it. */
  async apply(actor: Actor, regradeId: string, input: unknown): Promise<void> {
    const { db, clock } = this.context;
    const access = await this.enter(actor, regradeId);
    const why = parseInput(z.object({ reason }), input).reason;
    if (!isStillToApply(access.regrade, access.assignment)) return;
    const scheme = schemeOf(access.regrade);
    const summary = await describeChanges(this.context, access.assignment, scheme);
    const basis = await this.basisOf(access.assignment, true);
    const previewed = { revision: access.regrade.revision, plan: await readPlan(access.regrade) };
    // Catching up first leaves little to be scored while the assignment is locked.
    const nearly = await upToDate(db, { ...access.assignment, scheme }, previewed, basis);
    await db.$transaction(async (tx) => {
      const old = await lockAssignment(tx, access.assignment.id);
      const where = { id: regradeId };
      if (!isStillToApply(found(await tx.regrade.findUnique({ where, omit: { plan: true } }), 'regrade'), old)) return;
      const assignment = { ...old, scheme };
      const { plan } = await upToDate(tx, assignment, nearly, basis);
      const changes = await markChanges(tx, old, plan, clock.now());
      await writeMarks(tx, assignment, plan);
      await tx.assignment.update({
        where: { id: old.id },
        data: { scheme: JSON.stringify(scheme), needsRegrade: false, rulesRevision: old.revision },
      });
      await tx.regrade.update({ where, data: { status: 'applied', plan: '[]' } });
      const students = await tx.member.count({ where: { courseId: old.courseId, ...ENROLLED } });
      const moved = changes.filter(({ before, after }) => before !== after).length;
      const what = [`Regraded, changing ${moved} of ${students} marks`, ...summary].join('. ');
      const deeds = [...changes.map(deedOf), { what }].map((deed) => ({ ...deed, assignmentId: old.id, reason: why }));
      await record(tx, access, clock.now(), deeds);
    });
  }

  private async enter(actor: Actor, regradeId: string): Promise<Access & { assignment: Assignment; regrade: Regrade }> {
    requireUser(actor);
    const regrade = found(
      await this.context.db.regrade.findUnique({ where: { id: parseInput(id, regradeId) } }),
      'regrade',
    );
    return { ...(await enterAssignment(this.context.db, actor, regrade.assignmentId, 'instructor')), regrade };
  }

  private async basisOf({ game, courseId, scheme }: Assignment, urgent = false): Promise<Basis> {
    return {
      scoredUnder: scheme,
      scorer: remembering(scorerOn(this.context, { urgent })),
      game: game ? (await this.games.results(courseId)).find(({ id }) => id === game.gameId) : undefined,
    };
  }

  private async run(id: string, old: Assignment, scheme: Scheme, memberIds: readonly string[]): Promise<void> {
    const basis = await this.basisOf(old);
    const assignment = { ...old, scheme };
    const plan: Recalculation[] = [];
    let done = 0;
    let unmarkable = 0;
    const takeTurns = turnTaker();
    const batches = chunks(memberIds, STUDENTS_AT_ONCE);
    for await (const results of oneAhead(batches, (batch) => recalculate(this.context.db, assignment, batch, basis))) {
      if (this.stopped) return void (await this.report(id, { status: 'failed' }));
      for (const result of results) {
        unmarkable += result.unmarkable;
        if (differs(result.before, result.after) || result.steps.length + result.attempts.length > 0) plan.push(result);
      }
      done += results.length;
      // A newer preview deletes this one, which ends it.
      if (!(await this.report(id, { done }))) return;
      await takeTurns();
    }
    await this.report(id, { status: 'ready', plan: JSON.stringify(plan), unmarkable });
  }

  private async report(id: string, data: Partial<Regrade>): Promise<boolean> {
    return (
      (
        await this.context.db.regrade.updateMany({
          where: { id },
          data: { ...data, updatedAt: this.context.clock.now() },
        })
      ).count > 0
    );
  }
}

function schemeOf({ id, scheme }: Regrade): Scheme {
  return parseStored(schemeSchema, scheme, `scheme of regrade ${id}`);
}

/** Applying twice is applying once. */
function isStillToApply({ status, revision }: Omit<Regrade, 'plan'>, { rulesRevision }: Assignment): boolean {
  if (status === 'applied') return false;
  if (status === 'ready' && rulesRevision <= revision) return true;
  throw new Refusal('conflict', 'This preview is unfinished, or the assignment has changed since. Preview it again.');
}
