import type { Compiled, ResultColumn, SqlText } from '../../compiler/compiled.ts';
import { compile, createEnvironment, type Environment, type TableInfo } from '../../compiler/index.ts';
import type { Relation } from '../../compiler/plan/relation.ts';
import type { Statement } from '../../compiler/plan/statement.ts';
import type { SnowflakeColumn } from '../../compiler/snowflake/types.ts';
import { at, SparkflakeError, type Diagnostic } from '../../compiler/syntax/errors.ts';
import type { Span } from '../../compiler/syntax/span.ts';
import type { Cell } from '../../engine/arrow/result.ts';
import type { Outcome, Step } from '../outcome.ts';
import type { Settings } from '../program.ts';
import { cellDecoder } from '../values/decode.ts';
import type { SparkList, SparkValue } from '../values/value.ts';
import { PreviewStopped, type Database, type Rows } from './database.ts';
import { describeTable, isStoredAlike } from './discovery.ts';
import { failureOf, inSourceTerms } from './failures.ts';
import { fileSystemOf, Workspace } from './stage.ts';

export type Action = Pick<Step, 'label' | 'span'>;

export interface Table {
  readonly step: number;
  readonly columns: readonly ResultColumn[];
  readonly snowflakeColumns?: readonly SnowflakeColumn[];
  readonly rows: readonly SparkList[];
  readonly truncated: boolean;
  readonly printed?: string;
  readonly query?: Rows['query'];
}

/** Hears what a run produces, as it happens. */
export interface Listener {
  readonly maxRows: number;
  step(step: Step): void;
  text(stream: 'stdout' | 'stderr', text: string): void;
  table(table: Table, session: Session): void;
}

const TABLE_NOT_KNOWN: Diagnostic = {
  severity: 'note',
  code: 'PREVIEW_NEEDS_TABLE',
  message: "The preview stops here, because it does not know this table's columns yet.",
  suggestion: 'Press Run to look it up in Snowflake.',
};

export const SILENT: Listener = { maxRows: 0, step() {}, text() {}, table() {} };

/** Why rows are fetched. A preview fetches them only when the program `needs` them to go on. */
export type Demand = { readonly shows: number } | 'needs';

export function decodeRows(source: Rows, decoders: readonly ((cell: Cell) => SparkValue)[], limit: number) {
  const rows: SparkList[] = [];
  for (const cells of source.rows) {
    if (rows.length >= limit) return { rows, truncated: true, query: source.query };
    rows.push(decoders.map((decode, column) => decode(cells[column] ?? null)));
  }
  return { rows, truncated: false, query: source.query };
}

/** A Spark session: compiles statements, sends their SQL to a database, and keeps a record of both. */
export class Session {
  readonly env: Environment;
  /** Called for each statement that compiles, before its SQL is sent. */
  onCompiled?: (statement: Statement) => void;
  private steps: Step[] = [];
  private diagnostics = new Map<string, Diagnostic>();
  private connection: string | undefined;
  /** Present once Snowflake SQL has changed tables behind the catalog's back. */
  private forgotten: TableInfo[] | undefined;

  constructor(
    { profile, conf, files }: Settings,
    readonly database: Database,
    readonly listener: Listener,
    readonly workspace = new Workspace(files),
  ) {
    const findTable = database.findTable && this.findTable.bind(this);
    this.env = createEnvironment({
      profile,
      conf,
      account: database.account,
      tables: database.tables,
      findTable,
      fileSystem: fileSystemOf(workspace, database),
    });
  }

  get isPreview(): boolean {
    return this.database.defer !== undefined;
  }

  get timeZone(): string {
    return this.env.conf.get('spark.sql.session.timeZone') ?? 'UTC';
  }

  compile(statement: Statement, { span }: Action): Compiled {
    const compiled = at(span, () => compile(statement, this.env));
    this.onCompiled?.(statement);
    return compiled;
  }

  /** Records a step, and returns its index. */
  record(step: Step): number {
    this.listener.step(step);
    return this.steps.push(step) - 1;
  }

  /** A DataFrame that two actions use would otherwise bring its notes twice. */
  note(diagnostic: Diagnostic): void {
    const key = `${diagnostic.code} ${diagnostic.span?.start} ${diagnostic.message}`;
    if (!this.diagnostics.has(key)) this.diagnostics.set(key, diagnostic);
  }

  /** The program wants a named connection. It must never run on another account in its place. */
  askForConnection(name: string, span?: Span): void {
    const { connection, findTable } = this.database;
    this.connection = name;
    if (!findTable) {
      const message = `The target is the local engine, so the connection "${name}" is not used.`;
      this.note({ severity: 'note', code: 'CONNECTION_NOT_USED', message, span });
    } else if (!this.isPreview && connection !== name) {
      const actual = connection === undefined ? 'one with no name' : `"${connection}"`;
      throw new SparkflakeError('runtime', `The program asks for the connection "${name}", and is on ${actual}.`, {
        code: 'WRONG_CONNECTION',
        suggestion: `Start sparkflake with --connection ${name}, or leave connection_name out.`,
        span,
      });
    }
  }

  /** Runs a compiled statement, or only records it in a preview. Gives its rows when it has some and ran. */
  perform(compiled: Compiled, action: Action, demand: Demand): Table | undefined {
    const { statements, columns } = compiled;
    const step = this.record({ ...action, statements, columns });
    for (const diagnostic of compiled.diagnostics) this.note(diagnostic);
    const query = columns && statements.at(-1);
    let table: Table | undefined;
    at(action.span, () => {
      for (const statement of query ? statements.slice(0, -1) : statements) this.send(statement);
      if (query && (demand === 'needs' || !this.isPreview)) {
        table = { step, columns, ...this.fetch(query, columns, demand === 'needs' ? Infinity : demand.shows) };
      }
      compiled.commit();
    });
    return table;
  }

  /** A relation's rows, with no step recorded. */
  readAside(query: Relation): Pick<Table, 'columns' | 'rows'> {
    const { statements, columns = [] } = compile({ kind: 'query', query }, this.env);
    for (const statement of statements.slice(0, -1)) this.send(statement);
    return { columns, rows: this.fetch(statements.at(-1)!, columns, Infinity).rows };
  }

  /** Runs one program, or one cell of a notebook, and hands over its record. */
  capture(program: () => void): Omit<Outcome, 'outputs'> {
    let failure;
    try {
      program();
    } catch (error) {
      if (error instanceof PreviewStopped) this.note({ span: this.steps.at(-1)?.span, ...error.diagnostic });
      else failure = failureOf(error);
    }
    if (failure?.code === 'TABLE_OR_VIEW_NOT_FOUND' && this.isPreview && this.database.findTable) {
      this.note({ ...TABLE_NOT_KNOWN, span: failure.span });
      failure = undefined;
    }
    const { steps, diagnostics, connection } = this;
    [this.steps, this.diagnostics] = [[], new Map()];
    return { steps, diagnostics: [...diagnostics.values()], failure, connection, ...this.database.findings };
  }

  forgetTables(test: (table: TableInfo) => boolean): void {
    const tables = this.env.catalog.tables().filter(test);
    for (const { name } of tables) this.env.catalog.dropTable(name);
    this.env.catalog.findTable = this.findTable.bind(this);
    this.forgotten = [...tables, ...(this.forgotten ?? [])];
  }

  /** A table that turns out unchanged gets its Spark types back. */
  private findTable(name: readonly string[]): TableInfo | undefined {
    const found = this.database.findTable?.(name) ?? (this.forgotten && describeTable(this.database, name));
    const isNamesake = (table: TableInfo) => table.name.at(-1)!.toLowerCase() === name.at(-1)!.toLowerCase();
    return (found && this.forgotten?.find((table) => isNamesake(table) && isStoredAlike(table, found))) ?? found;
  }

  private send(statement: SqlText): void {
    try {
      if (this.database.defer) this.database.defer(statement.text);
      else this.database.execute(statement.text);
    } catch (error) {
      throw inSourceTerms(error, statement);
    }
  }

  private fetch(query: SqlText, columns: readonly ResultColumn[], limit: number) {
    const settings = { ansi: this.env.conf.isOn('spark.sql.ansi.enabled'), timeZone: this.timeZone };
    try {
      const source = this.database.execute(query.text);
      // A result with no columns has a placeholder in the SQL.
      if (columns.length > 0 && source.columns.length !== columns.length) {
        const message = `The SQL gave ${source.columns.length} columns where Spark has ${columns.length}.`;
        throw new SparkflakeError('internal', message);
      }
      const decoders = columns.map(({ reported }, at) =>
        cellDecoder(source.columns[at]!.type, reported.type, settings),
      );
      return decodeRows(source, decoders, limit);
    } catch (error) {
      throw inSourceTerms(error, query);
    }
  }
}
