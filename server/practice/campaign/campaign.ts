import { type Answer, answerSchema, type Question } from '@/questions';
import type { Actor } from '../../account/actor';
import { AttemptLimit } from '../../account/attempt-limit';
import type { Context } from '../../context';
import { parseStored } from '../../db/stored-json';
import { parseInput } from '../../support/refusal';
import type { Gate } from '../gate';
import { checkIn, keepBest } from '../store';
import type { CampaignChallenge } from './challenge';
import { CHALLENGES, CHAPTERS, findChallenge } from './chapters';
import { askChallenge, markChallenge } from './tasks';

export interface ChallengeEntry extends Pick<CampaignChallenge, 'id' | 'title' | 'idea' | 'par'> {
  /** Its place in the campaign, from 1. */
  readonly number: number;
  /** The learner's fewest cycles. */
  readonly best: number | null;
  readonly stars: number;
}

export interface ChallengeStanding extends ChallengeEntry {
  /** How many people have each count of cycles as their best. It is empty until the learner has one too. */
  readonly everyone: readonly { readonly value: number; readonly people: number }[];
}

export interface ChallengeView extends ChallengeStanding {
  readonly question: Question;
  /** The answer that gave their best. */
  readonly answer: Answer;
  readonly next: Pick<CampaignChallenge, 'id' | 'title'> | null;
}

export interface Submission {
  readonly counted: boolean;
  readonly why: string;
  readonly standing: ChallengeStanding;
}

interface Best {
  readonly cycles: number;
  readonly score: number;
}

/** One star for any gain, two for half of par's, and three for par. */
export function starsFor(score: number): number {
  return score >= 1 ? 3 : score >= 0.5 ? 2 : Number(score > 0);
}

function entryOf(challenge: CampaignChallenge, best: Best | null | undefined): ChallengeEntry {
  const { id, title, idea, par } = challenge;
  return {
    id,
    title,
    idea,
    par,
    number: CHALLENGES.indexOf(challenge) + 1,
    best: best?.cycles ?? null,
    stars: starsFor(best?.score ?? 0),
  };
}

/** The challenges of practice, and everyone's best at each. */
export class Campaign {
  private readonly submitted = new AttemptLimit(300, 10, 'That is a great many tries. Take a breath.');
  private readonly questions = new Map<string, Question>();

  constructor(
    private readonly context: Context,
    private readonly gate: Gate,
  ) {}

  async chapters(actor: Actor): Promise<{ title: string; challenges: ChallengeEntry[] }[]> {
    const where = { learnerId: await this.gate.enter(actor) };
    const bests = await this.context.db.challengeBest.findMany({ where, omit: { answer: true } });
    const bestAt = ({ id }: CampaignChallenge): Best | undefined => bests.find(({ challenge }) => challenge === id);
    return CHAPTERS.map(({ title, challenges }) => ({
      title,
      challenges: challenges.map((each) => entryOf(each, bestAt(each))),
    }));
  }

  async view(actor: Actor, id: unknown): Promise<ChallengeView> {
    const learnerId = await this.gate.enter(actor);
    const challenge = findChallenge(id);
    if (!this.questions.has(challenge.id))
      this.questions.set(challenge.id, await this.context.pool.run(askChallenge, challenge.id));
    const { answer, ...standing } = await this.standing(learnerId, challenge);
    const next = CHALLENGES[standing.number];
    return {
      ...standing,
      answer,
      question: this.questions.get(challenge.id)!,
      next: next ? { id: next.id, title: next.title } : null,
    };
  }

  /** A learner may try as often as they like, and their best stands. */
  async submit(actor: Actor, id: unknown, input: unknown): Promise<Submission> {
    const { db, pool, clock } = this.context;
    const learnerId = await this.gate.enter(actor);
    const challenge = findChallenge(id);
    const answer = parseInput(answerSchema, input);
    await this.submitted.count(learnerId);
    const { score, cycles, cells } = await pool.run(markChallenge, { id: challenge.id, answer });
    const counted = score > 0 && typeof cycles === 'number';
    if (counted) {
      const kept = Object.fromEntries(cells.map((cell) => [cell.id, cell.given]));
      await this.gate.guests.spendOnAnswer(actor, kept);
      await db.$transaction(async (tx) => {
        await checkIn(tx, learnerId, clock.now());
        await keepBest(tx, { learnerId, challenge: challenge.id, cycles, score, answer: JSON.stringify(kept) });
      });
    }
    const { answer: _best, ...standing } = await this.standing(learnerId, challenge);
    return { counted, why: cells[0]?.why ?? '', standing };
  }

  private async standing(
    learnerId: string,
    challenge: CampaignChallenge,
  ): Promise<ChallengeStanding & { answer: Answer }> {
    const { challengeBest } = this.context.db;
    const where = { challenge: challenge.id };
    const own = await challengeBest.findUnique({ where: { learnerId_challenge: { learnerId, ...where } } });
    if (!own) return { ...entryOf(challenge, own), everyone: [], answer: {} };
    const groups = await challengeBest.groupBy({ by: ['cycles'], where, _count: true, orderBy: { cycles: 'asc' } });
    const everyone = groups.map(({ cycles, _count }) => ({ value: cycles, people: _count }));
    return {
      ...entryOf(challenge, own),
      everyone,
      answer: parseStored(answerSchema, own.answer, 'answer to a challenge'),
    };
  }
}
