import type { AttemptStatus } from '@/server/course/attempts';

const POLL_MS = 10_000;
const LAST_LOOK_MS = 2_000;

/**
 * For how long a page with nothing to save waits before it asks how the attempt stands. It looks just before the end,
 * in case time has been added, and then once the server will have handed it in. A hall does neither at one instant.
 */
export function pollDelay({ endsAt, now, graceMs }: AttemptStatus): number {
  const left = (endsAt ?? Infinity) - now - LAST_LOOK_MS;
  const spread = Math.random() * LAST_LOOK_MS;
  const wait = left > 0 ? left - spread : Math.max(left + graceMs + 2 * LAST_LOOK_MS, LAST_LOOK_MS) + spread;
  return Math.min(POLL_MS, Math.max(wait, 0));
}
