import { RateLimiterMemory } from 'rate-limiter-flexible';
import { plural } from '@/sim/model/spelling';
import { Refusal } from '../support/refusal';

/** Allows so many attempts for each key in a window of time, in this process. */
export class AttemptLimit {
  private readonly limiter: RateLimiterMemory;

  constructor(
    attempts: number,
    minutes: number,
    private readonly message: string,
  ) {
    this.limiter = new RateLimiterMemory({ points: attempts, duration: minutes * 60 });
  }

  async count(key: string, attempts = 1): Promise<void> {
    await this.limiter.consume(key, attempts).catch(async ({ msBeforeNext }: { msBeforeNext: number }) => {
      await this.limiter.reward(key, attempts);
      const minutes = Math.ceil(msBeforeNext / 60_000);
      const wait = minutes > 120 ? plural(Math.ceil(minutes / 60), 'hour') : plural(minutes, 'minute');
      throw new Refusal('too-many', `${this.message} Try again in ${wait}.`);
    });
  }

  /** Takes back one attempt. Counting first and forgiving later stops guesses that are sent all at once. */
  async forgive(key: string): Promise<void> {
    await this.limiter.reward(key);
  }
}
