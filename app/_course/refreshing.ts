import { refresh } from 'next/cache';
import { act, type Outcome } from '@/server/accessor';

/** A server action after which the page that called it shows what has changed. */
export async function refreshing<T>(work: Parameters<typeof act<T>>[0]): Promise<Outcome<T>> {
  const outcome = await act(work);
  if (outcome.ok) refresh();
  return outcome;
}
