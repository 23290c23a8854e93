import { randomBytes } from 'node:crypto';
import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Settings } from '../settings';

/** An LMS posts forms to these from its own site. They trust its signature, and never a cookie. */
export function isLmsEndpoint(path: string): boolean {
  return path === '/lti/login' || path === '/lti/launch';
}

/** An LMS may show these in its frame. None of them acts for whoever is signed in. */
function isFramable(path: string): boolean {
  return isLmsEndpoint(path) || /^\/lti\/(window|choose|problem)$/.test(path);
}

function contentSecurityPolicy(path: string, host: string): string {
  const nonce = randomBytes(16).toString('base64');
  const development = process.env.NODE_ENV === 'development';
  return [
    "default-src 'self'",
    `script-src 'self' 'nonce-${nonce}'${development ? " 'unsafe-eval'" : ''}`,
    // The editor and the charts write styles as they run.
    "style-src 'self' 'unsafe-inline'",
    "img-src 'self' data: blob:",
    "worker-src 'self' blob:",
    // Older versions of Safari do not count a WebSocket as 'self'.
    `connect-src 'self'${/^[\w.-]+(:\d+)?$/.test(host) ? ` ws://${host} wss://${host}` : ''}`,
    "object-src 'none'",
    "base-uri 'none'",
    ...(isFramable(path) ? [] : ["form-action 'self'", "frame-ancestors 'none'"]),
  ].join('; ');
}

export function setSecurityHeaders(
  request: IncomingMessage,
  response: ServerResponse,
  path: string,
  settings: Settings,
): void {
  const policy = contentSecurityPolicy(path, request.headers.host ?? '');
  // Next takes the nonce for its scripts from the request's header.
  request.headers['content-security-policy'] = policy;
  response.setHeader('content-security-policy', policy);
  response.setHeader('x-content-type-options', 'nosniff');
  response.setHeader('referrer-policy', 'strict-origin-when-cross-origin');
  response.setHeader('permissions-policy', 'camera=(), microphone=(), geolocation=()');
  if (!isFramable(path)) response.setHeader('x-frame-options', 'DENY');
  if (settings.publicUrl?.startsWith('https:')) response.setHeader('strict-transport-security', 'max-age=31536000');
}
