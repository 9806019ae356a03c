import type { Routine, Sql } from '../snowflake/ast.ts';
import { call, noted, type Operand } from '../snowflake/build.ts';
import { bodyLiteral } from '../snowflake/strings.ts';

/** Snowflake passes no NUMBER to JavaScript: send an exact number as VARCHAR. */
type JavaScriptType = 'FLOAT' | 'VARCHAR' | 'BOOLEAN' | 'BINARY' | 'VARIANT' | 'ARRAY' | 'OBJECT';

export interface HelperSpec {
  /** In upper case, starting with `SPARK_`. */
  readonly name: string;
  /** In upper case too, as the body sees them. */
  readonly parameters: Readonly<Record<string, JavaScriptType>>;
  readonly returns: JavaScriptType;
  /** Why Snowflake's own functions will not do. */
  readonly why: string;
  /** JavaScript. To fail as Spark does, throw an Error whose message starts with `[ERROR_CLASS] `. */
  readonly body: string;
  /** Otherwise a NULL argument gives NULL without a call. */
  readonly seesNulls?: boolean;
}

/** A temporary JavaScript function, created before any statement that calls it. The last resort of a lowering. */
export function helper(spec: HelperSpec): (...args: Operand[]) => Sql {
  const parameters = Object.entries(spec.parameters).map(([name, type]) => `${name} ${type}`);
  const routine: Routine = {
    name: spec.name,
    language: 'JAVASCRIPT',
    note: spec.why,
    definition: [
      `CREATE OR REPLACE TEMPORARY FUNCTION ${spec.name}(${parameters.join(', ')})`,
      `RETURNS ${spec.returns} LANGUAGE JAVASCRIPT ${spec.seesNulls ? '' : 'STRICT '}IMMUTABLE`,
      `AS ${bodyLiteral(spec.body.replace(/^\n|\s+$/g, ''))}`,
    ].join('\n'),
  };
  return (...args) => noted({ ...call(spec.name, ...args), routine }, spec.why);
}
