import type { Route } from '@/app/_course/route';
import { respond, siteUrl } from '@/server/accessor';

export function GET(_request: Request, { params }: Pick<Route<'course'>, 'params'>): Promise<Response> {
  return respond(async ({ people }, actor) => {
    const file = await people.invitations(actor, (await params).course, await siteUrl());
    const headers = {
      'content-type': 'text/csv; charset=utf-8',
      'content-disposition': 'attachment; filename="invitations.csv"',
      'cache-control': 'no-store',
    };
    return new Response(new Uint8Array(file), { headers });
  });
}
