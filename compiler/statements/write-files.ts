import { sameName } from '../analyze/analysis.ts';
import { output, project, reference } from '../analyze/columns.ts';
import { analysisError } from '../analyze/errors.ts';
import { analyze } from '../analyze/relation.ts';
import { inputsOf, type Column, type TypedRelation } from '../analyze/typed-relation.ts';
import { castSql } from '../casts/index.ts';
import { WORKSPACE } from '../files/file-system.ts';
import { checkedFormat, notInSnowparkConnect } from '../files/limits.ts';
import { placeOf, type Place } from '../files/locate.ts';
import { folderText } from '../files/partitions.ts';
import { where } from '../files/records.ts';
import { locationText, optionLines, WORKSPACE_STAGE } from '../files/stage.ts';
import { unloadingOf, type Unloading } from '../files/unloading.ts';
import { Options } from '../formats/options.ts';
import { allNullable } from '../formats/schema-text.ts';
import { columnValues, toSelect } from '../lower/block.ts';
import { withCtes } from '../lower/context.ts';
import { lowerRelation } from '../lower/relation.ts';
import { sealUnless } from '../lower/seal.ts';
import type { WriteFiles } from '../plan/statement.ts';
import { bracketed, hardLine, joined, line, sequence } from '../print/layout.ts';
import { printQuery } from '../print/query.ts';
import { chain } from '../snowflake/build.ts';
import { quoted } from '../snowflake/identifiers.ts';
import { sql } from '../snowflake/template.ts';
import { SparkflakeError, unsupported } from '../syntax/errors.ts';
import { isNested, STRING, structOf } from '../types/data-type.ts';
import { sameType } from '../types/names.ts';
import { contextFor, type Planned, type Printable, type Session } from './planned.ts';
import { checkDistinctNames } from './table-columns.ts';

const MAX_PARTITIONS = 500;

function readsFrom(relation: TypedRelation, location: string, seen = new Set<TypedRelation>()): boolean {
  if (seen.size === seen.add(relation).size) return false;
  if (relation.kind !== 'stage') return inputsOf(relation).some((input) => readsFrom(input, location, seen));
  const own = relation.files.location.replace(/^'|'$/g, '');
  return `${own}/`.startsWith(location) || (location.startsWith(own) && own.endsWith('/'));
}

function copyInto(
  location: string,
  rows: TypedRelation,
  { columns, format, header }: Unloading,
  session: Session,
): Printable {
  const selected = project(
    rows,
    columns.map(({ name, value }) => output(name, value)),
    true,
  );
  const context = contextFor([selected], session);
  const block = sealUnless(true, lowerRelation(selected, context), context);
  const names = columns.map(({ name }) => (header ? quoted(name) : undefined));
  const select = toSelect(
    block,
    columnValues(block).map((value) => value.sql),
    undefined,
    block.order.length > 0,
  );
  // A header or a Parquet file takes the names exactly as the query spells them.
  const query = withCtes(
    { ...select, items: select.items.map((item, index) => ({ ...item, alias: names[index] })) },
    context,
  );
  return (scope) =>
    sequence(
      `COPY INTO ${location}`,
      hardLine,
      bracketed(printQuery(query, scope), 'FROM ('),
      hardLine,
      bracketed(joined(optionLines(format), line), 'FILE_FORMAT = ('),
      header ? sequence(hardLine, 'HEADER = TRUE') : '',
    );
}

function partitionColumns({ partitions }: WriteFiles, { columns }: TypedRelation, { settings }: Session): Column[] {
  const keys = (partitions?.columns ?? []).map((name) => {
    const column = columns.find((candidate) => sameName(candidate.name, name, settings));
    if (column && !isNested(column.type)) return column;
    throw analysisError(
      'INVALID_PARTITION_COLUMN_DATA_TYPE',
      `Cannot partition by \`${name}\`, which is ${column ? 'nested' : 'no column'}.`,
    );
  });
  if (keys.length === columns.length)
    throw analysisError('ALL_PARTITION_COLUMNS_NOT_ALLOWED', 'A file needs a column that does not partition it.');
  if ((partitions?.values.length ?? 0) <= MAX_PARTITIONS) return keys;
  throw new SparkflakeError(
    'limit',
    `The data has over ${MAX_PARTITIONS} partitions, and each takes a COPY statement.`,
    { suggestion: 'Partition by a column with fewer values.' },
  );
}

/** Each folder to fill, and its rows. Snowflake's own PARTITION BY would keep the columns in the files too. */
function partsOf(
  node: WriteFiles,
  rows: TypedRelation,
  keys: readonly Column[],
  { settings }: Session,
): Map<string, TypedRelation> {
  if (keys.length === 0) return new Map([['', rows]]);
  return new Map(
    node.partitions!.values.map((values) => [
      keys.map(({ name }, index) => `${folderText(name)}=${folderText(values[index]!)}/`).join(''),
      where(
        rows,
        keys.map((key) => reference(key)),
        (...columns) =>
          chain(
            'AND',
            columns.map((column, index) => {
              const text = castSql(column, keys[index]!.type, STRING, settings);
              return values[index] ? sql`${text} = ${values[index]}` : sql`NVL(${text}, '') = ''`;
            }),
          ),
      ),
    ]),
  );
}

function isTaken({ stage, path }: Place, { catalog: { files } }: Session): boolean {
  const isWritten = files.written.some((folder) => folder.stage === stage && folder.path.startsWith(`${path}/`));
  return isWritten || files.list(stage, path).some((file) => `${file.path}/`.startsWith(`${path}/`));
}

/** `df.write`: COPY INTO a folder of the stage, with a new name for the files of each write. */
export function planWriteFiles(node: WriteFiles, session: Session): Planned {
  const { settings, catalog } = session;
  const options = new Options(Object.entries(node.options));
  const format = checkedFormat(node.format, options, 'write', settings.profile);
  if (settings.profile.limitsDataSources && (node.mode === 'append' || node.mode === 'ignore')) {
    throw notInSnowparkConnect(
      `The save mode ${node.mode} for ${format} files`,
      'Write to a new path or overwrite this one, or use saveAsTable.',
    );
  }
  const place = placeOf(node.path);
  if (!place.path) throw analysisError('INVALID_PATH', 'A write needs the name of a folder.');
  const [stage, path] = [place.stage, `${place.path}/`];
  const rows = analyze(node.query, session);
  if (format !== 'csv') checkDistinctNames(rows.columns);
  const keys = partitionColumns(node, rows, session);
  const data = rows.columns.filter((column) => !keys.includes(column));
  const unloading = unloadingOf(
    format,
    data.map((column) => reference(column)),
    { options, settings },
  );
  const exists = isTaken(place, session);
  if (exists && node.mode === 'ignore') return {};
  if (exists && node.mode === 'error') {
    throw analysisError('PATH_ALREADY_EXISTS', `Path ${node.path} already exists.`, {
      suggestion: 'Use .mode("overwrite") to replace it.',
    });
  }
  const replaces = exists && node.mode === 'overwrite';
  if (replaces && readsFrom(rows, `@${stage}/${path}`)) {
    throw analysisError('UNSUPPORTED_OVERWRITE.PATH', `Cannot overwrite ${node.path}, which is also being read from.`, {
      suggestion: 'Write to another path.',
    });
  }
  if (stage === WORKSPACE && catalog.files.system.workspace.some((file) => file.path === place.path)) {
    throw unsupported(
      `Writing over the workspace's file ${place.path}`,
      'Spark writes a folder. Give it another name.',
    );
  }
  const columns = data.map(({ name, type }) => ({ name, type: allNullable(type), nullable: true }));
  const earlier = catalog.files.written.find((folder) => folder.stage === stage && folder.path === path);
  if (
    format === 'parquet' &&
    exists &&
    !replaces &&
    !(earlier && sameType(structOf(earlier.columns), structOf(columns)))
  ) {
    throw unsupported(
      'Appending to Parquet files that have other columns, or that this program did not write,',
      'Write to a new path, and read both with unionByName.',
    );
  }

  const parts = partsOf(node, rows, keys, session);
  const overwriting =
    options.text('partitionOverwriteMode') ?? settings.conf.get('spark.sql.sources.partitionOverwriteMode');
  const cleared = !replaces ? [] : overwriting?.toLowerCase() === 'dynamic' ? [...parts.keys()] : [''];
  const writes = earlier?.writes ?? (exists && !replaces ? catalog.files.list(stage, path).length : 0);
  const name = `part-${String(writes).padStart(5, '0')}`;
  const inStage =
    (print: Printable): Printable =>
    (scope) => {
      if (stage === WORKSPACE) scope.routines.set(WORKSPACE_STAGE.name, WORKSPACE_STAGE);
      return print(scope);
    };
  const statements = [
    ...cleared.map(
      (folder): Printable =>
        () =>
          `REMOVE ${locationText(stage, path + folder)}`,
    ),
    ...Array.from(parts, ([folder, part]) =>
      copyInto(locationText(stage, path + folder + name), part, unloading, session),
    ),
  ];
  const folder = { stage, path, format, columns, writes: writes + 1 };
  return { statements: statements.map(inStage), commit: () => catalog.files.record(folder, replaces) };
}
