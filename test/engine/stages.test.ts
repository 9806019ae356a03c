import { gzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { openAccount } from '../../engine/index.ts';
import { database, runIn } from './harness.ts';

const FILES = {
  'a.csv': 'id,note\r\n1,"x, ""y""\nz"\r\n2,\r\n3,\\N\n4,""\n',
  'a.csv.bak': 'old\n',
  'plain/1.txt': 'a\\,b,c\n',
  'plain/2 (b).txt': 'd\n',
  'docs.json': '[{"a":1,"b":null},{"A":2}]\n{"a":3}',
  'bad.csv': '"a"b\n',
};
const QUOTED = `CREATE FILE FORMAT quoted SKIP_HEADER = 1 FIELD_OPTIONALLY_ENCLOSED_BY = '"';`;
const DOCS = 'CREATE FILE FORMAT docs TYPE = JSON STRIP_OUTER_ARRAY = TRUE;';
const LOAD = `${QUOTED} CREATE TABLE t (id INT, note TEXT); COPY INTO t FROM @s FILES = ('a.csv') FILE_FORMAT = quoted`;

function run(script) {
  const account = openAccount(database);
  try {
    const session = account.openSession();
    session.execute('CREATE TEMPORARY STAGE s');
    for (const [path, text] of Object.entries(FILES)) session.upload('S', path, new TextEncoder().encode(text));
    session.upload('S', 'zipped.gz', gzipSync(new TextEncoder().encode('é\n')));
    return runIn(session, script).text;
  } catch (error) {
    return `${error.kind}: ${error.message}`;
  } finally {
    account.close();
  }
}

test.each([
  [
    `${QUOTED} SELECT $1, $2, $3 FROM @s (FILE_FORMAT => 'quoted', PATTERN => 'a[.]csv')`,
    '1, x, "y"\nz, NULL | 2, NULL, NULL | 3, NULL, NULL | 4, , NULL',
  ],
  [
    'SELECT f.$1, METADATA$FILENAME, METADATA$FILE_ROW_NUMBER FROM @s/plain/ f',
    'a,b, plain/1.txt, 1 | d, plain/2 (b).txt, 1',
  ],
  ["SELECT $1 FROM '@s/plain/2 (b).txt'", 'd'],
  ['SELECT $1 FROM @public.s/zipped', 'é'],
  ['SELECT $1 FROM @s/nothing', ''],
  [`${DOCS} SELECT $1:a::INT FROM @s/docs.json (FILE_FORMAT => docs)`, '1 | NULL | 3'],
  [
    'REMOVE @s/plain/1; LIST @s/plain; SELECT "name", "size" FROM TABLE(RESULT_SCAN(LAST_QUERY_ID()))',
    's/plain/2 (b).txt, 2',
  ],
  [LOAD, 's/a.csv, LOADED, 4, 4'],
  [`${LOAD}; COPY INTO t FROM @s FILES = ('a.csv')`, 'Copy executed with 0 files processed.'],
  [
    `${LOAD}; COPY INTO t FROM @s FILES = ('a.csv') FILE_FORMAT = (FORMAT_NAME = quoted) FORCE = TRUE; SELECT SUM(id) FROM t`,
    '20',
  ],
  [
    `${DOCS} CREATE TABLE t (a INT); COPY INTO t FROM @s/docs FILE_FORMAT = docs MATCH_BY_COLUMN_NAME = CASE_INSENSITIVE; SELECT a FROM t`,
    '1 | 2 | 3',
  ],
  [
    'CREATE TABLE t (a TEXT, b INT); COPY INTO t (a) FROM (SELECT UPPER($1) FROM @s/plain/); SELECT * FROM t',
    'A,B, NULL | D, NULL',
  ],
  [
    `CREATE TABLE t AS SELECT 1 a, 'x,y' b, NULL c; COPY INTO @s/out/ FROM t HEADER = TRUE; SELECT $1, $2, $3, METADATA$FILENAME FROM @s/out/`,
    'A, B, C, out/data_0_0_0.csv.gz | 1, x,y, NULL, out/data_0_0_0.csv.gz',
  ],
  [
    `${DOCS} COPY INTO @s/o FROM (SELECT {'k': [1]}) FILE_FORMAT = docs; SELECT $1 FROM @s/o (FILE_FORMAT => docs)`,
    '{"k":[1]}',
  ],
  [
    "CREATE FILE FORMAT p TYPE = PARQUET; COPY INTO @s/o FROM (SELECT 1.5 a, DATE '2024-01-31' b, [1] c, NULL::INT d) FILE_FORMAT = p HEADER = TRUE; SELECT $1 FROM @s/o (FILE_FORMAT => p)",
    '{"A":1.5,"B":"2024-01-31","C":"[1]"}',
  ],
])('%s', (script, expected) => expect(run(script)).toBe(expected));

test.each([
  ['SELECT $1 FROM @nowhere', /analysis: .*Stage 'NOWHERE' does not exist/],
  ["SELECT $1 FROM @s (FILE_FORMAT => 'nope')", /File format 'NOPE' does not exist/],
  [
    `CREATE FILE FORMAT q FIELD_OPTIONALLY_ENCLOSED_BY = '"'; SELECT $1 FROM @s/bad (FILE_FORMAT => q)`,
    /runtime: Found character 'b'.* File 'bad.csv'/,
  ],
  ['CREATE TABLE t (a TEXT); COPY INTO t FROM @s/plain/', /Number of columns in file \(2\)/],
  ['CREATE TABLE t (a TEXT); COPY INTO t FROM (SELECT $1 FROM @s WHERE TRUE)', /only supports simple SELECT/],
  ['COPY INTO @s/a FROM (SELECT 1)', /Files already existing/],
  ['COPY INTO @s/o FROM (SELECT CURRENT_TIMESTAMP()) FILE_FORMAT = (TYPE = PARQUET)', /LTZ types are not supported/],
  ['CREATE FILE FORMAT f TYPE = CSV SKIP_HEADERS = 1', /invalid parameter 'SKIP_HEADERS'/],
  ['CREATE FILE FORMAT f TYPE = AVRO', /^unsupported/],
  ["CREATE STAGE e URL = 's3://bucket'", /^unsupported/],
  ['DROP STAGE s; LIST @s', /does not exist/],
])('%s is an error', (script, message) => expect(run(script)).toMatch(message));
