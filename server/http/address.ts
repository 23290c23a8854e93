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

/** The origin at which other devices reach the site. */
export function siteUrl({ publicUrl, host, port }: Settings): string {
  if (publicUrl) return publicUrl;
  const name = host && host !== '0.0.0.0' && host !== '::' ? host : (lanAddresses()[0] ?? 'localhost');
  return `http://${name.includes(':') ? `[${name}]` : name}:${port}`;
}

/** Whether a request comes from one of the site's own pages. A client that is not a browser sends no Origin. */
export function isSameOrigin({ headers }: IncomingMessage, { publicUrl }: Settings): boolean {
  if (headers.origin === undefined || headers.origin === publicUrl) return true;
  return URL.canParse(headers.origin) && new URL(headers.origin).host === headers.host;
}
