import { sameName } from '../analyze/analysis.ts';
import { reference } from '../analyze/columns.ts';
import { analysisError } from '../analyze/errors.ts';
import { finish } from '../formats/json-values.ts';
import type { Sql } from '../snowflake/ast.ts';
import { cast, noted, NULL } from '../snowflake/build.ts';
import { sql } from '../snowflake/template.ts';
import { SparkflakeError, unsupported } from '../syntax/errors.ts';
import * as types from '../types/data-type.ts';
import type { DataType, Field } from '../types/data-type.ts';
import { sameType, sqlName } from '../types/names.ts';
import { storageName } from '../types/storage.ts';
import { cannotInfer, derived, type Reading, type Records } from './records.ts';
import { fileFormat, stageRelation } from './stage.ts';

const FORMAT = fileFormat(
  'parquet',
  { TYPE: 'PARQUET', USE_VECTORIZED_SCANNER: true },
  "The vectorized scanner reads Parquet's maps, timestamps and binary values as what they are.",
);

/** The first file's columns, or with mergeSchema those of them all. */
function fileFields({ found, options, settings, schema, inspects }: Reading): readonly Field[] {
  if (!inspects && !found.written) return schema!;
  const parts = found.written ?? found.files.map((file) => ({ path: file.path, columns: file.parquetFields() }));
  const merges = options.flag('mergeSchema', settings.conf.isOn('spark.sql.parquet.mergeSchema'));
  const fields: Field[] = [];
  parts.forEach((file, index) => {
    for (const field of file.columns) {
      const known = fields.find(({ name }) => name === field.name);
      if (!known && (index === 0 || merges || schema)) fields.push(field);
      if (!known || sameType(known.type, field.type)) continue;
      const problem = `The column ${field.name} is ${sqlName(field.type)} in ${file.path}, and ${sqlName(known.type)} in another file.`;
      if (types.isNested(known.type)) throw unsupported('Merging nested types', `${problem} Read each file by itself.`);
      throw analysisError('CANNOT_MERGE_SCHEMAS', problem);
    }
  });
  return fields;
}

/** Whether Spark reads a stored value as the wanted type. A struct may want fewer fields or others. */
function isReadableAs(stored: DataType, wanted: DataType): boolean {
  if (stored.kind === 'array' && wanted.kind === 'array') return isReadableAs(stored.element, wanted.element);
  if (stored.kind !== 'struct' || wanted.kind !== 'struct') return sameType(stored, wanted);
  return wanted.fields.every((field) =>
    stored.fields.every(({ name, type }) =>
      name === field.name ? isReadableAs(type, field.type) : name.toLowerCase() !== field.name.toLowerCase(),
    ),
  );
}

/** A column as COPY INTO unloaded it: see unloading.ts. */
function unloaded(value: Sql, type: DataType, reading: Reading): Sql {
  if (type.kind === 'timestamp') {
    return noted(
      sql`TO_TIMESTAMP_LTZ(DATE_PART(EPOCH_MICROSECOND, ${value}::TIMESTAMP_NTZ), 6)`,
      'The file holds the time in UTC.',
    );
  }
  if (!types.isNested(type) && type.kind !== 'variant') return cast(value, storageName(type));
  const json = noted(
    sql`PARSE_JSON(${value}::VARCHAR)`,
    'Snowflake unloads an ARRAY or an OBJECT to Parquet as JSON text.',
  );
  return finish(json, type, { ...reading, readsText: false, rebuilds: true }).value;
}

export function readParquetFiles(reading: Reading): Records {
  const { found, settings } = reading;
  for (const name of ['datetimeRebaseMode', 'int96RebaseMode'])
    reading.options.refuseUnless(name, /^(CORRECTED|EXCEPTION)$/i, 'Dates are read as they are stored.');
  const stored = fileFields(reading);
  const fields = reading.schema ?? stored;
  if (fields.length === 0) throw cannotInfer('Parquet');
  const rows = stageRelation(found, FORMAT, [{ name: 'record', type: types.VARIANT }]);
  const columns = fields.map(({ name, type }) => {
    const own =
      stored.find((field) => field.name === name) ?? stored.find((field) => sameName(field.name, name, settings));
    if (!own) return { name, value: derived(type, [], () => cast(NULL, storageName(type))) };
    if (!isReadableAs(own.type, type)) {
      const message = `The Parquet column ${name} is ${sqlName(own.type)}, and cannot be read as ${sqlName(type)}.`;
      throw new SparkflakeError('runtime', message, {
        code: 'PARQUET_COLUMN_DATA_TYPE_MISMATCH',
        suggestion: 'Read it with its own type, and cast it.',
      });
    }
    // Parquet's NULL items arrive as JSON null.
    const rebuilds = !sameType(own.type, type) || types.containsType(type, ({ kind }) => kind === 'array');
    const read = (value: Sql) =>
      found.written
        ? unloaded(value, type, reading)
        : finish(value, type, { ...reading, readsText: false, rebuilds }).value;
    return { name, value: derived(type, [reference(rows.columns[0]!)], (record) => read(sql`${record}[${own.name}]`)) };
  });
  return { rows, columns };
}
