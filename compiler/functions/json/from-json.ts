import { analysisError, typeMismatch } from '../../analyze/errors.ts';
import { callLabel, computed } from '../../analyze/nodes.ts';
import { Has, type Typed } from '../../analyze/typed.ts';
import { bitsOf } from '../../casts/integers.ts';
import { mapEntries } from '../../casts/nested.ts';
import { readDatetime, type Format } from '../../formats/datetime-values.ts';
import { fitsBits } from '../../formats/inference.ts';
import { dialectOf, unusualOf, type Json } from '../../formats/json-tree.ts';
import { optionsOf, type Options } from '../../formats/options.ts';
import { corruptRecordField, failsFast, schemaOf } from '../../formats/schema-text.ts';
import type { Settings } from '../../session/conf.ts';
import type { Sql } from '../../snowflake/ast.ts';
import { call, cast, chain, failIf, lambda, noted } from '../../snowflake/build.ts';
import { sql } from '../../snowflake/template.ts';
import { unsupported } from '../../syntax/errors.ts';
import * as types from '../../types/data-type.ts';
import type { DataType } from '../../types/data-type.ts';
import { sqlName } from '../../types/names.ts';
import { fieldKeys, storageName } from '../../types/storage.ts';
import { rewrite } from '../define.ts';
import { anything, optional, text } from '../parameters.ts';
import { fromVariant, structValue } from '../stored.ts';
import { fitJson } from './fit-helper.ts';
import { constantJson, parsed } from './native.ts';

/** JSON has no such values, so they arrive as text. */
const comesAsText = (type: DataType): boolean => types.isDatetime(type) || type.kind === 'binary';

/** Whether the JSON has the type's shape already, so that there is nothing to drop or to make NULL. */
function hasShape(json: Json, type: DataType): boolean {
  switch (json.kind) {
    case 'array':
      return type.kind === 'array' && json.items.every((item) => item.kind !== 'null' && hasShape(item, type.element));
    case 'object': {
      const { entries } = json;
      if (new Map(entries).size < entries.length) return false;
      if (type.kind === 'map') return entries.every(([, value]) => hasShape(value, type.value));
      if (type.kind !== 'struct' || type.fields.length !== entries.length) return false;
      return type.fields.every((field) =>
        entries.some(([key, value]) => key === field.name && hasShape(value, field.type)),
      );
    }
    case 'integer':
      return types.isIntegral(type) && fitsBits(json.text, bitsOf(type));
    case 'float':
      return type.kind === 'double' && json.text.length <= 17 && Number(json.text) !== 0;
    case 'string':
      return type.kind === 'string' || (types.isDatetime(type) && json.text !== '');
    default:
      return json.kind === 'null' || type.kind === 'boolean';
  }
}

interface Finished {
  readonly value: Sql;
  /** Conditions under which some part was malformed. */
  readonly failures: readonly Sql[];
}

function finishScalar(json: Sql, type: DataType, format: Format): Finished {
  const text = cast(json, 'VARCHAR');
  let value = type.kind === 'binary' ? sql`TRY_BASE64_DECODE_BINARY(${text})` : readDatetime(text, type, format);
  if (type.kind === 'timestamp') {
    value = noted(
      sql`IFF(IS_DECIMAL(${json}), TO_TIMESTAMP_LTZ(${json}::BIGINT), ${value})`,
      'Spark reads a number as seconds since 1970.',
    );
  }
  return { value, failures: [sql`${text} IS NOT NULL AND ${value} IS NULL`] };
}

/** Converts the text in `json`, a VARIANT, to dates, timestamps and binary values. */
function finish(json: Sql, type: DataType, format: Format): Finished {
  if (!types.containsType(type, comesAsText)) return { value: fromVariant(json, type), failures: [] };
  if (type.kind === 'struct') {
    const fields = type.fields.map((field) => finish(sql`${json}[${field.name}]`, field.type, format));
    const struct = structValue(
      type,
      fields.map(({ value }) => value),
    );
    return {
      value: sql`IFF(IS_OBJECT(${json}), ${struct}, NULL)`,
      failures: fields.flatMap(({ failures }) => failures),
    };
  }
  if (type.kind !== 'array' && type.kind !== 'map') return finishScalar(json, type, format);
  const [whole, part] = [fromVariant(json, type), type.kind === 'array' ? type.element : type.value];
  const value =
    type.kind === 'array'
      ? call(
          'TRANSFORM',
          whole,
          lambda('x', (x) => finish(x, part, format).value),
        )
      : mapEntries(whole, (key, item) => [key, finish(item, part, format).value]);
  const isBad = lambda('x', (x) =>
    chain('OR', finish(type.kind === 'array' ? x : sql`${whole}[${x}::VARCHAR]`, part, format).failures),
  );
  const failure = sql`ARRAY_SIZE(FILTER(${type.kind === 'array' ? whole : call('OBJECT_KEYS', whole)}, ${isBad})) > 0`;
  // A struct keeps its other fields, but one malformed item spoils its whole array or map.
  return { value: part.kind === 'struct' ? value : sql`IFF(${failure}, NULL, ${value})`, failures: [failure] };
}

function checkSchema(type: DataType, label: string): void {
  if (types.containsType(type, (part) => part.kind === 'map' && part.key.kind !== 'string')) {
    throw typeMismatch('INVALID_JSON_MAP_KEY_TYPE', label, `The keys of a map in "${sqlName(type)}" must be STRING.`);
  }
  if (!types.isNested(type) && type.kind !== 'variant') {
    throw typeMismatch(
      'INVALID_JSON_SCHEMA',
      label,
      `The schema "${sqlName(type)}" must be a struct, an array or a map.`,
    );
  }
  if (types.containsType(type, types.isInterval))
    throw unsupported('Reading an interval from JSON', 'Read it as STRING, and cast it.');
  if (
    types.containsType(
      type,
      (part) => part.kind === 'struct' && fieldKeys(part).some((key, index) => key !== part.fields[index]!.name),
    )
  ) {
    throw analysisError('COLUMN_ALREADY_EXISTS', `The schema "${sqlName(type)}" names a field twice.`);
  }
}

/** The type that the helper is to fit the JSON to. */
function fittedType(type: DataType, { profile }: Settings): DataType {
  return types.mapLeaves(type, (leaf) => (leaf.kind === 'float' && !profile.singlePrecision ? types.DOUBLE : leaf));
}

/** Reads JSON text as a value of `type`. */
export function readJson(json: Typed, type: DataType, options: Options, invocation: Format['call']): Typed {
  const { settings } = invocation;
  const label = callLabel('from_json', [json]);
  checkSchema(type, label);
  options.refuseUnless('locale', /^en(-US)?$/i, 'Read the values as text, and convert them.');
  if (json.has & Has.variable)
    throw unsupported('from_json inside a lambda', 'Explode the array, and call it on the rows.');
  const isStrict = failsFast('from_json', options);
  const corruptRecord = type.kind === 'struct' ? corruptRecordField(type, options, settings) : undefined;
  const choices = [
    ...unusualOf(dialectOf(options)).flat(),
    ...(isStrict ? ['mode', 'FAILFAST'] : []),
    ...(corruptRecord ? ['corruptRecord', corruptRecord] : []),
  ];
  const tree = constantJson(json);
  const isReady = !!tree && tree.kind !== 'null' && !corruptRecord && hasShape(tree, type);
  const schema = sqlName(fittedType(type, settings));
  const document = computed(`json ${schema} ${choices.join()}`, [json], {
    type: types.VARIANT,
    label: 'parsed',
    emit: (lowering) =>
      parsed(isReady ? lowering.sql(json) : fitJson(lowering.sql(json), schema, call('OBJECT_CONSTRUCT', ...choices))),
  });
  return computed(`from_json ${options.key}`, [document, json], {
    type,
    nullable: true,
    emit(lowering) {
      const { value, failures } = finish(lowering.sql(document), type, { call: invocation, lowering, options });
      if (failures.length === 0 || (!isStrict && !corruptRecord)) return value;
      const [isMalformed, record] = [chain('OR', failures), lowering.sql(json)];
      if (!isStrict)
        return sql`IFF(${isMalformed}, OBJECT_INSERT(${value}, ${corruptRecord}, ${record}, TRUE), ${value})`;
      return failIf(
        isMalformed,
        'MALFORMED_RECORD_IN_PARSING',
        sql`'The record does not fit the schema: ' || ${record}`,
        cast(value, storageName(type)),
      );
    },
  });
}

export const fromJson = rewrite({
  help: "Reads JSON text as a struct, an array or a map with a schema such as 'a INT, b STRING'.",
  args: { json: text, schema: anything, options: optional(anything) },
  label: ({ json, schema }) => (schemaOf(schema).kind === 'map' ? 'entries' : callLabel('from_json', [json])),
  to: ({ json, schema, options }, invocation) => readJson(json, schemaOf(schema), optionsOf(options), invocation),
});
