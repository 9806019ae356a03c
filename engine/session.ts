import { positionAt } from '../compiler/syntax/span.ts';
import type { QueryResult } from './arrow/result.ts';
import type { BoundQuery } from './bind/scope.ts';
import type { Catalog } from './catalog/catalog.ts';
import { currentNanos } from './catalog/objects.ts';
import { Store } from './catalog/store.ts';
import type { Database } from './duckdb/database.ts';
import { isOverflow, translate } from './duckdb/failure.ts';
import { runQuery } from './duckdb/query.ts';
import { readable } from './duckdb/read.ts';
import { Emitter } from './emit/emitter.ts';
import { compileError, SparkflakeError, unsupported } from './errors.ts';
import { LIMITS } from './limits.ts';
import { parseStatements } from './parse/statement.ts';
import { Results, rowsOf, type Result } from './results.ts';
import { DEFAULT_SETTINGS } from './settings.ts';
import { stageNamed } from './stages/lookup.ts';
import type { PythonHost } from './statements/foreign-function.ts';
import { perform, type Direct } from './statements/index.ts';
import { load, type Load } from './statements/load.ts';
import type { Execution, SessionState } from './statements/state.ts';
import type { TimestampKind } from './types/sql-type.ts';

const PREFIX = 'SQL compilation error: ';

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
  private readonly results = new Results();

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
      if (statement.kind !== 'immediate') return this.perform(statement);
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

  private perform(statement: Direct): QueryResult {
    const result = this.attempt((execution) => {
      const outcome = perform(statement, execution);
      return 'sql' in outcome ? this.run(outcome, execution.emitter) : outcome;
    });
    return this.results.publish(result, this.state.settings);
  }

  /** Tries with DuckDB's fast integers, and again in full width if they overflow. */
  private attempt<Outcome>(action: (execution: Execution) => Outcome): Outcome {
    const { state, results } = this;
    const { catalog, variables, settings } = state;
    const environment = { settings, variables, queryIds: results.queryIds, now: currentNanos(), ...catalog.home };
    const session = {
      catalog,
      variables,
      evaluate: (query: BoundQuery, emitter: Emitter) => rowsOf(this.run(query, emitter)),
      resultOf: (queryId: string) => results.find(queryId),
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
    const table = runQuery(
      this.database,
      `SELECT ${readable(columns)} FROM (${sql}) LIMIT ${LIMITS.resultRows + 1}`,
      emitter,
    );
    if (table.numRows <= LIMITS.resultRows) return { columns, table };
    const message = `The local engine returns at most ${LIMITS.resultRows.toLocaleString('en')} rows.`;
    throw new SparkflakeError('limit', message, { suggestion: 'Add a LIMIT, or aggregate the rows.' });
  }
}
