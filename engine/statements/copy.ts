import { bindQuery } from '../bind/query.ts';
import { asRelation, type Relation } from '../bind/scope.ts';
import { stagedRelation, stagedRows, type StagedRow } from '../bind/stage.ts';
import type { TableColumn } from '../catalog/objects.ts';
import { compileError, runtimeError, unsupported } from '../errors.ts';
import type { Query, SourceOf } from '../parse/ast.ts';
import type { StatementOf } from '../parse/statement-ast.ts';
import { flagOf, textOf } from '../stages/file-format.ts';
import { checkOptions, select, type Selection } from '../stages/lookup.ts';
import { withFormats, writeRecords } from '../stages/records.ts';
import { isSemiStructured, numberType, VARCHAR } from '../types/sql-type.ts';
import { convert } from '../values/convert.ts';
import { decimal } from '../values/decimal.ts';
import { parseJson } from '../values/parse-json.ts';
import { isObject, type Nullable } from '../values/value.ts';
import { fullRow, targetsOf } from './assign.ts';
import { status, type Execution, type Outcome } from './state.ts';

const count = (name: string) => ({ name, type: numberType(19) });

/** COPY INTO a location. The engine writes one file, and none when there are no rows. */
export function unload({ location, query, options }: StatementOf<'unload'>, execution: Execution): Outcome {
  const { emitter, session, state } = execution;
  checkOptions(
    options,
    'FILE_FORMAT HEADER OVERWRITE SINGLE MAX_FILE_SIZE',
    'INCLUDE_QUERY_ID DETAILED_OUTPUT VALIDATION_MODE',
  );
  const flag = (name: string) => flagOf(name, options.get(name));
  const { stage, files, format } = select(location, options, state.catalog);
  const isFolder = location.path === '' || location.path.endsWith('/');
  const stem = isFolder ? `${location.path}data` : location.path;
  if (!flag('OVERWRITE') && files.some(({ path }) => path.startsWith(stem))) {
    throw runtimeError(
      `Files already existing at the unload destination: @${stage.name.toLowerCase()}/${location.path}. Use overwrite option to force unloading.`,
      '001030',
    );
  }
  const bound = bindQuery(query, execution);
  const rows = session.evaluate(bound, emitter);
  const { bytes, size, extension } = writeRecords(bound.columns, rows, format, flag('HEADER'), emitter.settings);
  const path = flag('SINGLE') ? stem : `${stem}_0_0_0${extension}`;
  if (rows.length > 0) stage.files.set(path, { path, bytes, modified: new Date() });
  const figures = rows.length > 0 ? [rows.length, size, bytes.length] : [0, 0, 0];
  return {
    columns: ['rows_unloaded', 'input_bytes', 'output_bytes'].map(count),
    rows: [figures.map((figure) => decimal(figure))],
  };
}

/** The stage that a transforming COPY reads, and its query with other files in their place. */
function transformation(query: Query): { source: SourceOf<'stage'>; over: (chosen: Selection) => Query } {
  const { body } = query;
  const from = body.kind === 'select' && !body.where && !body.groupBy && !query.limit ? body.from : undefined;
  const source = from?.kind === 'aliased' ? from.source : from;
  if (body.kind !== 'select' || source?.kind !== 'stage') {
    throw compileError('COPY statement only supports simple SELECT from stage statements for import.', {
      code: '002098',
    });
  }
  const over = (chosen: Selection): Query => ({
    ...query,
    body: {
      ...body,
      from: from?.kind === 'aliased' ? { ...from, source: { ...source, chosen } } : { ...source, chosen },
    },
  });
  return { source, over };
}

/** Reads each target's value from a record: by position, or by name under MATCH_BY_COLUMN_NAME. */
function fieldReader(
  rows: readonly StagedRow[],
  { format }: Selection,
  targets: readonly TableColumn[],
  matching: string,
) {
  if (matching === 'NONE') {
    if (format.TYPE !== 'CSV' && (targets.length > 1 || !isSemiStructured(targets[0]!.type))) {
      throw compileError(
        `${format.TYPE} file format can produce one and only one column of type variant, object, or array. Load data into separate columns using the MATCH_BY_COLUMN_NAME copy option or copy with transformation.`,
        { code: '002019' },
      );
    }
    const odd =
      format.TYPE === 'CSV' &&
      format.ERROR_ON_COLUMN_COUNT_MISMATCH &&
      rows.find(({ fields }) => fields.length !== targets.length);
    if (odd) {
      throw runtimeError(
        `Number of columns in file (${odd.fields.length}) does not match that of the corresponding table (${targets.length}). File '${odd.file}', row ${odd.number}`,
        '100080',
      );
    }
    return ({ fields }: StagedRow, index: number): Nullable => fields[index];
  }
  const headers = new Map(rows.filter(({ number }) => number === 1).map(({ file, fields }) => [file, fields]));
  return ({ file, fields }: StagedRow, index: number): Nullable => {
    const entries = isObject(fields[0])
      ? [...fields[0]]
      : headers.get(file)!.map((name, at) => [String(name), fields[at]] as const);
    const fold = (name: string) => (matching === 'CASE_SENSITIVE' ? name : name.toUpperCase());
    return entries.find(([name]) => fold(name) === fold(targets[index]!.name))?.[1];
  };
}

function directRows(
  all: readonly StagedRow[],
  selection: Selection,
  targets: readonly TableColumn[],
  matching: string,
  { emitter }: Execution,
): Relation {
  const { format } = selection;
  const settings = withFormats(emitter.settings, format, 'INPUT');
  const field = fieldReader(all, selection, targets, matching);
  const columns = targets.map(({ name, type }, index) => {
    const isJsonText = format.TYPE === 'CSV' && isSemiStructured(type);
    const read = (row: StagedRow) => {
      const value = field(row, index);
      return convert(isJsonText && typeof value === 'string' ? parseJson(value) : value, type, settings);
    };
    return { name, type, read };
  });
  return stagedRelation(
    all.filter((row) => isData(row, selection)),
    columns,
    emitter,
  );
}

const isData = ({ number }: StagedRow, { format }: Selection): boolean =>
  number > 1 || format.TYPE !== 'CSV' || !format.PARSE_HEADER;

/** COPY INTO a table. A file that the table has loaded before is skipped, unless FORCE is set. */
export function load({ name, columns, from, options }: StatementOf<'load'>, execution: Execution): Outcome {
  const { catalog, store } = execution.state;
  checkOptions(
    options,
    'FILE_FORMAT PATTERN FILES FORCE PURGE ON_ERROR MATCH_BY_COLUMN_NAME',
    'VALIDATION_MODE SIZE_LIMIT TRUNCATECOLUMNS ENFORCE_LENGTH INCLUDE_METADATA RETURN_FAILED_ONLY',
  );
  const word = (option: string, usual: string) => textOf(option, options.get(option) ?? usual).toUpperCase();
  if (word('ON_ERROR', 'ABORT_STATEMENT') !== 'ABORT_STATEMENT') {
    throw unsupported(
      `ON_ERROR = ${word('ON_ERROR', '')} in the local engine`,
      'Use INSERT … SELECT from the stage, with TRY_CAST and WHERE.',
    );
  }
  const { item: table, namespace } = catalog.table(name);
  const query = 'stage' in from ? undefined : transformation(from);
  const all =
    'stage' in from
      ? select(from, options, catalog)
      : select(query!.source.location, new Map([...query!.source.options, ...options]), catalog);
  const files = all.files.filter((file) => flagOf('FORCE', options.get('FORCE')) || !table.loaded?.has(file));
  if (files.length === 0) return status('Copy executed with 0 files processed.');
  const selection = { ...all, files };
  const matching = word('MATCH_BY_COLUMN_NAME', 'NONE');
  if (selection.format.TYPE === 'CSV' && selection.format.PARSE_HEADER !== (matching !== 'NONE')) {
    throw compileError('For CSV files, MATCH_BY_COLUMN_NAME and PARSE_HEADER = TRUE go together.');
  }
  const rows = stagedRows(selection, execution.emitter);
  const transformed = query && asRelation(bindQuery(query.over(selection), execution));
  const targets = targetsOf(table, columns, transformed?.columns.length ?? (columns ?? table.columns).length);
  const source = transformed ?? directRows(rows, selection, targets, matching, execution);
  store.append(namespace, table, fullRow(table, targets, source.columns, execution), source.sql, execution.emitter);
  namespace.relations.set(table.name, {
    ...catalog.table(name).item,
    loaded: new Set([...(table.loaded ?? []), ...files]),
  });
  if (flagOf('PURGE', options.get('PURGE'))) for (const { path } of files) all.stage.files.delete(path);
  return {
    columns: [
      { name: 'file', type: VARCHAR },
      { name: 'status', type: VARCHAR },
      ...['rows_parsed', 'rows_loaded'].map(count),
    ],
    rows: files.map(({ path }) => {
      const loaded = decimal(rows.filter((row) => row.file === path && isData(row, selection)).length);
      return [`${all.stage.name.toLowerCase()}/${path}`, 'LOADED', loaded, loaded];
    }),
  };
}
