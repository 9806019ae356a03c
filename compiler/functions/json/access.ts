import { typeMismatch } from '../../analyze/errors.ts';
import { Has, type Typed } from '../../analyze/typed.ts';
import type { Sql } from '../../snowflake/ast.ts';
import { cast } from '../../snowflake/build.ts';
import { sql } from '../../snowflake/template.ts';
import { arrayOf, INT, STRING } from '../../types/data-type.ts';
import { constantText } from '../constants.ts';
import { generator, scalar } from '../define.ts';
import type { Family, Invocation } from '../definition.ts';
import { anything, rest, strictly, text } from '../parameters.ts';
import { callText } from '../signature.ts';
import { getJsonObject, jsonField, jsonKeys, jsonLength } from './access-helpers.ts';
import { PARSE_JSON_DIFFERS, parsed, parsesAlike } from './native.ts';

const PLAIN_STEP = /\.([^.[*\s][^.[]*)|\['([^'?*\s][^'?]*)'\]|\[(\d{1,9})\]/g;

/** The steps of a constant path that has no wildcard. */
function plainSteps(path: Typed): (string | number)[] | undefined {
  const written = constantText(path);
  const matches = [...(written ?? '').matchAll(PLAIN_STEP)];
  if (written !== `$${matches.map(([step]) => step).join('')}`) return undefined;
  return matches.map(([, dotted, quoted, index]) => dotted ?? quoted ?? Number(index));
}

const isInLambda = (json: Typed): boolean => !!(json.has & Has.variable);

/** A lambda may not call JavaScript, so there Snowflake's own parser has to do. */
function warnInLambda<Arguments extends { json: Typed }>(args: Arguments, call: Invocation): Arguments {
  if (isInLambda(args.json)) {
    const message = `Inside a lambda, ${call.name} may differ from Spark's. ${PARSE_JSON_DIFFERS}`;
    call.warn('JSON_IN_LAMBDA', message, 'To get exactly what Spark gives, explode the array and call it on the rows.');
  }
  return args;
}

/** The document as a VARIANT, where Snowflake's own functions are to read it. */
function nativeDocument(json: Sql, argument: Typed): Sql | undefined {
  return parsesAlike(argument) ? parsed(json) : isInLambda(argument) ? parsed(json, false) : undefined;
}

export const accessFunctions: Family = {
  get_json_object: scalar({
    help: 'The part of some JSON text at a path such as $.a[0].b, as text.',
    args: { json: strictly(text), path: strictly(text) },
    prepare: warnInLambda,
    returns: STRING,
    nullable: true,
    sql: ({ json, path }, { args }) => {
      const [document, steps] = [nativeDocument(json, args.json), plainSteps(args.path)];
      if (!document || !steps) return getJsonObject(json, path);
      return cast(
        steps.reduce<Sql>((value, step) => sql`${value}[${step}]`, document),
        'VARCHAR',
      );
    },
  }),
  json_tuple: generator({
    help: 'One row with the named fields of a JSON object, as text.',
    args: { json: anything, names: rest(anything, 1) },
    prepare(args, call) {
      if ([args.json, ...args.names].every(({ type }) => type.kind === 'string')) return args;
      throw typeMismatch('NON_STRING_TYPE', callText(call), 'All arguments must be strings.');
    },
    fields: ({ names }) => names.map((_, index) => ({ name: `c${index}`, type: STRING, nullable: true })),
    expand: ({ json, names }, { args }) => ({
      columns: () =>
        names.map((name) => (parsesAlike(args.json) ? sql`${parsed(json)}[${name}]::VARCHAR` : jsonField(json, name))),
    }),
  }),
  json_array_length: scalar({
    help: 'The number of items in a JSON array, or NULL for any other text.',
    args: { json: strictly(text) },
    prepare: warnInLambda,
    returns: INT,
    nullable: true,
    sql: ({ json }, { args }) => {
      const document = nativeDocument(json, args.json);
      return document ? sql`ARRAY_SIZE(${document})` : cast(jsonLength(json), 'INT');
    },
  }),
  json_object_keys: scalar({
    help: 'The keys of a JSON object, or NULL for any other text.',
    args: { json: strictly(text) },
    prepare: warnInLambda,
    returns: arrayOf(STRING),
    nullable: true,
    sql: ({ json }, { args }) => {
      const document = nativeDocument(json, args.json);
      return document ? sql`ARRAY_SORT(OBJECT_KEYS(AS_OBJECT(${document})))` : jsonKeys(json);
    },
  }),
};
