import type { Span } from '../syntax/span.ts';
import type { Identifier } from './identifiers.ts';

export interface Annotated {
  /** The Spark source that this came from. */
  readonly span?: Span;
  /** Why it is written this way, when a reader would wonder. */
  readonly note?: string;
}

/** A lambda's parameter. It is known by identity; the printer picks a name that hides nothing. */
export interface Parameter {
  readonly hint: string;
}

/** A temporary function, stage or file format that a statement needs, with the text that creates it. */
export interface Routine {
  readonly name: Identifier;
  readonly definition: string;
  /** Snowflake bars all but SQL functions from lambdas. */
  readonly language: 'SQL' | 'JAVASCRIPT' | 'PYTHON';
  readonly note?: string;
}

export interface SortItem extends Annotated {
  readonly expression: Sql;
  readonly descending?: boolean;
  /** Absent only where the key cannot be NULL. */
  readonly nullsFirst?: boolean;
}

export type Bound =
  | { readonly kind: 'UNBOUNDED PRECEDING' | 'CURRENT ROW' | 'UNBOUNDED FOLLOWING' }
  | { readonly kind: 'PRECEDING' | 'FOLLOWING'; readonly offset: Sql };

export interface Frame {
  readonly unit: 'ROWS' | 'RANGE';
  readonly start: Bound;
  readonly end: Bound;
}

export interface Over {
  readonly partitionBy: readonly Sql[];
  readonly orderBy: readonly SortItem[];
  readonly frame?: Frame;
}

export interface Call extends Annotated {
  readonly kind: 'call';
  readonly name: string;
  readonly args: readonly Sql[];
  readonly distinct?: boolean;
  readonly ignoreNulls?: boolean;
  readonly withinGroup?: readonly SortItem[];
  readonly over?: Over;
  readonly routine?: Routine;
}

export type Comparison = '=' | '<>' | '<' | '<=' | '>' | '>=' | 'IS DISTINCT FROM' | 'IS NOT DISTINCT FROM';
export type BinaryOperator = Comparison | 'OR' | 'AND' | '||' | '+' | '-' | '*' | '/' | '%';

/** A Snowflake expression. */
export type Sql =
  | Call
  | (Annotated &
      (
        | { readonly kind: 'number'; readonly text: string }
        | { readonly kind: 'string'; readonly value: string; readonly prefix?: 'DATE' | 'INTERVAL' | 'X' }
        | { readonly kind: 'keyword'; readonly text: string }
        | { readonly kind: 'column'; readonly source: Source; readonly name: Identifier }
        | { readonly kind: 'parameter'; readonly parameter: Parameter }
        | { readonly kind: 'lambda'; readonly parameters: readonly Parameter[]; readonly body: Sql }
        | { readonly kind: 'namedArgument'; readonly name: string; readonly value: Sql }
        | { readonly kind: 'binary'; readonly operator: BinaryOperator; readonly left: Sql; readonly right: Sql }
        | { readonly kind: 'unary'; readonly operator: 'NOT' | '-'; readonly operand: Sql }
        | { readonly kind: 'isNull'; readonly operand: Sql; readonly negated: boolean }
        | {
            readonly kind: 'between';
            readonly operand: Sql;
            readonly low: Sql;
            readonly high: Sql;
            readonly negated: boolean;
          }
        | { readonly kind: 'in'; readonly operand: Sql; readonly set: Sql; readonly negated: boolean }
        | {
            readonly kind: 'like';
            readonly operator: 'LIKE' | 'ILIKE';
            readonly operand: Sql;
            readonly pattern: Sql;
            readonly escape?: Sql;
            readonly negated: boolean;
          }
        | {
            readonly kind: 'case';
            readonly operand?: Sql;
            readonly branches: readonly (readonly [Sql, Sql])[];
            readonly otherwise?: Sql;
          }
        | { readonly kind: 'cast'; readonly operand: Sql; readonly type: string; readonly try?: boolean }
        | { readonly kind: 'index'; readonly operand: Sql; readonly index: Sql }
        | { readonly kind: 'list'; readonly items: readonly Sql[] }
        | { readonly kind: 'subquery'; readonly query: Query; readonly exists?: boolean }
      ));

export interface Cte extends Annotated {
  readonly name: Identifier;
  readonly query: Query;
}

/** `@stage/path (FILE_FORMAT => 'name')`. */
export interface StagedFiles {
  /** As it is written, in quotes if it needs them. */
  readonly location: string;
  readonly pattern?: string;
  readonly format: Routine;
  /** Present for a stage that the session has to create. */
  readonly stage?: Routine;
}

/** Something in FROM. Columns point at it by identity; the printer gives it an alias when one is needed. */
export type Source = Annotated & {
  readonly alias?: string;
  readonly columns: readonly Identifier[];
  readonly samplePercent?: number;
} & (
    | { readonly kind: 'table'; readonly name: readonly Identifier[] }
    | { readonly kind: 'stage'; readonly files: StagedFiles }
    | { readonly kind: 'subquery'; readonly query: Query; readonly lateral?: boolean }
    | { readonly kind: 'values'; readonly rows: readonly (readonly Sql[])[] }
    | { readonly kind: 'function'; readonly call: Sql; readonly lateral?: boolean }
  );

export interface Join extends Annotated {
  readonly kind: 'join';
  readonly type: ',' | 'JOIN' | 'CROSS JOIN' | 'LEFT JOIN' | 'RIGHT JOIN' | 'FULL JOIN';
  readonly left: From;
  readonly right: Source;
  readonly on?: Sql;
}

export type From = Source | Join;

export type SelectItem =
  | { readonly kind: 'item'; readonly expression: Sql; readonly alias?: Identifier }
  | { readonly kind: 'star'; readonly source: Source };

export interface Select extends Annotated {
  readonly kind: 'select';
  readonly distinct?: boolean;
  readonly items: readonly SelectItem[];
  readonly from?: From;
  readonly where?: Sql;
  readonly groupBy?: readonly Sql[];
  /** Indexes into `groupBy`. */
  readonly groupingSets?: readonly (readonly number[])[];
  readonly having?: Sql;
  readonly qualify?: Sql;
  readonly orderBy?: readonly SortItem[];
  readonly limit?: Sql;
  readonly offset?: Sql;
}

export interface SetOperation extends Annotated {
  readonly kind: 'setOperation';
  readonly operator: 'UNION ALL' | 'UNION' | 'INTERSECT' | 'EXCEPT';
  readonly operands: readonly Query[];
}

export interface With extends Annotated {
  readonly kind: 'with';
  readonly ctes: readonly Cte[];
  readonly body: Query;
}

/** Snowflake SQL that the user wrote, passed through as it is. */
export interface Verbatim extends Annotated {
  readonly kind: 'verbatim';
  readonly text: string;
}

export type Query = Select | SetOperation | With | Verbatim;
