import { headers } from 'next/headers';
import { forbidden, notFound, unauthorized } from 'next/navigation';
import { cache } from 'react';
import type { Actor } from './account/actor';
import { isRefusal, type Refusal, type RefusalCode } from './refusal';
import { ADDRESS_HEADER, runningSite } from './running-site';
import type { Services } from './services';

export { isAdministrator, isInstructor, requireAdministrator, requireInstructor, requireUser } from './account/actor';
export { isRefusal, parseInput, Refusal } from './refusal';

/** What a server action returns. */
export type Outcome<T = void> =
  | { readonly ok: true; readonly value: T }
  | { readonly ok: false; readonly code: RefusalCode; readonly error: string; readonly field?: string };

type Work<T> = (services: Services, actor: Actor) => T | Promise<T>;

export const currentActor = cache(async (): Promise<Actor> => {
  // Reading the headers first keeps Next from rendering the page at build time, when there is no server.
  const cookie = (await headers()).get('cookie');
  return runningSite().services.sessions.actor(cookie);
});

/** The client's IP address, which a whole lecture hall may share. */
export async function currentAddress(): Promise<string> {
  return (await headers()).get(ADDRESS_HEADER) ?? 'unknown';
}

/** The origin for links and QR codes that other devices open. It is never localhost where there is a network. */
export async function siteUrl(): Promise<string> {
  const host = (await headers()).get('host');
  const { context, url } = runningSite();
  const local = !host || /^(localhost|127\.[\d.]+|0\.0\.0\.0|\[::1?\])(:|$)/.test(host);
  return context.settings.publicUrl ?? (local ? url : `http://${host}`);
}

async function run<T, R>(work: Work<T>, onRefusal: (refusal: Refusal) => R): Promise<T | R> {
  const actor = await currentActor();
  try {
    return await work(runningSite().services, actor);
  } catch (error) {
    if (isRefusal(error)) return onRefusal(error);
    throw error;
  }
}

/** For a page. A refusal shows the page for signing in, for no access or for not found. */
export function load<T>(work: Work<T>): Promise<T> {
  return run(work, ({ code }) => {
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
