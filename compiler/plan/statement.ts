import type { DataType, Field } from '../types/data-type.ts';
import type { Expression, Node } from './expression.ts';
import type { Relation } from './relation.ts';

/** The parts of a name such as `catalog.schema.table`, as written. */
export type Name = readonly string[];

export type Properties = Readonly<Record<string, string>>;

export interface Query extends Node {
  readonly kind: 'query';
  readonly query: Relation;
}

export interface ColumnDefinition extends Field, Node {
  readonly comment?: string;
  readonly default?: Expression;
}

/** Exactly one of `columns`, `query` and `like` is present. */
export interface CreateTable extends Node {
  readonly kind: 'createTable';
  readonly name: Name;
  /** Partition columns that were declared with a type come last. */
  readonly columns?: readonly ColumnDefinition[];
  readonly query?: Relation;
  readonly like?: Name;
  readonly replace?: boolean;
  /** REPLACE TABLE, as against CREATE OR REPLACE TABLE. */
  readonly mustExist?: boolean;
  readonly ifNotExists?: boolean;
  /** It comes from `df.write` or `df.writeTo`, and not from SQL. */
  readonly fromWriter?: boolean;
  /** USING or STORED AS, in lower case. */
  readonly provider?: string;
  /** Attributes, or transforms such as `days(ts)` and `bucket(4, id)`. */
  readonly partitioning?: readonly Expression[];
  readonly bucketing?: {
    readonly count: number;
    readonly columns: readonly string[];
    readonly sortBy: readonly string[];
  };
  readonly location?: string;
  readonly comment?: string;
  readonly options?: Properties;
  readonly properties?: Properties;
}

export interface CreateView extends Node {
  readonly kind: 'createView';
  readonly name: Name;
  readonly query: Relation;
  readonly columnNames?: readonly string[];
  /** Also true for a global temporary view. */
  readonly temporary?: boolean;
  readonly global?: boolean;
  readonly replace?: boolean;
  /** ALTER VIEW … AS, which also sets `replace`. The view stays temporary or permanent, as it was. */
  readonly mustExist?: boolean;
  readonly ifNotExists?: boolean;
  readonly comment?: string;
}

/** CREATE TEMPORARY VIEW v USING csv OPTIONS (path '…'): a view of files. */
export interface CreateFileView extends Node {
  readonly kind: 'createFileView';
  readonly name: Name;
  readonly provider: string;
  readonly options: Properties;
  readonly columns?: readonly Field[];
  readonly global?: boolean;
  readonly replace?: boolean;
}

/** `df.write.save`. */
export interface WriteFiles extends Node {
  readonly kind: 'writeFiles';
  readonly query: Relation;
  readonly format: string;
  readonly path: string;
  readonly mode: 'error' | 'append' | 'overwrite' | 'ignore';
  readonly options: Properties;
  /** Each combination of values that the columns have, cast to STRING. It becomes a folder. */
  readonly partitions?: {
    readonly columns: readonly string[];
    readonly values: readonly (readonly (string | null)[])[];
  };
}

/** One column of a PARTITION clause. Without a value, it is a dynamic partition. */
export interface PartitionValue extends Node {
  readonly column: string;
  readonly value?: Expression;
}

/** In INSERT, UPDATE and MERGE, the keyword DEFAULT arrives as an attribute of that name. */
export interface Insert extends Node {
  readonly kind: 'insert';
  readonly table: Name;
  readonly query: Relation;
  readonly overwrite?: boolean;
  readonly columns?: readonly string[];
  readonly byName?: boolean;
  /** A DataFrame that is appended may not leave a column to its default. */
  readonly needsEveryColumn?: boolean;
  readonly partition?: readonly PartitionValue[];
  readonly ifPartitionNotExists?: boolean;
  /** Replaces only the rows that match. */
  readonly replaceWhere?: Expression;
}

export interface Assignment extends Node {
  /** A column, perhaps with its table before it or a field after it. */
  readonly column: Name;
  readonly value: Expression;
}

interface RowChange extends Node {
  readonly table: Name;
  readonly alias?: string;
}

export interface Update extends RowChange {
  readonly kind: 'update';
  readonly assignments: readonly Assignment[];
  readonly condition?: Expression;
}

export interface Delete extends RowChange {
  readonly kind: 'delete';
  readonly condition?: Expression;
}

export interface MergeClause extends Node {
  readonly when: 'matched' | 'notMatched' | 'notMatchedBySource';
  readonly condition?: Expression;
  readonly action: 'update' | 'insert' | 'delete';
  /** `all` for `UPDATE SET *` and `INSERT *`; empty for DELETE. */
  readonly assignments: readonly Assignment[] | 'all';
}

export interface Merge extends RowChange {
  readonly kind: 'merge';
  readonly source: Relation;
  readonly condition: Expression;
  readonly clauses: readonly MergeClause[];
}

export interface DropObject extends Node {
  readonly kind: 'drop';
  readonly object: 'table' | 'view' | 'function';
  readonly name: Name;
  readonly ifExists?: boolean;
  /** Only a temporary object: DROP TEMPORARY FUNCTION, `dropTempView`. */
  readonly temporary?: boolean;
}

export interface Truncate extends Node {
  readonly kind: 'truncate';
  readonly table: Name;
  readonly partition?: readonly PartitionValue[];
}

export type ColumnPosition = 'first' | { readonly after: string };

export type TableChange =
  | { readonly kind: 'rename'; readonly to: Name }
  | {
      readonly kind: 'addColumns';
      readonly columns: readonly (ColumnDefinition & { readonly position?: ColumnPosition })[];
    }
  | { readonly kind: 'dropColumns'; readonly columns: readonly string[]; readonly ifExists?: boolean }
  | { readonly kind: 'renameColumn'; readonly column: string; readonly to: string }
  | {
      readonly kind: 'alterColumn';
      readonly column: string;
      readonly type?: DataType;
      readonly nullable?: boolean;
      readonly comment?: string;
      /** `null` drops the default. */
      readonly default?: Expression | null;
      readonly position?: ColumnPosition;
    }
  /** COMMENT ON TABLE sets or unsets the property `comment`. */
  | { readonly kind: 'setProperties'; readonly properties: Properties }
  | { readonly kind: 'unsetProperties'; readonly keys: readonly string[] }
  | { readonly kind: 'dropPartitions'; readonly partitions: readonly (readonly PartitionValue[])[] };

export interface AlterTable extends Node {
  readonly kind: 'alterTable';
  readonly name: Name;
  /** ALTER VIEW. */
  readonly view?: boolean;
  readonly change: TableChange;
}

export interface CreateSchema extends Node {
  readonly kind: 'createSchema';
  readonly name: Name;
  readonly ifNotExists?: boolean;
  readonly comment?: string;
}

export interface DropSchema extends Node {
  readonly kind: 'dropSchema';
  readonly name: Name;
  readonly ifExists?: boolean;
  readonly cascade?: boolean;
}

export interface Use extends Node {
  readonly kind: 'use';
  readonly name: Name;
  /** SET CATALOG. */
  readonly catalog?: boolean;
}

/**
 * With no key it lists the settings, and with no value it shows one. SET TIME ZONE sets `spark.sql.session.timeZone`,
 * and SET TIME ZONE LOCAL resets it.
 */
export interface SetConf extends Node {
  readonly kind: 'set';
  readonly key?: string;
  readonly value?: string;
}

export interface ResetConf extends Node {
  readonly kind: 'reset';
  readonly key?: string;
}

export interface Show extends Node {
  readonly kind: 'show';
  readonly what:
    | 'catalogs'
    | 'schemas'
    | 'currentSchema'
    | 'tables'
    | 'views'
    | 'functions'
    | 'columns'
    | 'partitions'
    | 'properties'
    | 'createTable';
  /** The schema to list; for the last four, the table. */
  readonly name?: Name;
  /** Spark's LIKE pattern, with `*` and `|`; for `properties`, the key. */
  readonly pattern?: string;
  /** SHOW USER FUNCTIONS and SHOW SYSTEM FUNCTIONS. */
  readonly scope?: 'user' | 'system';
}

export interface Describe extends Node {
  readonly kind: 'describe';
  readonly object: 'table' | 'schema' | 'function';
  readonly name: Name;
  readonly column?: Name;
  readonly extended?: boolean;
}

export interface DescribeQuery extends Node {
  readonly kind: 'describeQuery';
  readonly query: Relation;
}

export interface Explain extends Node {
  readonly kind: 'explain';
  readonly statement: Statement;
}

/**
 * CACHE, UNCACHE, CLEAR CACHE, REFRESH, ANALYZE TABLE and other care of storage, which changes no rows and which
 * Snowflake does itself. CACHE TABLE … AS is a `createView`.
 */
export interface Cache extends Node {
  readonly kind: 'cache';
  /** Its keywords, for the note: `CACHE TABLE`. */
  readonly command: string;
  /** A table that must exist. */
  readonly table?: Name;
}

/** A SQL UDF. */
export interface CreateFunction extends Node {
  readonly kind: 'createFunction';
  readonly name: Name;
  readonly parameters: readonly ColumnDefinition[];
  /** `RETURN SELECT …` in a scalar function is a scalar subquery. An absent type or column list is inferred. */
  readonly body:
    | { readonly kind: 'scalar'; readonly type?: DataType; readonly expression: Expression }
    | { readonly kind: 'table'; readonly columns?: readonly Field[]; readonly query: Relation };
  readonly temporary?: boolean;
  readonly replace?: boolean;
  readonly ifNotExists?: boolean;
  readonly comment?: string;
}

export type Statement =
  | Query
  | CreateTable
  | CreateView
  | CreateFileView
  | WriteFiles
  | Insert
  | Update
  | Delete
  | Merge
  | DropObject
  | Truncate
  | AlterTable
  | CreateSchema
  | DropSchema
  | Use
  | SetConf
  | ResetConf
  | Show
  | Describe
  | DescribeQuery
  | Explain
  | Cache
  | CreateFunction;
