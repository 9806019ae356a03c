import { callLabel, computed, copyOf, labelled } from '../analyze/nodes.ts';
import { flagsOf, Has, type Expansion, type Lowering, type Typed, type TypedCall } from '../analyze/typed.ts';
import type { Sql } from '../snowflake/ast.ts';
import { noted } from '../snowflake/build.ts';
import { SparkflakeError } from '../syntax/errors.ts';
import { arrayOf, structOf, type DataType, type Field } from '../types/data-type.ts';
import type { FunctionDefinition, Invocation } from './definition.ts';
import {
  bindArguments,
  describeSignature,
  fitOf,
  flatArguments,
  type Arguments,
  type Signature,
  type TypedArguments,
} from './signature.ts';

type Derivation<S extends Signature, T> = (args: TypedArguments<S>, call: Invocation) => T;
type Derived<S extends Signature, T> = T | Derivation<S, T>;

export type SqlArguments<S extends Signature> = Arguments<S, Sql, (...args: Sql[]) => Sql>;

/** What a lowering knows besides its arguments' SQL. */
export interface Context<S extends Signature> {
  readonly args: TypedArguments<S>;
  readonly type: DataType;
  readonly call: Invocation;
  readonly lowering: Lowering;
}

interface Declared<S extends Signature> extends Pick<FunctionDefinition, 'help' | 'since' | 'skipsNulls' | 'ordered'> {
  readonly args: S;
  /** Checks or casts the arguments further, before anything else sees them. */
  readonly prepare?: (args: TypedArguments<S>, call: Invocation) => TypedArguments<S>;
  /** Spark's column name, when it is not `name(arguments)`. */
  readonly label?: (args: TypedArguments<S>, call: Invocation) => string;
  /** By default a scalar is nullable when an argument is, and an aggregate always. */
  readonly nullable?: Derived<S, boolean>;
}

interface Lowered<S extends Signature> extends Declared<S> {
  readonly returns: Derived<S, DataType>;
  readonly sql: (args: SqlArguments<S>, context: Context<S>) => Sql;
  /** Why the SQL is not the obvious one. */
  readonly note?: string;
}

function derive<S extends Signature, T>(value: Derived<S, T>, args: TypedArguments<S>, call: Invocation): T {
  return typeof value === 'function' ? (value as Derivation<S, T>)(args, call) : value;
}

function declare<S extends Signature>(
  kind: FunctionDefinition['kind'],
  spec: Declared<S>,
  resolve: (args: TypedArguments<S>, call: Invocation) => Typed,
): FunctionDefinition {
  const { help, since, skipsNulls, ordered } = spec;
  return {
    kind,
    help,
    since,
    skipsNulls,
    ordered,
    parameters: describeSignature(spec.args),
    fit: (call) => fitOf(spec.args, call),
    resolve(call) {
      const args = bindArguments(spec.args, call);
      return resolve(spec.prepare?.(args, call) ?? args, call);
    },
  };
}

function lowerArguments<S extends Signature>(args: TypedArguments<S>, lowering: Lowering): SqlArguments<S> {
  const lowered: Record<string, unknown> = {};
  for (const name in args) {
    const arg = args[name] as Typed | Typed[] | undefined;
    if (Array.isArray(arg)) lowered[name] = arg.map((item) => lowering.sql(item));
    else if (arg?.kind === 'lambda') lowered[name] = (...values: Sql[]) => lowering.apply(arg, ...values);
    else lowered[name] = arg && lowering.sql(arg);
  }
  return lowered as SqlArguments<S>;
}

function labelOf<S extends Signature>(spec: Declared<S>, args: TypedArguments<S>, call: Invocation): string {
  const label = spec.label?.(args, call) ?? callLabel(call.name, flatArguments(args));
  const distinct = call.distinct && !label.includes('(DISTINCT ') ? label.replace('(', '(DISTINCT ') : label;
  return call.filter ? `${distinct} FILTER (WHERE ${call.filter.label})` : distinct;
}

function build<S extends Signature>(spec: Lowered<S>, args: TypedArguments<S>, call: Invocation, key = ''): TypedCall {
  const type = derive(spec.returns, args, call);
  const parts = flatArguments(args);
  let options = '';
  for (const { expression, descending, nullsFirst } of call.withinGroup ?? []) {
    parts.push(expression);
    options += ` ${descending} ${nullsFirst}`;
  }
  return computed(call.name + options + (call.ignoreNulls ? '!' : '') + key, parts, {
    type,
    nullable: spec.nullable === undefined ? undefined : derive(spec.nullable, args, call),
    label: labelOf(spec, args, call),
    emit: (lowering) => noted(spec.sql(lowerArguments(args, lowering), { args, type, call, lowering }), spec.note),
  });
}

let volatileCalls = 0;

export function scalar<S extends Signature>(spec: Lowered<S> & { readonly volatile?: boolean }): FunctionDefinition {
  return declare('scalar', spec, (args, call) => {
    if (!spec.volatile) return build(spec, args, call);
    const node = build(spec, args, call, `#${++volatileCalls}`);
    return { ...node, has: node.has | Has.volatile };
  });
}

interface Aggregated<S extends Signature> extends Lowered<S> {
  /** Whether DISTINCT may simply be written inside each Snowflake aggregate that `sql` calls. */
  readonly nativeDistinct?: Derived<S, boolean>;
  /** Repeated values make no difference to it, or its `sql` deals with DISTINCT. */
  readonly ignoresDistinct?: boolean;
  /** For a function that does not skip NULLs, or has no argument: it must use `lowering.filter` itself. */
  readonly handlesFilter?: Derived<S, boolean>;
}

/** `sql` may combine several Snowflake aggregates: OVER is added to each. */
export function aggregate<S extends Signature>(spec: Aggregated<S>): FunctionDefinition {
  const withDefaults = { nullable: true, ...spec };
  return declare('aggregate', spec, (args, call) => {
    const node = copyOf(build(withDefaults, args, call, call.distinct ? ' distinct' : ''));
    const distinct = derive(spec.nativeDistinct ?? false, args, call) ? 'native' : 'rows';
    node.role = 'aggregate';
    node.has |= Has.aggregate | (call.filter?.has ?? 0);
    node.distinct = call.distinct && !spec.ignoresDistinct ? distinct : undefined;
    node.filter = call.filter;
    node.handlesFilter = derive(spec.handlesFilter ?? false, args, call);
    return node;
  });
}

export function windowFunction<S extends Signature>(spec: Lowered<S>): FunctionDefinition {
  return declare('window', spec, (args, call) => {
    const node = build(spec, args, call);
    return { ...node, role: 'window', has: node.has | Has.bareWindowFunction };
  });
}

interface Rewritten<S extends Signature> extends Declared<S> {
  readonly kind?: FunctionDefinition['kind'];
  readonly to: (args: TypedArguments<S>, call: Invocation) => Typed;
}

/** A function in terms of other Spark functions (`call.fn`), or of `computed` nodes when it needs a free hand. */
export function rewrite<S extends Signature>(spec: Rewritten<S>): FunctionDefinition {
  return declare(spec.kind ?? 'scalar', spec, (args, call) => {
    const node = labelled(spec.to(args, call), labelOf(spec, args, call));
    return spec.nullable === undefined ? node : { ...node, nullable: derive(spec.nullable, args, call) };
  });
}

interface Generated<S extends Signature> extends Declared<S> {
  readonly fields: (args: TypedArguments<S>, call: Invocation) => readonly Field[];
  /** Whether an empty or NULL input still gives a row. */
  readonly outer?: boolean;
  readonly expand: (args: SqlArguments<S>, context: Context<S>) => Expansion;
}

export function generator<S extends Signature>(spec: Generated<S>): FunctionDefinition {
  return declare('generator', spec, (args, call) => {
    const fields = spec.fields(args, call);
    const type = arrayOf(structOf(fields));
    const parts = flatArguments(args);
    return {
      kind: 'generator',
      args: parts,
      fields,
      type,
      outer: spec.outer ?? false,
      nullable: false,
      label: labelOf(spec, args, call),
      has: flagsOf(parts) | Has.generator,
      expand: (lowering) => spec.expand(lowerArguments(args, lowering), { args, type, call, lowering }),
    };
  });
}

/** The first form that needs no cast wins, then the first that a cast makes fit. The first gives the help. */
export function overloaded(first: FunctionDefinition, ...others: FunctionDefinition[]): FunctionDefinition {
  const forms = [first, ...others];
  function choose(call: Invocation): FunctionDefinition {
    const fits = forms.map((form) => form.fit(call));
    const best = (['exact', 'cast', 'count'] as const).find((fit) => fits.includes(fit));
    return best ? forms[fits.indexOf(best)]! : first;
  }
  return {
    ...first,
    parameters: [...new Set(forms.map((form) => form.parameters))].join(' | '),
    fit: (call) => choose(call).fit(call),
    resolve: (call) => choose(call).resolve(call),
  };
}

/** A Spark function that has no equivalent in Snowflake. */
export function refused(
  help: string,
  wayRound: string,
  kind: FunctionDefinition['kind'] = 'scalar',
): FunctionDefinition {
  return {
    kind,
    help,
    parameters: '...',
    refusal: wayRound,
    fit: () => 'exact',
    resolve(call) {
      const message = `The function ${call.name} is not supported.`;
      throw new SparkflakeError('unsupported', message, { code: 'UNSUPPORTED_FUNCTION', suggestion: wayRound });
    },
  };
}
