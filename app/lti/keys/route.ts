import { respond } from '@/server/accessor';

export function GET(): Promise<Response> {
  return respond(async ({ lti }) => Response.json(await lti.key.publicKeys()));
}
