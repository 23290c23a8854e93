import type { NextRequest } from 'next/server';
import { currentGuestId, siteUrl } from '@/server/accessor';
import { postedFields, step } from '../step';

export function GET(request: NextRequest): Promise<Response> {
  return step(async ({ lti }) =>
    lti.launches.login({
      parameters: Object.fromEntries(request.nextUrl.searchParams),
      origin: await siteUrl(),
      guestId: await currentGuestId(),
      framed: ['iframe', 'frame', 'object', 'embed'].includes(request.headers.get('sec-fetch-dest') ?? ''),
    }),
  );
}

/** A post from another site brings no cookies, but the GET that follows it does. */
export function POST(request: NextRequest): Promise<Response> {
  return step(async () => `/lti/login?${new URLSearchParams(await postedFields(request))}`);
}
