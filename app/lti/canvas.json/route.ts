import { respond, siteUrl } from '@/server/accessor';

export function GET(): Promise<Response> {
  return respond(async ({ lti }) => Response.json(lti.platforms.canvasConfiguration(await siteUrl())));
}
