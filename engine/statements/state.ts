import type { BoundQuery, Context, Rows } from '../bind/scope.ts';
import type { Catalog } from '../catalog/catalog.ts';
import type { Store } from '../catalog/store.ts';
import type { Typed } from '../emit/typed.ts';
import type { Dialect } from '../parse/cursor.ts';
import type { Settings } from '../settings.ts';
import { numberType, VARCHAR } from '../types/sql-type.ts';
import { decimal } from '../values/decimal.ts';
import type { PythonHost } from './foreign-function.ts';

/** What a session keeps between statements. */
export interface SessionState {
  readonly catalog: Catalog;
  readonly store: Store;
  readonly variables: Map<string, Typed>;
  readonly dialect: Dialect;
  readonly python?: PythonHost;
  settings: Settings;
}

/** One attempt at one statement. */
export interface Execution extends Context {
  readonly state: SessionState;
}

/** A query to run, or the rows that report on what has been done. */
export type Outcome = BoundQuery | Rows;

export function status(message = 'Statement executed successfully.'): Rows {
  return { columns: [{ name: 'status', type: VARCHAR }], rows: [[message]] };
}

export function counts(named: Readonly<Record<string, number>>): Rows {
  return {
    columns: Object.keys(named).map((name) => ({ name: `number of ${name}`, type: numberType(19) })),
    rows: [Object.values(named).map((count) => decimal(count))],
  };
}

export function titleCase(word: string): string {
  return word[0] + word.slice(1).toLowerCase();
}
