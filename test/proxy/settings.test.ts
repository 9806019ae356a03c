import { chmodSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { findConnection } from '../../proxy/snowflake/settings.ts';

const TWO = `
[default]
account = "one"
user = "ann"
password = "first-secret"

[class]
account = "two"
username = "bob"
token = "second-secret"
`;

function home(files: Record<string, string> = { 'connections.toml': TWO }) {
  const folder = mkdtempSync(join(tmpdir(), 'sparkflake-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text, { mode: 0o600 });
  return { SNOWFLAKE_HOME: folder };
}

test.each<[string, string | undefined, Record<string, string>, object]>([
  ['the default', undefined, {}, { account: 'one', authenticator: 'SNOWFLAKE' }],
  ['a name', 'class', {}, { user: 'bob', authenticator: 'PROGRAMMATIC_ACCESS_TOKEN' }],
  ['a name in a variable', undefined, { SNOWFLAKE_DEFAULT_CONNECTION_NAME: 'class' }, { account: 'two' }],
  ['a gap filled', 'class', { SNOWFLAKE_ROLE: 'r', SNOWFLAKE_USER: 'eve' }, { role: 'r', user: 'bob' }],
  ['an override', 'class', { SNOWFLAKE_CONNECTIONS_CLASS_USER: 'eve' }, { user: 'eve' }],
  [
    'variables alone',
    undefined,
    { SNOWFLAKE_ACCOUNT: 'three', SNOWFLAKE_PRIVATE_KEY_RAW: 'pem', SNOWFLAKE_PRIVATE_KEY_FILE_PWD: 'p' },
    { account: 'three', authenticator: 'SNOWFLAKE_JWT', private_key: 'pem', private_key_pass: 'p' },
  ],
])('finds %s', (_, name, variables, options) => {
  expect(findConnection(name, { ...home(), ...variables })?.options).toMatchObject(options);
});

test("another account's variables lend a connection nothing", () => {
  const variables = { SNOWFLAKE_ACCOUNT: 'three', SNOWFLAKE_PASSWORD: 'p' };
  expect(findConnection('class', { ...home(), ...variables })?.options).not.toHaveProperty('password');
});

test("reads the Snowflake CLI's config.toml", () => {
  const config = 'default_connection_name = "a"\n[connections.a]\naccount = "x"\npassword = "p"';
  expect(findConnection(undefined, home({ 'config.toml': config }))?.options.account).toBe('x');
});

test('finds nothing where nothing is configured', () => expect(findConnection(undefined, home({}))).toBeUndefined());

test.each([
  ['an unknown name', TWO, 'clas', /no connection named "clas".*default, class/],
  ['no account', '[a]\npassword = "first-secret"', 'a', /no account/],
  ['no credentials', '[a]\naccount = "x"', 'a', /no credentials/],
  ['a missing key', '[a]\naccount = "x"\nprivate_key_path = "~/no/such.p8"', 'a', /private_key_file .* does not exist/],
  ['broken TOML', '[a]\npassword = first-secret', 'a', /not valid TOML at line 2/],
])('explains %s, and quotes no secret', (_, text, name, expected) => {
  expect.assertions(2);
  try {
    findConnection(name, home({ 'connections.toml': text }));
  } catch (error) {
    const told = `${(error as Error).message} ${JSON.stringify(error)}`;
    expect(told).toMatch(expected);
    expect(told).not.toContain('secret');
  }
});

test.skipIf(process.platform === 'win32')('refuses a file that others can change', () => {
  const env = home();
  chmodSync(join(env.SNOWFLAKE_HOME, 'connections.toml'), 0o666);
  expect(() => findConnection('class', env)).toThrow('can be changed by other users');
});
