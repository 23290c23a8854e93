import type { Page } from '@playwright/test';
import { preparedOf, type Round } from '../server/live/rules/round';
import { misconceptionOf } from '../server/practice/worked-problem';
import { keyOf, peek } from '../server/practice/testing/keys';
import { cell, submitAnswer } from './answer';
import { expect, PHONE, type Site, test } from './support/fixtures';

const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });
const verdict = (page: Page) => page.locator('[data-verdict]');

/** Presses a button that leads to a problem, passes over any lesson, and gives what the server knows of the problem. */
async function problemAfter(page: Page, site: Site, name: string) {
  const before = page.url();
  await button(page, name).tap();
  await page.waitForURL((url) => url.href !== before && url.pathname.startsWith('/practice/problems/'));
  const problem = await peek(site.db, new URL(page.url()).pathname.split('/').at(-1)!);
  if (problem.reason === 'new') await button(page, 'To the problem').tap();
  return problem;
}

const overflowOf = (page: Page) => page.evaluate(() => document.documentElement.scrollWidth - window.innerWidth);

test('the front page has a question to try, and names the slip in a wrong answer', async ({ phone }) => {
  await phone.goto('/');
  for (const way of ['Join a game', 'Practise', 'Teach']) {
    await expect(phone.getByRole('main').getByRole('link', { name: way })).toBeVisible();
  }
  const stages = { fetch: '', decode: 'i4', execute: 'i3', memory: 'i2', result: 'i1' };
  await submitAnswer(
    phone,
    Object.fromEntries(Object.entries(stages).map(([stage, label]) => [`pipeline.${stage}.instruction`, label])),
  );
  await expect(phone.getByText(misconceptionOf('pipeline-no-load-use-stall')!.name)).toBeVisible();
  await expect(cell(phone, 'pipeline.memory.instruction')).toContainText('i2');
});

test('a guest does ten problems on a phone, signs up, and keeps the progress', async ({ site, phone, visitor }) => {
  await phone.goto('/practice');
  let slipped: string | undefined;
  for (let number = 1; number <= 10; number++) {
    const { key, prepared } = await problemAfter(phone, site, number === 1 ? 'Start practising' : 'Next problem');
    if (number === 1) {
      for (const step of [1, 2, 3]) await button(phone, `Hint ${step} of 3`).tap();
      await expect(phone.getByRole('list', { name: 'Hints' }).getByRole('listitem')).toHaveCount(3);
    }
    // The problems are drawn at random, so the one slip is made on the first that has room for it.
    const slip = slipped ? undefined : prepared.mistakes().find(({ answer }) => Object.values(answer).some(Boolean));
    slipped ??= slip?.misconception.name;
    await submitAnswer(phone, slip?.answer ?? key);
    await expect(verdict(phone)).toContainText(slip?.misconception.name ?? '100%');
    if (number === 1) await expect(phone.getByRole('link', { name: 'Open in the sandbox' })).toBeVisible();
    expect(await overflowOf(phone)).toBeLessThanOrEqual(0);
  }

  await phone.getByRole('link', { name: 'Skill map' }).tap();
  await expect(phone.getByText('9 solved of 10 tried.')).toBeVisible();
  await expect(phone.getByText(slipped!)).toBeVisible();
  const levels = await phone.getByText(/^[1-9]\d* of \d+ levels reached/).innerText();

  const account = { Email: `${crypto.randomUUID()}@example.edu`, Password: 'reorder buffer 42' };
  await phone.getByRole('link', { name: 'Make an account' }).tap();
  for (const [label, text] of Object.entries({ Name: 'Night Owl', ...account })) {
    await phone.getByLabel(label, { exact: true }).fill(text);
  }
  await button(phone, 'Create account').tap();
  await expect(phone.getByRole('link', { name: 'Account: Night Owl' })).toBeVisible();
  await expect(phone.getByText('9 solved of 10 tried.')).toBeVisible();

  const laptop = await visitor();
  await laptop.goto('/sign-in?next=/practice');
  for (const [label, text] of Object.entries(account)) await laptop.getByLabel(label, { exact: true }).fill(text);
  await button(laptop, 'Sign in').click();
  await expect(laptop.getByText(levels)).toBeVisible();
});

test('two friends duel through the same problems', async ({ site, phone, visitor }) => {
  async function takeSeat(page: Page, name: string) {
    await page.getByLabel('Nickname').fill(name);
    await button(page, 'Join').tap();
  }

  await phone.goto('/practice');
  await phone.getByLabel('What to race on').selectOption('return-stack');
  await button(phone, 'Get a link to send').tap();
  await takeSeat(phone, 'Ada');
  const link = new URL(await phone.getByLabel('Link to this race').inputValue());
  const friend = await visitor(PHONE);
  await friend.goto(link.pathname + link.search);
  await takeSeat(friend, 'Grace');

  const game = { code: new URL(phone.url()).pathname.split('/').at(-1)! };
  const rounds = await site.db.gameQuestion.findMany({ where: { game }, orderBy: { number: 'asc' } });
  const keys = rounds.map(({ round }) => keyOf(preparedOf(JSON.parse(round) as Round)));
  async function race(page: Page, right: number) {
    for (const [at, key] of keys.entries()) {
      await submitAnswer(page, at < right ? key : {});
      if (at === keys.length - 1) return;
      await expect(verdict(page)).toContainText(at < right ? '100%' : '0%');
      await button(page, 'Next').tap();
      await expect(verdict(page)).toBeHidden();
    }
  }
  await race(phone, 5);
  await button(phone, 'Finish').tap();
  await race(friend, 1);
  await expect(phone.getByText('You came 1st of 2')).toBeVisible();
  await expect(phone.getByText('with 5 answers wholly right')).toBeVisible();
  await friend.goto('/practice');
  await expect(friend.getByText('1-day streak')).toBeAttached();
});
