import { computed } from '../analyze/nodes.ts';
import type { Typed } from '../analyze/typed.ts';
import { castSql } from '../casts/index.ts';
import { literally } from '../formats/csv-dialect.ts';
import { decimalOrDouble, fitsBits, widerScalar } from '../formats/inference.ts';
import type { Settings } from '../session/conf.ts';
import { call, cast } from '../snowflake/build.ts';
import { sql } from '../snowflake/template.ts';
import * as types from '../types/data-type.ts';
import type { DataType } from '../types/data-type.ts';
import { parseDate, parseTimestamp } from '../types/datetime-text.ts';
import { storageName } from '../types/storage.ts';
import type { Partition } from './locate.ts';

const NULL_FOLDER = '__HIVE_DEFAULT_PARTITION__';

/** A name or a value as Spark spells it in a folder's name. */
export function folderText(text: string | null): string {
  const escape = (character: string) => `%${character.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`;
  return text ? text.replace(/["#%'*/:=?\\{[\]^\x7f]|[^ -\uffff]/g, escape) : NULL_FOLDER;
}

export function fromFolderText(text: string): string | null {
  return text === NULL_FOLDER
    ? null
    : text.replace(/%([\da-f]{2})/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}

function typeOf(text: string | null): DataType {
  if (text === null) return types.NULL_TYPE;
  if (/^[+-]?\d+$/.test(text))
    return fitsBits(text, 32)
      ? types.INT
      : fitsBits(text, 64)
        ? types.LONG
        : decimalOrDouble(text.replace(/^\D?0*/, '').length, 0);
  if (/^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text)) return types.DOUBLE;
  if (/^\d{4}-\d\d-\d\d$/.test(text) && parseDate(text)) return types.DATE;
  return /^\d{4}-\d\d-\d\d \d\d:\d\d:\d\d(\.\d)?$/.test(text) && parseTimestamp(text) ? types.TIMESTAMP : types.STRING;
}

export function partitionType({ values }: Partition, { conf }: Settings): DataType {
  if (conf.get('spark.sql.sources.partitionColumnTypeInference.enabled') === 'false') return types.STRING;
  return values.map((value) => typeOf(fromFolderText(value))).reduce(widerScalar);
}

/** A partition column, read from the name of each row's file. */
export function partitionValue(partition: Partition, type: DataType, fileName: Typed, settings: Settings): Typed {
  const { name, values } = partition;
  const respelled = values
    .filter((value) => fromFolderText(value) !== value)
    .flatMap((value) => [value, fromFolderText(value)]);
  const isPlain =
    type.kind === partitionType(partition, settings).kind && (types.isNumeric(type) || type.kind === 'string');
  return computed(`partition ${name}`, [fileName], {
    type,
    nullable: true,
    emit(lowering) {
      const found = sql`REGEXP_SUBSTR(${lowering.sql(fileName)}, ${`(^|.*/)${literally(name)}=([^/]*)/`}, 1, 1, 'e', 2)`;
      const text = respelled.length > 0 ? call('DECODE', found, ...respelled, found) : found;
      if (type.kind === 'string' || type.kind === 'null') return text;
      return isPlain ? cast(text, storageName(type)) : castSql(text, types.STRING, type, settings, 'try');
    },
  });
}
