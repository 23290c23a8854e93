import { createHmac, randomInt } from 'node:crypto';
import { z } from 'zod';
import type { Actor } from '../account/actor';
import { AttemptLimit } from '../account/attempt-limit';
import type { Context } from '../context';
import type { Goals } from '../course/assignments';
import { isUniqueViolation, type PracticeProblem, type Transaction } from '../db/database';
import { type Answer, answerSchema, type Grade } from '@/questions';
import { Random } from '@/questions/random';
import { parseInput, Refusal } from '../support/refusal';
import { type Choice, choiceIn, choose } from './choice';
import { dailyChoice } from './daily';
import { dayOf, isTimeZone } from './days';
import type { CourseMachine, Gate } from './gate';
import { type ProblemView, problemView } from './problem-view';
import { findSkill, SKILLS } from './skills';
import { standingAfter, UNTRIED } from './standing';
import { attemptOf, checkIn, RATED, readStandings, stepOf, writeStanding } from './store';
import { makeProblem, markAnswer, showProblem } from './tasks';

const HINTS = 3;
const SEEDS = 2 ** 47;

const problemId = z.string().max(100);
const request = z.object({
  skill: z.string().max(100).optional(),
  /** A misconception from the learner's list, to aim at. */
  aim: z.string().max(100).optional(),
  courseId: z.string().max(100).optional(),
  daily: z.boolean().optional(),
  // A zone that this server does not know must not keep anyone from practising.
  timeZone: z.string().max(100).refine(isTimeZone).optional().catch(undefined),
});
export type ProblemRequest = z.input<typeof request>;

export function freshSeed(): number {
  return randomInt(SEEDS);
}

/** Serves problems, gives hints and takes answers. */
export class Problems {
  private readonly served = new AttemptLimit(200, 10, 'That is a great many problems. Take a breath.');

  constructor(
    private readonly context: Context,
    private readonly gate: Gate,
    private readonly goals: Pick<Goals, 'credit'>,
  ) {}

  /** The id of the problem to do next. One that is open comes back until it is answered, so none can be dodged. */
  async next(actor: Actor, input: unknown): Promise<string> {
    const { db, clock, secret } = this.context;
    const learnerId = await this.gate.enter(actor);
    const { timeZone, courseId, daily, ...wish } = parseInput(request, input);
    await this.gate.guests.spend(actor, 'problems');
    const learner = await checkIn(db, learnerId, clock.now(), { timeZone, courseId });
    if (daily) {
      const today = dayOf(learner.seenAt, learner.timeZone);
      const seed = createHmac('sha256', secret).update(`daily ${today}`).digest().readUIntBE(0, 6);
      return this.open(learnerId, today, dailyChoice(today), seed, []);
    }
    const choice = await this.pick(learnerId, wish);
    return this.open(learnerId, choice.skill, choice, freshSeed(), await this.gate.machines(actor, learner.courseId));
  }

  async view(actor: Actor, id: unknown): Promise<ProblemView> {
    return problemView(this.context, await this.own(actor, id));
  }

  /** The hints up to `step`. Asking for a step twice costs nothing more, nor does asking after the answer. */
  async hint(actor: Actor, id: unknown, step: unknown): Promise<readonly string[]> {
    const problem = await this.own(actor, id);
    const hints = Math.min(parseInput(z.int().min(1).max(HINTS), step), problem.hints + 1);
    const where = { id: problem.id, answeredAt: null, hints: { lt: hints } };
    await this.context.db.practiceProblem.updateMany({ where, data: { hints } });
    return (await this.context.pool.run(showProblem, { ...problem, hints, answer: null })).hints;
  }

  /** Only the first answer counts. Sending one again, the same or not, gives back what the first one earned. */
  async answer(actor: Actor, id: unknown, input: unknown): Promise<ProblemView> {
    const problem = await this.own(actor, id);
    const answer = parseInput(answerSchema, input);
    if (!problem.answeredAt) {
      await this.gate.guests.spendOnAnswer(actor, answer);
      const grade = await this.context.pool.run(markAnswer, { step: stepOf(problem), answer });
      await this.context.db.$transaction((tx) => this.record(tx, problem, answer, grade));
    }
    const answered = await this.own(actor, id);
    // It comes after the commit, and again with each resend, so a crash between the two loses no credit.
    if (answered.reached && actor.kind === 'user') await this.goals.credit(actor.id);
    return problemView(this.context, answered);
  }

  /** Grades another go at a problem that has been answered. Nothing is kept. */
  async retry(actor: Actor, id: unknown, input: unknown): Promise<Grade> {
    const problem = await this.own(actor, id);
    if (!problem.answeredAt) throw new Refusal('conflict', 'Answer this problem first.');
    return this.context.pool.run(markAnswer, { step: stepOf(problem), answer: parseInput(answerSchema, input) });
  }

  private async own(actor: Actor, id: unknown): Promise<PracticeProblem> {
    const where = { learnerId: await this.gate.enter(actor), id: parseInput(problemId, id) };
    const problem = await this.context.db.practiceProblem.findFirst({ where });
    if (!problem) throw new Refusal('not-found', 'There is no such problem.');
    return problem;
  }

  private async pick(learnerId: string, { skill, aim }: { skill?: string; aim?: string }): Promise<Choice> {
    const { db, clock } = this.context;
    const standings = await readStandings(db, learnerId);
    if (skill !== undefined) {
      const choice = choiceIn(findSkill(skill).id, standings, clock.now());
      return aim === undefined ? choice : { ...choice, reason: 'mistake', aim };
    }
    const latest = await db.practiceProblem.findFirst({
      where: { learnerId, ...RATED },
      orderBy: { answeredAt: 'desc' },
      select: { skill: true, reason: true },
    });
    return choose(SKILLS, standings, clock.now(), new Random(freshSeed()), latest ?? undefined);
  }

  private async open(
    learnerId: string,
    slot: string,
    choice: Choice,
    seed: number,
    machines: readonly CourseMachine[],
  ): Promise<string> {
    const { db, clock, pool } = this.context;
    const find = (): Promise<{ id: string } | null> =>
      db.practiceProblem.findUnique({ where: { learnerId_slot: { learnerId, slot } }, select: { id: true } });
    const waiting = await find();
    if (waiting) return waiting.id;
    await this.served.count(learnerId);
    const data = {
      learnerId,
      slot,
      createdAt: clock.now(),
      ...(await pool.run(makeProblem, { choice, seed, machines })),
    };
    try {
      return (await db.practiceProblem.create({ data, select: { id: true } })).id;
    } catch (error) {
      const rival = isUniqueViolation(error) && (await find());
      if (rival) return rival.id;
      throw error;
    }
  }

  private async record(
    tx: Transaction,
    { id, learnerId }: PracticeProblem,
    answer: Answer,
    grade: Grade,
  ): Promise<void> {
    const answeredAt = this.context.clock.now();
    const day = dayOf(answeredAt, (await checkIn(tx, learnerId, answeredAt)).timeZone);
    const data = {
      answer: JSON.stringify(answer),
      answeredAt,
      day,
      score: grade.score,
      misconception: grade.misconception?.id,
    };
    if ((await tx.practiceProblem.updateMany({ where: { id, learnerId, answeredAt: null }, data })).count === 0) return;
    const problem = await tx.practiceProblem.findUniqueOrThrow({ where: { id } });
    if (problem.reason === 'daily') return;
    const before = (await readStandings(tx, learnerId)).get(problem.skill) ?? UNTRIED;
    const after = standingAfter(before, attemptOf(problem));
    await writeStanding(tx, learnerId, problem.skill, after);
    const reached = after.level > before.level ? after.level : null;
    await tx.practiceProblem.update({
      where: { id },
      data: { slot: null, ratingChange: after.rating - before.rating, reached },
    });
  }
}
