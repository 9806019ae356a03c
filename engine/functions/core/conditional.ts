import { unify } from '../../emit/cast.ts';
import type { Emitter } from '../../emit/emitter.ts';
import { compare, comparisonKeys, hasPlainOrder, like, truth } from '../../emit/predicates.ts';
import { literal, type Typed } from '../../emit/typed.ts';
import { BOOLEAN, FLOAT } from '../../types/sql-type.ts';
import { compareValues } from '../../values/compare.ts';
import { decimal } from '../../values/decimal.ts';
import { custom, host, native, type FunctionTable, type Overload } from '../define.ts';
import { any, boolean, float, nullable, numeric, optional, rest } from '../parameters.ts';

const NULL = literal(undefined);
const ZERO = literal(decimal(0));

/** CASE: `results` has one more item than `tests`, for when none holds. */
export function choose(tests: readonly Typed[], results: readonly Typed[], emitter: Emitter): Typed {
  const values = unify(results, emitter);
  const open = tests.findIndex((test) => !test.constant || test.constant.value === true);
  if (open < 0 || tests[open]!.constant) return { ...values.at(open)!, notNull: false };
  const branches = tests.map((test, index) => `WHEN ${test.sql} THEN ${values[index]!.sql}`);
  return { type: values[0]!.type, sql: `CASE ${branches.join(' ')} ELSE ${values.at(-1)!.sql} END` };
}

/** `CASE subject WHEN …`, or DECODE if NULL is to match NULL. The subject is computed once, to find the branch. */
export function chooseByValue(
  subject: Typed,
  candidates: readonly Typed[],
  results: readonly Typed[],
  emitter: Emitter,
  nullsMatch = false,
): Typed {
  const operator = nullsMatch ? 'IS NOT DISTINCT FROM' : '=';
  if (candidates.length === 1 || subject.constant || emitter.isRepeatable(subject.sql)) {
    return choose(
      candidates.map((candidate) => compare(operator, subject, candidate, emitter)),
      results,
      emitter,
    );
  }
  const values = unify(results, emitter);
  const keys = comparisonKeys([subject, ...candidates], emitter);
  const chosen = (outcomes: readonly (string | number)[]) =>
    emitter.share(keys, (...[key, ...others]) => {
      const branches = others.map((other, index) => `WHEN ${key} ${operator} ${other} THEN ${outcomes[index]}`);
      return `CASE ${branches.join(' ')} ELSE ${outcomes.at(-1)} END`;
    });
  const { type } = values[0]!;
  if (values.every((value) => emitter.fitsInLambda(value))) return { type, sql: chosen(values.map(({ sql }) => sql)) };
  // Here DuckDB finds the branch anew for each WHEN.
  const branches = values.map(({ sql }, index) => `WHEN ${index} THEN ${sql}`);
  return { type, sql: `CASE ${chosen([...values.keys()])} ${branches.join(' ')} END` };
}

function coalesce(args: readonly Typed[], emitter: Emitter): Typed {
  const all = unify(args, emitter);
  const values = all.filter(({ constant }) => !constant || constant.value !== undefined);
  if (values.length <= 1 || values[0]!.constant) return values[0] ?? all[0]!;
  return { type: all[0]!.type, sql: `coalesce(${values.map(({ sql }) => sql).join(', ')})` };
}

function nullIf(value: Typed, other: Typed, emitter: Emitter): Typed {
  const { type } = value;
  if (value.constant && other.constant) return choose([compare('=', value, other, emitter)], [NULL, value], emitter);
  const unless = (own: string, against: Typed) =>
    `CASE WHEN ${compare('=', { type, sql: own }, against, emitter).sql} THEN NULL ELSE ${own} END`;
  if (other.constant) return { type, sql: emitter.share([value.sql], (own) => unless(own, other)) };
  return { type, sql: emitter.share([value.sql, other.sql], (own, sql) => unless(own, { type: other.type, sql })) };
}

function extreme(name: 'greatest' | 'least', skipsNulls: boolean): Overload {
  return custom([any, rest(any)], (args, emitter) => {
    const values = unify(args, emitter);
    const { type } = values[0]!;
    if (!hasPlainOrder(type) || values.every(({ constant }) => constant)) {
      return emitter.host(values, type, (items) => {
        const sorted = items.filter((item) => item !== undefined).sort(compareValues);
        return skipsNulls || sorted.length === items.length ? sorted.at(name === 'least' ? 0 : -1) : undefined;
      });
    }
    const call = (...items: string[]) => `${name}(${items.join(', ')})`;
    const guarded = (...items: string[]) =>
      `CASE WHEN ${items.map((item) => `${item} IS NOT NULL`).join(' AND ')} THEN ${call(...items)} END`;
    const operands = values.map(({ sql }) => sql);
    return { type, sql: skipsNulls ? call(...operands) : emitter.share(operands, guarded) };
  });
}

function decode([subject, ...pairs]: readonly Typed[], emitter: Emitter): Typed {
  const otherwise = pairs.length % 2 ? pairs.pop()! : NULL;
  const [candidates, results] = [0, 1].map((side) => pairs.filter((_, index) => index % 2 === side));
  return chooseByValue(subject!, candidates!, [...results!, otherwise], emitter, true);
}

function isPresent(value: Typed): Typed {
  return value.constant ? literal(value.constant.value !== undefined) : truth(`${value.sql} IS NOT NULL`);
}

/** The BOOL functions round a number first, so 0.4 is false. */
const flag = {
  ...boolean,
  accept: (arg: Typed, emitter: Emitter) => {
    const number = arg.type.kind === 'NUMBER' || arg.type.kind === 'FLOAT';
    return number ? truth(`round(${arg.sql}) <> 0`) : boolean.accept(arg, emitter);
  },
};

function pattern(name: 'LIKE' | 'ILIKE'): Overload {
  return custom([any, any, optional(any)], ([value, template, escape], emitter) =>
    like(name, value!, template!, escape, emitter),
  );
}

export const CONDITIONAL: FunctionTable = {
  BOOLAND: native([flag, flag], BOOLEAN, (a, b) => `${a} AND ${b}`),
  BOOLNOT: native([flag], BOOLEAN, (a) => `NOT ${a}`),
  BOOLOR: native([flag, flag], BOOLEAN, (a, b) => `${a} OR ${b}`),
  BOOLXOR: native([flag, flag], BOOLEAN, (a, b) => `${a} <> ${b}`),
  COALESCE: custom([any, any, rest(any)], coalesce),
  DECODE: custom([any, any, any, rest(any)], decode),
  EQUAL_NULL: custom([any, any], ([a, b], emitter) => compare('IS NOT DISTINCT FROM', a!, b!, emitter)),
  GREATEST: extreme('greatest', false),
  GREATEST_IGNORE_NULLS: extreme('greatest', true),
  IFF: custom([boolean, any, any], ([test, ...results], emitter) => choose([test!], results, emitter)),
  'IFNULL NVL': custom([any, any], coalesce),
  ILIKE: pattern('ILIKE'),
  LEAST: extreme('least', false),
  LEAST_IGNORE_NULLS: extreme('least', true),
  LIKE: pattern('LIKE'),
  NULLIF: custom([any, any], ([value, other], emitter) => nullIf(value!, other!, emitter)),
  NULLIFZERO: custom([numeric], ([value], emitter) => nullIf(value!, ZERO, emitter)),
  NVL2: custom([any, any, any], ([value, ...results], emitter) => choose([isPresent(value!)], results, emitter)),
  REGR_VALX: host([float, nullable(float)], FLOAT, (_, x) => x),
  REGR_VALY: host([nullable(float), float], FLOAT, (y) => y),
  ZEROIFNULL: custom([numeric], ([value], emitter) => coalesce([value!, ZERO], emitter)),
};
