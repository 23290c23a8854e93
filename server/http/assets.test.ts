import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { testContext } from '../testing/context';
import { Assets } from './assets';
import { startSite } from './site';

test('scripts come in the best encoding that is accepted, and all else is left to the pages', async () => {
  const context = await testContext();
  const folder = context.settings.dataFolder;
  for (const name of ['a.js', 'a.txt']) writeFileSync(join(folder, name), 'script');
  const assets = new Assets(folder);
  const site = await startSite(context, async () => ({
    handle: (request, response) => assets.send(request, response) ?? void response.end('page'),
  }));
  onTestFinished(() => site.stop());
  async function get(name, accepted) {
    const url = `http://127.0.0.1:${site.port}/_next/static/${name}`;
    const response = await fetch(url, { headers: { 'accept-encoding': accepted } });
    return [await response.text(), response.headers.get('content-encoding')];
  }
  expect(await get('a.js', 'gzip, deflate, br')).toEqual(['script', 'br']);
  expect(await get('a.js', 'gzip, br;q=0')).toEqual(['script', 'gzip']);
  expect(await get('a.js', 'identity')).toEqual(['page', null]);
  expect(await get('a.txt', 'gzip')).toEqual(['page', null]);
  expect(await get('b.js', 'gzip')).toEqual(['page', null]);
});
