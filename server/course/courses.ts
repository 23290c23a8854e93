import { z } from 'zod';
import { scenarioSchema } from '@/sim';
import {
  type Actor,
  isAdministrator,
  isInstructor,
  requireInstructor,
  requireUser,
  type UserActor,
} from '../account/actor';
import type { Context } from '../context';
import type { Course, CourseRole, Prisma } from '../db/database';
import { parseStored } from '../db/stored-json';
import { copyShares } from '../library';
import { parseInput, Refusal } from '../support/refusal';
import { ENROLLED, enterAssignment, enterCourse, membership } from './access';
import { examBeingSat } from './attempts/exam-lock';
import { AUDIT_PAGE, type AuditLine, readAudit, record } from './audit';
import { newCourseCode } from './people';
import { copyAssignments } from './assignments/copy';
import { moveAllDeadlines } from './assignments/deadlines';
import { flag, id, orElse, refuse, text, timeZone, wallClock, whole } from './input';
import { toWallClock } from './assignments/schedule';
import type { MachineSource, SavedMachine } from './sources';

const DELETED_AT_ONCE = 25;

const named = z.object({ title: text('the course a title', 120), term: orElse(text('the term', 60), '') });
const details = named.extend({ timeZone });

/** What anyone in a course may know of it. */
export interface CourseSummary extends Pick<Course, 'id' | 'title' | 'term' | 'timeZone'> {
  readonly role: CourseRole;
}

export interface CourseSettings extends CourseSummary, Pick<Course, 'code' | 'enrolmentOpen'> {
  /** On the course's wall clock, or empty. */
  readonly exam: { readonly startsAt: string; readonly endsAt: string; readonly running: boolean };
  readonly machines: readonly { readonly id: string; readonly name: string; readonly chosen: boolean }[];
}

const machinesSchema = z.array(z.object({ id: z.string(), name: z.string(), machine: scenarioSchema.shape.machine }));

function machinesOf({ conventions }: Course): SavedMachine[] {
  return parseStored(machinesSchema, conventions, 'machines of a course');
}

function summary({ id, title, term, timeZone }: Course, role: CourseRole): CourseSummary {
  return { id, title, term, timeZone, role };
}

function taughtBy({ id, name, email }: UserActor): Pick<Prisma.CourseCreateInput, 'code' | 'members'> {
  return { code: newCourseCode(), members: { create: { userId: id, name, email, role: 'instructor' } } };
}

export class Courses {
  constructor(
    private readonly context: Context,
    private readonly library: MachineSource,
  ) {}

  async create(actor: Actor, input: unknown): Promise<string> {
    const user = requireInstructor(actor);
    return (await this.context.db.course.create({ data: { ...parseInput(details, input), ...taughtBy(user) } })).id;
  }

  async get(actor: Actor, courseId: string): Promise<CourseSummary> {
    const { course, role } = await enterCourse(this.context.db, actor, courseId, 'member');
    return summary(course, role);
  }

  async ofAssignment(actor: Actor, assignmentId: string): Promise<CourseSummary> {
    const { course, role } = await enterAssignment(this.context.db, actor, assignmentId, 'member');
    return summary(course, role);
  }

  /** Newest first. */
  async mine(actor: Actor): Promise<CourseSummary[]> {
    const members = await this.context.db.member.findMany({
      where: { userId: requireUser(actor).id, dropped: false },
      include: { course: true },
      orderBy: { course: { createdAt: 'desc' } },
    });
    return members.map(({ course, role }) => summary(course, role));
  }

  /** The courses that an administrator may open without being in them. */
  async others(actor: Actor): Promise<CourseSummary[]> {
    if (!isAdministrator(actor)) return [];
    const where = { members: { none: { userId: requireUser(actor).id, dropped: false } } };
    const courses = await this.context.db.course.findMany({ where, orderBy: { createdAt: 'desc' } });
    return courses.map((course) => summary(course, 'instructor'));
  }

  async taughtBy(actor: Actor): Promise<CourseSummary[]> {
    return actor.kind === 'user' ? (await this.mine(actor)).filter(({ role }) => role !== 'student') : [];
  }

  async roleIn(actor: Actor, courseId: string): Promise<CourseRole | null> {
    if (actor.kind !== 'user' || !(await this.context.db.course.count({ where: { id: parseInput(id, courseId) } })))
      return null;
    return (await membership(this.context.db, actor, courseId)).role;
  }

  /** The exam, if any, for which the sandbox and practice are closed to this actor. */
  async examOf(actor: Actor): Promise<{ title: string; endsAt: Date } | null> {
    if (actor.kind !== 'user') return null;
    const now = this.context.clock.now();
    const course = await this.context.db.course.findFirst({
      where: {
        examStartsAt: { lte: now },
        examEndsAt: { gt: now },
        members: { some: { userId: actor.id, ...ENROLLED } },
      },
      orderBy: { examEndsAt: 'desc' },
    });
    return course?.examEndsAt
      ? { title: course.title, endsAt: course.examEndsAt }
      : examBeingSat(this.context, actor.id);
  }

  async requireNoExam(actor: Actor): Promise<void> {
    const exam = await this.examOf(actor);
    if (exam)
      throw new Refusal('closed', `The sandbox, practice and the library are closed during the exam in ${exam.title}.`);
  }

  /** The machines, each with its conventions and words, that a course teaches with. */
  async conventions(actor: Actor, courseId: string): Promise<SavedMachine[]> {
    return machinesOf((await enterCourse(this.context.db, actor, courseId, 'member')).course);
  }

  async settings(actor: Actor, courseId: string): Promise<CourseSettings> {
    const { course, role } = await enterCourse(this.context.db, actor, courseId, 'staff');
    const { examStartsAt: start, examEndsAt: end, code, enrolmentOpen } = course;
    const now = this.context.clock.now();
    const shown = (date: Date | null): string => (date && end && end > now ? toWallClock(date, course.timeZone) : '');
    const chosen = new Set(machinesOf(course).map((machine) => machine.id));
    const machines = role === 'instructor' ? await this.machinesFor(actor, course) : [];
    return {
      ...summary(course, role),
      code,
      enrolmentOpen,
      exam: { startsAt: shown(start), endsAt: shown(end), running: Boolean(start && end && start <= now && now < end) },
      machines: machines.map(({ id, name }) => ({ id, name, chosen: chosen.has(id) })),
    };
  }

  async update(actor: Actor, courseId: string, input: unknown): Promise<void> {
    const access = await enterCourse(this.context.db, actor, courseId, 'instructor');
    const { machines, ...data } = parseInput(
      details.extend({ enrolmentOpen: flag, machines: z.array(id).default([]) }),
      input,
    );
    const conventions = (await this.machinesFor(actor, access.course)).filter((machine) =>
      machines.includes(machine.id),
    );
    await this.context.db.$transaction(async (tx) => {
      const course = await tx.course.update({
        where: { id: courseId },
        data: { ...data, conventions: JSON.stringify(conventions) },
      });
      if (course.timeZone === access.course.timeZone) return;
      await moveAllDeadlines(tx, courseId);
      await record(tx, access, this.context.clock.now(), [{ what: `Changed the time zone to ${course.timeZone}` }]);
    });
  }

  async renewCode(actor: Actor, courseId: string): Promise<void> {
    await enterCourse(this.context.db, actor, courseId, 'instructor');
    await this.context.db.course.update({ where: { id: courseId }, data: { code: newCourseCode() } });
  }

  /** With no times, it ends the exam. With no start, the exam starts now. */
  async setExam(actor: Actor, courseId: string, input: unknown): Promise<void> {
    const access = await enterCourse(this.context.db, actor, courseId, 'staff');
    const zone = access.course.timeZone;
    const now = this.context.clock.now();
    const { startsAt, endsAt } = parseInput(z.object({ startsAt: wallClock(zone), endsAt: wallClock(zone) }), input);
    if (startsAt && !endsAt) refuse('Say when the exam ends.', 'endsAt');
    if (endsAt && (endsAt <= now || endsAt <= (startsAt ?? now)))
      refuse('The end must be in the future, and after the start.', 'endsAt');
    const what = endsAt
      ? `Closed the sandbox and practice until ${toWallClock(endsAt, zone).replace('T', ' ')}`
      : 'Opened the sandbox and practice';
    await this.context.db.$transaction(async (tx) => {
      await tx.course.update({
        where: { id: courseId },
        data: { examStartsAt: endsAt && (startsAt ?? now), examEndsAt: endsAt },
      });
      await record(tx, access, now, [{ what }]);
    });
  }

  /** A new course with the same assignments as drafts, `days` later, and none of the people or their work. */
  async copy(actor: Actor, courseId: string, input: unknown): Promise<string> {
    const { course, user } = await enterCourse(this.context.db, actor, courseId, 'instructor');
    if (!isInstructor(user)) {
      throw new Refusal(
        'forbidden',
        'You teach this course only. To start another, ask the site’s administrator for an instructor’s account.',
      );
    }
    const { days, ...names } = parseInput(named.extend({ days: whole('The days', 0, 3_660) }), input);
    return this.context.db.$transaction(async (tx) => {
      const { timeZone, conventions } = course;
      const copy = await tx.course.create({ data: { ...names, timeZone, conventions, ...taughtBy(user) } });
      await copyAssignments(tx, course, copy.id, days);
      await copyShares(tx, course.id, copy.id);
      return copy.id;
    });
  }

  async remove(actor: Actor, courseId: string, input: unknown): Promise<void> {
    const { course } = await enterCourse(this.context.db, actor, courseId, 'instructor');
    const { confirm } = parseInput(z.object({ confirm: text('the course’s title', 120) }), input);
    if (confirm !== course.title) refuse(`Type "${course.title}" to delete it.`, 'confirm');
    const { db } = this.context;
    // One statement would hold up the whole site. Staff go last, so that a deletion which is cut short can be finished.
    const students = { where: { courseId, role: 'student' }, select: { id: true }, take: DELETED_AT_ONCE } as const;
    for (let some = await db.member.findMany(students); some.length > 0; some = await db.member.findMany(students)) {
      await db.member.deleteMany({ where: { id: { in: some.map(({ id }) => id) } } });
    }
    await db.course.delete({ where: { id: courseId } });
  }

  async history(actor: Actor, courseId: string, page: unknown = 0): Promise<{ lines: AuditLine[]; more: boolean }> {
    await enterCourse(this.context.db, actor, courseId, 'staff');
    const lines = await readAudit(this.context.db, { courseId }, parseInput(whole('The page', 0, 1_000_000), page));
    return { lines, more: lines.length === AUDIT_PAGE };
  }

  /** The instructor's own machines as they stand now, and those that a colleague chose. */
  private async machinesFor(actor: Actor, course: Course): Promise<SavedMachine[]> {
    const all: SavedMachine[] = [...machinesOf(course), ...(await this.library.machines(actor))];
    return [...new Map(all.map(({ id, name, machine }) => [id, { id, name, machine }])).values()];
  }
}
