import { respond } from '@/server/accessor';

export function GET(_request: Request, { params }: { params: Promise<{ id: string }> }): Promise<Response> {
  return respond(async ({ personalData }, actor) => {
    const tables = await personalData.export(actor, (await params).id);
    return new Response(JSON.stringify(tables, null, 2), {
      headers: {
        'content-type': 'application/json',
        'content-disposition': 'attachment; filename="personal-data.json"',
        'cache-control': 'no-store',
      },
    });
  });
}
