import { analysisError, typeMismatch } from '../analyze/errors.ts';
import { isFoldable, type Typed } from '../analyze/typed.ts';
import { requireConstant } from '../functions/constants.ts';
import { parseDataType, parseSchema } from '../parse/index.ts';
import type { Settings } from '../session/conf.ts';
import type { Sql } from '../snowflake/ast.ts';
import { binary, failIf, type Operand } from '../snowflake/build.ts';
import { SparkflakeError } from '../syntax/errors.ts';
import { arrayOf, containsType, mapOf, structOf, type DataType, type StructType } from '../types/data-type.ts';
import type { Options } from './options.ts';

type JsonType =
  | string
  | { type: 'array'; elementType: JsonType }
  | { type: 'map'; keyType: JsonType; valueType: JsonType }
  | { type: 'struct'; fields: { name: string; type: JsonType }[] };

/** What `DataType.json()` writes. */
function fromJson(json: JsonType): DataType {
  if (typeof json === 'string') return parseDataType(json);
  if (json.type === 'array') return arrayOf(fromJson(json.elementType));
  if (json.type === 'map') return mapOf(fromJson(json.keyType), fromJson(json.valueType));
  return structOf(
    json.fields.map(({ name, type }) => ({ name: name.toString(), type: fromJson(type), nullable: true })),
  );
}

/** Data that is read from text may lack anything. */
export function allNullable(type: DataType): DataType {
  if (type.kind === 'array') return arrayOf(allNullable(type.element));
  if (type.kind === 'map') return mapOf(allNullable(type.key), allNullable(type.value));
  if (type.kind !== 'struct') return type;
  return structOf(type.fields.map(({ name, type: own }) => ({ name, type: allNullable(own), nullable: true })));
}

function parseAnyForm(text: string): DataType {
  if (/^\s*["{]/.test(text)) return fromJson(JSON.parse(text) as JsonType);
  try {
    return parseDataType(text);
  } catch {
    return parseSchema(text);
  }
}

/** Reads a constant argument such as `'a INT, b STRING'`, `'ARRAY<INT>'` or a type's JSON. */
export function schemaOf(argument: Typed): DataType {
  const { span } = argument;
  const text = isFoldable(argument) && argument.type.kind === 'string' ? requireConstant(argument, 'A schema') : null;
  if (typeof text !== 'string') {
    throw analysisError(
      'INVALID_SCHEMA.NON_STRING_LITERAL',
      `The schema "${argument.label}" must be a string literal.`,
      { span },
    );
  }
  let type: DataType;
  try {
    type = parseAnyForm(text);
  } catch (error) {
    const own = error instanceof SparkflakeError ? error : undefined;
    const message = `The schema "${text}" cannot be read. ${own?.message ?? 'It is not the JSON of a type.'}`;
    throw analysisError(own?.code ?? 'INVALID_SCHEMA.PARSE_ERROR', message, { span });
  }
  if (containsType(type, ({ kind }) => kind === 'char' || kind === 'varchar')) {
    throw analysisError('UNSUPPORTED_CHAR_OR_VARCHAR_AS_STRING', 'This schema cannot have CHAR or VARCHAR.', {
      span,
      suggestion: 'Use STRING.',
    });
  }
  return allNullable(type);
}

/** The constant text that a schema is inferred from. */
export function sampleOf(argument: Typed, name: string): string {
  const text = requireConstant(argument, `The sample of ${name}`);
  if (typeof text === 'string') return text;
  throw typeMismatch('UNEXPECTED_NULL', `${name}(${argument.label})`, 'The sample must not be null.');
}

export function corruptRecordName(options: Options, { conf }: Settings): string {
  return (
    options.text('columnNameOfCorruptRecord') ?? conf.get('spark.sql.columnNameOfCorruptRecord') ?? '_corrupt_record'
  );
}

/** The name of the field that takes the text of a malformed record, if the schema has one. */
export function corruptRecordField(schema: StructType, options: Options, settings: Settings): string | undefined {
  const name = corruptRecordName(options, settings);
  const field = schema.fields.find((candidate) => candidate.name === name);
  if (!field || field.type.kind === 'string') return field?.name;
  throw analysisError('INVALID_CORRUPT_RECORD_TYPE', `The field ${name} for corrupt records must be a STRING.`);
}

/** Whether a malformed record is an error. A function cannot drop its row. */
export function failsFast(name: string, { mode }: Options): boolean {
  if (mode !== 'DROPMALFORMED') return mode === 'FAILFAST';
  throw new SparkflakeError('runtime', `${name}() has the modes PERMISSIVE and FAILFAST, but not ${mode}.`, {
    code: 'PARSE_MODE_UNSUPPORTED',
  });
}

export function failIfMalformed(isMalformed: Sql, record: Sql, value: Operand): Sql {
  return failIf(
    isMalformed,
    'MALFORMED_RECORD_IN_PARSING',
    binary('The record does not fit the schema: ', '||', record),
    value,
  );
}
