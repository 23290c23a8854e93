import { onTestFinished } from 'vitest';
import type { Context } from '../context';
import { startSite } from '../http/site';

/** The real HTTP and Socket.IO server on a free loopback port, without Next's pages. It stops with the test. */
export async function testSite(context: Context) {
  const site = await startSite(context, async () => ({ handle: (_request, response) => void response.end('page') }));
  onTestFinished(() => site.stop());
  const { sessions } = site.services;
  return {
    ...site,
    url: `http://127.0.0.1:${site.port}`,
    /** A Cookie header for this user, or for a new guest. */
    async cookie(user?: { id: string }) {
      const { name, value } = user ? await sessions.sessionCookie(user.id) : sessions.newGuestCookie();
      return `${name}=${value}`;
    },
  };
}
