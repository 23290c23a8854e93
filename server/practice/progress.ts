import type { Misconception } from '@/sim/model/machine';
import type { Actor } from '../account/actor';
import type { Context } from '../context';
import type { Goals } from '../course/assignments';
import type { PracticeSource } from '../course/sources';
import { chunks } from '../course/batches';
import type { Transaction } from '../db/database';
import type { ServiceHooks } from '../service';
import { adopt } from './adoption';
import { dailyChoice } from './daily';
import { dayOf, isTimeZone, type Streak, streakOf } from './days';
import type { Gate } from './gate';
import type { LessonView } from './lesson';
import { lessonFor } from './lessons';
import { misconceptionOf } from './worked-problem';
import { TOP_LEVEL } from './rating';
import { type SkillCard, skillCard } from './skill-card';
import { AREAS, findSkill, SKILLS } from './skills';
import { ANSWERED, practisedDays, readStandings, timeZoneOf } from './store';

const MOST_MISTAKES = 5;
const LEARNERS_A_QUERY = 100;

export interface UsualMistake {
  readonly misconception: Misconception;
  readonly times: number;
  /** Where it was last made. */
  readonly skill: string;
  /** Whether a problem aimed at it has been solved since. */
  readonly mended: boolean;
}

export interface Overview {
  readonly areas: readonly { readonly title: string; readonly skills: readonly SkillCard[] }[];
  readonly answered: number;
  readonly solved: number;
  readonly streak: Streak;
  /** The score is null until it is answered. */
  readonly daily: { readonly title: string; readonly score: number | null };
  readonly mistakes: readonly UsualMistake[];
}

export interface SkillPage {
  readonly skill: SkillCard;
  readonly leadsTo: readonly { readonly id: string; readonly title: string }[];
  readonly lesson: LessonView;
}

/** What learners have achieved: for themselves, for their courses, and for the care of their data. */
export class Progress implements PracticeSource, ServiceHooks {
  constructor(
    private readonly context: Context,
    private readonly gate: Gate,
    private readonly goals: Pick<Goals, 'credit' | 'usePractice'>,
  ) {
    goals.usePractice(this);
  }

  /** `browserZone` decides when the day ends, where the browser has told it. */
  async overview(actor: Actor, browserZone?: string): Promise<Overview> {
    const { db, clock } = this.context;
    const learnerId = await this.gate.enter(actor);
    const standings = await readStandings(db, learnerId);
    const timeZone = browserZone && isTimeZone(browserZone) ? browserZone : await timeZoneOf(db, learnerId);
    const today = dayOf(clock.now(), timeZone);
    const daily = await db.practiceProblem.findFirst({
      where: { learnerId, slot: today },
      select: { skill: true, score: true },
    });
    return {
      areas: AREAS.map(({ title, skills }) => ({
        title,
        skills: skills.map((skill) => skillCard(skill, standings, clock.now())),
      })),
      answered: await db.practiceProblem.count({ where: { learnerId, ...ANSWERED } }),
      solved: await db.practiceProblem.count({ where: { learnerId, score: 1 } }),
      streak: streakOf(await practisedDays(db, learnerId, timeZone), today),
      daily: { title: findSkill((daily ?? dailyChoice(today)).skill).title, score: daily?.score ?? null },
      mistakes: await this.usualMistakes(learnerId),
    };
  }

  async skillPage(actor: Actor, id: string): Promise<SkillPage> {
    const { db, clock } = this.context;
    const standings = await readStandings(db, await this.gate.enter(actor));
    const skill = findSkill(id);
    return {
      skill: skillCard(skill, standings, clock.now()),
      leadsTo: SKILLS.filter(({ needs }) => needs.includes(id)).map((each) => ({ id: each.id, title: each.title })),
      lesson: lessonFor(id),
    };
  }

  skills(): ReturnType<PracticeSource['skills']> {
    return SKILLS.map(({ id, title }) => ({ id, title, levels: TOP_LEVEL }));
  }

  async levels(userIds: readonly string[]): ReturnType<PracticeSource['levels']> {
    const levels = new Map<string, Record<string, number>>();
    for (const batch of chunks(userIds, LEARNERS_A_QUERY)) {
      const select = { learnerId: true, skill: true, level: true };
      for (const row of await this.context.db.skillStanding.findMany({
        where: { learnerId: { in: [...batch] } },
        select,
      })) {
        levels.set(row.learnerId, { ...levels.get(row.learnerId), [row.skill]: row.level });
      }
    }
    return levels;
  }

  async adoptGuest(guestId: string, userId: string): Promise<void> {
    const { db, clock } = this.context;
    if (await db.$transaction((tx) => adopt(tx, guestId, userId, clock.now()))) await this.goals.credit(userId);
  }

  async eraseUser(userId: string, tx: Transaction): Promise<void> {
    await tx.learner.deleteMany({ where: { id: userId } });
  }

  /** Their problems and standings follow by cascade. */
  async exportUser(id: string): Promise<Record<string, unknown[]>> {
    return { Learner: await this.context.db.learner.findMany({ where: { id } }) };
  }

  /** Those still to mend first, and then the commonest. */
  private async usualMistakes(learnerId: string): Promise<UsualMistake[]> {
    const rows = await this.context.db.practiceProblem.findMany({
      where: { learnerId, OR: [{ misconception: { not: null } }, { aim: { not: null }, score: 1 }] },
      orderBy: { answeredAt: 'asc' },
      select: { skill: true, misconception: true, aim: true },
    });
    const mistakes = new Map<string, UsualMistake>();
    for (const row of rows) {
      const misconception = misconceptionOf(row.misconception ?? row.aim);
      const known = misconception && mistakes.get(misconception.id);
      if (misconception && row.misconception) {
        mistakes.set(misconception.id, {
          misconception,
          times: (known?.times ?? 0) + 1,
          skill: row.skill,
          mended: false,
        });
      } else if (known) mistakes.set(known.misconception.id, { ...known, mended: true });
    }
    return [...mistakes.values()]
      .sort((a, b) => Number(a.mended) - Number(b.mended) || b.times - a.times)
      .slice(0, MOST_MISTAKES);
  }
}
