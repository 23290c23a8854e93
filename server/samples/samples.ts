import { z } from 'zod';
import { type Actor, requireInstructor, type UserActor, userActor } from '../account/actor';
import type { Context } from '../context';
import type { Assignments } from '../course/assignments';
import type { Attempts } from '../course/attempts';
import type { Courses } from '../course/courses';
import { diagnoseMarked } from '../course/grading';
import type { Games } from '../live';
import { parseInput, Refusal } from '../support/refusal';
import { SampleWork } from './sample-work';

const STUDENTS = 20;
const BOTS = 24;
const REHEARSED = 'lecture:tomasulo';
const ASSIGNMENTS = {
  'Homework 1: pipelines': ['forward-the-newest', 'load-use'],
  'Homework 2: Tomasulo': ['value-or-tag', 'common-data-bus'],
  'Homework 3: prediction': ['two-bit-counter', 'commit-in-order'],
};

interface Needs {
  readonly courses: Courses;
  readonly assignments: Assignments;
  readonly attempts: Attempts;
  readonly games: Games;
}

/** What a new instructor can try before they have a class: a game with bots, and a course full of made-up work. */
export class Samples {
  private readonly making = new Map<string, Promise<string>>();

  constructor(
    private readonly context: Context,
    private readonly needs: Needs,
  ) {}

  /** An instructor is new until they have set a real assignment. */
  async progress(actor: Actor): Promise<{ exist: boolean; isNew: boolean }> {
    const { id } = requireInstructor(actor);
    const { db } = this.context;
    const made = (await db.course.count({ where: courseOf(id) })) + (await db.game.count({ where: rehearsalsOf(id) }));
    const assigned = await db.assignment.count({ where: { course: { ...courseOf(id), sample: false } } });
    return { exist: made > 0, isNew: assigned === 0 };
  }

  /** The id of a game that waits in its lobby, with bots for players. */
  async rehearse(actor: Actor): Promise<string> {
    const { games } = this.needs;
    requireInstructor(actor);
    const { id } = await games.host(actor, [REHEARSED], { title: 'Sample lecture, with bots' });
    await this.context.db.game.update({ where: { id }, data: { sample: true } });
    await games.command(actor, id, { type: 'add-bots', count: BOTS });
    return id;
  }

  /** The id of the actor's sample course. Asking twice gives the same one. */
  course(actor: Actor, timeZone: unknown): Promise<string> {
    const user = requireInstructor(actor);
    const making =
      this.making.get(user.id) ??
      this.findOrMake(user, parseInput(z.string().max(100), timeZone)).finally(() => this.making.delete(user.id));
    this.making.set(user.id, making);
    return making;
  }

  /** A sample that a real student has joined or played in is kept, since their work is in it. */
  async remove(actor: Actor): Promise<void> {
    const { id } = requireInstructor(actor);
    const { db } = this.context;
    await db.course.deleteMany({
      where: { AND: [courseOf(id), { members: { none: { role: 'student', userId: { not: null } } } }] },
    });
    for (const game of await db.game.findMany({ where: rehearsalsOf(id), select: { id: true } })) {
      await this.needs.games.delete(actor, game.id);
    }
    if (!(await this.progress(actor)).exist) return;
    throw new Refusal(
      'conflict',
      'The sample course is kept, since a real student has joined it. Delete it under its Settings.',
    );
  }

  private async findOrMake(user: UserActor, timeZone: string): Promise<string> {
    const { db } = this.context;
    const made = await db.course.findFirst({ where: courseOf(user.id) });
    if (made) return made.id;
    const courseId = await this.needs.courses.create(user, {
      title: 'Sample course',
      term: 'Made-up students',
      timeZone,
    });
    await db.course.update({ where: { id: courseId }, data: { sample: true, enrolmentOpen: false } });
    const students: UserActor[] = [];
    try {
      for (let number = 1; number <= STUDENTS; number++) students.push(await this.enrol(courseId, number));
      await this.fill(user, courseId, students);
      return courseId;
    } catch (error) {
      await db.course.delete({ where: { id: courseId } });
      throw error;
    } finally {
      // Their accounts were only for doing the work. Nobody can sign in as them, and they are not among the site's people.
      const ids = students.map(({ id }) => id);
      await db.member.updateMany({ where: { userId: { in: ids } }, data: { userId: null } });
      await db.user.deleteMany({ where: { id: { in: ids } } });
    }
  }

  private async enrol(courseId: string, number: number): Promise<UserActor> {
    const digits = String(number).padStart(2, '0');
    const name = `Sample student ${digits}`;
    const place = { courseId, name, studentId: `SAMPLE${digits}`, section: number % 2 ? 'A' : 'B' };
    return userActor(await this.context.db.user.create({ data: { name, memberships: { create: place } } }));
  }

  private async fill(instructor: UserActor, courseId: string, students: readonly UserActor[]): Promise<void> {
    const work = new SampleWork(this.context.db, this.needs.attempts);
    for (const [title, slugs] of Object.entries(ASSIGNMENTS)) {
      const refs = slugs.map((slug) => `library:${slug}`);
      const id = await this.needs.assignments.create(instructor, courseId, { title, refs, published: true });
      await Promise.all(students.map((student, at) => work.handIn(student, id, 30 + ((at * 37) % 65))));
      // A crowd's misconceptions would otherwise come later, and the reports are opened at once.
      await diagnoseMarked(this.context, { only: id });
    }
  }
}

function courseOf(userId: string): { sample: true; members: { some: { userId: string; role: 'instructor' } } } {
  return { sample: true, members: { some: { userId, role: 'instructor' } } };
}

/** Those in which nobody has played but bots, guests and their host, and which no course has been given. */
function rehearsalsOf(hostId: string): object {
  return { sample: true, hostId, courseId: null, players: { none: { userId: { not: hostId } } } };
}
