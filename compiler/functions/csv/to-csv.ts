import { callLabel } from '../../analyze/nodes.ts';
import { castSql } from '../../casts/index.ts';
import { fieldsOf } from '../../casts/nested.ts';
import { csvDialectOf, literally, type CsvDialect } from '../../formats/csv-dialect.ts';
import { writeDatetime, type Format } from '../../formats/datetime-values.ts';
import { optionsOf } from '../../formats/options.ts';
import type { Sql } from '../../snowflake/ast.ts';
import { call, cast, lambda, noted, NULL } from '../../snowflake/build.ts';
import { sql } from '../../snowflake/template.ts';
import { unsupported } from '../../syntax/errors.ts';
import * as types from '../../types/data-type.ts';
import type { DataType, StructType } from '../../types/data-type.ts';
import { sqlName } from '../../types/names.ts';
import { scalar } from '../define.ts';
import { anything, optional, struct } from '../parameters.ts';
import { fromKey, fromVariant } from '../stored.ts';
import { trimmed } from './from-csv.ts';

/** A nested value as Spark 4 writes it in a field: `[1, 2,]`, where the last item is NULL. */
function nestedText(value: Sql, type: DataType, format: Format): Sql {
  const nullValue = format.options.text('nullValue');
  const spaced = (item: Sql, itemType: DataType): Sql =>
    sql`NVL(' ' || ${fieldText(item, itemType, format)}, ${nullValue ? ` ${nullValue}` : ''})`;
  const listed = (open: string, items: Sql, close: string): Sql =>
    sql`${open} || REGEXP_REPLACE(ARRAY_TO_STRING(${items}, ','), '^ ') || ${close}`;
  if (type.kind === 'struct') {
    const fields = fieldsOf(value, type).map((field, index) => spaced(field, type.fields[index]!.type));
    return sql`IFF(${value} IS NULL, NULL, ${listed('{', call('ARRAY_CONSTRUCT', ...fields), '}')})`;
  }
  if (type.kind === 'variant' || types.containsType(type, types.isFloating)) {
    throw unsupported(`A CSV field of the type ${sqlName(type)}`, 'Cast the field to STRING first.');
  }
  if (type.kind !== 'map') {
    const { element } = type as types.ArrayType;
    return listed(
      '[',
      call(
        'TRANSFORM',
        value,
        lambda('x', (x) => spaced(fromVariant(x, element), element)),
      ),
      ']',
    );
  }
  const entry = (k: Sql): Sql =>
    sql`${spaced(fromKey(cast(k, 'VARCHAR'), type.key), type.key)} || ' ->' || ${spaced(fromVariant(sql`${value}[${k}::VARCHAR]`, type.value), type.value)}`;
  return listed('{', call('TRANSFORM', call('OBJECT_KEYS', value), lambda('k', entry)), '}');
}

function fieldText(value: Sql, type: DataType, format: Format): Sql {
  if (types.isDatetime(type)) return writeDatetime(value, type, format);
  if (types.isNested(type) || type.kind === 'variant') return nestedText(value, type, format);
  if (type.kind === 'binary') return sql`'[' || RTRIM(REGEXP_REPLACE(HEX_ENCODE(${value}), '(..)', '\1 ')) || ']'`;
  return castSql(value, type, types.STRING, { ...format.settings, ansi: false });
}

function enclosed(text: Sql, { quote, escape }: CsvDialect): Sql {
  const doubled = escape && escape !== quote ? call('REPLACE', text, escape, escape + escape) : text;
  return sql`${quote} || REPLACE(${doubled}, ${quote}, ${escape + quote}) || ${quote}`;
}

/** Whether the text of such a value is never empty, and has no character that needs quotes. */
function isPlain(type: DataType, { separator, quote }: CsvDialect, { options }: Format): boolean {
  const hasPattern = options.text('dateFormat', 'timestampFormat', 'timestampNTZFormat') !== undefined;
  const isSimple = types.isNumeric(type) || type.kind === 'boolean' || (types.isDatetime(type) && !hasPattern);
  return isSimple && !/[\w.:+-]/.test(separator + quote);
}

export function writeField(value: Sql, type: DataType, isFirst: boolean, dialect: CsvDialect, format: Format): Sql {
  const { options } = format;
  const { separator, quote, nullValue, emptyValue } = dialect;
  const always = options.flag('quoteAll');
  const orNullValue = (field: Sql): Sql =>
    always || nullValue ? call('NVL', field, always ? quote + nullValue + quote : nullValue) : field;
  const raw = fieldText(value, type, format);
  if (isPlain(type, dialect, format)) return orNullValue(always ? sql`${quote} || ${raw} || ${quote}` : raw);
  // When Spark trims only the end, it leaves a field of spaces whole.
  const text =
    dialect.trimsEnd && !dialect.trimsStart
      ? sql`NVL(NULLIF(${trimmed(raw, dialect)}, ''), ${raw})`
      : trimmed(raw, dialect);
  const reasons = [
    `.*(${[literally(separator), '\\r', '\\n', ...(options.flag('escapeQuotes', true) && quote ? [literally(quote)] : [])].join('|')}).*`,
    ...(quote && !options.flag('escapeQuotes', true) ? [`${literally(quote)}.*`] : []),
    ...(isFirst ? [`${literally(options.character('comment', '') || '#')}.*`] : []),
  ];
  const empty = emptyValue === undefined ? '""' : always ? quote + emptyValue + quote : emptyValue;
  const field = always
    ? sql`IFF(${text} = '', ${empty}, ${enclosed(text, dialect)})`
    : sql`CASE WHEN ${text} = '' THEN ${empty} WHEN REGEXP_LIKE(${text}, ${reasons.join('|')}, 's') THEN ${enclosed(text, dialect)} ELSE ${text} END`;
  return orNullValue(
    noted(field, 'Spark trims a field, and quotes it when it is empty or holds a separator, a quote or a line break.'),
  );
}

function csvLine(values: readonly Sql[], type: StructType, format: Format): Sql {
  const dialect = csvDialectOf(format.options, 'write');
  const fields = type.fields.map((field, index) =>
    writeField(values[index]!, field.type, index === 0, dialect, format),
  );
  if (fields.length <= 1) return fields[0] ?? NULL;
  return call('ARRAY_TO_STRING', call('ARRAY_CONSTRUCT', ...fields), dialect.separator);
}

export const toCsv = scalar({
  help: 'Writes a struct as a line of CSV.',
  args: { value: struct, options: optional(anything) },
  label: ({ value }) => callLabel('to_csv', [value]),
  returns: types.STRING,
  nullable: true,
  sql({ value }, { args, call: { settings } }) {
    const type = args.value.type as StructType;
    const line = csvLine(fieldsOf(value, type), type, { settings, options: optionsOf(args.options) });
    return args.value.nullable ? sql`IFF(${value} IS NULL, NULL, ${line})` : line;
  },
});
