import { typeMismatch } from '../../analyze/errors.ts';
import { callLabel } from '../../analyze/nodes.ts';
import { isSingle } from '../../casts/floats.ts';
import { castSql } from '../../casts/index.ts';
import { fieldsOf } from '../../casts/nested.ts';
import { writeDatetime, type Format } from '../../formats/datetime-values.ts';
import { optionsOf } from '../../formats/options.ts';
import type { Sql } from '../../snowflake/ast.ts';
import { call, cast, chain, lambda, noted, operand, type Operand } from '../../snowflake/build.ts';
import { sql } from '../../snowflake/template.ts';
import { unsupported } from '../../syntax/errors.ts';
import * as types from '../../types/data-type.ts';
import type { DataType, StructType } from '../../types/data-type.ts';
import { sqlName } from '../../types/names.ts';
import { scalar } from '../define.ts';
import { helper } from '../helpers.ts';
import { anything, optional } from '../parameters.ts';
import { fromKey, fromVariant, toVariant } from '../stored.ts';
import { JAVA_NUMBERS_IN_JSON, variantJson } from '../variant/text.ts';

/** Snowflake cannot print a float as Java does, and a lambda may not call JavaScript. So floats are marked, and printed last. */
const printFloats = helper({
  name: 'SPARK_JSON_FLOATS',
  parameters: { PIECES: 'VARIANT' },
  returns: 'VARCHAR',
  why: 'Spark prints the floats in JSON as Java does: 1.0, 1.0E7. TO_JSON would print 1.000000000000000e+00.',
  body: `${JAVA_NUMBERS_IN_JSON}
function text(piece) {
  if (typeof piece === 'string') return piece;
  if (Array.isArray(piece)) return piece.map(text).join('');
  if (piece.items) return piece.items.map(text).join();
  return piece.json ? withJavaNumbers(piece.json) : jsonNumber(Number(piece.value), piece.single);
}
return text(PIECES);`,
});

/** How pieces of JSON are put together. Each gives NULL where a piece is NULL. */
interface Assembly {
  join(...pieces: Operand[]): Sql;
  /** `items` is an ARRAY of pieces, to go between commas. */
  list(items: Sql): Sql;
}

const AS_TEXT: Assembly = {
  join: (...pieces) => chain('||', pieces.map(operand)),
  list: (items) => sql`ARRAY_TO_STRING(${items}, ',')`,
};

const AS_PIECES: Assembly = {
  join(...pieces) {
    const last = pieces.findLast((piece) => typeof piece === 'object');
    return sql`IFF(${last} IS NULL, NULL, ${call('ARRAY_CONSTRUCT', ...pieces)}::VARIANT)`;
  },
  list: (items) => sql`IFF(${items} IS NULL, NULL, OBJECT_CONSTRUCT('items', ${items})::VARIANT)`,
};

const needsHelper = (type: DataType): boolean =>
  types.containsType(type, (part) => types.isFloating(part) || part.kind === 'variant');
const assemblyFor = (type: DataType): Assembly => (needsHelper(type) ? AS_PIECES : AS_TEXT);

function quoted(text: Sql): Sql {
  return call('TO_JSON', toVariant(text));
}

function scalarJson(value: Sql, type: DataType, format: Format): Sql {
  const settings = { ...format.settings, ansi: false };
  const marked = (...entries: Operand[]) =>
    sql`IFF(${value} IS NULL, NULL, ${call('OBJECT_CONSTRUCT', ...entries)}::VARIANT)`;
  if (types.isFloating(type)) return marked('value', value, 'single', isSingle(type, settings));
  if (type.kind === 'variant') return marked('json', call('TO_JSON', value));
  if (types.isDatetime(type)) return quoted(writeDatetime(value, type, format));
  if (type.kind === 'binary') return quoted(call('BASE64_ENCODE', value));
  const text = castSql(value, type, types.STRING, settings);
  return types.isNumeric(type) || type.kind === 'boolean' ? text : quoted(text);
}

/** Spark writes a key as it holds it: a date is a count of days. */
function keyText(key: Sql, type: DataType): Sql {
  if (type.kind === 'date') return sql`DATEDIFF(DAY, '1970-01-01'::DATE, ${fromKey(key, type)})::VARCHAR`;
  if (types.isTimestamp(type)) return sql`DATE_PART(EPOCH_MICROSECOND, ${fromKey(key, type)})::VARCHAR`;
  if (
    type.kind === 'struct' &&
    type.fields.every((field) => field.type.kind === 'string' || types.isIntegral(field.type))
  ) {
    const fields = fieldsOf(fromKey(key, type), type).map((field) => sql`NVL(${cast(field, 'VARCHAR')}, 'null')`);
    return sql`'[' || ARRAY_TO_STRING(ARRAY_CONSTRUCT(${fields}), ',') || ']'`;
  }
  if (types.isNested(type) || types.isFloating(type) || type.kind === 'binary') {
    throw unsupported(`JSON of a map whose keys are ${sqlName(type)}`, 'Turn the keys into text with transform_keys.');
  }
  return key;
}

function structJson(value: Sql, type: StructType, format: Format, isNullable: boolean): Sql {
  const { options, settings } = format;
  const usually = settings.conf.get('spark.sql.jsonGenerator.ignoreNullFields') !== 'false';
  const dropsNulls = options.flag('ignoreNullFields', usually);
  const values = fieldsOf(value, type);
  const fields = type.fields.map((field, index) => ({ ...field, value: values[index]! }));
  if (options.flag('sortKeys')) fields.sort((a, b) => (a.name < b.name ? -1 : 1));
  const members = fields.map((field) => {
    const json =
      dropsNulls || !field.nullable
        ? writeJson(field.value, field.type, format, field.nullable)
        : orNull(field.value, field.type, format);
    return assemblyFor(field.type).join(`${JSON.stringify(field.name)}:`, json);
  });
  const { join, list } = assemblyFor(type);
  const object = join('{', list(call('ARRAY_CONSTRUCT_COMPACT', ...members)), '}');
  return isNullable ? sql`IFF(${value} IS NULL, NULL, ${object})` : object;
}

function orNull(value: Sql, type: DataType, format: Format): Sql {
  return sql`NVL(${writeJson(value, type, format)}, ${needsHelper(type) ? toVariant(operand('null')) : 'null'})`;
}

/** Whether TO_JSON writes it as Spark does. It writes a NULL item as `undefined`, and a struct's fields in its own order. */
function isAlike(type: DataType): boolean {
  if (type.kind === 'array') return !type.containsNull && isAlike(type.element);
  if (type.kind === 'map') return (type.key.kind === 'string' || types.isIntegral(type.key)) && isAlike(type.value);
  return type.kind === 'string' || type.kind === 'boolean' || types.isIntegral(type);
}

function writeJson(value: Sql, type: DataType, format: Format, isNullable = true): Sql {
  if (type.kind === 'struct') return structJson(value, type, format, isNullable);
  if (type.kind !== 'array' && type.kind !== 'map') return scalarJson(value, type, format);
  if (isAlike(type)) return call('TO_JSON', value);
  const { join, list } = assemblyFor(type);
  if (type.kind === 'array') {
    return join(
      '[',
      list(
        call(
          'TRANSFORM',
          value,
          lambda('x', (x) => orNull(fromVariant(x, type.element), type.element, format)),
        ),
      ),
      ']',
    );
  }
  const member = (k: Sql): Sql => {
    const key = cast(k, 'VARCHAR');
    return join(
      quoted(keyText(key, type.key)),
      ':',
      orNull(fromVariant(sql`${value}[${key}]`, type.value), type.value, format),
    );
  };
  return join('{', list(call('TRANSFORM', call('OBJECT_KEYS', value), lambda('k', member))), '}');
}

export function jsonText(value: Sql, type: DataType, format: Format, isNullable: boolean): Sql {
  format.options.refuseUnless('pretty', /^false$/i, 'Leave it out: the JSON is then on one line.');
  if (type.kind === 'variant') return variantJson(value);
  const json = writeJson(value, type, format, isNullable);
  if (needsHelper(type)) return printFloats(json);
  return isAlike(type)
    ? json
    : noted(
        json,
        "TO_JSON would sort a struct's fields, keep those that are NULL, and write a NULL item as undefined.",
      );
}

export const toJson = scalar({
  help: 'Writes a struct, an array, a map or a variant as JSON text.',
  args: { value: anything, options: optional(anything) },
  prepare(args) {
    const { type, label } = args.value;
    optionsOf(args.options);
    if (types.isNested(type) || type.kind === 'variant') return args;
    throw typeMismatch(
      'INVALID_JSON_SCHEMA',
      `to_json(${label})`,
      `The type "${sqlName(type)}" must be a struct, an array or a map.`,
    );
  },
  label: ({ value }) => callLabel('to_json', [value]),
  returns: types.STRING,
  nullable: true,
  sql: ({ value }, { args, call: { settings } }) =>
    jsonText(value, args.value.type, { settings, options: optionsOf(args.options) }, args.value.nullable),
});
