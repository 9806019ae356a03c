import { SparkflakeError } from '../../compiler/syntax/errors.ts';
import type { Field } from '../../compiler/types/data-type.ts';
import { loadFileTable } from '../files/load.ts';
import type { Notebook } from '../program.ts';
import { SAMPLE_TABLES } from '../samples/schemas.ts';
import { sampleStatements } from '../samples/statements.ts';
import type { Warehouse } from '../warehouse.ts';

export type Provisions = Pick<Notebook, 'withSamples' | 'files'>;

/** A sample, or the table of one of the user's files. It is made in a warehouse only once a program needs it. */
export interface ProvidedTable {
  readonly name: string;
  readonly columns: readonly Field[];
  readonly isSample: boolean;
  /** The same object for as long as the rows are the same. */
  readonly source: object;
  install(warehouse: Warehouse, kind: 'TABLE' | 'TEMPORARY TABLE'): void;
}

/** The statements that load a table are not the user's, so a place in them would mislead. */
function loading(name: string, action: () => void): void {
  try {
    action();
  } catch (error) {
    if (!(error instanceof SparkflakeError)) throw error;
    const { kind, code, suggestion, message } = error;
    throw new SparkflakeError(kind, `The table ${name} could not be loaded. ${message}`, { code, suggestion });
  }
}

/** By name. A file's table hides the sample of the same name. */
export function providedTables({ withSamples, files = [] }: Provisions): Map<string, ProvidedTable> {
  const provided = new Map<string, ProvidedTable>();
  function add(source: Pick<ProvidedTable, 'name' | 'columns'>, isSample: boolean, install: ProvidedTable['install']) {
    const { name, columns } = source;
    provided.set(name, {
      name,
      columns,
      isSample,
      source,
      install: (...args) => loading(name, () => install(...args)),
    });
  }
  for (const sample of withSamples ? SAMPLE_TABLES : [])
    add(sample, true, (warehouse, kind) => sampleStatements(sample, kind).forEach((sql) => warehouse.execute(sql)));
  for (const { table } of files) if (table) add(table, false, (warehouse) => loadFileTable(warehouse, table));
  return provided;
}
