import { typeMismatch } from '../../analyze/errors.ts';
import type { Sql } from '../../snowflake/ast.ts';
import { call, cast, lambda } from '../../snowflake/build.ts';
import { sql } from '../../snowflake/template.ts';
import { containsType, INT, LONG, type DataType } from '../../types/data-type.ts';
import { storageName } from '../../types/storage.ts';
import { scalar } from '../define.ts';
import type { Family, FunctionDefinition } from '../definition.ts';
import { anything, rest } from '../parameters.ts';
import { callText } from '../signature.ts';
import { arrayValue, fieldOf, fromVariant } from '../stored.ts';
import { internalValue } from '../string/internal-value.ts';
import { murmur3, xxHash64 } from './algorithms.ts';

const MAX_LONG_DIGITS = 18;

/** A value in a form that JavaScript reads exactly, after the name of the way that Spark turns it into bytes. */
function tagged(given: Sql, givenType: DataType): [string, Sql] {
  const [value, type] = internalValue(given, givenType);
  switch (type.kind) {
    case 'long':
      return ['bigint', cast(value, 'VARCHAR')];
    case 'decimal': {
      const unscaled = sql`REPLACE(${cast(value, storageName(type))}::VARCHAR, '.')`;
      return [type.precision > MAX_LONG_DIGITS ? 'decimal' : 'bigint', unscaled];
    }
    case 'binary':
      return ['binary', sql`HEX_ENCODE(${value})`];
    case 'string':
    case 'float':
    case 'double':
      return [type.kind, value];
    case 'array': {
      const item = (x: Sql): [string, Sql] => tagged(fromVariant(x, type.element), type.element);
      const [tag] = item(value);
      const isReady =
        ['string', 'float', 'double', 'int'].includes(tag) && !containsType(type, ({ kind }) => kind === 'date');
      return [
        tag,
        isReady
          ? value
          : call(
              'TRANSFORM',
              value,
              lambda('x', (x) => item(x)[1]),
            ),
      ];
    }
    case 'struct':
      return [
        'struct',
        arrayValue(type.fields.flatMap((field, index) => tagged(fieldOf(value, type, index), field.type))),
      ];
    case 'calendarInterval':
      return [
        'struct',
        sql`ARRAY_CONSTRUCT('bigint', ${value}['microseconds']::VARCHAR, 'int', ${value}['days'], 'int', ${value}['months'])`,
      ];
    default:
      return ['int', value];
  }
}

function hashOf(algorithm: (pairs: Sql) => Sql, returns: DataType, help: string): FunctionDefinition {
  return scalar({
    help,
    args: { values: rest(anything, 1) },
    prepare(args, call) {
      for (const kind of ['map', 'variant']) {
        if (!args.values.some(({ type }) => containsType(type, (part) => part.kind === kind))) continue;
        const name = kind.toUpperCase();
        throw typeMismatch(
          `HASH_${name}_TYPE`,
          callText(call),
          `Equal values of the "${name}" type may hash differently.`,
        );
      }
      return args;
    },
    returns,
    nullable: false,
    sql: ({ values }, { args }) =>
      cast(
        algorithm(arrayValue(values.flatMap((value, index) => tagged(value, args.values[index]!.type)))),
        storageName(returns),
      ),
  });
}

export const valueHashes: Family = {
  hash: hashOf(murmur3, INT, 'The 32-bit Murmur3 hash of the values, with the seed 42.'),
  xxhash64: hashOf(xxHash64, LONG, 'The 64-bit xxHash of the values, with the seed 42.'),
};
