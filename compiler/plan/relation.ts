import type { Field } from '../types/data-type.ts';
import type { Expression, FunctionCall, Node, SortOrder, Value } from './expression.ts';

export interface RelationNode extends Node {
  /** Identifies a DataFrame, for `df["a"]`. */
  readonly planId?: number;
  /** The variable that holds the DataFrame. A CTE that starts here takes its name. */
  readonly variable?: string;
}

interface Unary extends RelationNode {
  readonly input: Relation;
}

/** A table, a view or a CTE. */
export interface Read extends RelationNode {
  readonly kind: 'read';
  readonly name: readonly string[];
}

/** `spark.read`: files in the workspace, or in a stage when a path starts with `@`. */
export interface ReadFiles extends RelationNode {
  readonly kind: 'readFiles';
  readonly format: string;
  readonly paths: readonly string[];
  readonly options?: Readonly<Record<string, string>>;
  readonly schema?: readonly Field[];
}

/** What a SELECT without FROM reads. */
export interface OneRow extends RelationNode {
  readonly kind: 'oneRow';
}

/** `createDataFrame`: plain values with a schema. */
export interface LocalRelation extends RelationNode {
  readonly kind: 'localRelation';
  readonly schema: readonly Field[];
  readonly rows: readonly (readonly Value[])[];
}

/** VALUES. Its columns are `col1`, `col2` and so on until a `subqueryAlias` renames them. */
export interface InlineTable extends RelationNode {
  readonly kind: 'inlineTable';
  readonly rows: readonly (readonly Expression[])[];
}

/** `range(...)`, or a generator in FROM. `spark.range` is this too. */
export interface TableFunction extends RelationNode {
  readonly kind: 'tableFunction';
  readonly call: FunctionCall;
}

/** `SnowflakeSession.sql`: a query in Snowflake's own dialect, with the columns that Snowflake says it has. */
export interface PassThrough extends RelationNode {
  readonly kind: 'passThrough';
  readonly sql: string;
  readonly schema: readonly Field[];
}

/** With an aggregate function among its expressions, it aggregates all rows. */
export interface Project extends Unary {
  readonly kind: 'project';
  readonly expressions: readonly Expression[];
}

export interface Filter extends Unary {
  readonly kind: 'filter';
  readonly condition: Expression;
}

export type JoinType = 'inner' | 'cross' | 'left' | 'right' | 'full' | 'semi' | 'anti';

export interface Join extends RelationNode {
  readonly kind: 'join';
  readonly left: Relation;
  readonly right: Relation;
  readonly type: JoinType;
  readonly condition?: Expression;
  readonly using?: readonly string[];
  readonly natural?: boolean;
  readonly lateral?: boolean;
}

export interface Aggregate extends Unary {
  readonly kind: 'aggregate';
  /** Every grouping expression once, or `all` for GROUP BY ALL. */
  readonly groupBy: readonly Expression[] | 'all';
  /** ROLLUP, CUBE and GROUPING SETS, expanded: each set holds indexes into `groupBy`. */
  readonly groupingSets?: readonly (readonly number[])[];
  /** The whole select list. A DataFrame puts its grouping columns first. */
  readonly expressions: readonly Expression[];
  readonly having?: Expression;
  /** From SQL text, where a whole number is a position and a name may be an alias of the select list. */
  readonly fromSql?: boolean;
}

export interface Pivot extends Unary {
  readonly kind: 'pivot';
  /** Absent in SQL, where it is every column that the pivot does not use. */
  readonly groupBy?: readonly Expression[];
  readonly column: Expression;
  /** Constants, each with or without an alias. Several columns at once are a `struct`. */
  readonly values: readonly Expression[];
  readonly aggregates: readonly Expression[];
}

export interface Unpivot extends Unary {
  readonly kind: 'unpivot';
  /** Absent: every column that is not among the values. */
  readonly ids?: readonly Expression[];
  /** Absent: every column that is not among the ids. */
  readonly values?: readonly { readonly columns: readonly Expression[]; readonly alias?: string }[];
  readonly nameColumn: string;
  readonly valueColumns: readonly string[];
  readonly includeNulls: boolean;
}

/** LATERAL VIEW. */
export interface Generate extends Unary {
  readonly kind: 'generate';
  readonly generator: FunctionCall;
  readonly outer: boolean;
  readonly alias?: string;
  readonly columnNames: readonly string[];
}

/** A whole number is a position in the input's columns. */
export interface Sort extends Unary {
  readonly kind: 'sort';
  readonly order: readonly SortOrder[];
}

export interface Limit extends Unary {
  readonly kind: 'limit';
  readonly count?: Expression;
  readonly offset?: Expression;
}

export interface SetOperation extends RelationNode {
  readonly kind: 'setOperation';
  readonly operator: 'union' | 'intersect' | 'except';
  readonly all: boolean;
  readonly left: Relation;
  readonly right: Relation;
  readonly byName?: boolean;
  readonly allowMissingColumns?: boolean;
}

/** DISTINCT, or `dropDuplicates` on some columns. */
export interface Deduplicate extends Unary {
  readonly kind: 'deduplicate';
  readonly columns?: readonly string[];
}

export interface SubqueryAlias extends Unary {
  readonly kind: 'subqueryAlias';
  /** Absent for a subquery in FROM that has none. */
  readonly alias?: string;
  readonly columnNames?: readonly string[];
}

export interface With extends Unary {
  readonly kind: 'with';
  readonly ctes: readonly (Node & {
    readonly name: string;
    readonly columnNames?: readonly string[];
    readonly query: Relation;
  })[];
}

export interface WithColumns extends Unary {
  readonly kind: 'withColumns';
  readonly columns: readonly { readonly name: string; readonly expression: Expression }[];
}

export interface WithColumnsRenamed extends Unary {
  readonly kind: 'withColumnsRenamed';
  readonly renames: readonly { readonly from: string; readonly to: string }[];
}

export interface Drop extends Unary {
  readonly kind: 'drop';
  /** A string is a whole column name, dots and all. */
  readonly columns: readonly (string | Expression)[];
}

export interface ToDF extends Unary {
  readonly kind: 'toDF';
  readonly names: readonly string[];
}

export interface Sample extends Unary {
  readonly kind: 'sample';
  readonly fraction: number;
  readonly withReplacement?: boolean;
  readonly seed?: number;
}

/** A hint, `repartition`, DISTRIBUTE BY and the like: the rows pass unchanged, with a note. */
export interface Hint extends Unary {
  readonly kind: 'hint';
  readonly name: string;
}

/** A reused DataFrame is the same object in each place, so a plan is a graph that is never copied out into a tree. */
export type Relation =
  | Read
  | ReadFiles
  | OneRow
  | LocalRelation
  | InlineTable
  | TableFunction
  | PassThrough
  | Project
  | Filter
  | Join
  | Aggregate
  | Pivot
  | Unpivot
  | Generate
  | Sort
  | Limit
  | SetOperation
  | Deduplicate
  | SubqueryAlias
  | With
  | WithColumns
  | WithColumnsRenamed
  | Drop
  | ToDF
  | Sample
  | Hint;
