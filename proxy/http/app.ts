import { type Context, Hono, type MiddlewareHandler } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import { SparkflakeError } from '../../compiler/syntax/errors.ts';
import { positionAt } from '../../compiler/syntax/span.ts';
import { errorData, type Limits, type OpenedSession, type ProxyStatus } from '../../engine/arrow/protocol.ts';
import { httpStatus, proxyError, publicError } from '../errors.ts';
import { faultFields, type Log } from '../log.ts';
import type { Room, Seat } from '../room.ts';
import { ownSiteOnly, tokenRequired } from './access.ts';
import { servePage } from './page.ts';
import { receiveFile } from './files.ts';
import { answerQuery } from './query.ts';

export interface AppOptions {
  readonly token: string;
  readonly limits: Limits;
  readonly log: Log;
  /** Absent when no connection is configured. */
  readonly room?: Room;
  readonly webRoot?: string;
  readonly course?: () => object;
  readonly hostNames?: readonly string[];
  readonly publicUrl?: URL;
}

/** JSON may spell a byte as six. */
const JSON_GROWTH = 6;

const HEADERS = {
  // Cross-origin isolation, which SharedArrayBuffer needs.
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
  'Cross-Origin-Resource-Policy': 'same-origin',
  'X-Content-Type-Options': 'nosniff',
  'Referrer-Policy': 'no-referrer',
  // The page's files have their own of these two.
  'Content-Security-Policy': "default-src 'none'; frame-ancestors 'none'",
  'Cache-Control': 'no-store',
};

const defaultHeaders: MiddlewareHandler = async (c, next) => {
  await next();
  for (const [name, value] of Object.entries(HEADERS)) if (!c.res.headers.has(name)) c.res.headers.set(name, value);
};

function errorResponse(c: Context, error: SparkflakeError, sql?: string): Response {
  const position = sql !== undefined && error.span ? positionAt(sql, error.span.start) : {};
  return c.json({ error: { ...errorData(error), ...position } }, httpStatus(error));
}

const described = ({ id, learner: { context, connection } }: Seat): OpenedSession => ({ id, context, connection });

function sessionRoutes(room: Room): Hono {
  const { statementBytes } = room.options.limits;
  const refuseLength = (): never => {
    const message = `The statement is longer than the proxy's limit of ${statementBytes} bytes.`;
    throw proxyError('STATEMENT_TOO_LONG', message, 'Split it, or use less literal data.');
  };

  return new Hono()
    .post('/:id/files', receiveFile(room))
    .post('/', bodyLimit({ maxSize: 1024, onError: refuseLength }), async (c) => {
      const asked = await c.req.json<{ connection?: unknown } | null>().catch(() => null);
      const seat = await room.open(asked?.connection === undefined ? undefined : String(asked.connection));
      if (c.req.raw.signal.aborted) void room.dismiss(seat.id, 'left during login');
      return c.json(described(seat), 201);
    })
    .get('/:id', (c) => c.json(described({ id: c.req.param('id'), learner: room.find(c.req.param('id')) })))
    .delete('/:id', async (c) => {
      await room.dismiss(c.req.param('id'), 'left');
      return c.body(null, 204);
    })
    .post(
      '/:id/query',
      bodyLimit({ maxSize: statementBytes * JSON_GROWTH + 1024, onError: refuseLength }),
      async (c) => {
        const sql = (await c.req.json<{ sql?: unknown } | null>().catch(() => null))?.sql;
        if (typeof sql !== 'string')
          throw proxyError('BAD_REQUEST', 'The request must be JSON such as {"sql": "SELECT 1"}.');
        if (Buffer.byteLength(sql) > statementBytes) refuseLength();
        const learner = room.find(c.req.param('id'));
        return answerQuery(room, learner, sql, c.req.raw.signal).catch((error: SparkflakeError) =>
          errorResponse(c, error, sql),
        );
      },
    );
}

export function createApp({ token, limits, log, room, webRoot, course, hostNames = [], publicUrl }: AppOptions): Hono {
  const status: ProxyStatus = {
    connected: room !== undefined,
    allowWrites: room?.options.policy.allowWrites ?? false,
    limits,
  };
  const app = new Hono().use(defaultHeaders, ownSiteOnly(hostNames, publicUrl));

  app.get('/api/status', (c) => c.json(status));
  app.get('/api/health', (c) => c.json({ status: 'ok' }));
  app.use('/api/sessions/*', tokenRequired(token));
  if (room) app.route('/api/sessions', sessionRoutes(room));
  app.all('/api/*', (c) => {
    if (room || !c.req.path.startsWith('/api/sessions'))
      throw proxyError('NO_SUCH_ROUTE', 'The proxy has no such route.');
    throw proxyError('NOT_CONNECTED', 'The proxy has no Snowflake connection.', 'Start it with --connection NAME.');
  });
  if (course) app.get('/lessons.json', (c) => c.json(course(), 200, { 'Cache-Control': 'no-cache' }));
  if (webRoot) app.get('*', servePage(webRoot));

  return app.onError((error, c) => {
    if (error instanceof SparkflakeError) log('request refused', { code: error.code });
    else log('fault', faultFields(error));
    return errorResponse(c, publicError(error));
  });
}
