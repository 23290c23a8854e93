import { unstable_rethrow } from 'next/navigation';
import type { Outcome } from '@/server/accessor';

/** A server action's outcome, where a dropped connection is one more refusal. */
export function reaching<T>(call: Promise<Outcome<T>>): Promise<Outcome<T>> {
  return call.catch((error: unknown) => {
    unstable_rethrow(error);
    return { ok: false, code: 'unavailable', error: 'That did not go through. Check your connection and try again.' };
  });
}
