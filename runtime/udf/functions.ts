import { callLabel, computed } from '../../compiler/analyze/nodes.ts';
import { Has, type Typed } from '../../compiler/analyze/typed.ts';
import type { FunctionDefinition, Invocation } from '../../compiler/functions/definition.ts';
import type { Environment } from '../../compiler/index.ts';
import type { Routine } from '../../compiler/snowflake/ast.ts';
import { call } from '../../compiler/snowflake/build.ts';
import { identifier } from '../../compiler/snowflake/identifiers.ts';
import { bodyLiteral } from '../../compiler/snowflake/strings.ts';
import { SparkflakeError } from '../../compiler/syntax/errors.ts';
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
  readonly returns: DataType;
  readonly deterministic: boolean;
}

/** That of Pyodide, so that the text means the same in both places. */
const RUNTIME_VERSION = '3.14';
const HANDLER = 'spark_handler';

function moduleText(udf: PythonFunction, parameters: string[], args: readonly Typed[], structsAsDicts: boolean) {
  const values = args.map(({ type }, index) => argumentCode(type, parameters[index]!, { structsAsDicts }));
  const handler = [
    `def ${HANDLER}(${parameters.join(', ')}):`,
    `    result = ${udf.entry}(${values.join(', ')})`,
    `    return ${resultCode(udf.returns, 'result')}`,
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
      kind: 'scalar',
      help: 'A Python UDF of this session.',
      parameters: udf.parameters.join(', '),
      fit: () => 'exact',
      resolve: (invocation) => this.resolve({ ...udf, returns: withoutCharTypes(udf.returns) }, invocation),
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
    const routine = this.routineOf(udf, args);
    const label = callLabel(udf.name, args);
    const result = computed(routine.name, args, {
      type: returnedType(udf.returns),
      nullable: true,
      label,
      emit: (lowering) => ({ ...call(routine.name, ...args.map((arg) => lowering.sql(arg))), routine }),
    });
    // Marked as reading a column, so that it is never taken for a constant.
    const marked = { ...result, has: result.has | (udf.deterministic ? Has.column : Has.volatile) };
    return { ...invocation.cast(marked, udf.returns), label };
  }

  private routineOf(udf: PythonFunction, args: readonly Typed[]): Routine {
    const isOwn = (name = '') => /^[a-z]\w*$/.test(name) && name !== udf.entry && !/^(key|item|spark_)/.test(name);
    const parameters = args.map((_, index) => (isOwn(udf.parameters[index]) ? udf.parameters[index]! : `_${index + 1}`));
    const declared = args.map(({ type }, index) => `${identifier(parameters[index]!)} ${storageName(type)}`);
    const packages = udf.packages.length ? `\nPACKAGES = (${udf.packages.map((name) => `'${name}'`).join(', ')})` : '';
    const body = moduleText(udf, parameters, args, this.env.profile.name === 'snowpark-connect');
    const afterName = `(${declared.join(', ')})
RETURNS ${storageName(udf.returns)} LANGUAGE PYTHON ${udf.deterministic ? 'IMMUTABLE' : 'VOLATILE'}
RUNTIME_VERSION = '${RUNTIME_VERSION}' HANDLER = '${HANDLER}'${packages}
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
