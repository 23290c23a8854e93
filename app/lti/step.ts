import { act, beginSession, currentGuestId } from '@/server/accessor';
import type { Actor } from '@/server/account/actor';
import type { Arrival, Visit } from '@/server/lti/entrance';

/** One step of a launch: on to the address that `work` gives, or to the page that explains its refusal. */
export async function step(work: Parameters<typeof act<string>>[0]): Promise<Response> {
  const outcome = await act(work);
  const location = outcome.ok ? outcome.value : `/lti/problem?reason=${encodeURIComponent(outcome.field ?? '')}`;
  return new Response(null, { status: 303, headers: { location, 'cache-control': 'no-store' } });
}

export async function postedFields(request: Request): Promise<Record<string, string>> {
  return Object.fromEntries(new URLSearchParams(await request.text()));
}

export async function visitOf(actor: Actor, launchId: unknown): Promise<Visit> {
  return { actor, launchId, guestId: await currentGuestId() };
}

export async function arrive({ userId, path }: Arrival): Promise<string> {
  if (userId) await beginSession(userId);
  return path;
}
