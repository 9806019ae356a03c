import { sameName, type Analysis } from '../analyze/analysis.ts';
import { output, project, reachable, reference } from '../analyze/columns.ts';
import { analysisError } from '../analyze/errors.ts';
import { namedRelation } from '../analyze/sources.ts';
import type { TypedRelation } from '../analyze/typed-relation.ts';
import { Options } from '../formats/options.ts';
import { allNullable } from '../formats/schema-text.ts';
import type { ReadFiles } from '../plan/relation.ts';
import type { CreateFileView, CreateView } from '../plan/statement.ts';
import { STRING, structOf, withoutCharTypes, type StructType } from '../types/data-type.ts';
import { WORKSPACE } from './file-system.ts';
import { checkedFormat, type FileFormat } from './limits.ts';
import { locate } from './locate.ts';
import { fromFolderText, partitionType, partitionValue } from './partitions.ts';
import { readCsvFiles } from './read-csv.ts';
import { readJsonFiles } from './read-json.ts';
import { readParquetFiles } from './read-parquet.ts';
import type { Reading, Records } from './records.ts';
import { fileFormat, lineOptions, RAW_TEXT, stageRelation, wholeFileFormat } from './stage.ts';

function readTextFiles({ found, options, schema }: Reading): Records {
  if (schema && (schema.length !== 1 || schema[0]!.type.kind !== 'string')) {
    throw analysisError('UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE', 'The text data source gives one STRING column.');
  }
  const texts = () => (found.stage === WORKSPACE && !found.written ? found.files.map((file) => file.text('UTF8')) : []);
  const format = options.flag('wholetext')
    ? wholeFileFormat()
    : fileFormat(
        'lines',
        { ...RAW_TEXT, ...lineOptions(options, texts()) },
        'Snowflake has no text format, but CSV with no field delimiter gives each line whole.',
      );
  const rows = stageRelation(found, format, [{ name: 'line', type: STRING }]);
  return { rows, columns: [{ name: schema?.[0]!.name ?? 'value', value: reference(rows.columns[0]!) }] };
}

const READERS: Readonly<Record<FileFormat, (reading: Reading) => Records>> = {
  csv: readCsvFiles,
  json: readJsonFiles,
  parquet: readParquetFiles,
  text: readTextFiles,
};

/** A name for the CTE: `data/sales.csv` gives `sales_file`. */
function stemOf(path: string): string {
  const stem = /([A-Za-z]\w*)[^/]*\/*$/.exec(path.replace(/\/[^/]*[*?][^]*/, ''))?.[1];
  return stem ? `${stem}_file` : 'staged';
}

/** Files are read as a SELECT from their stage. That is always a CTE, since Snowflake wants such a query simple. */
export function analyzeReadFiles(node: ReadFiles, analysis: Analysis): TypedRelation {
  const { settings } = analysis;
  const options = new Options(Object.entries(node.options ?? {}));
  const format = checkedFormat(node.format, options, 'read', settings.profile);
  const found = locate(node.paths, options, analysis);
  const given = node.schema && (allNullable(withoutCharTypes(structOf(node.schema))) as StructType).fields;
  const partitions = found.partitions.map((partition) => ({ partition, name: fromFolderText(partition.name)! }));
  const isPartition = ({ name }: { name: string }) => partitions.some((own) => sameName(own.name, name, settings));
  const schema = given?.filter((field) => !isPartition(field));
  // A stage of the account may hold far more than could be looked through here.
  const inspects = found.stage === WORKSPACE || !schema;
  const { rows, columns } = READERS[format]({ found, options, settings, schema, inspects, analysis });
  const fromFolders = partitions.map(({ partition, name }) => {
    const type =
      given?.find((field) => sameName(field.name, name, settings))?.type ?? partitionType(partition, settings);
    const fileName = reachable(rows).findLast((column) => column.name === 'file_name')!;
    return { name, value: partitionValue(partition, type, reference(fileName), settings) };
  });
  const outputs = [...columns.filter((column) => !isPartition(column)), ...fromFolders].map(({ name, value }) =>
    output(name, value),
  );
  const repeated = outputs.find(
    ({ column }, index) => outputs.findIndex((other) => sameName(other.column.name, column.name, settings)) < index,
  );
  if (repeated)
    throw analysisError('COLUMN_ALREADY_EXISTS', `The files have the column \`${repeated.column.name}\` twice.`);
  const inputFiles = found.files.map(({ path }) => (found.stage === WORKSPACE ? path : `@${found.stage}/${path}`));
  return namedRelation(node.variable ?? stemOf(node.paths[0]!), {
    ...project(rows, outputs, true),
    span: node.span,
    inputFiles,
  });
}

/** `CREATE TEMPORARY VIEW … USING csv OPTIONS (path '…')`. */
export function viewOfFiles({ name, provider, options, columns, global, replace, span }: CreateFileView): CreateView {
  const path = new Options(Object.entries(options)).text('path');
  const query: ReadFiles = {
    kind: 'readFiles',
    format: provider,
    paths: path === undefined ? [] : [path],
    options,
    schema: columns,
    span,
  };
  return { kind: 'createView', name, query, temporary: true, global, replace, span };
}
