import type { Typed } from '../../analyze/typed.ts';
import { sqlHelper } from '../../casts/routines.ts';
import { everyPart } from '../../formats/json-tree.ts';
import type { Sql } from '../../snowflake/ast.ts';
import { call, failIf } from '../../snowflake/build.ts';
import { stringLiteral } from '../../snowflake/strings.ts';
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
/** Spark ignores what follows the value. */
const FIRST_VALUE = `REGEXP_SUBSTR(s, ${stringLiteral(String.raw`\[.*\]|\{.*\}|"([^"\\]|\\.)*"|\S+`)}, 1, 1, 's')`;

/** The pattern checks each token and what may follow it. Snowflake's parser checks that the brackets match. */
const strictJson = sqlHelper({
  name: 'SPARK_TRY_PARSE_JSON',
  parameters: 's VARCHAR',
  returns: 'VARIANT',
  why: "Snowflake's own TRY_PARSE_JSON also accepts {a: 1}, [1,,2] and 01. Spark takes only standard JSON.",
  body: `
IFF(
  REGEXP_LIKE(
    REGEXP_REPLACE(${FIRST_VALUE}, ${stringLiteral(STRING)}, ' "" ') || ',',
    ${stringLiteral(`(${ITEM},)+`)}
  ),
  TRY_PARSE_JSON(${FIRST_VALUE}),
  NULL
)`,
});

/** Whether it is a constant that both parsers accept. */
function isWellFormed(json: Typed): boolean {
  const tree = constantJson(json);
  return tree
    ? everyPart(tree, (part) => part.kind !== 'object' || new Map(part.entries).size === part.entries.length)
    : constantOf(json) === null;
}

export const parseFunctions: Family = {
  parse_json: scalar({
    help: 'Reads JSON text as a variant. Malformed text is an error.',
    since: 4,
    args: { json: strictly(text) },
    returns: VARIANT,
    sql({ json }, { args }): Sql {
      if (isWellFormed(args.json)) return call('PARSE_JSON', json);
      const value = strictJson(json);
      return failIf(
        sql`${value} IS NULL`,
        'MALFORMED_RECORD_IN_PARSING',
        sql`'The text is not JSON: ' || ${json}`,
        value,
      );
    },
  }),
  try_parse_json: scalar({
    help: 'Reads JSON text as a variant. Malformed text gives NULL.',
    since: 4,
    args: { json: strictly(text) },
    returns: VARIANT,
    nullable: true,
    sql: ({ json }, { args }) => (isWellFormed(args.json) ? call('PARSE_JSON', json) : strictJson(json)),
  }),
};
