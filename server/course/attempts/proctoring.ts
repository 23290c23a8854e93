import { z } from 'zod';
import { plural } from '@/sim/model/spelling';
import type { Actor } from '../../account/actor';
import type { Context } from '../../context';
import type { Attempt, Transaction } from '../../db/database';
import type { Outage } from '../../outages/spans';
import { parseInput } from '../../support/refusal';
import { ENROLLED, enterAssignment, findStudent, sortedByName } from '../access';
import { newAccessCode } from '../assignments/access-codes';
import { type Assignment, lockAssignment } from '../assignments/assignment';
import { Extensions } from '../assignments/extensions';
import { NOT_TRIAL, type Phase, phaseAt } from '../assignments/schedule';
import { sittingSchedule, timetableOf } from '../assignments/timetable';
import { record } from '../audit';
import { mapInTurns, readInSlices } from '../batches';
import { id, optional, refuse, text, whole } from '../input';
import { TimeGiven } from './time-given';

/** An open page is heard from every ten seconds. */
const OFFLINE_AFTER_MS = 25_000;
const MOST_ANNOUNCEMENTS = 100;

export type Presence = 'not begun' | 'working' | 'offline' | 'handed in' | 'timed out';

export interface Candidate {
  readonly id: string;
  readonly name: string;
  readonly section: string | null;
  /** A position in the board's sittings. */
  readonly sitting: number;
  readonly presence: Presence;
  readonly savedAt: number | null;
  /** Of an attempt that is under way. */
  readonly endsAt: number | null;
  readonly extraMinutes: number;
  readonly givenBackSeconds: number;
}

/** Times are the server's, in milliseconds. */
export interface Board {
  readonly title: string;
  readonly now: number;
  /** The first has the assignment's own dates. */
  readonly sittings: readonly {
    readonly sections: readonly string[];
    readonly opensAt: number | null;
    readonly closesAt: number | null;
    readonly phase: Phase;
    readonly accessCode: string | null;
  }[];
  readonly students: readonly Candidate[];
  readonly announcements: readonly { readonly id: string; readonly text: string; readonly at: number }[];
  /** Those that fell while someone was at work. */
  readonly outages: readonly { readonly cause: Outage['cause']; readonly at: number; readonly seconds: number }[];
}

const sittingNumber = whole('The sitting', 0, 100);
const timeSchema = z.object({
  minutes: whole('The minutes', 1, 600),
  memberId: optional(id),
  sitting: optional(sittingNumber),
});

/** What staff see and do in the room. */
export class Proctoring {
  constructor(private readonly context: Context) {}

  async board(actor: Actor, assignmentId: string): Promise<Board> {
    const { db, clock, outages } = this.context;
    const { assignment } = await enterAssignment(db, actor, assignmentId, 'staff');
    const attempts = await lastAttempts(db, assignmentId);
    const announcements = await db.announcement.findMany({ where: { assignmentId }, orderBy: { at: 'desc' } });
    const now = clock.now();
    const spans = [...attempts.values()].map(({ startedAt, submittedAt }) => [startedAt, submittedAt ?? now] as const);
    const first = new Date(spans.reduce((earliest, [from]) => Math.min(earliest, +from), +now));
    return {
      title: assignment.title,
      now: +now,
      sittings: [undefined, ...assignment.sittings].map((sitting) => {
        const schedule = sittingSchedule(assignment, sitting);
        return {
          sections: sitting?.sections ?? [],
          opensAt: schedule.opensAt?.getTime() ?? null,
          closesAt: schedule.closesAt?.getTime() ?? null,
          phase: phaseAt(schedule, now),
          accessCode: (sitting ?? assignment).accessCode,
        };
      }),
      students: await this.candidates(db, assignment, attempts),
      announcements: announcements.map(({ id, text, at }) => ({ id, text, at: +at })),
      outages: outages
        .between(first, now)
        .slice(-20)
        .filter(({ startedAt, endedAt }) => spans.some(([from, to]) => from < endedAt && startedAt < to))
        .map(({ cause, startedAt, endedAt }) => ({
          cause,
          at: +startedAt,
          seconds: Math.round((+endedAt - +startedAt) / 1000),
        })),
    };
  }

  /** For one student, or for all of a sitting who have not handed in. Says what came of it. */
  async addTime(actor: Actor, assignmentId: string, input: unknown): Promise<string> {
    const { db } = this.context;
    const access = await enterAssignment(db, actor, assignmentId, 'staff');
    const { minutes, memberId, sitting } = parseInput(timeSchema, input);
    return db.$transaction(async (tx) => {
      const assignment = await lockAssignment(tx, assignmentId);
      if (!assignment.dueAt && !assignment.timeLimitMinutes) refuse('It has no time limit or due date to add to.');
      const student = memberId ? await findStudent(tx, assignment.courseId, memberId) : null;
      const students = student
        ? [student]
        : (await this.candidates(tx, assignment, await lastAttempts(tx, assignmentId))).filter(
            (each) => each.sitting === (sitting ?? 0) && each.presence !== 'handed in',
          );
      if (students.length === 0) refuse('Nobody in this sitting has still to hand in.');
      const extensions = new Extensions(this.context, tx, { ...access, assignment });
      const { reopened } = await extensions.grant({
        memberIds: students.map((each) => each.id),
        amounts: (old) => ({ ...old, minutes: old.minutes + minutes }),
        reason: 'From the proctor’s board',
        input,
      });
      const added = `Added ${plural(minutes, 'minute')}`;
      if (student) return `${added}. ${await extensions.outlook(student)}`;
      const again = reopened > 0 ? `, and reopened ${plural(reopened, 'attempt')} whose time had run out` : '';
      return `${added} for ${plural(students.length, 'student')}${again}.`;
    });
  }

  async announce(actor: Actor, assignmentId: string, input: unknown): Promise<void> {
    const { db, clock } = this.context;
    const access = await enterAssignment(db, actor, assignmentId, 'staff');
    const { note } = parseInput(z.object({ note: text('the announcement', 500) }), input);
    await db.$transaction(async (tx) => {
      if ((await tx.announcement.count({ where: { assignmentId } })) >= MOST_ANNOUNCEMENTS)
        refuse(`There can be up to ${MOST_ANNOUNCEMENTS} announcements. Withdraw one first.`, 'note');
      await tx.announcement.create({ data: { assignmentId, text: note, at: clock.now() } });
      await record(tx, access, clock.now(), [{ assignmentId, what: 'Announced', reason: note }]);
    });
  }

  async withdraw(actor: Actor, assignmentId: string, announcementId: string): Promise<void> {
    const { db } = this.context;
    await enterAssignment(db, actor, assignmentId, 'staff');
    await db.announcement.deleteMany({ where: { id: parseInput(id, announcementId), assignmentId } });
  }

  /** For when a code has left the room. Attempts that have begun go on. */
  async renewCode(actor: Actor, assignmentId: string, sitting: number): Promise<void> {
    const { db, clock } = this.context;
    const access = await enterAssignment(db, actor, assignmentId, 'staff');
    const number = parseInput(sittingNumber, sitting);
    await db.$transaction(async (tx) => {
      const { accessCode, sittings } = await lockAssignment(tx, assignmentId);
      if (!accessCode || number > sittings.length) refuse('That sitting has no access code.');
      const renewed = sittings.map((each, at) => (at + 1 === number ? { ...each, accessCode: newAccessCode() } : each));
      const data = number === 0 ? { accessCode: newAccessCode() } : { sittings: JSON.stringify(renewed) };
      await tx.assignment.update({ where: { id: assignmentId }, data });
      await record(tx, access, clock.now(), [{ assignmentId, what: `Changed the code of sitting ${number + 1}` }]);
    });
  }

  private async candidates(
    db: Transaction,
    assignment: Assignment,
    attempts: ReadonlyMap<string, Attempt>,
  ): Promise<Candidate[]> {
    const { clock, outages } = this.context;
    const members = await readInSlices('id', (after, take) =>
      db.member.findMany({
        where: { courseId: assignment.courseId, ...ENROLLED, id: after },
        select: { id: true, name: true, section: true },
        orderBy: { id: 'asc' },
        take,
      }),
    );
    const { sittingOf, scheduleOf } = await timetableOf(db, assignment);
    const now = clock.now();
    return mapInTurns(await sortedByName(members), (member) => {
      const attempt = attempts.get(member.id);
      const time = attempt && new TimeGiven(outages, assignment, attempt);
      const sitting = sittingOf(member.id);
      const { timeLimitMinutes, dueAt } = scheduleOf(member.id);
      const usualDue = (sitting ?? assignment).dueAt;
      const later = dueAt && usualDue ? Math.round((+dueAt - +usualDue) / 60_000) : 0;
      return {
        ...member,
        sitting: sitting ? assignment.sittings.indexOf(sitting) + 1 : 0,
        presence: presenceOf(attempt, now),
        savedAt: attempt?.savedAt?.getTime() ?? null,
        endsAt: attempt?.submittedAt ? null : (time?.end?.getTime() ?? null),
        extraMinutes: timeLimitMinutes ? timeLimitMinutes - assignment.timeLimitMinutes! : later,
        givenBackSeconds: time?.givenBackSeconds ?? 0,
      };
    });
  }
}

/** By member. */
async function lastAttempts(db: Transaction, assignmentId: string): Promise<Map<string, Attempt>> {
  const attempts = await readInSlices('id', (after, take) =>
    db.attempt.findMany({ where: { assignmentId, ...NOT_TRIAL, id: after }, orderBy: { id: 'asc' }, take }),
  );
  return new Map(attempts.sort((a, b) => a.number - b.number).map((attempt) => [attempt.memberId, attempt]));
}

function presenceOf(attempt: Attempt | undefined, now: Date): Presence {
  if (!attempt) return 'not begun';
  if (attempt.submittedAt) return attempt.timedOut ? 'timed out' : 'handed in';
  return +now - +(attempt.seenAt ?? attempt.startedAt) > OFFLINE_AFTER_MS ? 'offline' : 'working';
}
