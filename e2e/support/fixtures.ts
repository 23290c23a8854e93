import { type BrowserContext, type BrowserContextOptions, type Page, test as base } from '@playwright/test';
import type { Role, UserActor } from '../../server/account/actor';
import { type Context, openContext } from '../../server/context';
import { Services } from '../../server/services';
import { readSettings } from '../../server/settings';
import { createUser } from '../../server/testing/users';
import { target } from './target';

export { expect } from '@playwright/test';

export const PHONE = { viewport: { width: 360, height: 740 }, isMobile: true, hasTouch: true };
export const PROJECTOR = { viewport: { width: 1920, height: 1080 } };

/** The database and services of the site under test, for setting a scene without clicking through it. */
export interface Site extends Context {
  services: Services;
  createUser(role: Role, details?: { name?: string; email?: string }): Promise<UserActor>;
}

export interface SignedIn {
  page: Page;
  user: UserActor;
}

interface Fixtures {
  /** A page in a browser of its own: a guest's, or that of `user`. */
  visitor(options?: BrowserContextOptions & { user?: { id: string } }): Promise<Page>;
  administrator: SignedIn;
  instructor: SignedIn;
  student: SignedIn;
  /** A guest on a phone. */
  phone: Page;
}

function signedInAs(role: Role) {
  return async ({ site, visitor }: Pick<Fixtures, 'visitor'> & { site: Site }, use: (as: SignedIn) => unknown) => {
    const user = await site.createUser(role);
    await use({ user, page: await visitor({ user }) });
  };
}

export const test = base.extend<Fixtures, { site: Site }>({
  site: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const context = await openContext(readSettings(target.environment));
      const services = new Services(context);
      await use({ ...context, services, createUser: (role, details) => createUser(context.db, role, details) });
      await context.db.$disconnect();
    },
    { scope: 'worker' },
  ],
  async visitor({ browser, site }, use) {
    const opened: BrowserContext[] = [];
    await use(async ({ user, ...options } = {}) => {
      const context = await browser.newContext(options);
      opened.push(context);
      if (user) {
        const { name, value } = await site.services.sessions.sessionCookie(user.id);
        await context.addCookies([{ name, value, url: target.url }]);
      }
      return context.newPage();
    });
    await Promise.all(opened.map((context) => context.close()));
  },
  administrator: signedInAs('administrator'),
  instructor: signedInAs('instructor'),
  student: signedInAs('student'),
  phone: async ({ visitor }, use) => use(await visitor(PHONE)),
});
