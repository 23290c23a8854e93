import { z } from 'zod';
import type { Misconception } from '@/sim/model/machine';
import type { Context } from '../context';
import type { PracticeProblem } from '../db/database';
import { parseStored } from '../db/stored-json';
import type { Question } from '@/questions';
import type { Reason } from './choice';
import { dayOf, streakOf } from './days';
import type { LessonView } from './lesson';
import { lessonFor } from './lessons';
import { HINT_COST } from './rating';
import { type SkillCard, skillCard } from './skill-card';
import { findSkill } from './skills';
import { ANSWERED, practisedDays, readStandings, timeZoneOf } from './store';
import { showProblem } from './tasks';
import { type Marked, misconceptionOf } from './worked-problem';

const RECENT = 10;

/** What is shown once a problem has been answered, and never before. */
export interface Result extends Marked {
  /** Null for a daily puzzle. */
  readonly ratingChange: number | null;
  readonly reached: number | null;
}

export interface ProblemView {
  readonly id: string;
  readonly skill: SkillCard;
  readonly lesson: LessonView;
  readonly level: number;
  readonly reason: Reason;
  readonly aim: Misconception | null;
  readonly course: string | null;
  readonly question: Question;
  /** Those that were asked for. */
  readonly hints: readonly string[];
  /** The share of the answer's worth to the rating that each hint takes. */
  readonly hintCost: number;
  readonly streak: number;
  /** Today's latest answers, oldest first. */
  readonly recent: readonly { readonly id: string; readonly score: number }[];
  readonly result: Result | null;
}

export async function problemView(context: Context, problem: PracticeProblem): Promise<ProblemView> {
  const { db, clock, pool } = context;
  const { id, learnerId, level, course, ratingChange, reached } = problem;
  const answer = parseStored(z.record(z.string(), z.string()).nullable(), problem.answer ?? 'null', 'answer');
  const { question, hints, marked } = await pool.run(showProblem, { ...problem, answer });
  const timeZone = await timeZoneOf(db, learnerId);
  const today = dayOf(clock.now(), timeZone);
  const recent = await db.practiceProblem.findMany({
    where: { learnerId, ...ANSWERED, day: today },
    orderBy: { answeredAt: 'desc' },
    take: RECENT,
    select: { id: true, score: true },
  });
  return {
    id,
    skill: skillCard(findSkill(problem.skill), await readStandings(db, learnerId), clock.now()),
    lesson: lessonFor(problem.skill),
    level,
    reason: problem.reason as Reason,
    aim: misconceptionOf(problem.aim),
    course,
    question,
    hints,
    hintCost: problem.reason === 'daily' ? 0 : HINT_COST,
    streak: streakOf(await practisedDays(db, learnerId, timeZone), today).length,
    recent: recent.map((each) => ({ id: each.id, score: each.score ?? 0 })).reverse(),
    result: marked && { ...marked, ratingChange, reached },
  };
}
