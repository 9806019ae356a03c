import { createHash, timingSafeEqual } from 'node:crypto';
import { isIP } from 'node:net';
import type { MiddlewareHandler } from 'hono';
import { proxyError } from '../errors.ts';

const isAddress = (hostname: string) => isIP(hostname.replace(/^\[|\]$/g, '')) !== 0;

/**
 * Another site can point a name of its own at this address and so become our origin; it cannot do that with an IP
 * address, `localhost` or a name that we were given. And a page of another origin has no business here at all.
 */
export function ownSiteOnly(hostNames: readonly string[], publicUrl?: URL): MiddlewareHandler {
  const known = new Set(['localhost', ...hostNames.map((name) => name.toLowerCase()), publicUrl?.hostname]);
  return async (c, next) => {
    const { host, hostname } = new URL(c.req.url);
    if (!known.has(hostname) && !isAddress(hostname)) {
      const suggestion = 'Start it with --public-url and the address that people open.';
      throw proxyError('HOST_REFUSED', 'The proxy does not answer to this host name.', suggestion);
    }
    const origin = c.req.header('Origin');
    if (origin !== undefined && ![`http://${host}`, `https://${host}`, publicUrl?.origin].includes(origin)) {
      throw proxyError('ORIGIN_REFUSED', 'The proxy answers only the page that it serves.', 'Open its join link.');
    }
    await next();
  };
}

const digest = (text: string) => createHash('sha256').update(text).digest();

export function tokenRequired(token: string): MiddlewareHandler {
  const expected = digest(token);
  return async (c, next) => {
    const [, given] = /^Bearer (.+)$/i.exec(c.req.header('Authorization') ?? '') ?? [];
    if (given === undefined || !timingSafeEqual(digest(given), expected)) {
      c.header('WWW-Authenticate', 'Bearer');
      const suggestion = 'Open the join link that `sparkflake serve` printed. It changes when the proxy restarts.';
      throw proxyError('TOKEN_REFUSED', "The proxy's access token is missing or wrong.", suggestion);
    }
    await next();
  };
}
