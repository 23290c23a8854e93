import { type Actor, requireUserOrGuest } from '../account/actor';
import type { GuestLimits } from '../account/guest-limits';
import type { SiteOptions } from '../account/site-options';
import type { Courses } from '../course/courses';
import type { ExerciseFile } from '@/questions';

export interface CourseMachine {
  readonly title: string;
  readonly machine: NonNullable<ExerciseFile['machine']>;
}

/** What the site and a learner's courses have to say about their practice. */
export class Gate {
  constructor(
    private readonly siteOptions: SiteOptions,
    private readonly courses: Courses,
    readonly guests: GuestLimits,
  ) {}

  /** The learner's id, unless practice is closed to them. */
  async enter(actor: Actor): Promise<string> {
    const { id } = requireUserOrGuest(actor);
    await this.siteOptions.requireOpen(actor, 'practice');
    await this.courses.requireNoExam(actor);
    return id;
  }

  /** The machines of the actor's courses, newest first, or of the one that they came from if they are in it. */
  async machines(actor: Actor, courseId: string | null): Promise<CourseMachine[]> {
    if (actor.kind !== 'user') return [];
    const mine = await this.courses.mine(actor);
    const chosen = mine.filter(({ id }) => id === courseId);
    const courses = chosen.length > 0 ? chosen : mine;
    const saved = await Promise.all(courses.map(({ id }) => this.courses.conventions(actor, id)));
    return courses.flatMap(({ title }, at) => saved[at]!.map(({ machine }) => ({ title, machine })));
  }
}
