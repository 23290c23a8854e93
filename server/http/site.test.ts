import { io } from 'socket.io-client';
import { expect, onTestFinished, test } from 'vitest';
import { readSettings } from '../settings';
import { createUser, testContext } from '../testing/context';
import { testSite } from '../testing/site';
import { clientAddress } from './address';
import { startSite } from './site';

function connect(url, extraHeaders = {}) {
  const socket = io(url, { transports: ['websocket'], reconnection: false, forceNew: true, extraHeaders });
  onTestFinished(() => void socket.close());
  return new Promise((resolve, reject) => socket.on('connect', () => resolve(socket)).on('connect_error', reject));
}

test('a page makes a guest once, and a socket knows the same guest', async () => {
  const site = await testSite(await testContext());
  const cookie = (await fetch(site.url)).headers.get('set-cookie').split(';')[0];
  expect((await fetch(site.url, { headers: { cookie } })).headers.get('set-cookie')).toBeNull();
  const actorOf = async (headers) => site.io.sockets.sockets.get((await connect(site.url, headers)).id).data.actor;
  expect(await actorOf({ cookie })).toEqual({ kind: 'guest', id: site.services.sessions.guestId(cookie) });
  expect(await actorOf({ cookie: cookie.replace('guest-', 'guest-x') })).toEqual({ kind: 'stranger' });
  expect(await actorOf({ cookie: 'nextcycle.session=nonsense; =; é' })).toEqual({ kind: 'stranger' });
});

test("ending a user's sign-ins closes their sockets", async () => {
  const context = await testContext();
  const site = await testSite(context);
  const user = await createUser(context.db, 'instructor');
  const cookie = await site.cookie(user);
  const socket = await connect(site.url, { cookie });
  expect(site.io.sockets.sockets.get(socket.id).data.actor).toEqual(user);
  const closed = new Promise((resolve) => socket.on('disconnect', resolve));
  await site.services.sessions.end(user.id);
  await closed;
  expect(await site.services.sessions.actor(cookie)).toEqual({ kind: 'stranger' });
});

test('writes and sockets from another origin are refused', async () => {
  const { url } = await testSite(await testContext());
  const post = async (origin) => (await fetch(url, { method: 'POST', headers: { origin } })).status;
  expect([await post(url), await post('http://other.invalid'), await post('null')]).toEqual([200, 403, 403]);
  await connect(url, { origin: url });
  await expect(connect(url, { origin: 'http://other.invalid' })).rejects.toThrow();
  expect((await fetch(`${url}/api/auth/signin`, { method: 'POST', body: 'x'.repeat(1_100_000) })).status).toBe(413);
});

test('only those who teach may send a page more than 1 MB', async () => {
  const context = await testContext();
  const { url, services } = await testSite(context);
  async function statusFor(role) {
    const { name, value } = await services.sessions.sessionCookie((await createUser(context.db, role)).id);
    const headers = { cookie: `${name}=${value}` };
    return (await fetch(`${url}/practice`, { method: 'POST', headers, body: 'x'.repeat(1_100_000) })).status;
  }
  expect([await statusFor('student'), await statusFor('instructor')]).toEqual([413, 200]);
});

test('behind HTTPS, cookies are secure and each response has a policy of its own', async () => {
  const { url } = await testSite(await testContext({ NEXTCYCLE_URL: 'https://nextcycle.invalid' }));
  const [{ headers }, second] = [await fetch(url), await fetch(url)];
  expect(headers.get('set-cookie')).toMatch(/^__Host-.*; HttpOnly; SameSite=Lax; Secure$/);
  expect(headers.get('strict-transport-security')).toContain('max-age');
  expect(headers.get('content-security-policy')).toMatch(/script-src 'self' 'nonce-[^']+';.*frame-ancestors 'none'/);
  expect(headers.get('content-security-policy')).not.toBe(second.headers.get('content-security-policy'));
});

test.each([
  ['0', '10.0.0.1'],
  ['1', '192.0.2.7'],
  ['2', 'claimed'],
])('behind %s proxies the client is %s', (NEXTCYCLE_PROXIES, expected) => {
  const request = { headers: { 'x-forwarded-for': 'claimed, 192.0.2.7' }, socket: { remoteAddress: '10.0.0.1' } };
  expect(clientAddress(request, readSettings({ NEXTCYCLE_PROXIES }))).toBe(expected);
});

test('health is open to all, and metrics to the holder of the token', async () => {
  const token = 'sixteen-characters';
  const { url } = await testSite(await testContext({ NEXTCYCLE_METRICS_TOKEN: token }));
  expect(await (await fetch(`${url}/healthz`)).json()).toEqual({ status: 'ok' });
  await connect(url);
  expect((await fetch(`${url}/metrics`)).status).toBe(401);
  const text = await (await fetch(`${url}/metrics`, { headers: { authorization: `Bearer ${token}` } })).text();
  expect(text).toContain('nextcycle_sockets 1');
  expect(text).toContain('nextcycle_http_request_duration_seconds_count{method="GET",status="200"} 1');
});

test('a taken port is named', async () => {
  const { port } = await testSite(await testContext());
  await expect(testSite(await testContext({ PORT: String(port) }))).rejects.toThrow(`Port ${port} is taken`);
});

test('a stop lets a request that is under way finish', async () => {
  let stopped;
  const site = await startSite(await testContext(), async () => ({
    handle(_request, response) {
      stopped = site.stop();
      setTimeout(() => response.end('finished'), 20);
    },
  }));
  const url = `http://127.0.0.1:${site.port}`;
  expect(await (await fetch(url)).text()).toBe('finished');
  await stopped;
  await expect(fetch(url)).rejects.toThrow();
});
