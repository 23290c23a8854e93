import { attachment } from '@/app/_library/attachment';
import { respond } from '@/server/accessor';

export function GET(request: Request): Promise<Response> {
  const ref = new URL(request.url).searchParams.get('ref') ?? '';
  return respond(async ({ library }, actor) => attachment(await library.yaml(actor, ref), 'application/yaml'));
}
