import { LRUCache } from 'lru-cache';
import { networkOf } from '../account/guest-limits';

/** A burst of `size`, and then `perSecond`. */
export interface Rate {
  readonly size: number;
  readonly perSecond: number;
}

export const RATES = {
  messages: { size: 40, perSecond: 10 },
  /** Refusals for going too fast, before the socket is dropped. */
  floods: { size: 100, perSecond: 1 },
  wrongCodesByPerson: { size: 10, perSecond: 0.2 },
  /** Room for the slips of a whole hall. */
  wrongCodesByAddress: { size: 300, perSecond: 1 },
  gamesByPerson: { size: 30, perSecond: 0.02 },
} as const satisfies Record<string, Rate>;

/** It is on the path of every answer, so it is synchronous and keeps no timer. */
export class TokenBucket {
  private tokens: number;
  private filledAt = 0;

  constructor(private readonly rate: Rate) {
    this.tokens = rate.size;
  }

  isEmpty(now: number): boolean {
    const gained = (Math.max(0, now - this.filledAt) / 1000) * this.rate.perSecond;
    this.tokens = Math.min(this.rate.size, this.tokens + gained);
    this.filledAt = now;
    return this.tokens < 1;
  }

  take(now: number): boolean {
    if (this.isEmpty(now)) return false;
    this.tokens--;
    return true;
  }
}

/** A bucket for each of many people or addresses. */
export class Buckets {
  private readonly buckets: LRUCache<string, TokenBucket>;

  constructor(rate: Rate) {
    this.buckets = new LRUCache({ max: 50_000, memoMethod: () => new TokenBucket(rate) });
  }

  of(key: string): TokenBucket {
    return this.buckets.memo(key);
  }
}

/**
 * Stops the guessing of codes without locking out a hall that shares the guesser's address. Only wrong codes count,
 * and an address that has run out can still use the codes that it has already used, which tells it nothing new.
 */
export class CodeGuard {
  private readonly people = new Buckets(RATES.wrongCodesByPerson);
  private readonly addresses = new Buckets(RATES.wrongCodesByAddress);
  private readonly known = new LRUCache<string, true>({ max: 50_000 });

  allows(person: string, address: string, code: string, now: number): boolean {
    if (this.people.of(person).isEmpty(now)) return false;
    return this.known.has(`${address} ${code}`) || !this.addresses.of(networkOf(address)).isEmpty(now);
  }

  noteWrong(person: string, address: string, now: number): void {
    this.people.of(person).take(now);
    this.addresses.of(networkOf(address)).take(now);
  }

  noteRight(address: string, code: string): void {
    this.known.set(`${address} ${code}`, true);
  }
}
