import { expect, test } from 'vitest';
import { runProgram } from '../../cli/batch.ts';

// Spark 3.5 has no VARIANT, so these answers are those of Spark 4.3.
const CASES = [
  [
    "SELECT try_parse_json(j) FROM VALUES ('{\"b\":1.50,\"a\":[1e2,null]}'), (' 7 '), ('{a:1}'), ('[1,,2]'), ('[1,]'), ('01'), ('+1'), ('NaN'), ('TRUE'), ('\\'x\\''), ('\"a\\tb\"'), ('{\"a\":1,\"a\":2}'), ('{\"a\":1,}'), (''), ('\"\\\\q\"'), ('{\"k\\\\\"\":\"\\\\u00e9\"}'), ('[[],{}]'), ('1.'), (NULL) AS t(j)",
    '{"a":[100.0,null],"b":1.5} | 7 | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | {"k\\"":"é"} | [[],{}] | NULL | NULL',
  ],
  ["SELECT try_parse_json(j) FROM VALUES ('1 2'), ('{} x') AS t(j)", '1 | {}'],
  ["SELECT parse_json(j) FROM VALUES ('[1]'), (NULL) AS t(j)", '[1] | NULL'],
  ["SELECT parse_json(j) FROM VALUES ('[1]'), ('{a:1}') AS t(j)", 'error MALFORMED_RECORD_IN_PARSING'],
  [
    "SELECT try_variant_get(parse_json(j), '$', 'int'), try_variant_get(parse_json(j), '$', 'double'), try_variant_get(parse_json(j), '$', 'boolean'), try_variant_get(parse_json(j), '$', 'decimal(20,1)'), try_variant_get(parse_json(j), '$', 'string') FROM VALUES ('1.99'), ('-1e2'), ('\"12\"'), ('\"1.5\"'), ('true'), ('3000000000'), ('123456789012345678.25'), ('[1e10]'), ('null'), ('\"yes\"') AS t(j)",
    '1, 1.99, true, 2.0, 1.99 | -100, -100.0, true, -100.0, -100.0 | 12, 12.0, NULL, 12.0, 12 | NULL, 1.5, NULL, 1.5, 1.5 | 1, 1.0, true, 1.0, true | NULL, 3.0E9, true, 3000000000.0, 3000000000 | NULL, 1.2345678901234568E17, true, 123456789012345678.3, 123456789012345678.25 | NULL, NULL, NULL, NULL, [1.0E10] | NULL, NULL, NULL, NULL, NULL | NULL, NULL, true, NULL, yes',
  ],
  [
    "SELECT try_variant_get(parse_json(j), '$', 'date'), try_variant_get(parse_json(j), '$', 'timestamp'), try_variant_get(parse_json(j), '$', 'binary') FROM VALUES ('\"2024-02-29\"'), ('86400'), ('true'), ('1.5') AS t(j)",
    '2024-02-29, 2024-02-29 00:00:00, [32 30 32 34 2D 30 32 2D 32 39] | NULL, 1970-01-02 00:00:00, NULL | NULL, NULL, NULL | NULL, 1970-01-01 00:00:01.5, NULL',
  ],
  [
    "SELECT try_variant_get(parse_json(j), '$', 'bigint') FROM VALUES ('123456789012345678.25'), ('9223372036854775807') AS t(j)",
    '123456789012345678 | 9223372036854775807',
  ],
  [
    "SELECT try_variant_get(parse_json(j), '$', 'array<int>'), try_variant_get(parse_json(j), '$', 'map<string,string>'), try_variant_get(parse_json(j), '$', 'struct<a:int,b:array<string>>') FROM VALUES ('[1,\"x\",null]'), ('{\"a\":\"2\",\"b\":[1,null]}'), ('1') AS t(j)",
    '[1, NULL, NULL], NULL, NULL | NULL, {a -> 2, b -> [1,null]}, {2, [1, NULL]} | NULL, NULL, NULL',
  ],
  ["SELECT variant_get(parse_json('[1,\"x\"]'), '$', 'array<int>')", 'error INVALID_VARIANT_CAST'],
  ["SELECT variant_get(parse_json('\"x\"'), '$', 'int')", 'error INVALID_VARIANT_CAST'],
  [
    "SELECT variant_get(parse_json('{\"a\":{\"b c\":[5,6]},\"0\":1}'), p) FROM VALUES ('$.a[\"b c\"][1]'), ('$[\\'a\\'].b c'), ('$[0]'), ('$.0'), ('$.A'), ('$'), (NULL) AS t(p)",
    '6 | [5,6] | NULL | 1 | NULL | {"0":1,"a":{"b c":[5,6]}} | NULL',
  ],
  ["SELECT variant_get(parse_json('1'), p) FROM VALUES ('a') AS t(p)", 'error INVALID_VARIANT_GET_PATH'],
  ['SELECT v:a[0].b::int, v:c FROM (SELECT parse_json(\'{"a":[{"b":3}],"c":"x"}\') AS v)', '3, "x"'],
  [
    "SELECT to_variant_object(named_struct('b', array(1, NULL), 'a', map('k', array(CAST(NULL AS DATE), DATE '2024-01-31')), 'c', 2.5D)), CAST(array(NULL, 'x') AS VARIANT)",
    '{"a":{"k":[null,"2024-01-31"]},"b":[1,null],"c":2.5}, [null,"x"]',
  ],
  [
    "SELECT to_json(to_variant_object(array(1e10, NULL))), to_json(named_struct('v', parse_json('[1e0]'), 'n', 1)), CAST(CAST(1.0D AS VARIANT) AS STRING)",
    '[1.0E10,null], {"v":[1.0],"n":1}, 1.0',
  ],
  [
    'SELECT schema_of_variant(parse_json(j)) FROM VALUES (\'[1,0.25]\'), (\'[1,1e0]\'), (\'0.05\'), (\'{"b c":[],"a":{"1":null}}\'), (\'99999999999999999999\'), (\'[{"a":1},{"a":"x","b":true}]\'), (NULL) AS t(j)',
    'ARRAY<DECIMAL(22,2)> | ARRAY<DOUBLE> | DECIMAL(2,2) | OBJECT<a: OBJECT<`1`: VOID>, `b c`: ARRAY<VOID>> | DECIMAL(20,0) | ARRAY<OBJECT<a: VARIANT, b: BOOLEAN>> | NULL',
  ],
  [
    "SELECT schema_of_variant(to_variant_object(named_struct('d', DATE '2024-01-31', 't', TIMESTAMP '2024-01-31 00:00:00', 'n', TIMESTAMP_NTZ '2024-01-31 00:00:00', 'b', X'61', 'f', 1D)))",
    'OBJECT<b: BINARY, d: DATE, f: DOUBLE, n: TIMESTAMP_NTZ, t: TIMESTAMP>',
  ],
  [
    'SELECT k, schema_of_variant_agg(parse_json(j)) FROM VALUES (1, \'{"a":1}\'), (1, \'{"a":1.5,"b":[]}\'), (2, NULL) AS t(k, j) GROUP BY k ORDER BY k',
    '1, OBJECT<a: DECIMAL(21,1), b: ARRAY<VOID>> | 2, VOID',
  ],
  [
    "SELECT id, e.* FROM VALUES (1, '{\"b\":null,\"a\":[1]}'), (2, '[7]'), (3, '1') AS t(id, j), LATERAL variant_explode_outer(parse_json(j)) e ORDER BY id, pos",
    '1, 0, a, [1] | 1, 1, b, null | 2, 0, NULL, 7 | 3, NULL, NULL, NULL',
  ],
  [
    "SELECT is_variant_null(parse_json(j)), is_valid_variant(parse_json(j)) FROM VALUES ('null'), ('1'), (NULL) AS t(j)",
    'true, true | false, true | false, NULL',
  ],
  [
    'SELECT from_json(j, \'a VARIANT, b INT\'), from_json(j, \'VARIANT\') FROM VALUES (\'{"a":{"x":[1,null]},"b":2}\'), (\'{"b":2}\') AS t(j)',
    '{{"x":[1,null]}, 2}, {"a":{"x":[1,null]},"b":2} | {NULL, 2}, {"b":2}',
  ],
  [
    "SELECT to_csv(named_struct('a', array(1, NULL, 2), 'm', map('k', NULL), 's', named_struct('x', NULL, 'y', 'z'), 'b', X'61FF'))",
    '"[1,, 2]",{k ->},"{, z}",[61 FF]',
  ],
  [
    "SELECT to_json(named_struct('b', named_struct('z', 1, 'y', 2), 'a', 2), map('sortKeys', 'true'))",
    '{"a":2,"b":{"y":2,"z":1}}',
  ],
];

const answers = runProgram({ language: 'spark-sql', profile: 'spark', conf: {}, cells: CASES.map(([sql]) => sql) });

test.each(CASES.map((testCase, index) => [...testCase, index]))('%s', async (_, expected, index) => {
  const { rows, error } = (await answers).cells[index];
  const text = rows?.map((row) => row.map((cell) => cell ?? 'NULL').join(', ')).join(' | ');
  expect(error ? `error ${error.code?.split('.')[0] ?? error.message}` : text).toBe(expected);
});
