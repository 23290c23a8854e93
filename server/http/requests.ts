import type { IncomingMessage, RequestListener, ServerResponse } from 'node:http';
import type { Context } from '../context';
import { ADDRESS_HEADER } from '../running-site';
import type { Services } from '../services';
import { clientAddress } from './address';
import type { Pages } from './pages';

function reply(response: ServerResponse, status: number, body: object): void {
  response.writeHead(status, { 'content-type': 'application/json', 'cache-control': 'no-store' });
  response.end(JSON.stringify(body));
}

async function health({ db }: Context, response: ServerResponse): Promise<void> {
  const ok = await db.siteValue.count().then(
    () => true,
    () => false,
  );
  reply(response, ok ? 200 : 503, { status: ok ? 'ok' : 'the database does not answer' });
}

/** Makes a stranger who opens a page into a guest, in time for that page to see it. */
function welcomeGuest({ sessions }: Services, request: IncomingMessage, response: ServerResponse): void {
  if (request.method !== 'GET' || sessions.guestId(request.headers.cookie)) return;
  const { name, value, maxAge, secure } = sessions.newGuestCookie();
  const attributes = `Max-Age=${maxAge}; Path=/; HttpOnly; SameSite=Lax${secure ? '; Secure' : ''}`;
  response.setHeader('set-cookie', `${name}=${value}; ${attributes}`);
  request.headers.cookie = [request.headers.cookie, `${name}=${value}`].filter(Boolean).join('; ');
}

export function requestListener(context: Context, services: Services, pages: Promise<Pages>): RequestListener {
  async function handle(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const ready = await pages;
    const path = request.url?.split('?')[0] ?? '/';
    if (path === '/healthz') return health(context, response);
    request.headers[ADDRESS_HEADER] = clientAddress(request, context.settings);
    if (!path.startsWith('/_next/')) welcomeGuest(services, request, response);
    return ready.handle(request, response);
  }
  return (request, response) => {
    handle(request, response).catch((error: unknown) => {
      context.log.error({ err: error }, 'request failed');
      if (response.headersSent) response.destroy();
      else reply(response, 500, { error: 'Something went wrong on the server.' });
    });
  };
}
