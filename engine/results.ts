import type { Table } from 'apache-arrow';
import { encodeBatch } from './arrow/index.ts';
import type { Cell, QueryResult } from './arrow/result.ts';
import type { Rows } from './bind/scope.ts';
import { readBatch } from './duckdb/read.ts';
import { SparkflakeError } from './errors.ts';
import type { Settings } from './settings.ts';
import { columnType, isSemiStructured, isStructured, VARCHAR, type Field, type SqlType } from './types/sql-type.ts';
import { toCell } from './values/cell.ts';
import { fromCanonical } from './values/json.ts';
import type { Nullable } from './values/value.ts';

/** RESULT_SCAN can read this many of the latest results, if they are no larger than this. */
const KEPT = { results: 8, rows: 10_000 };

/** Rows that the engine made itself, or those that DuckDB gave for a `readable` select list. */
export type Result = { readonly columns: readonly (Field & { readonly notNull?: boolean })[] } & (
  Pick<Rows, 'rows'> | { readonly table: Table }
);

export function rowsOf(result: Result): Rows['rows'] {
  const types = result.columns.map(({ type }) => type);
  return 'rows' in result ? result.rows : result.table.batches.flatMap((batch) => readBatch(batch, types));
}

/** Canonical text is already the JSON to show, unless it has a tagged value or fields in an order of their own. */
function jsonCell(text: Nullable, type: SqlType, settings: Settings): Cell {
  if (typeof text !== 'string') return null;
  return text.includes('@') || isStructured(type) ? toCell(fromCanonical(text), type, settings) : text;
}

function* cellsOf(result: Result, settings: Settings): Iterable<Cell[][]> {
  const types = result.columns.map(({ type }) => type);
  if ('rows' in result)
    return yield result.rows.map((row) => row.map((value, index) => toCell(value, types[index]!, settings)));
  const stored = types.map((type) => (isSemiStructured(type) ? VARCHAR : type));
  const cells = types.map((type) => (isSemiStructured(type) ? jsonCell : toCell));
  for (const batch of result.table.batches) {
    yield readBatch(batch, stored).map((row) =>
      row.map((value, index) => cells[index]!(value, types[index]!, settings)),
    );
  }
}

/** The results that one session has given. */
export class Results {
  /** Oldest first. */
  readonly queryIds: string[] = [];
  private readonly kept = new Map<string, Result>();

  publish(result: Result, settings: Settings): QueryResult {
    const queryId = `00000000-0000-0000-0000-${String(this.queryIds.length + 1).padStart(12, '0')}`;
    this.queryIds.push(queryId);
    if (('rows' in result ? result.rows.length : result.table.numRows) <= KEPT.rows) this.kept.set(queryId, result);
    this.kept.delete(this.queryIds.at(-KEPT.results - 1) ?? '');
    const columns = result.columns.map(({ name, type, notNull }) => ({
      name,
      type: columnType(type),
      nullable: !notNull,
    }));
    function* batches() {
      for (const cells of cellsOf(result, settings)) yield encodeBatch(columns, cells);
    }
    return { columns, queryId, batches: { [Symbol.iterator]: batches } };
  }

  find(queryId: string): Rows | undefined {
    const result = this.kept.get(queryId);
    if (result || !this.queryIds.includes(queryId)) return result && { columns: result.columns, rows: rowsOf(result) };
    const message = `The local engine keeps its last ${KEPT.results} results, if they have at most ${KEPT.rows.toLocaleString('en')} rows.`;
    throw new SparkflakeError('limit', message, { suggestion: 'Keep the rows in a temporary table.' });
  }

  clear(): void {
    this.kept.clear();
  }
}
