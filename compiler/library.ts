import { compile as compileStatement, createEnvironment, snowflakeTypeOf, type TableInfo } from './index.ts';
import { parseName, parseSchema } from './parse/index.ts';
import { statementsOf } from './parse/variables.ts';
import { PROFILES } from './session/profiles.ts';
import { snowflakeTypeName } from './snowflake/types.ts';
import { SparkflakeError, type Diagnostic } from './syntax/errors.ts';
import type { Span } from './syntax/span.ts';
import { simpleString } from './types/names.ts';

// What `import … from 'sparkflake'` gives. Programs depend on it, so it only ever grows.

export { SparkflakeError, type Diagnostic, type ErrorKind } from './syntax/errors.ts';
export type { Span } from './syntax/span.ts';

export interface CompileOptions {
  /** The tables that the source reads, each with its Spark schema: `{ orders: 'id BIGINT, total DECIMAL(10,2)' }`. */
  readonly tables?: Readonly<Record<string, string>>;
  readonly profile?: 'snowpark-connect' | 'spark';
  /** Spark settings, such as `spark.sql.ansi.enabled`. */
  readonly conf?: Readonly<Record<string, string>>;
}

export interface Column {
  readonly name: string;
  /** Spark's type, as the profile reports it: `bigint`, `array<string>`. */
  readonly type: string;
  readonly snowflakeType: string;
  readonly nullable: boolean;
}

export interface Statement {
  /** Snowflake SQL, without a closing semicolon. */
  readonly text: string;
  /** `session` pins the settings that the SQL relies on, and `helper` creates a temporary function that it calls. */
  readonly role: 'session' | 'helper' | 'main';
  /** Stretches of `text`, with the source that each came from and the reason for it when that is not obvious. */
  readonly mappings: readonly { readonly sql: Span; readonly source?: Span; readonly note?: string }[];
  /** For a statement whose rows are a result. */
  readonly columns?: readonly Column[];
}

export interface Translation {
  /** All the statements as one script. */
  readonly sql: string;
  readonly statements: readonly Statement[];
  readonly diagnostics: readonly Diagnostic[];
}

function declaredTable([name, schema]: [string, string]): TableInfo {
  try {
    return { name: parseName(name), columns: parseSchema(schema).fields };
  } catch (error) {
    if (!(error instanceof SparkflakeError)) throw error;
    // Its place would be taken for one in the source.
    throw new SparkflakeError(error.kind, `The table ${name} is not declared properly: ${error.message}`, {
      code: error.code,
    });
  }
}

/** Translates a Spark SQL script to Snowflake SQL. It throws a `SparkflakeError` at the first statement that fails. */
export function compile(source: string, { tables = {}, profile, conf }: CompileOptions = {}): Translation {
  if (typeof source !== 'string') throw new TypeError('compile takes the text of a Spark SQL script.');
  if (profile !== undefined && !Object.hasOwn(PROFILES, profile)) {
    throw new TypeError(`The profile must be ${Object.keys(PROFILES).join(' or ')}.`);
  }
  const environment = createEnvironment({ profile, conf, tables: Object.entries(tables).map(declaredTable) });
  const statements: Statement[] = [];
  const diagnostics: Diagnostic[] = [];
  for (const parsed of statementsOf(source, environment.conf)) {
    const compiled = compileStatement(parsed, environment);
    compiled.commit();
    const columns = compiled.columns?.map(({ reported: { name, type, nullable } }) => ({
      name,
      type: simpleString(type),
      snowflakeType: snowflakeTypeName(snowflakeTypeOf(type)),
      nullable,
    }));
    for (const statement of compiled.statements) {
      if (statement.role === 'helper' && statements.some(({ text }) => text === statement.text)) continue;
      statements.push(columns && statement === compiled.statements.at(-1) ? { ...statement, columns } : statement);
    }
    diagnostics.push(...compiled.diagnostics);
  }
  return { sql: statements.map(({ text }) => `${text};\n`).join('\n'), statements, diagnostics };
}
