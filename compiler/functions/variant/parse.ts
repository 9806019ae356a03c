import type { Typed } from '../../analyze/typed.ts';
import { asSqlHelper } from '../../casts/routines.ts';
import { everyPart, hasDistinctKeys } from '../../formats/json-tree.ts';
import type { Sql } from '../../snowflake/ast.ts';
import { call, failIf } from '../../snowflake/build.ts';
import { sql } from '../../snowflake/template.ts';
import { VARIANT } from '../../types/data-type.ts';
import { constantOf } from '../constants.ts';
import { scalar } from '../define.ts';
import type { Family } from '../definition.ts';
import { constantJson } from '../json/native.ts';
import { strictly, text } from '../parameters.ts';

const STRING = String.raw`"([^"\\${'\x01'}-${'\x1f'}]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*"`;
const VALUE = String.raw`""|-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?|true|false|null|\[\s*\]|\{\s*\}`;
const ITEM = String.raw`(\s|\[|\{\s*""\s*:|""\s*:)*(${VALUE})(\s|\]|\})*`;
const FIRST_VALUE = String.raw`\[.*\]|\{.*\}|"([^"\\]|\\.)*"|\S+`;

/** The pattern checks each token and what may follow it. Snowflake's parser checks that the brackets match. */
function strictJson(text: Sql): Sql {
  // Spark ignores what follows the value.
  const value = sql`REGEXP_SUBSTR(${text}, ${FIRST_VALUE}, 1, 1, 's')`;
  return sql`IFF(REGEXP_LIKE(REGEXP_REPLACE(${value}, ${STRING}, ' "" ') || ',', ${`(${ITEM},)+`}), TRY_PARSE_JSON(${value}), NULL)`;
}

function jsonOrFailure(text: Sql): Sql {
  const value = strictJson(text);
  return failIf(sql`${value} IS NULL`, 'MALFORMED_RECORD_IN_PARSING', sql`'The text is not JSON: ' || ${text}`, value);
}

const helperNamed = (name: string) => ({
  name: `SPARK_${name}`,
  parameters: 's VARCHAR',
  returns: 'VARIANT',
  why: `Snowflake's own ${name} also accepts {a: 1}, [1,,2] and 01. Spark takes only standard JSON.`,
});

/** Whether it is a constant that both parsers accept. */
function isWellFormed(json: Typed): boolean {
  const tree = constantJson(json);
  return tree ? everyPart(tree, hasDistinctKeys) : constantOf(json) === null;
}

export const parseFunctions: Family = {
  parse_json: scalar({
    help: 'Reads JSON text as a variant. Malformed text is an error.',
    since: 4,
    args: { json: strictly(text) },
    returns: VARIANT,
    sql: ({ json }, { args }) =>
      isWellFormed(args.json) ? call('PARSE_JSON', json) : asSqlHelper(json, helperNamed('PARSE_JSON'), jsonOrFailure),
  }),
  try_parse_json: scalar({
    help: 'Reads JSON text as a variant. Malformed text gives NULL.',
    since: 4,
    args: { json: strictly(text) },
    returns: VARIANT,
    nullable: true,
    sql: ({ json }, { args }) =>
      isWellFormed(args.json) ? call('PARSE_JSON', json) : asSqlHelper(json, helperNamed('TRY_PARSE_JSON'), strictJson),
  }),
};
