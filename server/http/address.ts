import type { IncomingMessage } from 'node:http';
import { networkInterfaces } from 'node:os';
import type { Settings } from '../settings';

/** The client's IP address. X-Forwarded-For is believed only as far back as the site's own proxies wrote it. */
export function clientAddress(request: IncomingMessage, { proxies }: Settings): string {
  const forwarded = String(request.headers['x-forwarded-for'] ?? '').split(',');
  return (proxies > 0 && forwarded.at(-proxies)?.trim()) || (request.socket.remoteAddress ?? 'unknown');
}

/** This machine's IPv4 addresses, with those that look like a home or campus network ahead of a container's bridge. */
export function lanAddresses(): string[] {
  const virtual = /^(docker|br-|veth|virbr|vmnet|vboxnet|utun|tun|tailscale|vEthernet)/i;
  return Object.entries(networkInterfaces())
    .sort(([a], [b]) => Number(virtual.test(a)) - Number(virtual.test(b)))
    .flatMap(([, addresses]) => addresses ?? [])
    .filter(({ family, internal, address }) => family === 'IPv4' && !internal && !address.startsWith('169.254.'))
    .map(({ address }) => address);
}

function originOf(name: string, port: number): string {
  return `http://${name.includes(':') ? `[${name}]` : name}:${port}`;
}

/** The one address that the server listens on, unless it listens on all. */
function soleAddress({ host }: Settings): string | undefined {
  return host === '0.0.0.0' || host === '::' ? undefined : host;
}

/** The origin at which this process reaches itself, past any proxy. */
export function ownOrigin(settings: Settings): string {
  return originOf(soleAddress(settings) ?? '127.0.0.1', settings.port);
}

/** The origin at which other devices reach the site. */
export function siteUrl(settings: Settings): string {
  return settings.publicUrl ?? originOf(soleAddress(settings) ?? lanAddresses()[0] ?? 'localhost', settings.port);
}

/** Whether a request comes from one of the site's own pages. A client that is not a browser sends no Origin. */
export function isSameOrigin({ headers }: IncomingMessage, { publicUrl }: Settings): boolean {
  if (headers.origin === undefined || headers.origin === publicUrl) return true;
  return URL.canParse(headers.origin) && new URL(headers.origin).host === headers.host;
}
