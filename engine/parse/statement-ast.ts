import type { Span } from '../../compiler/syntax/span.ts';
import type { Field, SqlType } from '../types/sql-type.ts';
import type { Expression, Name, Query, Source } from './ast.ts';
import type { Location, OptionList } from './stage.ts';

type Node<Kind extends string, Fields> = { readonly kind: Kind } & Readonly<Fields>;

export type ObjectKind = 'DATABASE' | 'SCHEMA' | 'TABLE' | 'VIEW' | 'FUNCTION' | 'SEQUENCE' | 'STAGE' | 'FILE FORMAT';

export interface Counting {
  readonly start: bigint;
  readonly step: bigint;
}

export interface ColumnDefinition {
  readonly name: string;
  /** Absent only in CREATE TABLE … AS. */
  readonly type?: SqlType;
  readonly notNull?: boolean;
  readonly primaryKey?: boolean;
  readonly uniqueKey?: boolean;
  readonly default?: { readonly value: Expression; readonly text: string };
  readonly identity?: Counting;
  readonly comment?: string;
}

export interface Creation {
  readonly name: Name;
  readonly orReplace: boolean;
  readonly ifNotExists: boolean;
  readonly temporary: boolean;
}

export interface FunctionDefinition {
  readonly parameters: readonly (Field & { readonly default?: Expression })[];
  readonly returns: SqlType | { readonly kind: 'TABLE'; readonly columns: readonly Field[] };
  readonly language: string;
  readonly strict: boolean;
  readonly immutable: boolean;
  readonly handler?: string;
  /** Paths on stages. */
  readonly imports: readonly string[];
  readonly body: string;
}

export interface Assignment {
  readonly column: Name;
  /** The word DEFAULT arrives as a column of that name. */
  readonly value: Expression;
}

export type MergeAction =
  | Node<'update', { assignments: readonly Assignment[] }>
  | Node<'delete', object>
  | Node<'update' | 'insert', { byName: Span }>
  | Node<'insert', { columns?: readonly Name[]; values: readonly Expression[] }>;

export interface MergeClause {
  readonly condition?: Expression;
  readonly action: MergeAction;
}

export interface IntoClause {
  readonly name: Name;
  readonly columns?: readonly Name[];
  readonly values?: readonly Expression[];
}

/** WHEN … THEN, or with no condition, ELSE. */
export interface InsertBranch {
  readonly condition?: Expression;
  readonly targets: readonly IntoClause[];
}

export interface Target {
  readonly name: Name;
  readonly alias?: string;
}

export interface ColumnAlteration {
  readonly column: Name;
  readonly type?: SqlType;
  readonly notNull?: boolean;
  readonly comment?: string;
  readonly dropDefault?: boolean;
}

export type TableChange =
  | Node<'rename', { to: Name }>
  | Node<'swap', { other: Name }>
  | Node<'addColumns', { columns: readonly ColumnDefinition[]; ifNotExists: boolean }>
  | Node<'dropColumns', { columns: readonly Name[]; ifExists: boolean }>
  | Node<'renameColumn', { column: Name; to: string }>
  | Node<'alterColumns', { columns: readonly ColumnAlteration[] }>
  | Node<
      'addKey',
      { columns: readonly string[]; traits: Partial<Pick<ColumnDefinition, 'primaryKey' | 'uniqueKey' | 'notNull'>> }
    >
  /** Affects only how an account stores the table. */
  | Node<'storage', object>
  | Node<'comment', { comment?: string }>;

export type Statement =
  | Query
  | Node<'createContainer', Creation & { object: 'DATABASE' | 'SCHEMA'; comment?: string }>
  | Node<
      'createTable',
      Creation & {
        columns: readonly ColumnDefinition[];
        query?: Query;
        copy?: { readonly of: Name; readonly withRows: boolean };
        comment?: string;
      }
    >
  | Node<
      'createView',
      Creation & { columns: readonly ColumnDefinition[]; query: Query; text: string; comment?: string }
    >
  | Node<'createFunction', Creation & { definition: FunctionDefinition }>
  | Node<'createSequence', Creation & Counting>
  | Node<'createStage', Creation & { options: OptionList }>
  | Node<'createFileFormat', Creation & { options: OptionList }>
  | Node<'listFiles', { location: Location; options: OptionList }>
  | Node<'removeFiles', { location: Location; options: OptionList }>
  | Node<'unload', { location: Location; query: Query; options: OptionList }>
  | Node<'load', { name: Name; columns?: readonly Name[]; from: Location | Query; options: OptionList }>
  | Node<'drop', { object: ObjectKind; name: Name; ifExists: boolean; signature?: readonly SqlType[] }>
  | Node<'alterTable', { name: Name; ifExists: boolean; change: TableChange }>
  | Node<'truncate', { name: Name; ifExists: boolean }>
  | Node<
      'insert',
      { name: Name; overwrite: boolean; columns?: readonly Name[]; rows: Query | readonly (readonly Expression[])[] }
    >
  | Node<'insertMany', { overwrite: boolean; firstOnly: boolean; branches: readonly InsertBranch[]; query: Query }>
  | Node<'update', { target: Target; assignments: readonly Assignment[]; from?: Source; where?: Expression }>
  | Node<'delete', { target: Target; from?: Source; where?: Expression }>
  | Node<'merge', { target: Target; source: Source; on: Expression; clauses: readonly MergeClause[] }>
  | Node<'use', { object: 'DATABASE' | 'SCHEMA' | 'WAREHOUSE' | 'ROLE'; name: Name }>
  | Node<'setVariables', { names: readonly string[]; value: Expression }>
  | Node<'unsetVariables', { names: readonly string[] }>
  | Node<'alterSession', { parameters: readonly { readonly name: Name; readonly value?: string }[] }>
  | Node<'transaction', { action: 'BEGIN' | 'COMMIT' | 'ROLLBACK' }>
  | Node<'immediate', { sql: string; span: Span }>
  | Node<'describe', { name: Name }>
  | Node<'show', { objects: string; like?: string; scope?: string; name?: Name; prefix: string; limit?: number }>;

export type StatementOf<Kind extends Statement['kind']> = Extract<Statement, { kind: Kind }>;
