import { cast, tryCast } from '../../emit/cast.ts';
import type { Emitter } from '../../emit/emitter.ts';
import type { Typed } from '../../emit/typed.ts';
import { compileError, orNull } from '../../errors.ts';
import {
  BINARY,
  BOOLEAN,
  FLOAT,
  MAX_PRECISION,
  MAX_SCALE,
  numberType,
  VARCHAR,
  type SqlType,
} from '../../types/sql-type.ts';
import { binaryFormat } from '../../values/binary.ts';
import { convert } from '../../values/convert.ts';
import { formatDatetime } from '../../values/datetime-text.ts';
import { formatNumber } from '../../values/number-format/print.ts';
import { parseNumber } from '../../values/number-format/read.ts';
import type { Nullable } from '../../values/value.ts';
import { custom, host, type FunctionTable, type Overload } from '../define.ts';
import {
  any,
  binary,
  constantOnly,
  integer,
  numeric,
  only,
  optional,
  settings,
  temporal,
  text,
} from '../parameters.ts';
import { knownInteger } from './shortcut.ts';

/** How a plain function and its TRY_ form differ. */
interface Strictness {
  readonly cast: typeof cast;
  readonly attempt: (action: () => Nullable) => Nullable;
}

const STRICT: Strictness = { cast, attempt: (action) => action() };
const LENIENT: Strictness = { cast: tryCast, attempt: orNull };

const input = only(text, 'VARCHAR', 'VARIANT', 'NULL');
const format = only(text, 'VARCHAR', 'NULL');
const size = optional(constantOnly(only(integer, 'NUMBER')));

function sizedType([precisionArgument, scaleArgument]: readonly Typed[]): SqlType {
  const precision = knownInteger(precisionArgument) ?? MAX_PRECISION;
  const scale = knownInteger(scaleArgument) ?? 0;
  if (precision < 1 || precision > MAX_PRECISION)
    throw compileError(`Invalid number precision: ${precision}. Must be between 1 and ${MAX_PRECISION}.`);
  if (scale < 0 || scale > Math.min(precision, MAX_SCALE))
    throw compileError(`Invalid number scale: ${scale}. Must be between 0 and ${Math.min(precision, MAX_SCALE)}.`);
  return numberType(precision, scale);
}

function formatted({ attempt }: Strictness, args: readonly Typed[], type: SqlType, emitter: Emitter): Typed {
  const read = (value: string, model: string) =>
    attempt(() => convert(parseNumber(value, model), type, emitter.settings));
  return host([text, text], type, read).build(args.slice(0, 2), emitter);
}

function plain(how: Strictness, type: SqlType): Overload {
  return custom([any], ([value], emitter) => how.cast(value!, type, emitter));
}

const toNumber = (how: Strictness) => [
  custom([any, size, size], ([value, ...sizes], emitter) => how.cast(value!, sizedType(sizes), emitter)),
  custom([input, format, size, size], (args, emitter) => formatted(how, args, sizedType(args.slice(2)), emitter)),
];

const toDouble = (how: Strictness) => [
  plain(how, FLOAT),
  custom([input, format], (args, emitter) => formatted(how, args, FLOAT, emitter)),
];

const toBinary = (how: Strictness) => [
  plain(how, BINARY),
  host([input, format], BINARY, (value, name) => {
    const { read } = binaryFormat(name);
    return how.attempt(() => read(value));
  }),
];

export const CONVERSION: FunctionTable = {
  TO_BINARY: toBinary(STRICT),
  TO_BOOLEAN: plain(STRICT, BOOLEAN),
  'TO_CHAR TO_VARCHAR': [
    plain(STRICT, VARCHAR),
    host([only(numeric, 'NUMBER', 'FLOAT', 'NULL'), format], VARCHAR, formatNumber),
    host([only(binary, 'BINARY'), format], VARCHAR, (value, name) => binaryFormat(name).write(value)),
    host(
      [settings, only(temporal, 'DATE', 'TIME', 'TIMESTAMP_NTZ', 'TIMESTAMP_LTZ', 'TIMESTAMP_TZ'), format],
      VARCHAR,
      ({ TIMEZONE }, value, model) => formatDatetime(value, model, TIMEZONE),
    ),
  ],
  TO_DOUBLE: toDouble(STRICT),
  'TO_NUMBER TO_DECIMAL TO_NUMERIC': toNumber(STRICT),
  TRY_TO_BINARY: toBinary(LENIENT),
  TRY_TO_BOOLEAN: plain(LENIENT, BOOLEAN),
  TRY_TO_DOUBLE: toDouble(LENIENT),
  'TRY_TO_NUMBER TRY_TO_DECIMAL TRY_TO_NUMERIC': toNumber(LENIENT),
};
