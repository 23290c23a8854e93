import type { IncomingMessage, ServerResponse } from 'node:http';
import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import { type Actor, requireUser } from '../../account/actor';
import type { Context } from '../../context';
import type { ServiceHooks } from '../../service';
import { isRefusal, Refusal } from '../../support/refusal';
import type { Attempts } from './attempts';
import { SharedTurns } from './shared-turns';

const MOST_BYTES = 256 * 1024;
/** Below this, packing costs a full hall more than it saves. */
const WORTH_PACKING = 64_000;
const pack = promisify(gzip);

interface Call {
  readonly actor: Actor;
  readonly id: string;
  readonly whole: boolean;
  readonly body: unknown;
  readonly arrival: Date;
}

interface Route {
  /** As the folders of a page would spell it. */
  readonly pattern: string;
  readonly method: string;
  serve(attempts: Attempts, call: Call): Promise<object>;
}

export const ATTEMPT_ROUTES: readonly Route[] = [
  {
    pattern: '/api/assignments/[assignment]/attempts',
    method: 'POST',
    serve: async (attempts, { actor, id, body, arrival }) =>
      attempts.view(actor, await attempts.begin(actor, id, body ?? {}, arrival)),
  },
  {
    pattern: '/api/attempts/[attempt]',
    method: 'GET',
    serve: (attempts, { actor, id, whole, arrival }) => attempts[whole ? 'view' : 'status'](actor, id, arrival),
  },
  {
    pattern: '/api/attempts/[attempt]',
    method: 'POST',
    serve: (attempts, { actor, id, body, arrival }) => attempts.save(actor, id, body, arrival),
  },
];

const MATCHERS = ATTEMPT_ROUTES.map((route) => ({
  route,
  path: new RegExp(`^${route.pattern.replace(/\[\w+\]/, '([^/]+)')}$`),
}));

/**
 * Beginning and saving. They are routes and not actions, so that a page left open across an upgrade can still save,
 * and they bypass Next, which would cost a full hall more than all else that they do.
 */
export class AttemptRoutes implements ServiceHooks {
  /** Sessions that are looked up at one moment share a query, so in a crowd they wait for each other. */
  private readonly actors: SharedTurns<string | undefined, Actor>;

  constructor(
    private readonly context: Context,
    sessions: { actor(cookie: string | undefined): Promise<Actor> },
    private readonly attempts: Attempts,
  ) {
    this.actors = new SharedTurns<string | undefined, Actor>((_key, cookies) =>
      Promise.all(cookies.map((cookie) => sessions.actor(cookie))),
    );
  }

  handleRequest(request: IncomingMessage, response: ServerResponse, path: string): Promise<void> | undefined {
    if (!path.startsWith('/api/a')) return undefined;
    for (const matcher of MATCHERS) {
      const id = request.method === matcher.route.method && matcher.path.exec(path)?.[1];
      if (id) return this.serve(matcher.route, id, request, response);
    }
    return undefined;
  }

  private async serve(route: Route, id: string, request: IncomingMessage, response: ServerResponse): Promise<void> {
    try {
      const body = route.method === 'POST' ? await readJson(request) : undefined;
      // Stamping the headers instead would let a client send them in time, and the answer afterwards.
      const arrival = this.context.clock.now();
      const actor = requireUser(await this.actors.add('', request.headers.cookie));
      const whole = /[?&]whole\b/.test(request.url ?? '');
      await reply(request, response, 200, await route.serve(this.attempts, { actor, id, whole, body, arrival }));
    } catch (error) {
      if (request.errored) return;
      if (!isRefusal(error)) throw error;
      await reply(request, response, error.status, { code: error.code, error: error.message });
    }
  }
}

async function readJson(request: IncomingMessage): Promise<unknown> {
  if (!(Number(request.headers['content-length']) <= MOST_BYTES))
    throw new Refusal('too-large', 'An answer can be up to 64 KB.');
  const parts: Buffer[] = [];
  await new Promise((resolve, reject) => {
    request.on('data', (part: Buffer) => parts.push(part)).on('end', resolve);
    request.on('error', reject);
  });
  try {
    return JSON.parse(Buffer.concat(parts).toString());
  } catch {
    return null;
  }
}

async function reply(request: IncomingMessage, response: ServerResponse, status: number, body: object): Promise<void> {
  const text = JSON.stringify(body);
  const packed = text.length > WORTH_PACKING && /\bgzip\b/.test(request.headers['accept-encoding'] ?? '');
  const bytes = packed ? await pack(text, { level: 3 }) : Buffer.from(text);
  if (packed) response.setHeader('content-encoding', 'gzip');
  response.writeHead(status, {
    'content-type': 'application/json',
    'content-length': bytes.length,
    'cache-control': 'no-store',
  });
  response.end(bytes);
}
