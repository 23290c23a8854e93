import type { NextRequest } from 'next/server';
import { arrive, step, visitOf } from '../step';

export function GET(request: NextRequest): Promise<Response> {
  const launchId = request.nextUrl.searchParams.get('launch');
  return step(async ({ lti }, actor) => arrive(await lti.entrance.enter(await visitOf(actor, launchId))));
}
