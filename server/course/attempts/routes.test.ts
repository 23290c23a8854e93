import { expect, onTestFinished, test, vi } from 'vitest';
import { Autosave } from '@/app/(site)/attempts/[attempt]/autosave';
import { startSite } from '../../http/site';
import { scene } from '../testing/scene';

/** An attempt on a site that is listening, but whose pages are not ready until the test ends. */
async function sitting() {
  const { context, services, student, assign, keys } = await scene();
  const id = await services.attempts.begin(student, await assign());
  const { name, value } = await services.sessions.sessionCookie(student.id);
  let ready;
  const pages = new Promise((resolve) => (ready = resolve));
  const port = await new Promise((listening) => {
    const site = startSite(context, (port) => {
      listening(port);
      return pages;
    });
    onTestFinished(async () => {
      ready({ handle: (_request, response) => response.end() });
      await (await site).stop();
    });
  });
  const { fetch } = globalThis;
  const call = (path, init = {}) =>
    fetch(`http://127.0.0.1:${port}${path}`, { ...init, headers: { cookie: `${name}=${value}` } });
  const whole = async () => (await call(`/api/attempts/${id}?whole`)).json();
  return { id, call, whole, step: (await keys(id))[0].id };
}

test('the route of 0.1.0 saves before the pages are ready, and refuses 300 KB in words', async () => {
  const { id, call, whole, step } = await sitting();
  const save = (number, text) => {
    const body = JSON.stringify({ writer: 'page', edits: [{ number, step, cells: { c: text } }] });
    return call(`/api/attempts/${id}`, { method: 'POST', body });
  };
  expect(await (await save(1, 'kept')).json()).toMatchObject({ revision: 1, ignored: 0, submitted: false, credit: 1 });
  const refused = await save(2, 'x'.repeat(300_000));
  expect([refused.status, await refused.json()]).toEqual([
    413,
    { code: 'too-large', error: 'An answer can be up to 64 KB.' },
  ]);
  expect((await whole()).steps[0].answer).toEqual({ c: 'kept' });
});

test('a page gives up only the edit that is refused, and not those that were sent with it', async () => {
  const { call, whole, step } = await sitting();
  vi.stubGlobal('fetch', call).stubGlobal('document', { hidden: false });
  onTestFinished(() => void vi.unstubAllGlobals());
  const page = new Autosave(await whole(), true);
  const type = (cells) => page.edit(step, { ...page.state.view.steps[0].answer, ...cells });
  const long = 'x'.repeat(40_000);
  type({ a: long });
  await page.sync();
  [{ b: '1' }, { c: long }, { d: '2' }].forEach(type);
  await page.sync();
  expect(page.state.problem).toMatch(/not saved.*64 KB/);
  expect((await whole()).steps[0].answer).toEqual({ a: long, b: '1', d: '2' });
});
