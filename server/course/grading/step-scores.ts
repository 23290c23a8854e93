import { createHash } from 'node:crypto';
import { LRUCache } from 'lru-cache';
import { z } from 'zod';
import type { Marking } from '@/questions/question';
import type { Context } from '../../context';
import type { AttemptStep } from '../../db/database';
import { parseStored } from '../../db/stored-json';
import { isRefusal } from '../../support/refusal';
import { chunks, groupBy, mapInTurns } from '../batches';
import { scoreAnswers } from '../tasks';
import type { Scorable, Scored } from './answer-key';
import type { Scheme } from './scheme';

/** Well under the time after which the pool calls a job slow. */
const ANSWERS_AT_ONCE = 40;
const SCORES_REMEMBERED = 50_000;

type Place = Pick<AttemptStep, 'item' | 'question'>;

export type Scorer = (steps: readonly Scorable[]) => Promise<Scored[]>;

export function markingOf({ item, question }: Place, scheme: Scheme): Marking {
  const { voidedCells = [], voidedColumns = [] } = scheme.items[item]?.questions[question] ?? {};
  return { voided: [...voidedCells, ...voidedColumns], alsoAccept: scheme.items[item]?.alsoAccept ?? [] };
}

export function rubricOf({ item, question }: Place, scheme: Scheme): readonly number[] {
  return scheme.items[item]?.questions[question]?.rubric ?? [];
}

export function readTicks(ticks: string): number[] {
  return parseStored(z.array(z.int()), ticks, 'marking of a written answer');
}

export function scorable(step: Place & Pick<AttemptStep, 'served' | 'answer' | 'changedAt'>, scheme: Scheme): Scorable {
  return { served: step.served, answer: step.answer, sent: step.changedAt !== null, marking: markingOf(step, scheme) };
}

/** Scores on the pool. An answer that breaks the marking, or outlasts it, is left without a score and spoils no other. */
export function scorerOn(
  { pool, log }: Pick<Context, 'pool' | 'log'>,
  { diagnose = false, urgent = false } = {},
): Scorer {
  async function score(steps: readonly Scorable[]): Promise<Scored[]> {
    try {
      return await pool.run(scoreAnswers, { steps, diagnose }, { urgent });
    } catch (error) {
      if (isRefusal(error) && error.code === 'unavailable') throw error;
      if (steps.length === 1) {
        log.error({ err: error }, 'Could not mark an answer');
        return [{ score: null, answered: steps[0]!.sent, misconception: null }];
      }
      const scores = [];
      for (const step of steps) scores.push(...(await score([step])));
      return scores;
    }
  }

  return async (steps) => {
    const scores = new Map<Scorable, Scored>();
    const waiting = chunks([...groupBy(steps, ({ served }) => served).values()].flat(), ANSWERS_AT_ONCE);
    async function feed(): Promise<void> {
      for (let some = waiting.pop(); some; some = waiting.pop())
        for (const [at, scored] of (await score(some)).entries()) scores.set(some[at]!, scored);
    }
    // A few at a time, so that a student who is waiting for a question gets a turn between them.
    await Promise.all([feed(), feed(), feed()]).finally(() => (waiting.length = 0));
    return steps.map((step) => scores.get(step)!);
  };
}

/** A class shares its variants, and many give the same answer to one. Each such answer is then scored once. */
export function remembering(scorer: Scorer): Scorer {
  const known = new LRUCache<string, Scored>({ max: SCORES_REMEMBERED });
  return async (steps) => {
    const digests = await mapInTurns(steps, (step) => createHash('sha256').update(JSON.stringify(step)).digest('hex'));
    const scores = new Map(digests.map((digest) => [digest, known.get(digest)]));
    const fresh = [...new Map(digests.map((digest, at) => [digest, steps[at]!]))].filter(([key]) => !scores.get(key));
    const scored = await scorer(fresh.map(([, step]) => step));
    fresh.forEach(([digest], at) => {
      scores.set(digest, scored[at]);
      // An answer may have had no score only because the server was slow just then.
      if (scored[at]!.score !== null) known.set(digest, scored[at]);
    });
    return digests.map((digest) => scores.get(digest)!);
  };
}
