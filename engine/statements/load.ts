import type { RecordBatch } from 'apache-arrow';
import type { SnowflakeColumn, SnowflakeType } from '../../compiler/snowflake/types.ts';
import { currentNanos } from '../catalog/objects.ts';
import type { Database } from '../duckdb/database.ts';
import type { Emitter } from '../emit/emitter.ts';
import { isSemiStructured, isTimestampKind } from '../types/sql-type.ts';
import { fromCell } from '../values/cell.ts';
import { OFFSET_BITS, packZoned, toWire } from '../values/wire.ts';
import { checkDistinct } from './assign.ts';
import { namespaceFor } from './create.ts';
import type { Execution } from './state.ts';

/** A table's rows, in the Arrow encoding of results. `name` has one to three parts, each exactly as it is stored. */
export interface Load {
  readonly name: readonly string[];
  readonly columns: readonly SnowflakeColumn[];
  readonly batches: readonly RecordBatch[];
}

function storedValue(column: string, type: SnowflakeType, emitter: Emitter): string {
  if (isSemiStructured(type)) return emitter.call(([json]) => toWire(fromCell(json ?? null, type), type), [column]);
  if (type.kind === 'BINARY') return `hex(${column})`;
  if (type.kind === 'TIME') return `epoch_ns(${column})`;
  if (!isTimestampKind(type.kind)) return column;
  const nanos = `(CAST(${column}.epoch AS HUGEINT) * 1000000000 + ${column}.fraction)`;
  return type.kind === 'TIMESTAMP_TZ'
    ? `${nanos} * ${1n << OFFSET_BITS} + ${column}.offsetMinutes + ${packZoned(0n, 0)}`
    : nanos;
}

/** Creates or replaces a table. DuckDB takes the batches whole, which is many times faster than any INSERT. */
export function load({ name, columns, batches }: Load, database: Database, execution: Execution): void {
  const { emitter, state } = execution;
  checkDistinct(columns.map((column) => column.name));
  const stored = columns.map((column) => ({ name: column.name, type: column.type, notNull: !column.nullable }));
  const namespace = namespaceFor({ name: { parts: name, span: { start: 0, end: 0 } }, temporary: false }, execution);
  const aliases = columns.map((_, index) => `a${index}`);
  const values = columns.map(({ type }, index) => storedValue(aliases[index]!, type, emitter));
  const storage = batches.length
    ? database.withBatches(batches, (table) => state.store.create(stored, values, `${table} AS t(${aliases})`, emitter))
    : state.store.createEmpty(stored);
  state.store.replace(namespace, {
    kind: 'TABLE',
    name: name.at(-1)!,
    createdOn: currentNanos(),
    columns: stored,
    storage,
  });
}
