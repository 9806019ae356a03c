import { existsSync, readFileSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { parse, TomlError } from 'smol-toml';
import { proxyError } from '../errors.ts';

type Table = Readonly<Record<string, unknown>>;
type Environment = Readonly<Record<string, string | undefined>>;

export interface ConnectionSettings {
  /** Absent for one that only variables describe. */
  readonly name?: string;
  /** Where they came from, for messages. */
  readonly source: string;
  /** In the keys of connections.toml. */
  readonly options: Table;
}

/** Other Snowflake tools' spellings of the keys that the driver knows. */
const ALIASES: Readonly<Record<string, string>> = {
  username: 'user',
  accountname: 'account',
  private_key_path: 'private_key_file',
  private_key_raw: 'private_key',
  private_key_file_pwd: 'private_key_pass',
  private_key_passphrase: 'private_key_pass',
};

const SECRET_KEYS = [
  'password',
  'token',
  'private_key',
  'private_key_pass',
  'passcode',
  'oauth_client_secret',
  'proxy_password',
];
const CREDENTIAL_KEYS = ['password', 'token', 'token_file_path', 'private_key', 'private_key_file', 'authenticator'];
const VARIABLE_KEYS = [
  ...['account', 'user', 'role', 'warehouse', 'database', 'schema', 'host', 'port', 'protocol', 'access_url'],
  ...CREDENTIAL_KEYS,
  'private_key_pass',
  ...Object.keys(ALIASES),
];

const isTable = (value: unknown): value is Table =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
const badSetting = (message: string, suggestion: string) => proxyError('BAD_SETTING', message, suggestion);

function withUsualKeys(table: Table): Table {
  return Object.fromEntries(Object.entries(table).map(([key, value]) => [ALIASES[key] ?? key, value]));
}

function fromVariables(env: Environment, prefix: string): Table {
  const entries = VARIABLE_KEYS.map((key) => [key, env[prefix + key.toUpperCase()]]);
  return withUsualKeys(Object.fromEntries(entries.filter(([, value]) => value)));
}

function readToml(path: string): Table | undefined {
  if (!existsSync(path)) return undefined;
  // Whoever can write the file can send the credentials to a host of their own.
  if (process.platform !== 'win32' && statSync(path).mode & 0o022) {
    throw badSetting(`${path} can be changed by other users.`, `Run: chmod 600 ${path}`);
  }
  try {
    return parse(readFileSync(path, 'utf8'));
  } catch (error) {
    // The parser's message quotes the lines around the fault, which may hold a password.
    if (error instanceof TomlError) {
      throw badSetting(
        `${path} is not valid TOML at line ${error.line}, column ${error.column}.`,
        'Put text in quotes.',
      );
    }
    throw badSetting(`${path} cannot be read (${(error as NodeJS.ErrnoException).code}).`, 'Check its owner and mode.');
  }
}

function readConnections(home: string): { path: string; connections: Map<string, Table>; defaultName?: string } {
  const [ownPath, configPath] = [join(home, 'connections.toml'), join(home, 'config.toml')];
  const [own, config] = [readToml(ownPath), readToml(configPath)];
  const tables = own ?? config ?? {};
  // config.toml keeps them under [connections.NAME], and people copy that form into connections.toml.
  const entries = [
    ...Object.entries(isTable(tables.connections) ? tables.connections : {}),
    ...Object.entries(own ?? {}),
  ];
  const connections = entries.filter(
    (entry): entry is [string, Table] => isTable(entry[1]) && entry[0] !== 'connections',
  );
  const defaultName = config?.default_connection_name ?? own?.default_connection_name;
  return {
    path: own || !config ? ownPath : configPath,
    connections: new Map(connections),
    defaultName: typeof defaultName === 'string' ? defaultName : undefined,
  };
}

/** The driver tries a password unless it is told otherwise, whatever it is given. */
function impliedAuthenticator(options: Table): string {
  if (options.private_key || options.private_key_file) return 'SNOWFLAKE_JWT';
  return options.token || options.token_file_path ? 'PROGRAMMATIC_ACCESS_TOKEN' : 'SNOWFLAKE';
}

function completed(source: string, given: Table): ConnectionSettings {
  if (!given.account) throw badSetting(`There is no account in ${source}.`, 'Set account, such as "myorg-myaccount".');
  if (!CREDENTIAL_KEYS.some((key) => given[key])) {
    throw badSetting(`There are no credentials in ${source}.`, 'Set private_key_file, token or password.');
  }
  const options: Record<string, unknown> = { authenticator: impliedAuthenticator(given), ...given };
  for (const key of ['private_key_file', 'token_file_path']) {
    if (typeof options[key] !== 'string') continue;
    const path = (options[key] = options[key].replace(/^~(?=[/\\])/, homedir));
    if (!existsSync(path)) throw badSetting(`The ${key} in ${source} does not exist.`, 'Give the path of the file.');
  }
  return { source, options };
}

/** The connection of that name, or else the default one. Undefined when nothing is configured. */
export function findConnection(
  name: string | undefined,
  env: Environment = process.env,
): ConnectionSettings | undefined {
  const general = fromVariables(env, 'SNOWFLAKE_');
  const asked = name ?? (env.SNOWFLAKE_DEFAULT_CONNECTION_NAME || undefined);
  if (asked === undefined && general.account) return completed('the SNOWFLAKE_* variables', general);

  const { path, connections, defaultName } = readConnections(env.SNOWFLAKE_HOME || join(homedir(), '.snowflake'));
  const chosen = asked ?? defaultName ?? 'default';
  const overrides = fromVariables(env, `SNOWFLAKE_CONNECTIONS_${chosen.toUpperCase()}_`);
  const stored = connections.get(chosen);
  if (stored || overrides.account) {
    const own = { ...withUsualKeys(stored ?? {}), ...overrides };
    // Variables that describe another account must not lend it their password, host or role.
    const shared = general.account && own.account && general.account !== own.account ? {} : general;
    return { ...completed(`connection "${chosen}"`, { ...shared, ...own }), name: chosen };
  }
  if (asked === undefined && defaultName === undefined && connections.size === 0) return undefined;
  throw badSetting(
    `There is no connection named "${chosen}" in ${path}.`,
    connections.size ? `Choose one with --connection: ${[...connections.keys()].join(', ')}.` : 'See docs/proxy.md.',
  );
}

export function secretsOf({ options }: ConnectionSettings): string[] {
  return SECRET_KEYS.flatMap((key) => (options[key] ? [String(options[key])] : []));
}
