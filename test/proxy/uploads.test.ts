import { expect, test } from 'vitest';
import { textRowset } from '../stand-in/index.ts';
import { clientOf, rowsOf, start } from './helpers.ts';

const file = (path: string, text = 'a', stage = 'MINE') => ({ stage, path, bytes: Buffer.from(text) });

test("a file goes from memory into the session's own temporary stage", async () => {
  const { client } = await start();
  await rowsOf(client, 'CREATE TEMPORARY STAGE mine');
  // The proxy's working folder has a file of the last name, which an empty upload must not stand for.
  for (const upload of [file('in/Zoé (2).csv', 'é,1\n'), file('package.json', '')])
    expect(await client.query(upload)).toHaveProperty('arrow');
  expect(await rowsOf(client, 'SELECT METADATA$FILENAME, $1 FROM @mine')).toEqual([['in/Zoé (2).csv', 'é']]);
});

test('any other stage, an odd name, a large file and a lost file are refused', async () => {
  const { proxy, client, standIn } = await start({ limits: { uploadMegabytes: 1 } });
  await rowsOf(client, 'CREATE TEMPORARY STAGE mine');
  const codeOf = async (upload, sender = client) => (await sender.query(upload)).failure?.code;
  expect(await codeOf(file('a.csv'), clientOf(proxy))).toBe('STATEMENT_REFUSED');
  expect(await codeOf(file('a.csv', 'a', 'OTHER'))).toBe('STATEMENT_REFUSED');
  for (const path of ['', '../a', '/a', "it's.csv", '*.csv', 'a\\b', 'a\n'])
    expect(await codeOf(file(path))).toBe('STATEMENT_REFUSED');
  expect(await codeOf(file('a.csv', 'x'.repeat(2 ** 20 + 1)))).toBe('FILE_TOO_LARGE');
  expect(standIn.statements.filter((sql) => sql.startsWith('PUT'))).toEqual([]);

  standIn.scripts.set("LIST '@MINE/a.csv'", { ...textRowset('name', ''), count: 0 });
  expect(await codeOf(file('a.csv'))).toBe('SNOWFLAKE_UNREACHABLE');
});
