import { cookies, headers } from 'next/headers';
import { forbidden, notFound, unauthorized } from 'next/navigation';
import { cache } from 'react';
import type { Actor } from './account/actor';
import { ownerOf } from './account/guest-limits';
import { asStorageRefusal } from './support/storage-refusal';
import { isRefusal, type Refusal, type RefusalCode } from './support/refusal';
import { ADDRESS_HEADER, ARRIVAL_HEADER, runningSite } from './running-site';
import type { Services } from './services';

export { isAdministrator, isInstructor, requireAdministrator, requireInstructor, requireUser } from './account/actor';
export { courseName } from './course/course-name';
export { Refusal } from './support/refusal';

/** What a server action returns. */
export type Outcome<T = void> =
  | { readonly ok: true; readonly value: T }
  | { readonly ok: false; readonly code: RefusalCode; readonly error: string; readonly field?: string };

type Work<T> = (services: Services, actor: Actor) => T | Promise<T>;

export const currentActor = cache(async (): Promise<Actor> => {
  // Unlike the header, these hold what an action has just set, when the page is rendered again after it.
  const cookie = (await cookies()).toString();
  const actor = await runningSite().services.sessions.actor(cookie);
  return actor.kind === 'guest' ? { ...actor, address: await currentAddress() } : actor;
});

/** What this browser is called as a guest, whether or not someone is signed in at it. */
export async function currentGuestId(): Promise<string | undefined> {
  const cookie = (await cookies()).toString();
  return runningSite().services.sessions.guestId(cookie);
}

/** The client's IP address, which a whole lecture hall may share. */
export async function currentAddress(): Promise<string> {
  return (await headers()).get(ADDRESS_HEADER) ?? 'unknown';
}

/** A request is stamped when its headers arrive, so this bounds what holding back its body can gain. */
const LONGEST_WAIT_MS = 30_000;

/** When the request reached the server, before any queue. Call it once the body has been read. */
export async function arrivedAt(): Promise<Date> {
  const now = runningSite().context.clock.now().getTime();
  return new Date(Math.max(Number((await headers()).get(ARRIVAL_HEADER) ?? now), now - LONGEST_WAIT_MS));
}

/** The origin for links and QR codes that other devices open. It is never localhost where there is a network. */
export async function siteUrl(): Promise<string> {
  const host = (await headers()).get('host');
  const { context, url } = runningSite();
  const local = !host || /^(localhost|127\.[\d.]+|0\.0\.0\.0|\[::1?\])(:|$)/.test(host);
  return context.settings.publicUrl ?? (local ? url : `http://${host}`);
}

/** For a server action or a route, once the user has proved who they are. */
export async function beginSession(userId: string): Promise<void> {
  const cookie = (await headers()).get('cookie');
  const { sessions } = runningSite().services;
  (await cookies()).set(await sessions.sessionCookie(userId, cookie));
}

/** For a server action. The next person at this browser starts as a new guest, unless a sign-in is under way there. */
export async function endSession({ sameGuest = false } = {}): Promise<void> {
  const jar = await cookies();
  const { sessions } = runningSite().services;
  await sessions.signOut(jar.toString());
  jar.set(sessions.cookie(sessions.sessionCookieName, '', 0));
  if (!sameGuest) jar.set(sessions.newGuestCookie());
}

async function run<T, R>(work: Work<T>, onRefusal: (refusal: Refusal) => R): Promise<T | R> {
  try {
    const actor = await currentActor();
    const { context, services } = runningSite();
    return await context.pool.onBehalfOf(ownerOf(actor), () => work(services, actor));
  } catch (error) {
    if (isRefusal(error)) return onRefusal(error);
    const refusal = asStorageRefusal(error);
    if (refusal) {
      runningSite().context.log.error(refusal.message);
      return onRefusal(refusal);
    }
    throw error;
  }
}

/** For a page. A refusal shows the page for signing in, for no access or for not found. */
export function load<T>(work: Work<T>): Promise<T> {
  return run(work, (refusal) => {
    const { code } = refusal;
    if (code === 'unavailable') throw refusal;
    if (code === 'signed-out') unauthorized();
    return code === 'not-found' || code === 'invalid' ? notFound() : forbidden();
  });
}

/** For a server action, or a page that shows a refusal's own words. `redirect()` works inside it. */
export function act<T>(work: Work<T>): Promise<Outcome<T>> {
  return run<Outcome<T>, Outcome<T>>(
    async (services, actor) => ({ ok: true, value: await work(services, actor) }),
    ({ code, message, field }) => ({ ok: false, code, error: message, field }),
  );
}

/** For a route handler. A refusal becomes its HTTP status with `{code, error}`. */
export function respond(work: Work<Response>): Promise<Response> {
  return run(work, ({ code, message, status }) => Response.json({ code, error: message }, { status }));
}

/** A form's fields, for a schema to parse. An action's arguments are whatever the caller sent, so this may be no form. */
export function formFields(form: unknown): Record<string, FormDataEntryValue> {
  return form instanceof FormData ? Object.fromEntries(form) : {};
}
