import type { Actor } from './actor';
import { AttemptLimit } from './attempt-limit';

const SIGN_IN = 'Sign in to go on, or wait.';

/** One home or hall has a whole IPv6 /64, and can send from any address in it. */
function networkOf(address: string): string {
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

/**
 * A guest's cookie costs nothing, so what guests make and store is also counted by their network. There is room for a
 * full hall behind one address. Accounts are not counted, nor is playing a hosted game, so no one is locked out.
 */
export class GuestLimits {
  private readonly limits = {
    duels: new AttemptLimit(500, 60, `Guests on this network have opened a great many duels. ${SIGN_IN}`),
    problems: new AttemptLimit(20_000, 60, `Guests on this network have asked for a great many problems. ${SIGN_IN}`),
    answerBytes: new AttemptLimit(20_000_000, 60, `Guests on this network have sent a great deal. ${SIGN_IN}`),
  };

  async spend(actor: Actor, what: keyof GuestLimits['limits'], amount = 1): Promise<void> {
    if (actor.kind === 'guest') await this.limits[what].count(networkOf(actor.address ?? ''), amount);
  }
}
