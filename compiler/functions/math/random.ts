import { analysisError } from '../../analyze/errors.ts';
import { isFoldable, type Typed } from '../../analyze/typed.ts';
import type { Sql } from '../../snowflake/ast.ts';
import { call, cast } from '../../snowflake/build.ts';
import { sql } from '../../snowflake/template.ts';
import { widerType } from '../../types/coercion.ts';
import { DOUBLE, isIntegral, isNumeric, LONG, STRING, type DataType } from '../../types/data-type.ts';
import { storageName } from '../../types/storage.ts';
import { constantText } from '../constants.ts';
import { scalar } from '../define.ts';
import type { Family, FunctionDefinition, Invocation } from '../definition.ts';
import { accepting, foldable, int, optional, strictly } from '../parameters.ts';

const seed = optional(strictly(accepting('INT or BIGINT', isIntegral, LONG)));
const bound = foldable(strictly(accepting('NUMERIC', isNumeric, DOUBLE)));

function warnOfSeed<Args extends { readonly seed?: Typed }>(args: Args, invocation: Invocation): Args {
  if (args.seed && !isFoldable(args.seed)) {
    throw analysisError(
      'SEED_EXPRESSION_IS_UNFOLDABLE',
      `The seed of ${invocation.name} must be the same for all rows.`,
    );
  }
  const message = `With the same seed, ${invocation.name} gives other numbers in Snowflake than in Spark.`;
  if (args.seed) invocation.warn('RANDOM_SEED', message, 'Hash a key column for a choice that is the same in both.');
  return args;
}

const generator = (given: Typed | undefined): Sql => call('RANDOM', given && BigInt(constantText(given) ?? 0));
const fraction = (given: Typed | undefined): Sql => sql`UNIFORM(0::FLOAT, 1::FLOAT, ${generator(given)})`;

function randomDouble(help: string, draw: (given: Typed | undefined) => Sql): FunctionDefinition {
  return scalar({
    help,
    args: { seed },
    prepare: warnOfSeed,
    returns: DOUBLE,
    nullable: false,
    label: (args, { name }) => `${name === 'random' ? 'rand' : name}(${args.seed?.label ?? ''})`,
    volatile: true,
    sql: (_, { args }) => draw(args.seed),
  });
}

const rand = randomDouble('A random double from 0 up to 1.', fraction);

export const randomFunctions: Family = {
  rand,
  random: rand,
  randn: randomDouble(
    'A random double from the standard normal distribution.',
    (given) => sql`NORMAL(0, 1, ${generator(given)})`,
  ),
  randstr: scalar({
    help: 'Random text of a given length, made of digits and the letters A to Z in both cases.',
    since: 4,
    args: { length: foldable(int), seed },
    prepare: warnOfSeed,
    returns: STRING,
    nullable: false,
    volatile: true,
    sql: ({ length }, { args }) => sql`RANDSTR(${length}, ${generator(args.seed)})`,
  }),
  uniform: scalar({
    help: 'A random number from the first bound up to the second, of their type.',
    since: 4,
    args: { min: bound, max: bound, seed },
    prepare: warnOfSeed,
    returns: ({ min, max }): DataType => widerType(min.type, max.type, { ansi: false })!,
    volatile: true,
    sql({ min, max }, { args, type }) {
      const drawn = sql`${min} + (${max} - ${min}) * ${fraction(args.seed)}`;
      return type.kind === 'double' ? drawn : cast(isIntegral(type) ? sql`TRUNC(${drawn})` : drawn, storageName(type));
    },
  }),
};
