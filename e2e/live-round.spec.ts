import { readFile } from 'node:fs/promises';
import type { Page } from '@playwright/test';
import { preparedOf } from '../server/live/rules/round';
import { RENAMING } from '../server/live/testing/exercises';
import { leaksIn } from '../server/live/testing/secrets';
import { cell, fillAnswer, submitAnswer } from './answer';
import { expect, PROJECTOR } from './support/fixtures';
import { keyOf, press, roundsOf, status, takeSeat } from './support/games';
import { test } from './support/own-server';

/** Records every document, RSC payload, fetch and socket frame that a page is sent. */
function record(page: Page) {
  const received: (string | Promise<string>)[] = [];
  page.on('requestfinished', (request) => {
    if (request.url().includes('/_next/static/')) return;
    received.push(
      request
        .response()
        .then((response) => response?.text() ?? '')
        .catch(() => ''),
    );
  });
  page.on('websocket', (socket) => socket.on('framereceived', ({ payload }) => received.push(String(payload))));
  return async () => {
    const payload = await page.request.get(page.url(), { headers: { RSC: '1' } });
    return [...(await Promise.all(received)), await payload.text(), await page.content()].join('\n');
  };
}

test('a class plays a round from a pasted listing, nothing leaks, and the results outlive the server', async ({
  site,
  server,
  instructor,
  visitor,
  phone,
}) => {
  const host = instructor.page;
  await host.goto('/exercises/new');
  await host.getByRole('textbox', { name: 'Listing' }).fill(RENAMING.program!);
  await host.getByLabel('Machine', { exact: true }).selectOption('r10k');
  for (const table of [/^Map table/i, /^Free list/i, /stations$/i]) {
    await host.getByRole('group', { name: 'Tables to predict' }).getByRole('button', { name: table }).click();
  }
  await host.getByLabel('From cycle').fill('2');
  await host.getByLabel('Cycles in a row').fill('2');
  await press(host, 'Host');
  const code = await host.locator('[data-code]').innerText();
  const rounds = await roundsOf(site, code);
  const [mistake] = preparedOf(rounds[0]!).mistakes();

  const projector = await visitor({ user: instructor.user, ...PROJECTOR });
  const [ada, bo] = [await visitor(), await visitor()];
  const [ofPhone, ...ofOthers] = [phone, projector, ada].map(record);
  const leaks = async (open: number) => [
    ...leaksIn(await ofPhone!(), rounds, open, mistake!.answer),
    ...leaksIn((await Promise.all(ofOthers.map((read) => read()))).join(), rounds, open),
  ];
  await projector.goto(host.url().replace(/host$/, 'projector'));
  await expect(projector.getByRole('img', { name: `/play/${code}` })).toBeVisible();

  await phone.goto('/join');
  await phone.getByLabel('Game code').fill('BBBBBB');
  await press(phone, 'Next');
  await expect(phone.getByText('No game has this code')).toBeVisible();
  await phone.getByLabel('Game code').fill(code.toLowerCase());
  await press(phone, 'Next');
  await takeSeat(phone, '=Cy');
  await ada.goto(`/play/${code}`);
  await takeSeat(ada, 'Ada');
  await expect(projector.getByRole('list', { name: 'Players' })).toContainText('=Cy');
  await projector.keyboard.press('PageDown');

  await bo.goto(`/play/${code}`);
  await takeSeat(bo, 'Bo');
  await fillAnswer(phone, mistake!.answer);
  await Promise.all([phone.reload(), projector.reload(), host.reload()]);
  await submitAnswer(phone, {});
  await expect(status(phone)).toHaveText('Saved');
  await submitAnswer(bo, {});
  await expect(projector.locator('[data-answered]')).toHaveText('2 of 3 answered');
  await press(host, 'Close the question', 'Show the votes');
  await expect(phone.getByText('This is how the class answered')).toBeVisible();
  await phone.reload();
  await expect(status(phone)).toHaveText('Saved');
  expect(await leaks(0)).toEqual([]);

  await press(host, 'Reveal the answer');
  await expect(projector.getByRole('button', { name: mistake!.misconception.name })).toBeVisible();
  await expect(phone.locator('[data-verdict]')).toContainText(mistake!.misconception.name);
  await press(phone, 'Why?');
  const slip = preparedOf(rounds[0]!)
    .grade(mistake!.answer)
    .cells.filter(({ correct }) => !correct)[0]!;
  await expect(phone.locator('[data-dock]')).toContainText(slip.why);
  await expect(cell(phone, slip.id)).toBeVisible();
  expect(await leaks(0)).not.toEqual([]);
  expect(await leaks(1)).toEqual([]);
  expect(await phone.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  // The reveal comes without its diagram, which the phone fetches.
  await press(phone, 'Play it');
  await expect(phone.locator('[data-diagram]').first()).toBeAttached();

  await press(host, 'Show the leaders', 'Next question');
  for (const player of [ada, bo, phone]) await expect(player.getByText('Question 2 of 2')).toBeVisible();
  await Promise.all([submitAnswer(ada, keyOf(rounds[1])), submitAnswer(bo, {}), submitAnswer(phone, {})]);
  await press(host, 'Reveal the answer', 'Show the podium');
  await expect(ada.getByRole('heading', { name: 'You came 1st of 3' })).toBeVisible();
  await expect(projector.getByRole('list', { name: 'Podium' }).getByRole('listitem').first()).toContainText('Ada');

  await server.restart();
  await phone.reload();
  await expect(phone.getByRole('heading', { name: /You came .* of 3/ })).toBeVisible();
  await host.getByRole('link', { name: 'See the report' }).click();
  await expect(host.getByRole('row', { name: /Ada 1 1000 50% 50%/ })).toBeVisible();
  const download = host.waitForEvent('download');
  await host.getByRole('link', { name: 'Download CSV' }).click();
  expect(await readFile(await (await download).path(), 'utf8')).toContain("\r\n'=Cy,");
});
