import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { setFlagsFromString } from 'node:v8';
import { SparkflakeError } from '../compiler/syntax/errors.ts';
import type { Limits } from '../engine/arrow/protocol.ts';
import { proxyError } from '../proxy/errors.ts';
import { DEFAULT_LIMITS } from '../proxy/limits.ts';
import { faultFields, jsonLog, type Log } from '../proxy/log.ts';
import { parseUseTarget } from '../proxy/policy/index.ts';
import { type ProxyOptions, type RunningProxy, startProxy } from '../proxy/server.ts';
import { type ConnectionSettings, findConnection } from '../proxy/snowflake/settings.ts';
import { readCourse } from '../runtime/lessons/folder.ts';

const DEFAULT_PORT = 5173;
const WEB_ROOT = fileURLToPath(new URL('../dist/web', import.meta.url));
/** A week: Snowflake's longest statement timeout, and well within what a timer can count. */
const MOST_SECONDS = 604_800;

const LIMIT_FLAGS: Readonly<Record<keyof Limits, readonly [flag: string, help: string]>> = {
  rows: ['max-rows', 'Rows in a result'],
  resultMegabytes: ['max-result-mb', 'Size of a result'],
  statementSeconds: ['max-seconds', 'Time for a statement and its result'],
  statementBytes: ['max-statement-bytes', 'Length of a statement'],
  uploadMegabytes: ['max-upload-mb', 'Size of a file for spark.read'],
  requestsPerMinute: ['max-rate', 'Statements a minute, for each learner'],
  queriesAtOnce: ['max-queries', 'Queries at once, for all learners'],
  sessions: ['max-sessions', 'Open sessions'],
  idleSeconds: ['max-idle-seconds', 'Time before an unused session closes'],
};
const limitFlags = Object.entries(LIMIT_FLAGS) as [keyof Limits, readonly [string, string]][];

export const SERVE_USAGE = `Usage: sparkflake serve [options]

Serves the page, and the proxy to Snowflake if a connection is configured.

  --port N                 Default: PORT, or ${DEFAULT_PORT}
  --host HOST              The address to listen on. Default: 127.0.0.1
  --public-url URL         The HTTPS address that learners open
  --connection NAME        A connection in ~/.snowflake/connections.toml. May be repeated; the first is the default.
  --lessons DIR            A folder of your own lessons, in place of ours. See docs/workshops.md.
  --allow-writes           Also allow DDL and DML on permanent objects
  --allow-use KIND:NAME    A role, warehouse, database or schema that USE may choose. May be repeated.
${limitFlags.map(([key, [flag, help]]) => `  ${`--${flag} N`.padEnd(25)}${help}. Default: ${DEFAULT_LIMITS[key]}`).join('\n')}

SPARKFLAKE_TOKEN sets the access token, which is otherwise random.
`;

const badSetting = (message: string, suggestion = 'See: sparkflake serve --help') =>
  proxyError('BAD_SETTING', message, suggestion);

function readFlags(args: string[]) {
  const text = { type: 'string' } as const;
  const options = {
    ...Object.fromEntries(limitFlags.map(([, [flag]]) => [flag, text])),
    port: text,
    host: text,
    lessons: text,
    connection: { type: 'string', multiple: true },
    'public-url': text,
    'allow-writes': { type: 'boolean' },
    'allow-use': { type: 'string', multiple: true },
    help: { type: 'boolean', short: 'h' },
  } as const;
  try {
    return parseArgs({ args, options }).values;
  } catch (error) {
    throw badSetting((error as Error).message);
  }
}

function wholeNumber(name: string, text: string, least: number, most: number): number {
  if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
  throw badSetting(`${name} must be a whole number from ${least} to ${most}, not "${text}".`);
}

function readLimits(flags: Readonly<Record<string, unknown>>): Partial<Limits> {
  const given = limitFlags.filter(([, [flag]]) => flags[flag] !== undefined);
  const most = (key: string) => (key.endsWith('Seconds') ? MOST_SECONDS : 2 ** 31 - 1);
  return Object.fromEntries(
    given.map(([key, [flag]]) => [key, wholeNumber(`--${flag}`, String(flags[flag]), 1, most(key))]),
  );
}

function readPublicUrl(text: string | undefined): URL | undefined {
  if (text === undefined) return undefined;
  if (/^https?:\/\//.test(text) && URL.canParse(text)) return new URL(text.replace(/\/?$/, '/'));
  throw badSetting(`--public-url must be an address such as https://class.example.com, not "${text}".`);
}

function readToken(token: string | undefined): string | undefined {
  if (!token || /^[\w.~-]{16,}$/.test(token)) return token || undefined;
  throw badSetting(
    'SPARKFLAKE_TOKEN must be at least 16 letters, digits, dots, dashes or underscores.',
    'Unset it for a random one.',
  );
}

/** A fault in a connection that nobody asked for must not keep the page from being served. */
function readConnections(names: readonly string[] | undefined): ConnectionSettings[] {
  try {
    return (names ?? [undefined]).flatMap((name) => findConnection(name) ?? []);
  } catch (error) {
    if (names || !(error instanceof SparkflakeError)) throw error;
    console.error(`Not connecting to Snowflake. ${error.message} ${error.suggestion}`);
    return [];
  }
}

/** Read again at most once a second, so that a trainer's edits show on a reload. A broken edit keeps the last course. */
function watchedCourse(folder: string): () => object {
  let [course, readAt] = [readCourse(folder), Date.now()];
  return () => {
    try {
      if (Date.now() - readAt > 1000) [readAt, course] = [Date.now(), readCourse(folder)];
    } catch (error) {
      console.error(`Keeping the lessons as they were. ${(error as Error).message}`);
    }
    return course;
  };
}

function greeting({ url, joinUrl }: RunningProxy, options: ProxyOptions): string {
  const { connections = [], allowWrites, host, publicUrl } = options;
  if (connections.length === 0) {
    return `Sparkflake is at ${url}/\nQueries run in the browser. To run them on Snowflake too, see docs/proxy.md.`;
  }
  const isExposed = host !== undefined && !/^(localhost|127\.[\d.]+|::1)$/.test(host);
  return [
    `Sparkflake is at ${joinUrl}`,
    `Anyone with that link can ${allowWrites ? 'read and change' : 'read'} data in Snowflake through ${connections.map(({ source }) => source).join(' and ')}.`,
    ...(isExposed && publicUrl?.protocol !== 'https:'
      ? ['Other machines need HTTPS to run on Snowflake, and to keep the link secret. See docs/deployment.md.']
      : []),
  ].join('\n');
}

/** The driver parses results in callbacks of its own. One bad result then costs its query the time limit, not the room. */
function surviveDriverFaults(log: Log): void {
  process.on('uncaughtException', (error) => {
    log('fault', faultFields(error));
    if (!error.stack?.includes('snowflake-sdk')) process.exit(1);
  });
}

/** Rows that have been sent are garbage, and on a large machine V8 lets the heap grow fourfold before it collects. */
function collectGarbageEarly(): void {
  setFlagsFromString('--heap-growing-percent=30');
}

/** A second signal finds no listener, and ends the process at once. */
function stopSignal(): Promise<string> {
  return new Promise((resolve) => {
    const stop = (signal: string) => {
      process.off('SIGINT', stop).off('SIGTERM', stop);
      resolve(signal);
    };
    process.on('SIGINT', stop).on('SIGTERM', stop);
  });
}

/** Resolves when the server has shut down. */
export async function serve(args: string[]): Promise<void> {
  const flags = readFlags(args);
  if (flags.help) return void process.stdout.write(SERVE_USAGE);
  if (flags.host === '') throw badSetting('--host needs an address.');
  const log = jsonLog((line) => process.stderr.write(line));
  const options: ProxyOptions = {
    port: wholeNumber('The port', flags.port ?? (process.env.PORT || String(DEFAULT_PORT)), 0, 65_535),
    host: flags.host,
    publicUrl: readPublicUrl(flags['public-url']),
    token: readToken(process.env.SPARKFLAKE_TOKEN),
    allowWrites: flags['allow-writes'],
    allowUse: flags['allow-use']?.map(parseUseTarget),
    limits: readLimits(flags),
    connections: readConnections(flags.connection),
    webRoot: WEB_ROOT,
    course: flags.lessons === undefined ? undefined : watchedCourse(flags.lessons),
    log,
  };
  collectGarbageEarly();
  const proxy = await startProxy(options);
  const stopping = stopSignal();
  surviveDriverFaults(log);
  console.log(greeting(proxy, options));

  log('stopping', { signal: await stopping });
  await proxy.close();
  // The driver's retry timers cannot be cancelled, and would keep the process alive.
  setTimeout(() => process.exit(), 1000).unref();
}
