import { z } from 'zod';
import { answerSchema } from '@/questions';
import type { Context } from '../../context';
import { providerOf, updateRows } from '../../db/bulk';
import type { Announcement, Attempt, Member, Transaction } from '../../db/database';
import { parseStored } from '../../db/stored-json';
import { parseInput, Refusal } from '../../support/refusal';
import { type Assignment, lockAssignment } from '../assignments/assignment';
import { creditAt, MINUTE, type Schedule, TRIAL, trialSchedule } from '../assignments/schedule';
import { timetableOf } from '../assignments/timetable';
import { turnTaker } from '../batches';
import { readEdited, type StepPlace, type StoredAnswer } from './edited-steps';
import { applyEdit, type Draft, type Edit, readAnswer, stateOf } from './steps';
import { GRACE_MS, TimeGiven } from './time-given';

const WRITERS_KEPT = 50;
/** The wait for the first sight of the questions is not on the clock, unless it is so long that nobody was waiting. */
const LONGEST_FIRST_WAIT_MS = 2 * MINUTE;

const writersSchema = z.array(z.tuple([z.string(), z.number()]));

/** What a page that is open needs to stay true. Times are the server's, in milliseconds. */
export interface AttemptStatus {
  readonly revision: number;
  readonly now: number;
  readonly endsAt: number | null;
  /** For how long after the end an edit may still arrive. */
  readonly graceMs: number;
  /** What `endsAt` includes for the server's outages. */
  readonly givenBackSeconds: number;
  readonly submitted: boolean;
  /** The share of its points that an answer earns if it is changed now. */
  readonly credit: number;
  readonly announcements: readonly { readonly id: string; readonly text: string; readonly at: number }[];
}

/** Anything that a student's page asks of an attempt. With none of the last three, it only shows that they are there. */
export interface Visit {
  readonly attemptId: string;
  readonly userId: string;
  readonly arrival: Date;
  readonly save?: { readonly writer: string; readonly edits: readonly Edit[] };
  readonly look?: true;
  readonly handIn?: true;
}

export interface Visited {
  readonly assignment: Assignment;
  readonly attempt: Attempt;
  readonly status: AttemptStatus;
  /** How many edits came too late for their question. */
  readonly ignored: number;
  /** The ids of the steps that this save has opened. */
  readonly opened: readonly string[];
}

type Owned = Attempt & { readonly member: Pick<Member, 'userId' | 'role' | 'dropped'> };

/** Serves the visits to one assignment's attempts in one transaction, with a few statements however many they are. */
export function serveVisits(
  context: Context,
  assignmentId: string,
  visits: readonly Visit[],
): Promise<(Visited | Error)[]> {
  return context.db.$transaction(async (tx) => {
    const turn = await Turn.read(tx, context, await lockAssignment(tx, assignmentId), visits);
    const takeTurns = turnTaker();
    const results = [];
    for (const visit of visits) {
      try {
        results.push(turn.serve(visit));
      } catch (error) {
        // Even a damaged row fails only its own student.
        results.push(error as Error);
      }
      await takeTurns();
    }
    await turn.write(tx);
    return results;
  });
}

/** The rows that some visits concern, changed in memory and then written together. */
class Turn {
  private readonly changedAttempts = new Set<Attempt>();
  private readonly changedAnswers = new Map<string, StoredAnswer>();

  private constructor(
    private readonly context: Context,
    private readonly assignment: Assignment,
    private readonly attempts: ReadonlyMap<string, Owned>,
    private readonly places: Map<string, StepPlace[]>,
    private readonly answers: ReadonlyMap<string, StoredAnswer>,
    private readonly scheduleOf: (memberId: string) => Schedule,
    private readonly announcements: readonly Announcement[],
  ) {}

  static async read(
    tx: Transaction,
    context: Context,
    assignment: Assignment,
    visits: readonly Visit[],
  ): Promise<Turn> {
    const assignmentId = assignment.id;
    const attempts = await tx.attempt.findMany({
      where: { id: { in: visits.map(({ attemptId }) => attemptId) } },
      include: { member: { select: { userId: true, role: true, dropped: true } } },
    });
    const { places, answers } = await readEdited(tx, visits);
    const members = attempts.map(({ memberId }) => memberId);
    return new Turn(
      context,
      assignment,
      new Map(attempts.map((attempt) => [attempt.id, attempt])),
      places,
      answers,
      (await timetableOf(tx, assignment, members)).scheduleOf,
      await tx.announcement.findMany({ where: { assignmentId }, orderBy: { at: 'asc' } }),
    );
  }

  serve({ attemptId, userId, arrival, save, look, handIn }: Visit): Visited {
    const { assignment } = this;
    const attempt = this.own(attemptId, userId);
    const schedule = attempt.number === TRIAL ? trialSchedule(assignment) : this.scheduleOf(attempt.memberId);
    const time = new TimeGiven(this.context.outages, assignment, attempt);
    const now = this.context.clock.now();
    const open = !attempt.submittedAt;
    const firstLook = look && !attempt.seenAt && +now - +attempt.startedAt < LONGEST_FIRST_WAIT_MS;
    if (open) this.changedAttempts.add(attempt);
    if (open && (attempt.paused ? look || save : firstLook) && time.takes(arrival))
      Object.assign(attempt, time.resume(now, schedule));
    if (open) attempt.seenAt = now;
    const graceEndsAt = open || attempt.timedOut ? time.graceAfter(arrival, now) : attempt.graceEndsAt;
    if (graceEndsAt !== attempt.graceEndsAt) this.changedAttempts.add(Object.assign(attempt, { graceEndsAt }));
    const saved = save && this.save(attempt, save, time.takes(arrival) && time.countsAt(arrival, schedule));
    if (open && handIn) Object.assign(attempt, time.handIn(arrival), { revision: attempt.revision + 1 });
    const status = {
      revision: attempt.revision,
      now: +now,
      endsAt: time.end?.getTime() ?? null,
      graceMs: GRACE_MS,
      givenBackSeconds: time.givenBackSeconds,
      submitted: attempt.submittedAt !== null,
      credit: creditAt(schedule, time.countsAt(now, schedule)),
      announcements: this.announcements
        .filter(({ at }) => !schedule.opensAt || at >= schedule.opensAt)
        .map(({ id, text, at }) => ({ id, text, at: +at })),
    };
    return { assignment, attempt, status, ignored: 0, opened: [], ...saved };
  }

  async write(tx: Transaction): Promise<void> {
    const provider = providerOf(this.context.settings);
    const attempts = [...this.changedAttempts].map((attempt) => ({
      id: attempt.id,
      revision: attempt.revision,
      writers: attempt.writers,
      seenAt: attempt.seenAt,
      savedAt: attempt.savedAt,
      paused: attempt.paused,
      resumedAt: attempt.resumedAt,
      endsAt: attempt.endsAt,
      submittedAt: attempt.submittedAt,
      timedOut: attempt.timedOut,
      graceEndsAt: attempt.graceEndsAt,
      givenBackSeconds: attempt.givenBackSeconds,
      marked: attempt.marked,
    }));
    await updateRows(tx, provider, 'Attempt', attempts);
    await updateRows(tx, provider, 'AttemptStep', [...this.changedAnswers.values()]);
  }

  private own(attemptId: string, userId: string): Owned {
    const attempt = this.attempts.get(attemptId);
    if (attempt?.member.userId !== userId) throw new Refusal('not-found', 'There is no such attempt.');
    const { role, dropped } = attempt.member;
    if (dropped || (role === 'student') === (attempt.number === TRIAL))
      throw new Refusal('forbidden', 'Only the course’s students can do this.');
    if (role === 'student' && !this.assignment.published)
      throw new Refusal('not-found', 'Staff have hidden this assignment. What you had saved is kept.');
    return attempt;
  }

  /** `countsAt` is false for edits that are too late. A save that is refused changes nothing. */
  private save(
    attempt: Attempt,
    { writer, edits }: NonNullable<Visit['save']>,
    countsAt: Date | false,
  ): Pick<Visited, 'ignored' | 'opened'> {
    const writers = new Map(parseStored(writersSchema, attempt.writers, `writers of attempt ${attempt.id}`));
    const fresh = edits.filter(({ number }) => number > (writers.get(writer) ?? 0));
    const result = countsAt && fresh.length > 0 ? this.edit(attempt.id, fresh, countsAt) : undefined;
    // A new revision would have work that is being marked scored all over again.
    if (!result && attempt.submittedAt) return { ignored: fresh.length, opened: [] };
    this.changedAttempts.add(attempt);
    attempt.revision += 1;
    if (!result) return { ignored: fresh.length, opened: [] };
    writers.delete(writer);
    writers.set(writer, Math.max(...fresh.map(({ number }) => number)));
    attempt.writers = JSON.stringify([...writers].slice(-WRITERS_KEPT));
    attempt.savedAt = this.context.clock.now();
    if (attempt.submittedAt) attempt.marked = false;
    return result;
  }

  private edit(attemptId: string, edits: readonly Edit[], at: Date): Pick<Visited, 'ignored' | 'opened'> {
    const before = this.places.get(attemptId) ?? [];
    const places = before.map((place) => ({ ...place }));
    const drafts = new Map<string, Draft>();
    let ignored = 0;
    for (const edit of edits) {
      const place = places.find(({ id }) => id === edit.step);
      if (!place || stateOf(place, places) !== 'open') {
        ignored += 1;
        continue;
      }
      const stored = this.changedAnswers.get(place.id) ?? this.answers.get(place.id)!;
      const draft = drafts.get(place.id) ?? { ...stored, cells: new Map(Object.entries(readAnswer(stored.answer))) };
      applyEdit(draft, edit, at);
      drafts.set(place.id, draft);
      place.confirmed = draft.confirmed;
    }
    const changed = [...drafts].map(([id, { cells, changedAt, confirmed, score }]) => {
      const answer = JSON.stringify(parseInput(answerSchema, Object.fromEntries(cells)));
      return { id, answer, changedAt, confirmed, score };
    });
    for (const answer of changed) this.changedAnswers.set(answer.id, answer);
    this.places.set(attemptId, places);
    const opened = edits.some(({ confirm }) => confirm)
      ? places.filter(
          (place, index) => stateOf(before[index]!, before) === 'hidden' && stateOf(place, places) !== 'hidden',
        )
      : [];
    return { ignored, opened: opened.map(({ id }) => id) };
  }
}
