import type { Page } from '@playwright/test';
import type { GameOptions } from '../server/live/games';
import { SOURCES } from '../server/live/testing/exercises';
import { fillAnswer, submitAnswer } from './answer';
import { expect, type SignedIn, type Site, test } from './support/fixtures';
import { button, keyOf, press, roundsOf, status, takeSeat } from './support/games';

async function startGame(site: Site, host: SignedIn, player: Page, options: GameOptions) {
  const { games } = site.services;
  const predictor = options.settings?.mode === 'predictor';
  const { id, code } = await (predictor
    ? games.host(host.user, [], options)
    : games.open(host.user, { files: SOURCES, ...options }));
  await Promise.all([host.page.goto(`/games/${id}/host`), player.goto(`/play/${code}`)]);
  await takeSeat(player, 'Ada');
  await press(host.page, 'Start');
  return roundsOf(site, code);
}

test('a phone with a wrong clock and a dropped connection predicts a branch', async ({ site, instructor, phone }) => {
  const { id } = await site.services.drafts.create(instructor.user, {
    format: 1,
    title: 'A short loop',
    machine: { preset: 'predictor', predictor: { kind: 'bimodal', counterBits: 2, initial: 1, indexBits: 2 } },
    program: 'loop: SUBI R1,R1,#1\nBNEZ R1,loop',
    registers: { R1: 3 },
    questions: [{ kind: 'next-cycle', cycle: 1, ask: ['branches'] }],
  });
  const host = instructor.page;
  await host.goto(`/games/new?ref=exercise:${id}`);
  await expect(host.getByText('A short loop')).toBeVisible();
  await host.getByLabel('Time for each question').selectOption('600');
  await press(host, 'Host');
  const code = await host.locator('[data-code]').innerText();

  let reachable = true;
  let drop = async () => {};
  await phone.routeWebSocket(/socket\.io/, (socket) => {
    drop = () => socket.close();
    return reachable ? socket.connectToServer() : drop();
  });
  await phone.route(/socket\.io/, (route) => route.abort());
  await phone.addInitScript('{ const now = Date.now; Date.now = () => now() + 3_600_000; }');
  await phone.goto(`/play/${code}`);
  await takeSeat(phone, 'Ada');
  await press(host, 'Start', 'Pause');
  await expect(button(host, 'Resume')).toBeVisible();
  await press(host, 'Add 30 s');
  await expect(async () =>
    expect(await phone.getByRole('timer').innerText()).toBe(await host.getByRole('timer').innerText()),
  ).toPass();
  await press(host, 'Resume');
  await expect(phone.getByRole('timer')).toHaveText(/^(8|9|10):/);

  // A counter at 1 predicts not taken. The loop goes round, so the counter rises to 2.
  await fillAnswer(phone, { 'branches.b1.prediction': 'N', 'branches.b1.outcome': 'T', 'branches.b1.counter': '2' });
  reachable = false;
  await drop();
  await submitAnswer(phone, {});
  await expect(status(phone)).toHaveText('Offline, not saved yet');
  reachable = true;
  await expect(status(phone)).toHaveText('Saved');
  await press(host, 'Reveal the answer');
  await expect(phone.locator('[data-verdict]')).toContainText('100%');
});

test('a race, a processor and the predictor game can be played on a phone', async ({ site, instructor, phone }) => {
  const host = instructor.page;
  await startGame(site, instructor, phone, { settings: { mode: 'race' } });
  await submitAnswer(phone, {});
  await press(phone, 'Next');
  await expect(phone.getByText('Question 2 of 3')).toBeVisible();
  await expect(host.getByRole('list', { name: 'Leaderboard' })).toContainText('1/3');
  await host.getByRole('button', { name: 'Ada' }).click();
  await press(host, 'Remove');
  await press(phone, 'Join again');
  await expect(phone.locator('[data-submit]')).toBeVisible();

  const [cycle] = await startGame(site, instructor, phone, { settings: { mode: 'processor' }, length: 1 });
  await expect(phone.getByText('You run:')).toBeVisible();
  await submitAnswer(phone, keyOf(cycle));
  await expect(phone.getByText('A clean cycle')).toBeVisible();
  await press(phone, 'Finish');
  await expect(phone.getByText('with 0 stalls')).toBeVisible();

  const [call] = await startGame(site, instructor, phone, { settings: { mode: 'predictor' }, length: 1 });
  await press(phone, Object.values(keyOf(call))[0] === 'T' ? 'Taken' : 'Not taken');
  await expect(phone.getByText('1 right call')).toBeVisible();
});

test('the host skips, reopens, voids and adds a question, and minds the room', async ({
  site,
  instructor,
  phone,
  visitor,
}) => {
  const host = instructor.page;
  const rounds = await startGame(site, instructor, phone, {});
  await press(host, 'Skip');
  await expect(phone.getByText('Question 2 of 3')).toBeVisible();
  await host.getByRole('tab', { name: 'Questions' }).click();
  await press(host, 'Reopen question 1');
  await expect(phone.getByText('Question 1 of 3')).toBeVisible();
  await submitAnswer(phone, keyOf(rounds[0]));
  await press(host, 'Reveal the answer');
  await expect(phone.getByText('1,000 pts')).toBeVisible();
  await press(host, 'Void question 1');
  await expect(phone.getByText('0 pts', { exact: true })).toBeVisible();
  await press(host, 'Restore question 1', 'Ask about another cycle');
  await host.getByLabel('Cycle', { exact: true }).fill('9999');
  await press(host, 'Ask it');
  await expect(host.getByLabel('Cycle', { exact: true })).toHaveAttribute('aria-invalid', 'true');
  await host.getByLabel('Cycle', { exact: true }).fill('1');
  await press(host, 'Ask it');
  await expect(phone.getByRole('heading', { name: 'Cycle 1' })).toBeVisible();
  await expect(phone.getByText('1,000 pts')).toBeVisible();

  await host.getByRole('tab', { name: 'Players' }).click();
  await press(host, 'Ada');
  await host.getByLabel('Nickname').fill('<b>Grace');
  await press(host, 'Rename');
  await expect(phone.getByText('<b>Grace')).toBeVisible();
  await press(host, '<b>Grace', 'Ban');
  await expect(phone.getByText('Ask them to let you back in')).toBeVisible();
  await host.getByRole('button', { name: 'Grace' }).click();
  await press(host, 'Let back in');
  await expect(phone.locator('[data-submit]')).toBeVisible();

  await host.getByRole('tab', { name: 'Room' }).click();
  async function flip(label: string, checked: boolean) {
    await host.getByLabel(label).click();
    await expect(host.getByLabel(label)).toBeChecked({ checked });
  }
  await flip('Lock the room', true);
  const latecomer = await visitor();
  await latecomer.goto(phone.url());
  await expect(latecomer.getByText('The host has locked this game')).toBeVisible();
  await flip('Lock the room', false);
  await flip('Generated nicknames', true);
  await expect(phone.getByText('Grace')).toBeHidden();
  await press(latecomer, 'Try again');
  await expect(latecomer.getByRole('heading', { name: 'Cycle 1' })).toBeVisible();
});
