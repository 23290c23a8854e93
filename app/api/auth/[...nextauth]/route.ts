import NextAuth from 'next-auth';
import type { NextRequest } from 'next/server';
import { currentAddress, respond } from '@/server/accessor';

function handle(request: NextRequest, route: { params: Promise<{ nextauth: string[] }> }): Promise<Response> {
  return respond(async ({ signIn }, actor) => {
    const cookieHeader = request.headers.get('cookie');
    return NextAuth(request, route, signIn.options({ actor, cookieHeader, address: await currentAddress() }));
  });
}

export { handle as GET, handle as POST };
