import { Temporal } from 'temporal-polyfill';

export interface Streak {
  /** Days in a row, up to today or yesterday. */
  readonly length: number;
  readonly best: number;
  /** The last seven days, today last. */
  readonly week: readonly { readonly day: string; readonly practised: boolean }[];
}

export function isTimeZone(name: string): boolean {
  try {
    dayOf(new Date(0), name);
    return true;
  } catch {
    return false;
  }
}

/** The date on the learner's own wall: 2027-01-11. */
export function dayOf(time: Date, zone: string): string {
  return Temporal.Instant.fromEpochMilliseconds(time.getTime()).toZonedDateTimeISO(zone).toPlainDate().toString();
}

/** Days since 1970-01-01. */
export function dayNumber(day: string): number {
  return Date.parse(day) / 86_400_000;
}

/** A streak is not broken until a whole day has gone by without an answer. */
export function streakOf(days: readonly string[], today: string): Streak {
  const runs = new Map<number, number>();
  for (const day of days.map(dayNumber).sort((a, b) => a - b)) runs.set(day, (runs.get(day - 1) ?? 0) + 1);
  const now = dayNumber(today);
  const week = [6, 5, 4, 3, 2, 1, 0].map((back) => ({
    day: Temporal.PlainDate.from(today).subtract({ days: back }).toString(),
    practised: runs.has(now - back),
  }));
  return { length: runs.get(now) ?? runs.get(now - 1) ?? 0, best: Math.max(0, ...runs.values()), week };
}
