import { analyze } from './analyze/relation.ts';
import type { TypedRelation } from './analyze/typed-relation.ts';
import type { Compiled, ResultColumn, SqlText } from './compiled.ts';
import type { Relation } from './plan/relation.ts';
import type { Statement } from './plan/statement.ts';
import { mapped, render } from './print/layout.ts';
import { emptyScope } from './print/scope.ts';
import { alterSession } from './session/alter-session.ts';
import { startAnalysis, type Environment } from './session/environment.ts';
import { checkSupportedTypes, reportedColumn } from './session/reported.ts';
import { plan } from './statements/index.ts';
import type { Printable } from './statements/planned.ts';
import { tooLarge, withBudget } from './syntax/budget.ts';
import { at, SparkflakeError } from './syntax/errors.ts';
import type { Span } from './syntax/span.ts';
import { withMemos } from './syntax/fast.ts';

export { columnName } from './analyze/column-name.ts';
export type { Compiled, ResultColumn } from './compiled.ts';
export { FAMILIES, FUNCTIONS } from './functions/index.ts';
export type { TableInfo } from './session/catalog.ts';
export { createEnvironment, type AccountSettings, type Environment } from './session/environment.ts';
export { snowflakeTypeOf } from './types/storage.ts';

function withinLimits<T>(source: Span | undefined, action: () => T): T {
  try {
    return withMemos(() => withBudget(source, action));
  } catch (error) {
    if (error instanceof RangeError && /string length/i.test(error.message)) throw tooLarge();
    if (!(error instanceof Error) || !/call stack|too much recursion/i.test(error.message)) throw error;
    throw new SparkflakeError('limit', 'The query is nested too deeply to compile.', {
      suggestion: 'Save a part of it as a table, and go on from there.',
    });
  }
}

/** A DataFrame's typed plan. Each relation is analyzed once, so asking after every step is cheap. */
export function analyzed(relation: Relation, environment: Environment): TypedRelation {
  return withinLimits(relation.span, () => analyze(relation, startAnalysis(environment)));
}

export function schemaOf(relation: Relation, environment: Environment): ResultColumn[] {
  const { columns } = analyzed(relation, environment);
  return columns.map((column) => reportedColumn(column, environment.profile, environment.conf));
}

function print(printable: Printable, statement: Statement): SqlText[] {
  const scope = emptyScope();
  const main = render(mapped({ span: statement.span }, printable(scope)));
  const helpers = [...scope.routines.values()].map(({ definition: text, note }): SqlText => ({
    text,
    role: 'helper',
    mappings: note ? [{ sql: { start: 0, end: text.indexOf('(') }, note }] : [],
  }));
  return [...helpers, { ...main, role: 'main' }];
}

/**
 * Compiles one statement: `plan` analyzes it and lowers it to Snowflake's syntax tree (see statements/planned.ts),
 * and `print` writes that tree as text with a source map. Nothing changes until the result is committed.
 */
export function compile(statement: Statement, environment: Environment): Compiled {
  return at(statement.span, () =>
    withinLimits(statement.span, () => {
      const { profile, conf, snowflake } = environment;
      const session = { ...startAnalysis(environment), environment };
      const planned = plan(statement, session);
      checkSupportedTypes(planned.columns ?? [], profile);
      const statements = (planned.statements ?? []).flatMap((printable) => print(printable, statement));
      const configuration = statements.length ? alterSession(environment) : undefined;
      if (configuration && configuration !== snowflake.configuredAs)
        statements.unshift({ text: configuration, role: 'session', mappings: [] });
      return {
        statements,
        columns: planned.columns?.map((column) => reportedColumn(column, profile, conf)),
        diagnostics: [
          ...new Map([...session.diagnostics].map((note) => [`${note.code} ${note.span?.start}`, note])).values(),
        ],
        commit() {
          snowflake.configuredAs = configuration ?? snowflake.configuredAs;
          planned.commit?.();
        },
      };
    }),
  );
}
