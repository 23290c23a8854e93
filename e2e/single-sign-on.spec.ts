import { createServer } from 'node:http';
import type { Page } from '@playwright/test';
import Provider from 'oidc-provider';
import { expect, test } from './support/fixtures';
import { OIDC, target } from './support/target';

const server = createServer();

// A login is an address, which the provider vouches for unless it is followed by a question mark.
test.beforeAll(async () => {
  const provider = new Provider(OIDC.OIDC_ISSUER, {
    clients: [
      {
        client_id: OIDC.OIDC_CLIENT_ID,
        client_secret: OIDC.OIDC_CLIENT_SECRET,
        redirect_uris: [`${target.url}/api/auth/callback/oidc`],
      },
    ],
    pkce: { required: () => true },
    claims: { email: ['email', 'email_verified'], profile: ['name'] },
    cookies: { keys: ['only for this test'] },
    findAccount: (_context, sub) => ({
      accountId: sub,
      claims: () => ({ sub, name: 'Campus Name', email: sub.replace('?', ''), email_verified: !sub.endsWith('?') }),
    }),
  });
  server.on('request', provider.callback());
  await new Promise<void>((resolve) => server.listen(Number(new URL(OIDC.OIDC_ISSUER).port), '127.0.0.1', resolve));
});

test.afterAll(() => {
  server.close().closeAllConnections();
});

async function signOn(page: Page, login: string, from = '/sign-in?next=/account') {
  // The provider's sample pages ask for a font from the internet.
  await page.route(
    (url) => url.hostname !== '127.0.0.1',
    (route) => route.abort(),
  );
  await page.goto(from);
  await page.getByRole('button', { name: 'your campus account' }).click();
  await page.locator('[name=login]').fill(login);
  await page.locator('[name=password]').fill('any');
  await page.getByRole('button', { name: 'Sign-in' }).click();
  await page.getByRole('button', { name: 'Continue', exact: true }).click();
  await page.waitForURL((url) => url.origin === target.url && !url.pathname.startsWith('/api/'));
}

test('a first sign-on makes a student, and the next finds them', async ({ site, visitor }) => {
  for (const page of [await visitor(), await visitor()]) {
    await signOn(page, 'newcomer@example.edu');
    await expect(page.getByText('newcomer@example.edu · student')).toBeVisible();
  }
  expect(await site.db.identity.count({ where: { subject: 'newcomer@example.edu' } })).toBe(1);
});

test("an unverified address does not open its owner's account", async ({ site, visitor }) => {
  await site.db.user.create({
    data: { name: 'Owner', email: 'owner@example.edu', emailVerified: true, role: 'instructor' },
  });
  const page = await visitor();
  await signOn(page, 'owner@example.edu?');
  await expect(page.getByLabel('Name', { exact: true })).toHaveValue('Campus Name');
  await expect(page.getByText('student', { exact: true })).toBeVisible();
});

test('an account with an unverified address is joined only by someone signed in to it', async ({
  student,
  visitor,
}) => {
  const outside = await visitor();
  await signOn(outside, student.user.email!);
  await expect(outside.getByText('An account here already has your email address.')).toBeVisible();

  await signOn(student.page, student.user.email!, '/account');
  await expect(student.page.getByText('You can sign in with your campus account.')).toBeVisible();
  const later = await visitor();
  await signOn(later, student.user.email!);
  await expect(later.getByLabel('Name', { exact: true })).toHaveValue(student.user.name);
});
