import type { IncomingMessage, ServerResponse } from 'node:http';
import { setTimeout } from 'node:timers/promises';
import { cookieHeaderValue } from '../account/cookies';
import type { Sessions } from '../account/sessions';
import type { Context } from '../context';
import { authorOf } from '../library';
import { ADDRESS_HEADER, ARRIVAL_HEADER } from '../running-site';
import type { ServiceHooks } from '../service';
import { asStorageRefusal } from '../support/storage-refusal';
import { clientAddress, isSameOrigin } from './address';
import type { Metrics } from './metrics';
import type { Pages } from './pages';
import { isLmsEndpoint, setSecurityHeaders } from './security-headers';

/** Only those who teach send more, such as a roster, and Next holds their actions to its own limit. */
const MAX_OPEN_BODY_BYTES = 1024 * 1024;

const HEALTH_MS = 3000;

function reply(response: ServerResponse, status: number, body: object): void {
  response.writeHead(status, { 'content-type': 'application/json', 'cache-control': 'no-store' });
  response.end(JSON.stringify(body));
}

function onlyReads({ method }: IncomingMessage): boolean {
  return method === 'GET' || method === 'HEAD';
}

function mayBeLong({ headers }: IncomingMessage): boolean {
  return headers['transfer-encoding'] !== undefined || Number(headers['content-length']) > MAX_OPEN_BODY_BYTES;
}

function refuseAsTooLong(response: ServerResponse): void {
  reply(response, 413, { code: 'too-large', error: 'This request needs a Content-Length of at most 1 MB.' });
}

/** What every HTTP request passes through on its way to the pages. */
export class Requests {
  private readonly unfinished = new Set<Promise<void>>();

  constructor(
    private readonly context: Context,
    private readonly sessions: Sessions,
    private readonly services: readonly ServiceHooks[],
    private readonly pages: Promise<Pages>,
    private readonly metrics?: Metrics,
  ) {}

  handle(request: IncomingMessage, response: ServerResponse): void {
    request.headers[ARRIVAL_HEADER] = String(this.context.clock.now().getTime());
    const path = request.url?.split('?')[0] ?? '/';
    this.observe(request, response, path);
    this.route(request, response, path).catch((error: unknown) => {
      this.context.log.error({ err: error }, 'request failed');
      const refusal = asStorageRefusal(error);
      if (response.headersSent) response.destroy();
      else if (refusal) reply(response, refusal.status, { code: refusal.code, error: refusal.message });
      else reply(response, 500, { error: 'Something went wrong on the server.' });
    });
  }

  /** Resolves when the requests that are under way have been answered. */
  async finished(): Promise<void> {
    await Promise.all(this.unfinished);
  }

  private async route(request: IncomingMessage, response: ServerResponse, path: string): Promise<void> {
    const { settings } = this.context;
    setSecurityHeaders(request, response, path, settings);
    if (path === '/healthz') return this.pages.then(() => this.health(response));
    if (path === '/metrics' && this.metrics) return this.report(this.metrics, request, response);
    if (!onlyReads(request) && !isLmsEndpoint(path) && !isSameOrigin(request, settings)) {
      return reply(response, 403, { code: 'forbidden', error: 'This request comes from another site.' });
    }
    // Sign-in and LMS endpoints read whole bodies from anyone.
    if (mayBeLong(request) && (path.startsWith('/api/auth/') || isLmsEndpoint(path))) return refuseAsTooLong(response);
    this.describeClient(request);
    // These need not wait for the pages of a site that is starting, and a save must be stamped at once.
    for (const service of this.services) {
      const answering = service.handleRequest?.(request, response, path);
      if (answering) return answering;
    }
    // Next decodes an action's arguments on the event loop, before any service has asked who sent them.
    if (mayBeLong(request) && !path.startsWith('/api/') && !(await this.teaches(request)))
      return refuseAsTooLong(response);
    if (request.method === 'GET' && !path.startsWith('/_next/')) this.welcomeGuest(request, response);
    return (await this.pages).handle(request, response);
  }

  private async teaches({ headers }: IncomingMessage): Promise<boolean> {
    return (await authorOf(this.context.db, await this.sessions.actor(headers.cookie))) !== undefined;
  }

  /** Next and next-auth believe these headers, so they are never the client's own. */
  private describeClient(request: IncomingMessage): void {
    const { settings } = this.context;
    const { headers } = request;
    const origin =
      settings.publicUrl && [undefined, settings.publicUrl].includes(headers.origin) && new URL(settings.publicUrl);
    const proxiedTls = settings.proxies > 0 && headers['x-forwarded-proto'] === 'https';
    headers[ADDRESS_HEADER] = clientAddress(request, settings);
    headers['x-forwarded-host'] = origin ? origin.host : headers.host;
    headers['x-forwarded-proto'] = origin ? origin.protocol.slice(0, -1) : proxiedTls ? 'https' : 'http';
  }

  /** Makes a stranger who opens a page into a guest, in time for that page to see it. */
  private welcomeGuest(request: IncomingMessage, response: ServerResponse): void {
    if (this.sessions.guestId(request.headers.cookie)) return;
    const cookie = this.sessions.newGuestCookie();
    response.setHeader('set-cookie', cookieHeaderValue(cookie));
    request.headers.cookie = [request.headers.cookie, `${cookie.name}=${cookie.value}`].filter(Boolean).join('; ');
  }

  /** The probe is a write that changes nothing, so a database that is locked or read-only is not healthy. */
  private async health(response: ServerResponse): Promise<void> {
    const probe = this.context.db.siteValue.updateMany({ where: { key: '' }, data: { value: '' } });
    const late = setTimeout(HEALTH_MS, false, { ref: false });
    const healthy = await Promise.race([probe.then(Boolean, () => false), late]);
    reply(response, healthy ? 200 : 503, { status: healthy ? 'ok' : 'the database does not answer' });
  }

  private async report(metrics: Metrics, request: IncomingMessage, response: ServerResponse): Promise<void> {
    if (!metrics.admits(request.headers.authorization)) {
      return reply(response, 401, { code: 'signed-out', error: 'Send NEXTCYCLE_METRICS_TOKEN as a bearer token.' });
    }
    const text = await metrics.registry.metrics();
    response.writeHead(200, { 'content-type': metrics.registry.contentType }).end(text);
  }

  private observe({ method = '' }: IncomingMessage, response: ServerResponse, path: string): void {
    const start = performance.now();
    const closed = new Promise<void>((resolve) => response.once('close', resolve));
    this.unfinished.add(closed);
    void closed.then(() => {
      this.unfinished.delete(closed);
      const ms = performance.now() - start;
      const status = response.statusCode;
      this.metrics?.requests.observe({ method, status }, ms / 1000);
      // Later segments and the query can hold a link's token or a course's code.
      const section = `/${path.split('/')[1] ?? ''}`;
      this.context.log[status >= 500 ? 'error' : 'debug']({ method, section, status, ms: Math.round(ms) }, 'request');
    });
  }
}
