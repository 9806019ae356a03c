import type { ResultColumn, SqlText } from '../../compiler/compiled.ts';
import type { TableInfo } from '../../compiler/index.ts';
import type { Span } from '../../compiler/syntax/span.ts';
import type { DataType } from '../../compiler/types/data-type.ts';
import type { Failure } from '../outcome.ts';
import type { SparkList } from '../values/value.ts';

/** One step of a query as the user wrote it: a DataFrame method, or a clause. */
export interface PlanNode {
  /** Its index in `Inspection.nodes`. Inputs come first. */
  readonly id: number;
  /** `Filter`, `Left join`. */
  readonly title: string;
  readonly span: Span;
  /** The variable, view or CTE that holds its rows. */
  readonly variable?: string;
  readonly inputs: readonly number[];
  readonly columns: readonly ResultColumn[];
}

export interface TypedSpan {
  readonly span: Span;
  readonly type: DataType;
  readonly nullable: boolean;
}

/** The SQL and the first rows of one node. */
export interface Peek {
  readonly statements: readonly SqlText[];
  /** Absent also when the preview may not read rows, as with Snowflake as the target. */
  readonly sample?: { readonly rows: readonly SparkList[]; readonly truncated: boolean; readonly timeZone: string };
  /** Why there are no rows, and perhaps no SQL. */
  readonly failure?: Failure;
}

/** What a preview has learnt about a program, for hovers, completion and stepping. */
export interface Inspection {
  readonly nodes: readonly PlanNode[];
  /** Whether the program has more steps than `nodes` may hold. */
  readonly incomplete: boolean;
  readonly expressions: readonly TypedSpan[];
  /** The tables and views that exist at its end. */
  readonly tables: readonly Pick<TableInfo, 'name' | 'columns'>[];
  readonly peek?: Peek;
}

export interface InspectOptions {
  /** The id of a node whose SQL and first rows are wanted. */
  readonly peek?: number;
}
