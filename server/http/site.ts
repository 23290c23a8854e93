import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Context } from '../context';
import { Refusal } from '../refusal';
import { publishSite } from '../running-site';
import { hooksOf, type SocketServer } from '../service';
import { Services } from '../services';
import type { Settings } from '../settings';
import { siteUrl } from './address';
import type { Pages } from './pages';
import { requestListener } from './requests';
import { openSockets } from './sockets';

/** Room for a whole hall to connect in the same instant. */
const BACKLOG = 8192;

export interface Site {
  readonly services: Services;
  readonly io: SocketServer;
  readonly port: number;
  /** Leaves the database open. */
  stop(): Promise<void>;
}

async function listen(http: Server, { port, host }: Settings): Promise<number> {
  try {
    await once(http.listen({ port, host, backlog: BACKLOG }), 'listening');
    return (http.address() as AddressInfo).port;
  } catch (error) {
    const notHere = `HOST is ${host}, which is not an address of this machine. Leave it unset to use them all.`;
    const messages: Record<string, string> = {
      EADDRINUSE: `Port ${port} is taken. Stop the program that has it, or set PORT to another, such as ${port + 1}.`,
      EACCES: `This user may not open port ${port}. Set PORT to one above 1023.`,
      EADDRNOTAVAIL: notHere,
      ENOTFOUND: notHere,
      EAI_AGAIN: notHere,
    };
    const message = messages[(error as NodeJS.ErrnoException).code ?? ''];
    throw message ? new Refusal('unavailable', message) : error;
  }
}

/** Serves pages, sockets and the health check on one port. */
export async function startSite(context: Context, openPages: (port: number) => Promise<Pages>): Promise<Site> {
  const services = new Services(context);
  const hooks = hooksOf(services);
  const http = createServer();
  const listening = once(http, 'listening').catch(() => new Promise(() => {}));
  const pages = listening.then(() => openPages((http.address() as AddressInfo).port));
  // Socket.IO wraps the listener that is there when it attaches.
  http.on('request', requestListener(context, services, pages));
  const sockets = await openSockets(http, context, services.sessions);
  for (const service of hooks) service.attach?.(sockets.io);
  const port = await listen(http, context.settings);
  publishSite({ services, context, url: siteUrl({ ...context.settings, port }) });
  for (const service of hooks) await service.start?.();
  const ready = await pages;

  async function stop(): Promise<void> {
    const closed = sockets.close();
    for (const service of hooks.toReversed()) await service.stop?.();
    http.closeAllConnections();
    await closed;
    await ready.close?.();
  }
  let stopped: Promise<void> | undefined;
  return { services, io: sockets.io, port, stop: () => (stopped ??= stop()) };
}
