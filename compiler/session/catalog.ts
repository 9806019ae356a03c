import { analysisError, quotedName } from '../analyze/errors.ts';
import type { Typed } from '../analyze/typed.ts';
import type { TypedRelation } from '../analyze/typed-relation.ts';
import { Files } from '../files/file-system.ts';
import type { FunctionDefinition } from '../functions/definition.ts';
import type { SparkflakeError } from '../syntax/errors.ts';
import { nearest } from '../syntax/suggest.ts';
import type { Field } from '../types/data-type.ts';

export interface TableColumn extends Field {
  /** Its exact name in Snowflake, when that is not its Spark name in upper case. */
  readonly stored?: string;
  readonly comment?: string;
  readonly default?: Typed;
}

export interface TableInfo {
  /** `[table]`, or with its schema, or its database and schema, before it. */
  readonly name: readonly string[];
  readonly columns: readonly TableColumn[];
  readonly isView?: boolean;
  readonly comment?: string;
  readonly partitionedBy?: readonly string[];
}

/** A temporary view. It lives in the session, and becomes a CTE wherever it is read. */
export interface View {
  readonly name: readonly string[];
  readonly relation: TypedRelation;
  /** It was also created in Snowflake, for pass-through SQL to see. */
  readonly isInSnowflake?: boolean;
}

/** Spark's `default` schema is Snowflake's PUBLIC. */
export const DEFAULT_SCHEMA = 'default';
export const SESSION_CATALOG = 'spark_catalog';
export const GLOBAL_TEMP = 'global_temp';

const keyOf = (name: readonly string[]): string => name.join('\0').toLowerCase();

/** What the session knows of tables, views, schemas and the user's functions. */
export class Catalog {
  currentSchema = DEFAULT_SCHEMA;
  readonly schemas = new Set([DEFAULT_SCHEMA]);
  readonly functions = new Map<string, FunctionDefinition>();
  readonly files = new Files();
  private readonly knownTables = new Map<string, TableInfo>();
  private readonly temporaryViews = new Map<string, View>();

  /** `findTable` is asked for a table that is not known yet: one in the user's Snowflake account. */
  constructor(public findTable?: (name: readonly string[]) => TableInfo | undefined) {}

  /** A table's name with its schema. */
  qualify(name: readonly string[]): readonly string[] {
    if (name.length === 1) return [this.currentSchema, ...name];
    return name.length === 3 && name[0]!.toLowerCase() === SESSION_CATALOG ? name.slice(1) : name;
  }

  table(name: readonly string[]): TableInfo | undefined {
    const known = this.knownTables.get(keyOf(this.qualify(name)));
    if (known) return known;
    const found = this.findTable?.(name);
    return found && this.addTable({ ...found, name });
  }

  requireTable(name: readonly string[]): TableInfo {
    const table = this.table(name);
    if (!table) throw this.notFound(name);
    return table;
  }

  notFound(name: readonly string[]): SparkflakeError {
    const known = [...this.tables(), ...this.views()].map((entry) => entry.name.at(-1)!);
    const [guess] = nearest(name.at(-1)!, known);
    const listing = known.length ? `The tables here are ${known.slice(0, 8).join(', ')}.` : undefined;
    return analysisError('TABLE_OR_VIEW_NOT_FOUND', `The table or view ${quotedName(name)} cannot be found.`, {
      suggestion: guess ? `Did you mean ${quotedName([guess])}?` : listing,
      replacement: name.length === 1 ? guess : undefined,
    });
  }

  tables(): TableInfo[] {
    return [...this.knownTables.values()];
  }

  addTable(table: TableInfo): TableInfo {
    const qualified = { ...table, name: this.qualify(table.name) };
    this.knownTables.set(keyOf(qualified.name), qualified);
    if (qualified.name.length === 2) this.schemas.add(qualified.name[0]!.toLowerCase());
    return qualified;
  }

  dropTable(name: readonly string[]): boolean {
    return this.knownTables.delete(keyOf(this.qualify(name)));
  }

  view(name: readonly string[]): View | undefined {
    return this.temporaryViews.get(keyOf(name));
  }

  views(): View[] {
    return [...this.temporaryViews.values()];
  }

  addView(view: View): void {
    this.temporaryViews.set(keyOf(view.name), view);
  }

  dropView(name: readonly string[]): boolean {
    return this.temporaryViews.delete(keyOf(name));
  }
}
