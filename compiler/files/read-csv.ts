import { reference } from '../analyze/columns.ts';
import { narrowed } from '../casts/floats.ts';
import { csvDialectOf } from '../formats/csv-dialect.ts';
import { corruptRecordField } from '../formats/schema-text.ts';
import { checkCsvSchema, fieldsOfLine, readField, readFields } from '../functions/csv/from-csv.ts';
import type { Sql } from '../snowflake/ast.ts';
import { cast, NULL } from '../snowflake/build.ts';
import { sql } from '../snowflake/template.ts';
import { unsupported } from '../syntax/errors.ts';
import * as types from '../types/data-type.ts';
import type { DataType, Field } from '../types/data-type.ts';
import { storageName } from '../types/storage.ts';
import { surveyCsv, type CsvSurvey } from './csv-survey.ts';
import { surveyed } from './file-system.ts';
import {
  cannotInfer,
  derived,
  underMode,
  where,
  withoutBlankLines,
  withStep,
  type Reading,
  type Records,
} from './records.ts';
import { fileFormat, NONE, RAW_TEXT, stageRelation } from './stage.ts';

/** The declared types that take every value of a column in which Spark finds this type. */
const TAKEN_BY: Partial<Record<DataType['kind'], readonly DataType['kind'][]>> = {
  integer: ['long', 'float', 'double'],
  long: ['float', 'double'],
  double: ['float'],
};

function inferredFields({ first, types: found }: CsvSurvey, { options, settings }: Reading): Field[] {
  const fold = (name: string | null) => (settings.caseSensitive ? name : name?.toLowerCase());
  const names = (first ?? []).map((name, index) => {
    if (!options.flag('header') || !name || name === options.text('nullValue')) return `_c${index}`;
    return first!.some((other, at) => at !== index && fold(other) === fold(name)) ? `${name}${index}` : name;
  });
  return names.map((name, index) => ({
    name,
    type: (found[index]?.kind ?? 'null') === 'null' ? types.STRING : found[index]!,
    nullable: true,
  }));
}

function holdsAll(type: DataType, index: number, survey: CsvSurvey): boolean {
  const { kind } = survey.types[index] ?? types.NULL_TYPE;
  return (
    type.kind === 'string' ||
    kind === 'null' ||
    (kind === type.kind && kind !== 'decimal') ||
    !!TAKEN_BY[kind]?.includes(type.kind)
  );
}

/** Where the survey has seen that every value is of the type, a plain cast will do. */
function fieldValue(field: Sql, type: DataType, index: number, survey: CsvSurvey, reading: Reading): Sql {
  if (!reading.inspects || !holdsAll(type, index, survey) || survey.javaNumbers.has(index))
    return readField(field, type, reading);
  if (type.kind === 'date' && !reading.options.text('dateFormat')) return sql`TO_DATE(${field}, 'YYYY-MM-DD')`;
  return types.isNumeric(type) || type.kind === 'boolean'
    ? narrowed(cast(field, storageName(type)), type, reading.settings)
    : readField(field, type, reading);
}

/** Snowflake's CSV parser takes the records apart. */
function byFields(fields: readonly Field[], data: readonly Field[], survey: CsvSurvey, reading: Reading): Records {
  const { separator, quote, escape, nullValue } = csvDialectOf(reading.options, 'read');
  const format = fileFormat('csv', {
    TYPE: 'CSV',
    FIELD_DELIMITER: separator === ',' ? undefined : separator,
    SKIP_HEADER: survey.skipped || undefined,
    FIELD_OPTIONALLY_ENCLOSED_BY: quote || undefined,
    ESCAPE: survey.hasEscapes || (!reading.inspects && escape && escape !== quote) ? escape : undefined,
    ESCAPE_UNENCLOSED_FIELD: NONE,
    NULL_IF: [nullValue],
    SKIP_BLANK_LINES: true,
    ...survey.lines,
  });
  const rows = stageRelation(
    reading.found,
    format,
    data.map(({ name }) => ({ name, type: types.STRING })),
  );
  const columns = fields.map((field) => {
    const { name, type } = field;
    const index = data.indexOf(field);
    if (index < 0) return { name, value: derived(type, [], () => cast(NULL, 'VARCHAR')) };
    return {
      name,
      value: derived(type, [reference(rows.columns[index]!)], (text) => fieldValue(text, type, index, survey, reading)),
    };
  });
  return { rows, columns };
}

/** Each line arrives whole, and SQL takes it apart by Spark's rules. */
function byLines(fields: readonly Field[], data: readonly Field[], survey: CsvSurvey, reading: Reading): Records {
  const { options } = reading;
  const why =
    "Snowflake's CSV parser would not treat every line of this file as Spark's does, so each is read whole and split in the query.";
  const format = fileFormat('lines', { ...RAW_TEXT, SKIP_HEADER: survey.skipped || undefined, ...survey.lines }, why);
  const all = stageRelation(reading.found, format, [{ name: 'line', type: types.STRING }]);
  const line = reference(all.columns[0]!);
  const comment = options.character('comment', '');
  const lines = withoutBlankLines(
    comment ? where(all, [line], (text) => sql`NOT STARTSWITH(${text}, ${comment})`) : all,
    line,
  );
  const [split, parts] = withStep(lines, 'split_lines', 'fields', fieldsOfLine(line, options));
  const isMalformed = derived(types.BOOLEAN, [parts], (texts) => readFields(texts, data, reading).isMalformed);
  const { rows, corruptRecord } = underMode(split, line, isMalformed, reading);
  const columns = fields.map((field) => ({
    name: field.name,
    value: data.includes(field)
      ? derived(field.type, [parts], (texts) => readFields(texts, data, reading).values[data.indexOf(field)]!)
      : corruptRecord,
  }));
  return { rows, columns };
}

export function readCsvFiles(reading: Reading): Records {
  const { found, options, schema, inspects, settings } = reading;
  options.refuseUnless('enforceSchema', /^true$/i, 'Leave it out, and compare df.columns with the header yourself.');
  if (schema) checkCsvSchema(types.structOf(schema));
  const findsTypes = schema ? schema.some(({ type }) => type.kind !== 'string') : options.flag('inferSchema');
  const files = inspects ? found.files : [];
  const survey = surveyed(files, `csv ${findsTypes} ${options.key}`, () => surveyCsv(files, options, findsTypes));
  const fields = schema ?? inferredFields(survey, reading);
  if (fields.length === 0) throw cannotInfer('CSV');
  const corruptRecord = corruptRecordField(types.structOf(fields), options, settings);
  const data = fields.filter(({ name }) => name !== corruptRecord);
  const isSound =
    inspects &&
    [...survey.widths].every((width) => width === data.length) &&
    data.every(({ type }, index) => holdsAll(type, index, survey));
  const seesMalformed = !isSound && (options.mode !== 'PERMISSIVE' || corruptRecord !== undefined);
  const isMultiLine = options.flag('multiLine');
  if (survey.isRegular && !seesMalformed && (inspects || isMultiLine)) return byFields(fields, data, survey, reading);
  if (!isMultiLine) return byLines(fields, data, survey, reading);
  throw unsupported(
    'multiLine together with comments, trimming, emptyValue or the handling of malformed records',
    'Read the columns as STRING, and clean them in the query.',
  );
}
