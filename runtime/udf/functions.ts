import { callLabel, computed } from '../../compiler/analyze/nodes.ts';
import { Has, type Typed } from '../../compiler/analyze/typed.ts';
import type { FunctionDefinition, Invocation } from '../../compiler/functions/definition.ts';
import type { Environment } from '../../compiler/index.ts';
import type { Routine, Sql } from '../../compiler/snowflake/ast.ts';
import { call, cast } from '../../compiler/snowflake/build.ts';
import { identifier } from '../../compiler/snowflake/identifiers.ts';
import { bodyLiteral, stringLiteral } from '../../compiler/snowflake/strings.ts';
import { SparkflakeError, unsupported } from '../../compiler/syntax/errors.ts';
import { withoutCharTypes, type DataType } from '../../compiler/types/data-type.ts';
import { storageName } from '../../compiler/types/storage.ts';
import { argumentCode, resultCode, returnedType } from './conversions.ts';
import { helpersFor } from './helpers.ts';

/** A Python function, as `sparkflake/capture.py` writes it out. */
export interface PythonFunction {
  /** What Spark calls it in a column's name. */
  readonly name: string;
  /** A module that needs nothing from the program. */
  readonly source: string;
  /** The name in that module to call. */
  readonly entry: string;
  readonly parameters: readonly string[];
  /** The packages outside the standard library that it imports. */
  readonly packages: readonly string[];
  /** Paths on stages, from `snowpark.connect.udf.imports`. */
  readonly imports: readonly string[];
  readonly returns: DataType;
  readonly deterministic: boolean;
  /** A table function, whose `returns` is an array of rows. `whole` cannot take one input row at a time. */
  readonly table?: 'perRow' | 'whole';
}

/** That of Pyodide, so that the text means the same in both places. */
const RUNTIME_VERSION = '3.14';
const HANDLER_BUILTINS = 'bool bytearray bytes dict float format int isinstance list str tuple'.split(' ');
const HANDLER = 'spark_handler';

/** A handler gets a TIMESTAMP_LTZ as a wall clock with no zone, which is not enough to know the instant. */
const exchangedAs = (type: DataType) => (type.kind === 'timestamp' ? 'TIMESTAMP_TZ' : storageName(type));
const converted = (value: Sql, type: DataType, target: (type: DataType) => string) =>
  type.kind === 'timestamp' ? cast(value, target(type)) : value;

const listClause = (name: string, items: readonly string[]) =>
  items.length ? `\n${name} = (${items.map(stringLiteral).join(', ')})` : '';

function moduleText(udf: PythonFunction, parameters: string[], args: readonly Typed[], structsAsDicts: boolean) {
  const values = args.map(({ type }, index) => argumentCode(type, parameters[index]!, { structsAsDicts }));
  const result = /\bresult\b/.test(udf.entry) ? 'spark_result' : 'result';
  const handler = [
    `def ${HANDLER}(${parameters.join(', ')}):`,
    `    ${result} = ${udf.table ? `spark_rows(${udf.entry}())` : udf.entry}(${values.join(', ')})`,
    `    return ${resultCode(udf.returns, result)}`,
  ].join('\n');
  const helpers = helpersFor(`${udf.source}\n${handler}`);
  // Imports and classes come first, since captured values may use them. Functions are read last.
  const [early, late] = [false, true].map((isLate) => helpers.filter((text) => text.startsWith('def ') === isLate));
  return [...early!, udf.source, handler, ...late!].join('\n\n');
}

/** The Python UDFs of a session. Each becomes one Snowflake function for each list of argument types that it meets. */
export class PythonFunctions {
  private readonly names = new Map<string, string>();
  private count = 0;

  constructor(private readonly env: Environment) {}

  /** Returns the name to call it by. Only `spark.udf.register` gives it one that SQL can use. */
  define({ udf, registeredAs }: { udf: PythonFunction; registeredAs?: string }): string {
    const key = (registeredAs ?? `${udf.name}#${++this.count}`).toLowerCase();
    const definition: FunctionDefinition = {
      kind: udf.table ? 'generator' : 'scalar',
      isPythonUdf: true,
      help: 'A Python UDF of this session.',
      parameters: udf.parameters.join(', '),
      fit: () => 'exact',
      resolve: (invocation) => {
        const result = this.resolve({ ...udf, returns: withoutCharTypes(udf.returns) }, invocation);
        return udf.table ? invocation.fn('inline', result) : result;
      },
    };
    this.env.catalog.functions.set(key, definition);
    return key;
  }

  private resolve(udf: PythonFunction, invocation: Invocation): Typed {
    const args = invocation.args.filter((arg) => arg.kind !== 'pendingLambda');
    if (args.length < invocation.args.length || invocation.namedArgs.length > 0) {
      throw new SparkflakeError('analysis', `${udf.name} takes only values, by position.`, { code: 'WRONG_ARGUMENTS' });
    }
    if (args.some(({ has }) => has & Has.variable)) {
      throw new SparkflakeError('analysis', `The Python UDF ${udf.name} cannot be called inside a lambda.`, {
        code: 'UDF_IN_LAMBDA',
        suggestion: 'Neither Spark nor Snowflake allows it. Pass the whole array to the UDF, or explode it first.',
      });
    }
    if (udf.table === 'whole' && args.some(({ has }) => has & (Has.column | Has.outerColumn))) {
      throw unsupported('A table function with terminate(), called on columns,', 'Give it a collect_list of the rows.');
    }
    const routine = this.routineOf(udf, args);
    const label = callLabel(udf.name, args);
    const result = computed(routine.name, args, {
      type: returnedType(udf.returns),
      nullable: true,
      label,
      emit(lowering) {
        const values = args.map((arg) => converted(lowering.sql(arg), arg.type, exchangedAs));
        return converted({ ...call(routine.name, ...values), routine }, udf.returns, storageName);
      },
    });
    // Marked as reading a column, so that it is never taken for a constant.
    const marked = { ...result, has: result.has | (udf.deterministic ? Has.column : Has.volatile) };
    return { ...invocation.cast(marked, udf.returns), label, ...{ isUdfResult: true } };
  }

  private routineOf(udf: PythonFunction, args: readonly Typed[]): Routine {
    // The handler calls these, so a parameter must not hide one.
    const reserved = new Set([...HANDLER_BUILTINS, ...udf.entry.split(/\W+/)]);
    const isOwn = (name = '') => /^[a-z]\w*$/.test(name) && !reserved.has(name) && !/^(key|item|spark_)/.test(name);
    const parameters = args.map((_, index) =>
      isOwn(udf.parameters[index]) ? udf.parameters[index]! : `_${index + 1}`,
    );
    const declared = args.map(({ type }, index) => `${identifier(parameters[index]!)} ${exchangedAs(type)}`);
    const needs = listClause('PACKAGES', udf.packages) + listClause('IMPORTS', udf.imports);
    const body = moduleText(udf, parameters, args, this.env.profile.structsAsDicts);
    const afterName = `(${declared.join(', ')})
RETURNS ${exchangedAs(udf.returns)} LANGUAGE PYTHON ${udf.deterministic ? 'IMMUTABLE' : 'VOLATILE'}
RUNTIME_VERSION = '${RUNTIME_VERSION}' HANDLER = '${HANDLER}'${needs}
AS ${bodyLiteral(body)}`;
    const name = this.nameFor(udf.name, afterName);
    const note = 'A Python UDF runs inside Snowflake, so its source and what it captures travel with it.';
    return { name, language: 'PYTHON', note, definition: `CREATE OR REPLACE TEMPORARY FUNCTION ${name}${afterName}` };
  }

  /** The prefix keeps it apart from Snowflake's own functions, which would win. */
  private nameFor(wanted: string, definition: string): string {
    const stem = `py_${wanted.replace(/\W/g, '').toLowerCase()}`;
    let name = stem;
    for (let number = 2; (this.names.get(name) ?? definition) !== definition; number++) name = `${stem}_${number}`;
    this.names.set(name, definition);
    return name;
  }
}
