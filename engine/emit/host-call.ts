import type { WireValue } from '../duckdb/bridge.ts';
import { isSemiStructured, storageType, type SqlType } from '../types/sql-type.ts';
import type { Nullable } from '../values/value.ts';
import { fromWire, sqlToWire } from '../values/wire.ts';
import type { Typed } from './typed.ts';

/** Past this many calls in one, a shared argument could be computed an exponential number of times. */
const MAX_STEPS = 64;

/** TypeScript calls inside one another, joined so that their values do not pass through DuckDB as text. */
export interface HostCall {
  readonly type: SqlType;
  /** DuckDB SQL for each value in the row that `evaluate` gets. */
  readonly inputs: readonly string[];
  readonly steps: number;
  /** Its own inputs begin at `start`. */
  evaluate(row: readonly WireValue[], start: number): Nullable;
}

function holdsSameValues(a: SqlType, b: SqlType): boolean {
  return isSemiStructured(a)
    ? isSemiStructured(b)
    : a.kind === b.kind && (a.kind !== 'NUMBER' || storageType(a) === storageType(b));
}

function argumentCall({ type, sql, constant }: Typed, known: ReadonlyMap<string, HostCall>): HostCall {
  if (constant) return { type, inputs: [], steps: 0, evaluate: () => constant.value };
  const inner = known.get(sql);
  if (inner && inner.steps < MAX_STEPS && holdsSameValues(inner.type, type)) return inner;
  return { type, inputs: [sqlToWire(sql, type)], steps: 0, evaluate: (row, start) => fromWire(row[start]!, type) };
}

/** `known` holds the calls made so far, by their SQL. */
export function joinCall(
  args: readonly Typed[],
  type: SqlType,
  run: (values: readonly Nullable[]) => Nullable,
  known: ReadonlyMap<string, HostCall>,
): HostCall {
  const calls = args.map((arg) => argumentCall(arg, known));
  let width = 0;
  const offsets = calls.map(({ inputs }) => (width += inputs.length) - inputs.length);
  return {
    type,
    inputs: calls.flatMap(({ inputs }) => inputs),
    steps: calls.reduce((sum, { steps }) => sum + steps, 1),
    evaluate: (row, start) => run(calls.map((call, index) => call.evaluate(row, start + offsets[index]!))),
  };
}
