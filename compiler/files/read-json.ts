import { reference } from '../analyze/columns.ts';
import { callFunction } from '../analyze/function.ts';
import { generate } from '../analyze/generate.ts';
import { scopeOf } from '../analyze/scope.ts';
import type { TypedGenerator } from '../analyze/typed.ts';
import { jsonTyper, settledJsonType, widerJsonType } from '../formats/json-schema.ts';
import {
  dialectOf,
  everyPart,
  hasDistinctKeys,
  JsonReader,
  MalformedJson,
  standardJson,
  type Json,
} from '../formats/json-tree.ts';
import { comesAsText, finish, Fit, fitOf } from '../formats/json-values.ts';
import { corruptRecordField, corruptRecordName } from '../formats/schema-text.ts';
import { checkJsonSchema, fitted } from '../functions/json/from-json.ts';
import { cast, chain, NULL } from '../snowflake/build.ts';
import { sql } from '../snowflake/template.ts';
import { SparkflakeError } from '../syntax/errors.ts';
import * as types from '../types/data-type.ts';
import type { DataType, Field } from '../types/data-type.ts';
import { simpleString } from '../types/names.ts';
import { surveyed } from './file-system.ts';
import { cannotInfer, derived, underMode, withoutBlankLines, withStep, type Reading, type Records } from './records.ts';
import {
  encodingOf,
  fileFormat,
  lineOptions,
  linesOf,
  RAW_TEXT,
  stageRelation,
  wholeFileFormat,
  type FormatOptions,
} from './stage.ts';

interface JsonSurvey {
  /** How each field's values fit its type. Absent when Snowflake's own parser cannot read the files. */
  readonly fits?: readonly number[];
  /** Whether a record may be an array of rows. */
  readonly hasArrays: boolean;
  readonly lines: FormatOptions;
}

const textsOf = ({ found, options }: Reading): string[] => found.files.map((file) => file.text(encodingOf(options)));

function recordsOf(texts: readonly string[], { options }: Reading): string[] {
  return texts
    .flatMap((text) => (options.flag('multiLine') ? text : linesOf(text, options)))
    .filter((record) => record.trim());
}

const rowsOf = (json: Json): readonly Json[] => (json.kind === 'array' ? json.items : [json]);

function inferredFields(reading: Reading): readonly Field[] {
  const { options, settings } = reading;
  const [dialect, typeOf] = [dialectOf(options), jsonTyper(options)];
  const corrupt = types.structOf([{ name: corruptRecordName(options, settings), type: types.STRING, nullable: true }]);
  function recordType(record: string): DataType {
    try {
      const type = rowsOf(new JsonReader(record, dialect).value()).map(typeOf).reduce(widerJsonType, types.NULL_TYPE);
      if (type.kind === 'struct' || type.kind === 'null') return type;
    } catch (error) {
      if (!(error instanceof MalformedJson)) throw error;
    }
    if (options.mode !== 'FAILFAST') return options.mode === 'PERMISSIVE' ? corrupt : types.NULL_TYPE;
    throw new SparkflakeError(
      'runtime',
      `This record is no JSON object, and the mode is FAILFAST: ${record.slice(0, 200)}`,
      { code: 'MALFORMED_RECORD_IN_PARSING' },
    );
  }
  const merged = recordsOf(textsOf(reading), reading).reduce(
    (type, record) => widerJsonType(type, recordType(record)),
    types.NULL_TYPE,
  );
  const schema = settledJsonType(merged, options);
  return schema?.kind === 'struct' ? schema.fields : [];
}

function surveyJson(fields: readonly Field[], reading: Reading): JsonSurvey {
  const texts = reading.inspects ? textsOf(reading) : [];
  const lines = reading.options.flag('multiLine') ? {} : lineOptions(reading.options, texts);
  const records = recordsOf(texts, reading);
  const hasArrays = !reading.inspects || records.some((record) => /^\s*[[/]/.test(record));
  const isPlain =
    reading.inspects &&
    encodingOf(reading.options) === 'UTF8' &&
    !lines.RECORD_DELIMITER &&
    !texts.some((text) => text.includes('\ufffd'));
  const fits: number[] = fields.map(() => Fit.exact);
  const positions = new Map(fields.map(({ name }, index) => [name, index]));
  const take = (row: Json): boolean =>
    row.kind === 'object' &&
    everyPart(row, hasDistinctKeys) &&
    row.entries.every(([name, value]) => {
      const index = positions.get(name);
      return (
        index === undefined || (fits[index] = Math.max(fits[index]!, fitOf(value, fields[index]!.type))) !== Fit.wrong
      );
    });
  const isRegular = (record: string): boolean => {
    const json = standardJson(record);
    return !!json && rowsOf(json).every(take);
  };
  return { fits: isPlain && records.every(isRegular) ? fits : undefined, hasArrays, lines };
}

/** Snowflake's JSON parser reads the records, and paths and casts pick the columns. */
function byPaths(
  fields: readonly Field[],
  data: readonly Field[],
  { fits, hasArrays }: JsonSurvey,
  reading: Reading,
): Records {
  const format = fileFormat('json', { TYPE: 'JSON', STRIP_OUTER_ARRAY: hasArrays || undefined });
  const rows = stageRelation(reading.found, format, [{ name: 'record', type: types.VARIANT }]);
  const columns = fields.map((field) => {
    const { name, type } = field;
    if (!data.includes(field)) return { name, value: derived(type, [], () => cast(NULL, 'VARCHAR')) };
    const finishing = { ...reading, readsText: true, rebuilds: fits![data.indexOf(field)] === Fit.loose };
    return {
      name,
      value: derived(
        type,
        [reference(rows.columns[0]!)],
        (record) => finish(sql`${record}[${name}]`, type, finishing).value,
      ),
    };
  });
  return { rows, columns };
}

/** Each record arrives as text, and a helper fits it to the schema by Spark's rules. */
function byLines(
  fields: readonly Field[],
  data: readonly Field[],
  { hasArrays, lines }: JsonSurvey,
  reading: Reading,
): Records {
  const { options, settings, analysis } = reading;
  const why =
    "Snowflake's JSON parser would not treat every record of this file as Spark's does, so each is read as text.";
  const format = options.flag('multiLine')
    ? wholeFileFormat(encodingOf(options))
    : fileFormat('lines', { ...RAW_TEXT, ...lines }, why);
  const all = stageRelation(reading.found, format, [{ name: 'line', type: types.STRING }]);
  const line = reference(all.columns[0]!);
  const corruptName = corruptRecordName(options, settings);
  const schema = types.structOf([...data, { name: corruptName, type: types.STRING, nullable: true }]);
  const parsed = fitted(line, schema, reading, { corruptRecord: corruptName, rows: hasArrays });
  let [records, record] = withStep(withoutBlankLines(all, line), 'parsed_lines', 'parsed', parsed);
  if (hasArrays) {
    const items = derived(types.arrayOf(types.VARIANT, false), [record], (array) => array);
    records = generate(records, callFunction('explode', [items], scopeOf(analysis, records)) as TypedGenerator, {
      names: ['record'],
    });
    record = reference(records.columns.at(-1)!);
  }
  const finishing = { ...reading, readsText: true, readsSeconds: true };
  const isMalformed = derived(types.BOOLEAN, [record], (json) => {
    const failures = data.flatMap(({ name, type }) => finish(sql`${json}[${name}]`, type, finishing).failures);
    const flagged = sql`IS_VARCHAR(${json}[${corruptName}])`;
    return failures.length > 0 ? sql`NVL(${chain('OR', [flagged, ...failures])}, FALSE)` : flagged;
  });
  const { rows, corruptRecord } = underMode(records, line, isMalformed, reading);
  const columns = fields.map((field) => {
    const { name, type } = field;
    return {
      name,
      value: data.includes(field)
        ? derived(type, [record], (json) => finish(sql`${json}[${name}]`, type, finishing).value)
        : corruptRecord,
    };
  });
  return { rows, columns };
}

export function readJsonFiles(reading: Reading): Records {
  const { found, options, settings, inspects } = reading;
  const key = `json ${options.key} ${corruptRecordName(options, settings)}`;
  const fields = reading.schema ?? surveyed(found.files, key, () => inferredFields(reading));
  if (fields.length === 0) throw cannotInfer('JSON');
  const schema = types.structOf(fields);
  checkJsonSchema(schema, 'json');
  const corruptRecord = corruptRecordField(schema, options, settings);
  const data = fields.filter(({ name }) => name !== corruptRecord);
  if (!reading.schema && data.length === 0) {
    reading.analysis.diagnostics.add({
      severity: 'warning',
      code: 'ONLY_CORRUPT_RECORDS',
      message: 'No line of the file is a JSON object.',
      suggestion: 'For JSON that is spread over several lines, add .option("multiLine", True).',
    });
  }
  const survey = surveyed(inspects ? found.files : [], `${key} ${simpleString(schema)}`, () =>
    surveyJson(data, reading),
  );
  const seesBadText =
    types.containsType(schema, comesAsText) && (options.mode !== 'PERMISSIVE' || corruptRecord !== undefined);
  return (survey.fits && !seesBadText ? byPaths : byLines)(fields, data, survey, reading);
}
