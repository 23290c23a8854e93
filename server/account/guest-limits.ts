import type { Actor } from './actor';
import { AttemptLimit } from './attempt-limit';

const SIGN_IN = 'Sign in to go on, or wait.';

/** One home or hall has a whole IPv6 /64, and can send from any address in it. */
export function networkOf(address: string): string {
  if (!address.includes(':') || address.includes('.')) return address;
  const [head = [], tail = []] = address.split('::').map((part) => part.split(':').filter(Boolean));
  const groups = [...head, ...Array<string>(Math.max(0, 8 - head.length - tail.length)).fill('0'), ...tail];
  return groups.slice(0, 4).join(':');
}

/** Whose turns in the pool a request takes. A new cookie must not earn a guest more of them. */
export function ownerOf(actor: Actor): string {
  if (actor.kind === 'user') return actor.id;
  return actor.kind === 'guest' ? networkOf(actor.address ?? '') : 'strangers';
}

/** An honest answer is smaller. Such answers are bounded by their number, so large ones cannot use up their room. */
const SMALL_ANSWER_BYTES = 2000;

const DAY_MINUTES = 24 * 60;

/** The first is for a hall at full speed, and the second bounds what is stored. */
function allowance(inTenMinutes: number, inADay: number, done: string): AttemptLimit[] {
  const message = `Guests on this network have ${done}. ${SIGN_IN}`;
  return [new AttemptLimit(inTenMinutes, 10, message), new AttemptLimit(inADay, DAY_MINUTES, message)];
}

/**
 * A guest's cookie costs nothing, so what guests make and store is also counted by their network. There is room for a
 * full hall behind one address. Accounts are not counted, nor is playing a hosted game, so no one is locked out.
 */
export class GuestLimits {
  private readonly limits = {
    duels: allowance(500, 4000, 'opened a great many duels'),
    problems: allowance(20_000, 100_000, 'asked for a great many problems'),
    answers: allowance(20_000, 100_000, 'sent a great many answers'),
    largeAnswerBytes: allowance(20_000_000, 50_000_000, 'sent a great many long answers'),
  };

  async spend(actor: Actor, what: keyof GuestLimits['limits'], amount = 1): Promise<void> {
    if (actor.kind !== 'guest') return;
    for (const limit of this.limits[what]) await limit.count(networkOf(actor.address ?? ''), amount);
  }

  /** For an answer that is about to be stored. */
  spendOnAnswer(actor: Actor, answer: object): Promise<void> {
    const bytes = Buffer.byteLength(JSON.stringify(answer));
    return bytes > SMALL_ANSWER_BYTES ? this.spend(actor, 'largeAnswerBytes', bytes) : this.spend(actor, 'answers');
  }
}
