import { timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';

export type AuthorizationResult = { route: string } | { status: number; reason: string };

function matchesToken(provided: string, token: string): boolean {
  const [a, b] = [Buffer.from(provided), Buffer.from(token)];
  return a.length === b.length && timingSafeEqual(a, b);
}

/**
 * Checks a request's Host, Origin, token and method, and returns the path after the token, or an HTTP error. The token
 * is in the path because browsers send a cookie to every port of 127.0.0.1.
 */
export function authorizeRequest(
  { headers, method, url = '' }: IncomingMessage,
  authority: string,
  token: string,
): AuthorizationResult {
  // Prevents DNS rebinding.
  if (headers.host !== authority) return { status: 403, reason: 'This host name is not served.' };
  if (headers.origin !== undefined && headers.origin !== `http://${authority}`) {
    return { status: 403, reason: 'Requests from other pages are refused.' };
  }
  const [, provided = '', route = ''] = /^\/([^/?]*)\/([^?]*)/.exec(url) ?? [];
  if (!matchesToken(provided, token)) {
    return {
      status: 401,
      reason: 'Open the whole address that Helioplan printed when it started, with its last slash.',
    };
  }
  return method === 'GET' || method === 'POST' ? { route } : { status: 405, reason: 'Only GET and POST are served.' };
}
