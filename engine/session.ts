import { positionAt } from '../compiler/syntax/span.ts';
import { encodeBatch } from './arrow/index.ts';
import type { QueryResult } from './arrow/result.ts';
import type { BoundQuery, Rows } from './bind/scope.ts';
import type { Catalog } from './catalog/catalog.ts';
import { currentNanos } from './catalog/objects.ts';
import { Store } from './catalog/store.ts';
import type { Database } from './duckdb/database.ts';
import { isOverflow, translate } from './duckdb/failure.ts';
import { runQuery } from './duckdb/query.ts';
import { readable, readBatch } from './duckdb/read.ts';
import { Emitter } from './emit/emitter.ts';
import { compileError, SparkflakeError, unsupported } from './errors.ts';
import { parseStatements } from './parse/statement.ts';
import { DEFAULT_SETTINGS } from './settings.ts';
import { stageNamed } from './stages/lookup.ts';
import type { PythonHost } from './statements/foreign-function.ts';
import { perform, type Direct } from './statements/index.ts';
import { load, type Load } from './statements/load.ts';
import type { Execution, SessionState } from './statements/state.ts';
import { columnType, type Field, type TimestampKind } from './types/sql-type.ts';
import { toCell } from './values/cell.ts';
import type { Nullable } from './values/value.ts';

/** RESULT_SCAN can read this many of the latest results, if they are no larger than this. */
const KEPT = { results: 8, rows: 10_000 };
const PREFIX = 'SQL compilation error: ';

interface Result {
  readonly columns: readonly (Field & { readonly notNull?: boolean })[];
  readonly size: number;
  batches(): Iterable<readonly (readonly Nullable[])[]>;
}

/** Says where in `sql` a compilation error is, as Snowflake does. */
function located(error: SparkflakeError, sql: string): SparkflakeError {
  if (error.kind !== 'analysis' || !error.span || !error.message.startsWith(PREFIX)) return error;
  const { line, column } = positionAt(sql, error.span.start);
  error.message = `${PREFIX}error line ${line} at position ${column - 1}: ${error.message.slice(PREFIX.length)}`;
  return error;
}

/** One connection to an account, with its own parameters, variables, current schema and temporary objects. */
export class EngineSession {
  private readonly database: Database;
  private readonly state: SessionState;
  private readonly queryIds: string[] = [];
  private readonly results = new Map<string, Result>();

  constructor(database: Database, catalog: Catalog, python: PythonHost | undefined) {
    const timestampKind = () => this.state.settings.TIMESTAMP_TYPE_MAPPING as TimestampKind;
    const dialect = {
      get timestamp() {
        return timestampKind();
      },
      variable: (name: string) => {
        const value = this.state.variables.get(name)?.constant?.value;
        if (typeof value !== 'string')
          throw compileError(`Session variable '$${name}' does not exist, or is not text`, { code: '002211' });
        return value;
      },
    };
    this.database = database;
    this.state = {
      catalog,
      python,
      dialect,
      store: new Store(database),
      variables: new Map(),
      settings: DEFAULT_SETTINGS,
    };
  }

  get timeZone(): string {
    return this.state.settings.TIMEZONE;
  }

  /** Runs one statement. Throws a `SparkflakeError`, whose span is a place in `sql`. */
  execute(sql: string): QueryResult {
    try {
      return this.runChain(sql, false);
    } catch (error) {
      const translated = located(translate(error), sql);
      translated.span ??= { start: 0, end: sql.length };
      throw translated;
    }
  }

  load(table: Load): void {
    try {
      this.attempt((execution) => load(table, this.database, execution));
    } catch (error) {
      throw translate(error);
    }
  }

  /** What PUT does with OVERWRITE and no compression. `stage` is a name in the current schema, as it is stored. */
  upload(stage: string, path: string, bytes: Uint8Array): void {
    const { files } = stageNamed({ parts: [stage], span: { start: 0, end: 0 } }, this.state.catalog);
    files.set(path, { path, bytes, modified: new Date() });
  }

  close(): void {
    const { store, catalog } = this.state;
    store.finish('ROLLBACK');
    for (const namespace of catalog.temporary.values()) store.clear(namespace);
    catalog.temporary.clear();
    this.results.clear();
  }

  private runChain(sql: string, isImmediate: boolean): QueryResult {
    const results = parseStatements(sql, this.state.dialect).map((statement) => {
      if (statement.kind !== 'immediate')
        return this.publish(this.attempt((execution) => this.perform(statement, execution)));
      try {
        if (isImmediate)
          throw unsupported('EXECUTE IMMEDIATE inside another, in the local engine,', 'Run the inner one itself.');
        return this.runChain(statement.sql, true);
      } catch (error) {
        throw Object.assign(translate(error), { span: statement.span });
      }
    });
    return results.at(-1)!;
  }

  private perform(statement: Direct, execution: Execution): Result {
    const outcome = perform(statement, execution);
    if ('sql' in outcome) return this.run(outcome, execution.emitter);
    return { columns: outcome.columns, size: outcome.rows.length, batches: () => [outcome.rows] };
  }

  /** Tries with DuckDB's fast integers, and again in full width if they overflow. */
  private attempt<Outcome>(action: (execution: Execution) => Outcome): Outcome {
    const { state, queryIds } = this;
    const { catalog, variables, settings } = state;
    const environment = { settings, queryIds, now: currentNanos(), ...catalog.home };
    const session = {
      catalog,
      variables,
      evaluate: (query: BoundQuery, emitter: Emitter) => [...this.run(query, emitter).batches()].flat() as Nullable[][],
      resultOf: (queryId: string): Rows | undefined => {
        const result = this.results.get(queryId);
        if (!result && queryIds.includes(queryId)) {
          const message = `The local engine keeps its last ${KEPT.results} results, if they have at most ${KEPT.rows.toLocaleString('en')} rows.`;
          throw new SparkflakeError('limit', message, { suggestion: 'Keep the rows in a temporary table.' });
        }
        return result && { columns: result.columns, rows: [...result.batches()].flat() };
      },
    };
    const run = (wide: boolean) =>
      action({
        state,
        session: { ...session, views: new Map() },
        emitter: new Emitter(environment, wide),
        home: catalog.home,
        commonTables: [],
      });
    try {
      return run(false);
    } catch (error) {
      if (isOverflow(error)) return run(true);
      throw error;
    }
  }

  private run({ sql, columns }: BoundQuery, emitter: Emitter): Result {
    const table = runQuery(this.database, `SELECT ${readable(columns)} FROM (${sql})`, emitter);
    const types = columns.map(({ type }) => type);
    return {
      columns,
      size: table.numRows,
      *batches() {
        for (const batch of table.batches) yield readBatch(batch, types);
      },
    };
  }

  private publish(result: Result): QueryResult {
    const { settings } = this.state;
    const queryId = `00000000-0000-0000-0000-${String(this.queryIds.length + 1).padStart(12, '0')}`;
    this.queryIds.push(queryId);
    if (result.size <= KEPT.rows) this.results.set(queryId, result);
    this.results.delete(this.queryIds.at(-KEPT.results - 1) ?? '');
    const columns = result.columns.map(({ name, type, notNull }) => ({
      name,
      type: columnType(type),
      nullable: !notNull,
    }));
    function* batches() {
      for (const rows of result.batches()) {
        yield encodeBatch(
          columns,
          rows.map((row) => row.map((value, index) => toCell(value, result.columns[index]!.type, settings))),
        );
      }
    }
    return { columns, queryId, batches: { [Symbol.iterator]: batches } };
  }
}
