import { analysisError } from '../../analyze/errors.ts';
import { callLabel, computed, literal } from '../../analyze/nodes.ts';
import type { Typed } from '../../analyze/typed.ts';
import { narrowed } from '../../casts/floats.ts';
import { castSql } from '../../casts/index.ts';
import { outOfRange } from '../../casts/integers.ts';
import { csvDialectOf, csvPatterns, STAND_IN, type CsvDialect } from '../../formats/csv-dialect.ts';
import { specialFloats } from '../../formats/csv-schema.ts';
import { readDatetime, type Format } from '../../formats/datetime-values.ts';
import { optionsOf, type Options } from '../../formats/options.ts';
import { corruptRecordField, failIfMalformed, failsFast, schemaOf } from '../../formats/schema-text.ts';
import type { Sql } from '../../snowflake/ast.ts';
import { call, cast, chain, lambda, noted, NULL } from '../../snowflake/build.ts';
import { sql } from '../../snowflake/template.ts';
import * as types from '../../types/data-type.ts';
import type { DataType, Field, StructType } from '../../types/data-type.ts';
import { sqlName } from '../../types/names.ts';
import { storageName } from '../../types/storage.ts';
import { constantOf, constantText } from '../constants.ts';
import { rewrite } from '../define.ts';
import { anything, optional, strictly, text } from '../parameters.ts';
import { structValue } from '../stored.ts';

export function trimmed(value: Sql, { trimsStart, trimsEnd }: CsvDialect): Sql {
  const name = trimsStart ? (trimsEnd ? 'TRIM' : 'LTRIM') : trimsEnd ? 'RTRIM' : undefined;
  return name ? call(name, value, ' \t\r\n') : value;
}

/** An ARRAY of a line's fields, in which an empty one is NULL. */
function splitLine(line: Sql, dialect: CsvDialect, mayHaveQuotes: boolean): Sql {
  const { quote, separator, emptyValue } = dialect;
  const eachField = (fields: Sql, value: (field: Sql) => Sql): Sql =>
    call(
      'TRANSFORM',
      fields,
      lambda('field', (field) => value(trimmed(cast(field, 'VARCHAR'), dialect))),
    );
  if (!quote || !mayHaveQuotes) return eachField(call('SPLIT', line, separator), (field) => call('NULLIF', field, ''));
  const single = separator.length > 1 ? STAND_IN : separator;
  const swapped = (value: Sql, from: string, to: string): Sql =>
    from === to ? value : call('REPLACE', value, from, to);
  const patterns = csvPatterns({ ...dialect, separator: single });
  const fields = sql`REGEXP_SUBSTR_ALL(${swapped(line, separator, single)} || ${single}, ${patterns.field}, 1, 1, 'es')`;
  const unquoted = eachField(fields, (field) => {
    let inside = sql`REGEXP_REPLACE(${swapped(field, single, separator)}, ${patterns.quoted}, '\1\3', 1, 1, 's')`;
    if (patterns.escaped) inside = sql`REGEXP_REPLACE(${inside}, ${patterns.escaped}, '\1')`;
    if (emptyValue) inside = sql`NVL(NULLIF(${inside}, ''), ${emptyValue})`;
    return sql`IFF(STARTSWITH(${field}, ${quote}), ${inside}, NULLIF(${field}, ''))`;
  });
  return noted(unquoted, 'SPLIT would also cut at a separator inside quotes.');
}

function readFloat(field: Sql, type: DataType, { settings, options }: Format): Sql {
  const number = sql`REGEXP_SUBSTR(${field}, '^\s*([+-]?(NaN|Infinity|[0-9.]+([eE][+-]?\d+)?))[dDfF]?\s*$', 1, 1, 'e')`;
  const specials = specialFloats(options).filter(([written, value]) => written !== value);
  return narrowed(sql`TRY_CAST(DECODE(${field}, ${specials.flat()}, ${number}) AS FLOAT)`, type, settings);
}

/** A field's text as a value of `type`, or NULL where it is none. */
export function readField(field: Sql, type: DataType, format: Format): Sql {
  if (type.kind === 'string') return field;
  if (types.isDatetime(type)) return readDatetime(field, type, format);
  if (types.isFloating(type)) return readFloat(field, type, format);
  if (type.kind === 'boolean') return sql`DECODE(LOWER(${field}), 'true', TRUE, 'false', FALSE)`;
  if (type.kind === 'decimal')
    return sql`TRY_CAST(REGEXP_SUBSTR(REPLACE(${field}, ','), '^\S+$') AS ${storageName(type)})`;
  if (!types.isIntegral(type)) return castSql(field, types.STRING, type, format.settings, 'try');
  const whole = sql`TRY_CAST(REGEXP_SUBSTR(${field}, '^[+-]?\d+$') AS ${storageName(type)})`;
  return noted(
    sql`IFF(${outOfRange(whole, type)}, NULL, ${whole})`,
    `Spark takes only digits that fit in ${sqlName(type)}. TRY_CAST alone would round 1.5.`,
  );
}

export function checkCsvSchema(schema: StructType): void {
  const odd = schema.fields.find(
    ({ type }) => types.isNested(type) || ['variant', 'calendarInterval'].includes(type.kind),
  );
  if (odd)
    throw analysisError(
      'UNSUPPORTED_DATATYPE',
      `CSV cannot hold the field ${odd.name} of the type "${sqlName(odd.type)}".`,
    );
}

/** A line's fields, as a step of its own so that it is split only once. */
export function fieldsOfLine(line: Typed, options: Options): Typed {
  const dialect = csvDialectOf(options, 'read');
  return computed(`csv ${options.key}`, [line], {
    type: types.arrayOf(types.STRING),
    label: 'fields',
    emit: (lowering) => splitLine(lowering.sql(line), dialect, constantText(line)?.includes(dialect.quote) ?? true),
  });
}

/** The values in an ARRAY of fields, and whether there are too few, too many or any of another type. */
export function readFields(all: Sql, fields: readonly Field[], format: Format): { values: Sql[]; isMalformed: Sql } {
  const nullValue = format.options.text('nullValue') ?? '';
  const texts = fields.map((_, index) => sql`NULLIF(${all}[${index}]::VARCHAR, ${nullValue})`);
  const values = fields.map(({ type }, index) => readField(texts[index]!, type, format));
  const failures = values.flatMap((value, index) =>
    value === texts[index] ? [] : sql`${value} IS NULL AND ${texts[index]} IS NOT NULL`,
  );
  return { values, isMalformed: chain('OR', [sql`ARRAY_SIZE(${all}) <> ${fields.length}`, ...failures]) };
}

function readCsv(line: Typed, schema: StructType, format: Format): Typed {
  const { options, settings } = format;
  checkCsvSchema(schema);
  const isStrict = failsFast('from_csv', options);
  const corruptRecord = corruptRecordField(schema, options, settings);
  const data = schema.fields.filter(({ name }) => name !== corruptRecord);
  const fields = fieldsOfLine(line, options);
  return computed(`from_csv ${options.key}`, [fields, line], {
    type: schema,
    emit(lowering) {
      const record = lowering.sql(line);
      const { values, isMalformed } = readFields(lowering.sql(fields), data, format);
      const struct = structValue(
        schema,
        schema.fields.map(
          (field) => values[data.indexOf(field)] ?? sql`IFF(${isMalformed}, NULLIF(${record}, ''), NULL)`,
        ),
      );
      const result = line.nullable ? sql`IFF(${record} IS NULL, ${NULL}, ${struct})` : struct;
      return isStrict ? failIfMalformed(isMalformed, record, result) : result;
    },
  });
}

export const fromCsv = rewrite({
  help: "Reads a line of CSV as a struct with a schema such as 'a INT, b STRING'.",
  args: { csv: strictly(text), schema: anything, options: optional(anything) },
  label: ({ csv }) => callLabel('from_csv', [csv]),
  to({ csv, schema, options }, invocation) {
    const type = schemaOf(schema);
    if (type.kind !== 'struct')
      throw analysisError('INVALID_SCHEMA.NON_STRUCT_TYPE', `The schema "${schema.label}" must be a struct.`);
    const format = { options: optionsOf(options), settings: invocation.settings };
    return constantOf(csv) === null ? literal(type, null) : readCsv(csv, type, format);
  },
});
