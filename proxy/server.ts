import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { type AddressInfo, isIPv6 } from 'node:net';
import { getRequestListener } from '@hono/node-server';
import type { Limits } from '../engine/arrow/protocol.ts';
import { proxyError } from './errors.ts';
import { createApp } from './http/app.ts';
import { DEFAULT_LIMITS } from './limits.ts';
import type { Log } from './log.ts';
import type { Policy } from './policy/scope.ts';
import { Room } from './room.ts';
import { settlesWithin } from './signals.ts';
import type { ConnectionSettings } from './snowflake/settings.ts';

export interface ProxyOptions extends Partial<Policy> {
  /** The first is the default. Without any, only the page is served. */
  readonly connections?: readonly ConnectionSettings[];
  readonly host?: string;
  /** The default, 0, takes any free one. */
  readonly port?: number;
  /** The address that learners open, when something stands in front of the proxy. */
  readonly publicUrl?: URL;
  readonly token?: string;
  readonly webRoot?: string;
  /** Served in place of the page's own `lessons.json`. Asked for each request. */
  readonly course?: () => object;
  readonly limits?: Partial<Limits>;
  readonly log?: Log;
}

export interface RunningProxy {
  /** Without a closing slash. */
  readonly url: string;
  readonly token: string;
  /** The token is in the fragment, which browsers send to no server. */
  readonly joinUrl: string;
  /** Cancels what is running, logs every session out and stops listening. */
  close(): Promise<void>;
}

const LOOPBACK = '127.0.0.1';
const LAST_RESPONSES_MS = 500;
const SILENT_SOCKET_GRACE_SECONDS = 90;

const LISTEN_ADVICE: Readonly<Record<string, string>> = {
  EADDRINUSE: 'Another program has that port. Choose another with --port.',
  EACCES: 'Choose a port above 1023 with --port.',
};

/** The proxy without a socket: `app.request` answers as the server would. */
export function createProxy(options: ProxyOptions) {
  const { connections = [], allowWrites = false, allowUse = [], log = () => {}, host = LOOPBACK } = options;
  const token = options.token ?? randomBytes(24).toString('base64url');
  const limits = { ...DEFAULT_LIMITS, ...options.limits };
  const room = connections.length
    ? new Room({ connections, policy: { allowWrites, allowUse }, limits, log })
    : undefined;
  return { app: createApp({ ...options, token, limits, log, room, hostNames: [host] }), room, token, limits };
}

export async function startProxy(options: ProxyOptions = {}): Promise<RunningProxy> {
  const { host = LOOPBACK, port = 0, publicUrl } = options;
  const { app, room, token, limits } = createProxy(options);
  const server = createServer(getRequestListener(app.fetch, { overrideGlobalObjects: false }));
  // Frees the socket of a reader that has stalled for good.
  server.setTimeout((limits.statementSeconds + SILENT_SOCKET_GRACE_SECONDS) * 1000);
  // Longer than a load balancer's, or it would reuse a socket that we are closing.
  server.keepAliveTimeout = SILENT_SOCKET_GRACE_SECONDS * 1000;

  await once(server.listen(port, host), 'listening').catch(({ code = '' }: NodeJS.ErrnoException) => {
    const advice = LISTEN_ADVICE[code] ?? 'Give --host an address of this machine.';
    throw proxyError('BAD_SETTING', `Cannot listen on ${host}, port ${port} (${code}).`, advice);
  });
  const reachable = host === '0.0.0.0' || host === '::' ? LOOPBACK : host;
  const url = `http://${isIPv6(reachable) ? `[${reachable}]` : reachable}:${(server.address() as AddressInfo).port}`;

  return {
    url,
    token,
    joinUrl: new URL(`#token=${token}`, publicUrl ?? url).href,
    async close() {
      const closed = new Promise((resolve) => server.close(resolve));
      await room?.close();
      server.closeIdleConnections();
      if (!(await settlesWithin(closed, LAST_RESPONSES_MS))) server.closeAllConnections();
      await closed;
    },
  };
}
