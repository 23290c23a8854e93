import { availableParallelism } from 'node:os';
import { Piscina } from 'piscina';
import { chunks, turnTaker } from './batches';
import scoreEach, { type Scorable, type Scorer } from './scorer';

/** About 20 ms of work. */
const ANSWERS_AT_ONCE = 40;
const MOST_THREADS = 4;
const IDLE_MS = 5_000;

/** A thread cannot load TypeScript, so a server that runs from source has no pool. */
const BUNDLED_SCORER = import.meta.url.endsWith('.ts') ? undefined : new URL('scorer.js', import.meta.url);

export const scoreInTurns: Scorer = async (work) => {
  const scores = [];
  const takeTurns = turnTaker();
  for (const some of chunks(work, ANSWERS_AT_ONCE)) {
    scores.push(...scoreEach(some));
    await takeTurns();
  }
  return scores;
};

/** Scores a class's answers on threads, which exist only while there is work. */
export class ScoringPool {
  private threads?: Piscina<readonly Scorable[], (number | null)[]>;

  constructor(private readonly scorer: URL | undefined = BUNDLED_SCORER) {}

  readonly score: Scorer = async (work) => {
    if (!this.scorer || work.length === 0) return scoreInTurns(work);
    const threads = (this.threads ??= new Piscina({
      filename: this.scorer.href,
      minThreads: 0,
      maxThreads: Math.min(availableParallelism(), MOST_THREADS),
      idleTimeout: IDLE_MS,
      // Live games come first.
      niceIncrement: 5,
    }));
    return (await Promise.all(chunks(work, ANSWERS_AT_ONCE).map((some) => threads.run(some)))).flat();
  };

  async stop(): Promise<void> {
    await this.threads?.destroy();
  }
}
