import type { IncomingMessage, ServerResponse } from 'node:http';
import next from 'next';
import { packagePath } from '../package-path';

/** Whatever answers the requests that the server does not answer itself. */
export interface Pages {
  handle(request: IncomingMessage, response: ServerResponse): void | Promise<void>;
  close?(): Promise<void>;
}

export async function nextPages(port: number): Promise<Pages> {
  const app = next({ dev: process.env.NODE_ENV === 'development', dir: packagePath(), port });
  await app.prepare();
  return { handle: app.getRequestHandler(), close: () => app.close() };
}
