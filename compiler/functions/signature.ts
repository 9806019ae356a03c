import { analysisError, typeMismatch } from '../analyze/errors.ts';
import { isFoldable, type Typed, type TypedLambda } from '../analyze/typed.ts';
import { BOOLEAN } from '../types/data-type.ts';
import { sqlName } from '../types/names.ts';
import type { Argument, FunctionDefinition, Invocation } from './definition.ts';
import type { AnyParameter, LambdaParameter, Parameter } from './parameters.ts';

export type Signature = Readonly<Record<string, AnyParameter>>;

/** A signature's arguments by name, each as a `Value`, or as a `Fn` where a lambda is wanted. */
export type Arguments<S extends Signature, Value, Fn> = {
  readonly [Name in keyof S]: S[Name] extends LambdaParameter
    ? Fn
    : S[Name] extends Parameter<'rest'>
      ? readonly Value[]
      : S[Name] extends Parameter<'optional'>
        ? Value | undefined
        : Value;
};

export type TypedArguments<S extends Signature> = Arguments<S, Typed, TypedLambda>;

const mayBeOmitted = (parameter: AnyParameter): boolean =>
  parameter.arity === 'optional' || (parameter.arity === 'one' && !!parameter.fallback);

export function describeSignature(signature: Signature): string {
  return Object.entries(signature)
    .map(([name, parameter], index) => {
      const text = (index ? ', ' : '') + name + (parameter.arity === 'rest' ? ', ...' : '');
      return mayBeOmitted(parameter) ? `[${text}]` : text;
    })
    .join('');
}

interface Layout {
  readonly names: readonly string[];
  readonly parameters: readonly AnyParameter[];
  readonly fewest: number;
  readonly most: number;
}

const layouts = new WeakMap<Signature, Layout>();

function layoutOf(signature: Signature): Layout {
  const known = layouts.get(signature);
  if (known) return known;
  const parameters = Object.values(signature);
  let [fewest, most] = [0, 0];
  for (const parameter of parameters) {
    fewest += parameter.arity === 'rest' ? (parameter.atLeast ?? 0) : mayBeOmitted(parameter) ? 0 : 1;
    most += parameter.arity === 'rest' ? Infinity : 1;
  }
  const layout = { names: Object.keys(signature), parameters, fewest, most };
  layouts.set(signature, layout);
  return layout;
}

export function fitOf(signature: Signature, call: Invocation): ReturnType<FunctionDefinition['fit']> {
  const { parameters, fewest, most } = layoutOf(signature);
  const count = call.args.length + call.namedArgs.length;
  if (count < fewest || count > most) return 'none';
  let fit: 'exact' | 'cast' = 'exact';
  for (const [index, arg] of call.args.entries()) {
    const parameter = parameters[index] ?? parameters.at(-1)!;
    if ((parameter.arity === 'lambda') !== (arg.kind === 'pendingLambda')) return 'count';
    if (parameter.arity === 'lambda' || arg.kind === 'pendingLambda') continue;
    const target = parameter.target(arg.type);
    if (!target) return 'count';
    if (target.kind !== arg.type.kind && arg.type.kind !== 'null') fit = 'cast';
  }
  return fit;
}

function inOrder(signature: Signature, call: Invocation): readonly (Argument | undefined)[] {
  const { names, fewest, most } = layoutOf(signature);
  const count = call.args.length + call.namedArgs.length;
  if (count < fewest || count > most) {
    const wanted = fewest === most ? fewest : most === Infinity ? `at least ${fewest}` : `${fewest} to ${most}`;
    throw analysisError(
      'WRONG_NUM_ARGS.WITHOUT_SUGGESTION',
      `The \`${call.name}\` requires ${wanted} parameters but the actual number is ${count}.`,
      { suggestion: `Call it as ${call.name}(${describeSignature(signature)}).` },
    );
  }
  if (!call.namedArgs.length) return call.args;
  const args: (Argument | undefined)[] = [...call.args];
  for (const { name, value } of call.namedArgs) {
    const index = names.findIndex((key) => key.toLowerCase() === name.toLowerCase());
    if (index < 0) throw analysisError('UNRECOGNIZED_PARAMETER_NAME', `\`${call.name}\` has no parameter \`${name}\`.`);
    if (args[index]) {
      throw analysisError('DUPLICATE_ROUTINE_PARAMETER_ASSIGNMENT', `The parameter \`${name}\` is given twice.`);
    }
    args[index] = value;
  }
  return args;
}

export function callText(call: Invocation): string {
  return `${call.name}(${call.args.map((arg) => (arg.kind === 'pendingLambda' ? 'lambda' : arg.label)).join(', ')})`;
}

function coerce(
  arg: Argument,
  parameter: Exclude<AnyParameter, LambdaParameter>,
  index: number,
  call: Invocation,
): Typed {
  if (arg.kind === 'pendingLambda') {
    throw analysisError(
      'INVALID_LAMBDA_FUNCTION_CALL.NON_HIGHER_ORDER_FUNCTION',
      `\`${call.name}\` takes no lambda here.`,
    );
  }
  const readsText = call.settings.ansi && arg.type.kind === 'string';
  const target = parameter.target(arg.type) ?? (readsText ? parameter.target(BOOLEAN) : undefined);
  if (!target) {
    const problem = `Parameter ${index + 1} requires the "${parameter.expected}" type, however "${arg.label}" has the type "${sqlName(arg.type)}".`;
    throw typeMismatch('UNEXPECTED_INPUT_TYPE', callText(call), problem, { span: arg.span });
  }
  if (parameter.foldable && !isFoldable(arg)) {
    const problem = `Parameter ${index + 1} must be the same for all rows, however got "${arg.label}".`;
    throw typeMismatch('NON_FOLDABLE_INPUT', callText(call), problem, { span: arg.span });
  }
  return call.cast(arg, target);
}

function bindLambda(
  arg: Argument,
  parameter: LambdaParameter,
  earlier: readonly Typed[],
  call: Invocation,
): TypedLambda {
  const slots = parameter.slots(earlier);
  const fewest = parameter.atLeast ?? slots.length;
  // Spark takes a plain expression for a lambda that ignores its parameters.
  if (arg.kind !== 'pendingLambda') return call.lambda('x y z'.slice(0, fewest * 2 - 1), () => arg).bind(slots);
  if (arg.arity >= fewest && arg.arity <= slots.length) return arg.bind(slots);
  throw analysisError(
    'INVALID_LAMBDA_FUNCTION_CALL.NUM_ARGS_MISMATCH',
    `\`${call.name}\` expects a lambda with ${fewest} parameters, but got one with ${arg.arity}.`,
  );
}

/** Checks the arguments against a signature, casts them and fills in defaults. */
export function bindArguments<S extends Signature>(signature: S, call: Invocation): TypedArguments<S> {
  const args = inOrder(signature, call);
  const bound: Record<string, Typed | Typed[] | undefined> = {};
  const { names, parameters } = layoutOf(signature);
  parameters.forEach((parameter, index) => {
    const name = names[index]!;
    if (parameter.arity === 'rest') {
      bound[name] = args.slice(index).map((arg, offset) => coerce(arg!, parameter, index + offset, call));
      return;
    }
    const arg = args[index] ?? (parameter.arity === 'lambda' ? undefined : parameter.fallback);
    if (!arg && parameter.arity === 'optional') return;
    if (!arg) throw analysisError('REQUIRED_PARAMETER_NOT_FOUND', `\`${call.name}\` needs its parameter \`${name}\`.`);
    bound[name] =
      parameter.arity === 'lambda'
        ? bindLambda(arg, parameter, flatArguments(bound), call)
        : coerce(arg, parameter, index, call);
  });
  return bound as TypedArguments<S>;
}

export function flatArguments(args: object): Typed[] {
  const flat: Typed[] = [];
  for (const name in args) {
    const arg = (args as Record<string, Typed | Typed[] | undefined>)[name];
    if (Array.isArray(arg)) for (const item of arg) flat.push(item);
    else if (arg) flat.push(arg);
  }
  return flat;
}
