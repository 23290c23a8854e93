import type { Misconception } from '@/sim/model/machine';
import type { Actor } from '../account/actor';
import type { Context } from '../context';
import { courseName } from '../course/course-name';
import { ENROLLED, enterCourse, sortedByName } from '../course/access';
import { chunks, mapInTurns, readInSlices } from '../course/batches';
import type { PracticeSource } from '../course/sources';
import { misconceptionOf } from './worked-problem';
import { LEVELS } from './rating';
import { AREAS, SKILLS } from './skills';

const MOST_MISTAKES = 8;
const LEARNERS_A_QUERY = 100;

export interface ClassMastery {
  readonly course: { readonly id: string; readonly title: string };
  readonly areas: readonly {
    readonly title: string;
    /** `counts[n]` students have practised the skill and stand at level n, from 0. */
    readonly skills: readonly { readonly id: string; readonly title: string; readonly counts: readonly number[] }[];
  }[];
  /** `reached` has the sum of a student's levels in each area. */
  readonly students: readonly { readonly name: string; readonly reached: readonly number[] }[];
  readonly mistakes: readonly { readonly misconception: Misconception; readonly students: number }[];
}

/** How a course's students stand in each skill, for its staff. */
export class Mastery {
  constructor(
    private readonly context: Context,
    private readonly practice: PracticeSource,
  ) {}

  async ofClass(actor: Actor, courseId: string): Promise<ClassMastery> {
    const { db } = this.context;
    const { course } = await enterCourse(db, actor, courseId, 'staff');
    const select = { id: true, name: true, userId: true };
    const members = await readInSlices('id', (after, take) =>
      db.member.findMany({ where: { courseId, ...ENROLLED, id: after }, select, orderBy: { id: 'asc' }, take }),
    );
    const userIds = members.flatMap(({ userId }) => userId ?? []);
    const levels = await this.practice.levels(userIds);
    const counts = new Map(SKILLS.map(({ id }) => [id, [0, ...LEVELS].fill(0)]));
    const students = await mapInTurns(await sortedByName(members), ({ name, userId }) => {
      const own = levels.get(userId ?? '') ?? {};
      for (const [skill, level] of Object.entries(own)) if (counts.has(skill)) counts.get(skill)![level]!++;
      return { name, reached: AREAS.map(({ skills }) => skills.reduce((sum, { id }) => sum + (own[id] ?? 0), 0)) };
    });
    return {
      course: { id: course.id, title: courseName(course) },
      areas: AREAS.map((area) => ({
        title: area.title,
        skills: area.skills.map(({ id, title }) => ({ id, title, counts: counts.get(id)! })),
      })),
      students,
      mistakes: await this.commonMistakes(userIds),
    };
  }

  private async commonMistakes(userIds: readonly string[]): Promise<ClassMastery['mistakes']> {
    const counts = new Map<string | null, number>();
    for (const batch of chunks(userIds, LEARNERS_A_QUERY)) {
      const where = { learnerId: { in: [...batch] }, misconception: { not: null } };
      for (const { misconception } of await this.context.db.practiceProblem.groupBy({
        by: ['misconception', 'learnerId'],
        where,
      })) {
        counts.set(misconception, (counts.get(misconception) ?? 0) + 1);
      }
    }
    return [...counts]
      .flatMap(([id, students]) => {
        const misconception = misconceptionOf(id);
        return misconception ? [{ misconception, students }] : [];
      })
      .sort((a, b) => b.students - a.students)
      .slice(0, MOST_MISTAKES);
  }
}
