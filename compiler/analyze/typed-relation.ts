import type { Relation } from '../plan/relation.ts';
import type { TableInfo } from '../session/catalog.ts';
import type { StagedFiles } from '../snowflake/ast.ts';
import type { Span } from '../syntax/span.ts';
import type { Field } from '../types/data-type.ts';
import type { Typed, TypedGenerator, TypedSort } from './typed.ts';

/** A column of a typed relation. Its id stays the same for as long as its values do. */
export interface Column extends Field {
  readonly id: number;
  /** The names that may stand before it: an alias, or a schema and a table. */
  readonly qualifier: readonly string[];
  /** The ids that it had before a second use of its relation made new ones necessary. */
  readonly formerIds?: readonly number[];
}

export interface Output {
  readonly column: Column;
  readonly expression: Typed;
  /** An expression that the next step should read from this column, and not compute. */
  readonly standsFor?: Typed;
}

export interface Shape {
  readonly columns: readonly Column[];
  /** Columns that `*` leaves out and a qualified name still reaches: the two sides' keys of a USING join. */
  readonly hidden?: readonly Column[];
  readonly span?: Span;
  /** A name for the CTE that holds its rows. */
  readonly variable?: string;
  /** Where files are read: their paths, for `DataFrame.inputFiles`. */
  readonly inputFiles?: readonly string[];
}

interface Unary extends Shape {
  readonly input: TypedRelation;
}

export interface TypedJoin extends Shape {
  readonly kind: 'join';
  readonly left: TypedRelation;
  readonly right: TypedRelation;
  readonly type: Extract<Relation, { kind: 'join' }>['type'];
  readonly condition?: Typed;
  readonly lateral: boolean;
}

export interface TypedProject extends Unary {
  readonly kind: 'project';
  /** One for each of `columns`, then one for each of `hidden`. */
  readonly outputs: readonly Output[];
  /** The user listed the columns one by one, so the SQL does too. */
  readonly listed: boolean;
  /** When it only adds columns after the input's: their outputs. A long chain of such steps is then handled in linear time. */
  readonly appended?: readonly Output[];
}

export interface TypedAggregate extends Unary {
  readonly kind: 'aggregate';
  readonly groupBy: readonly Typed[];
  readonly groupingSets?: readonly (readonly number[])[];
  readonly having?: Typed;
  readonly outputs: readonly Output[];
}

export interface TypedSetOperation extends Shape {
  readonly kind: 'setOperation';
  readonly operator: 'union' | 'intersect' | 'except';
  readonly all: boolean;
  /** Each already has the columns' types, in their order. */
  readonly operands: readonly TypedRelation[];
}

/** A relation whose names are resolved. The many ways to choose or rename columns are all `project` here. */
export type TypedRelation =
  | (Shape & { readonly kind: 'table'; readonly table: TableInfo })
  | (Shape & { readonly kind: 'values'; readonly rows: readonly (readonly Typed[])[] })
  /** Staged files. `fields` says which of `$1`, `$2` or `METADATA$FILENAME` each column is. */
  | (Shape & { readonly kind: 'stage'; readonly files: StagedFiles; readonly fields: readonly string[] })
  | (Shape & { readonly kind: 'oneRow' })
  | (Shape & { readonly kind: 'range'; readonly start: bigint; readonly step: bigint; readonly count: bigint })
  /** Snowflake SQL that the user wrote. Its columns are as Snowflake names them. */
  | (Shape & { readonly kind: 'passThrough'; readonly sql: string })
  /** The same rows under other names, qualifiers or ids, by position. */
  | (Unary & {
      readonly kind: 'rename';
      readonly alias?: string;
      /** A later filter or sort may still use the names from before it, as after `withColumnRenamed`. */
      readonly isTransparent?: boolean;
    })
  /** A CTE or a view. It is always a CTE in the SQL too. */
  | (Unary & { readonly kind: 'named'; readonly variable: string })
  | TypedProject
  | (Unary & { readonly kind: 'filter'; readonly condition: Typed })
  | TypedJoin
  | TypedAggregate
  | (Unary & {
      readonly kind: 'generate';
      readonly generator: TypedGenerator;
      readonly outer: boolean;
      readonly generated: readonly Column[];
      readonly alias?: string;
    })
  | (Unary & { readonly kind: 'sort'; readonly order: readonly TypedSort[] })
  | (Unary & { readonly kind: 'limit'; readonly count?: number; readonly offset?: number })
  | TypedSetOperation
  | (Unary & { readonly kind: 'distinct'; readonly keys?: readonly Typed[] })
  | (Unary & { readonly kind: 'sample'; readonly fraction: number });

export function inputsOf(relation: TypedRelation): readonly TypedRelation[] {
  if (relation.kind === 'join') return [relation.left, relation.right];
  if (relation.kind === 'setOperation') return relation.operands;
  return 'input' in relation ? [relation.input] : [];
}

export function expressionsOf(relation: TypedRelation): readonly Typed[] {
  switch (relation.kind) {
    case 'project':
      return (relation.appended ?? relation.outputs).map((output) => output.expression);
    case 'aggregate':
      return relation.groupBy.concat(
        relation.outputs.map((output) => output.expression),
        relation.having ?? [],
      );
    case 'filter':
    case 'join':
      return relation.condition ? [relation.condition] : [];
    case 'generate':
      return [relation.generator];
    case 'sort':
      return relation.order.map((key) => key.expression);
    case 'values':
      return relation.rows.flat();
    default:
      return [];
  }
}
