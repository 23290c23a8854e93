import type { Route } from '@/app/_course/route';
import { Refusal, requireUser, respond } from '@/server/accessor';

type Context = Pick<Route<'attempt'>, 'params'>;

const MOST_BYTES = 256 * 1024;
const FRESH = { headers: { 'cache-control': 'no-store' } };

/** The attempt's status, and with `?whole` its questions and answers too. */
export function GET(request: Request, { params }: Context): Promise<Response> {
  return respond(async ({ attempts }, actor) => {
    const { attempt } = await params;
    const whole = new URL(request.url).searchParams.has('whole');
    return Response.json(await (whole ? attempts.view(actor, attempt) : attempts.status(actor, attempt)), FRESH);
  });
}

/** Saves edits. It is a route and not an action, so that a page left open across an upgrade can still save. */
export function POST(request: Request, { params }: Context): Promise<Response> {
  return respond(async ({ attempts }, actor) => {
    requireUser(actor);
    if (!(Number(request.headers.get('content-length') ?? NaN) <= MOST_BYTES)) {
      throw new Refusal('too-large', 'An answer can be up to 64 KB.');
    }
    const edits: unknown = await request.json().catch(() => null);
    return Response.json(await attempts.save(actor, (await params).attempt, edits), FRESH);
  });
}
