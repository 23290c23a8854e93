import type { Page } from '@playwright/test';
import { preparedOf, type Round } from '../../server/live/rules/round';
import { expect, type Site } from './fixtures';

export const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });
export const status = (page: Page) => page.locator('[data-save-status]');

export async function press(page: Page, ...names: string[]) {
  for (const name of names) await button(page, name).click();
}

export async function takeSeat(page: Page, name: string) {
  await page.getByLabel('Nickname').fill(name);
  await press(page, 'Join');
  await expect(page.getByRole('banner').or(page.locator('header'))).toContainText(name);
}

export async function roundsOf(site: Site, code: string) {
  const rows = await site.db.gameQuestion.findMany({ where: { game: { code } }, orderBy: { number: 'asc' } });
  return rows.map(({ round }) => JSON.parse(round) as Round);
}

export const keyOf = (round: Round | undefined) => preparedOf(round!).solution.answers;
