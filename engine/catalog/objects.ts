import type { Expression, Query } from '../parse/ast.ts';
import type { ColumnDefinition, FunctionDefinition } from '../parse/statement-ast.ts';
import type { FileFormat } from '../stages/file-format.ts';
import type { SqlType } from '../types/sql-type.ts';
import type { Nullable } from '../values/value.ts';

export interface Described {
  readonly name: string;
  /** Nanoseconds since 1970. */
  readonly createdOn: bigint;
  readonly comment?: string;
}

export interface Counter {
  next: bigint;
  readonly step: bigint;
}

export interface TableColumn extends Omit<ColumnDefinition, 'type'> {
  readonly type: SqlType;
  readonly counter?: Counter;
}

export interface Table extends Described {
  readonly kind: 'TABLE';
  /** The DuckDB table, which holds the columns in order as s0, s1 and so on. */
  readonly storage: string;
  /** The files that COPY has put in it. */
  readonly loaded?: ReadonlySet<StagedFile>;
  readonly columns: readonly TableColumn[];
}

export interface View extends Described {
  readonly kind: 'VIEW';
  readonly query: Query;
  readonly text: string;
  readonly columns: readonly TableColumn[];
}

export interface UserFunction extends Described, FunctionDefinition {
  /** A SQL body is bound again at each call. Any other is run row by row. */
  readonly code: Expression | ((args: readonly Nullable[]) => Nullable);
}

export interface Sequence extends Described {
  readonly counter: Counter;
}

export interface StagedFile {
  readonly path: string;
  readonly bytes: Uint8Array;
  readonly modified: Date;
}

export interface Stage extends Described {
  readonly format?: FileFormat;
  /** By path. */
  readonly files: Map<string, StagedFile>;
}

/** The objects of one schema, or the temporary ones that one session has in it. */
export class Namespace {
  readonly relations = new Map<string, Table | View>();
  /** By name and parameter types, as in `ADD(FLOAT, FLOAT)`. */
  readonly functions = new Map<string, UserFunction>();
  readonly sequences = new Map<string, Sequence>();
  readonly stages = new Map<string, Stage>();
  readonly fileFormats = new Map<string, FileFormat>();
}

export interface Schema extends Described {
  readonly database: string;
  readonly objects: Namespace;
}

export interface DatabaseEntry extends Described {
  readonly schemas: Map<string, Schema>;
}

export function currentNanos(): bigint {
  return BigInt(Date.now()) * 1_000_000n;
}

export function newSchema(database: string, name: string, comment?: string): Schema {
  return { name, database, comment, createdOn: currentNanos(), objects: new Namespace() };
}

export function newDatabase(name: string, comment?: string): DatabaseEntry {
  return { name, comment, createdOn: currentNanos(), schemas: new Map([['PUBLIC', newSchema(name, 'PUBLIC')]]) };
}

export function signatureOf(name: string, types: readonly SqlType[]): string {
  return `${name}(${types.map(({ kind }) => kind).join(', ')})`;
}

export function draw(counter: Counter): bigint {
  counter.next += counter.step;
  return counter.next - counter.step;
}
