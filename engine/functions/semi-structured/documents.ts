import { convertTo } from '../../emit/cast.ts';
import type { Emitter } from '../../emit/emitter.ts';
import { item } from '../../emit/item.ts';
import { literal, type Typed } from '../../emit/typed.ts';
import { compileError, orNull, SparkflakeError } from '../../errors.ts';
import { ARRAY, isStructured, OBJECT, VARCHAR, VARIANT } from '../../types/sql-type.ts';
import { convert } from '../../values/convert.ts';
import { decimal } from '../../values/decimal.ts';
import { sortedEntries, toJson } from '../../values/json.ts';
import { parseJson } from '../../values/parse-json.ts';
import { getItem, parsePath } from '../../values/path.ts';
import { isObject, type Nullable, type Value } from '../../values/value.ts';
import { custom, host, type FunctionTable } from '../define.ts';
import { any, constantOnly, only, optional, settings, text, variant, type Parameter } from '../parameters.ts';
import { container } from './shared.ts';

/** `'d'` allows duplicate keys and `'s'` does not. */
const duplicates: Parameter<boolean> = {
  read: (value) => value === 'd',
  accept(arg, emitter) {
    const flag = constantOnly(text).accept(arg, emitter);
    if (!flag || flag.constant?.value === 'd' || flag.constant?.value === 's') return flag;
    throw compileError(`Invalid parameter for parsing JSON: expected 'd' or 's'.`);
  },
};

/** What the CHECK functions give: the parser's complaint, or NULL if it has none. */
export function complaint(parse: () => unknown): string | undefined {
  try {
    parse();
    return undefined;
  } catch (error) {
    if (!(error instanceof SparkflakeError)) throw error;
    return error.message.replace(/^Error (?:while )?parsing \w+: /, '');
  }
}

function follow(root: Nullable, path: string): Nullable {
  return parsePath(path).reduce(getItem, root);
}

const plainPath = host([container, text], VARIANT, follow);

function getPath([root, path]: readonly Typed[], emitter: Emitter): Typed {
  if (!isStructured(root!.type)) return plainPath.build([root!, path!], emitter);
  const steps = path!.constant?.value;
  if (typeof steps !== 'string')
    throw compileError('Function GET_PATH: the path into a structured type must be a constant.');
  return parsePath(steps).reduce(
    (value, step) => item(value, literal(typeof step === 'number' ? decimal(step) : step), emitter),
    root!,
  );
}

/** An exact match wins. Snowflake does not say which of several others does. */
function keyIgnoringCase(keys: readonly string[], wanted: string): string | undefined {
  return keys.includes(wanted) ? wanted : keys.find((key) => key.toLowerCase() === wanted.toLowerCase());
}

function fieldIgnoringCase(entries: Value, wanted: string): Nullable {
  if (!isObject(entries)) return undefined;
  if (entries.has(wanted)) return entries.get(wanted);
  return entries.get(
    keyIgnoringCase(
      sortedEntries(entries).map(([key]) => key),
      wanted,
    ) ?? wanted,
  );
}

function getIgnoringCase([root, key]: readonly Typed[], emitter: Emitter): Typed {
  const { fields, entries } = root!.type.kind === 'OBJECT' ? root!.type : {};
  if (!fields)
    return host([container, text], entries?.value ?? VARIANT, fieldIgnoringCase).build([root!, key!], emitter);
  const name = keyIgnoringCase(
    fields.map((field) => field.name),
    String(key!.constant?.value),
  );
  return item(root!, name === undefined ? key! : literal(name), emitter);
}

/** Reading, writing and walking JSON. */
export const DOCUMENTS: FunctionTable = {
  CHECK_JSON: [
    host([only(variant, 'VARIANT')], VARCHAR, (json) =>
      typeof json === 'string' ? complaint(() => parseJson(json)) : undefined,
    ),
    host([text], VARCHAR, (json) => complaint(() => parseJson(json))),
  ],
  GET: custom([any, any], ([root, key], emitter) => item(root!, key!, emitter)),
  GET_IGNORE_CASE: custom([only(container, 'OBJECT', 'VARIANT', 'NULL'), text], getIgnoringCase),
  GET_PATH: custom([container, text], getPath),
  JSON_EXTRACT_PATH_TEXT: [
    host([settings, container, text], VARCHAR, (session, root, path) =>
      convert(follow(typeof root === 'string' ? parseJson(root) : root, path), VARCHAR, session),
    ),
    host([settings, text, text], VARCHAR, (session, json, path) =>
      convert(follow(parseJson(json), path), VARCHAR, session),
    ),
  ],
  PARSE_JSON: host([text, optional(duplicates)], VARIANT, parseJson),
  STRIP_NULL_VALUE: custom([variant], ([value]) => ({ type: VARIANT, sql: `nullif(${value!.sql}, 'null')` })),
  TO_ARRAY: custom([any], ([value], emitter) => convertTo(value!, ARRAY, emitter)),
  TO_JSON: host([settings, variant], VARCHAR, (session, value) => toJson(value, session)),
  TO_OBJECT: custom([only(container, 'OBJECT', 'VARIANT', 'NULL')], ([value], emitter) =>
    convertTo(value!, OBJECT, emitter),
  ),
  TO_VARIANT: custom([any], ([value], emitter) => convertTo(value!, VARIANT, emitter)),
  TRY_PARSE_JSON: host([text, optional(duplicates)], VARIANT, (json, allowed) =>
    orNull(() => parseJson(json, allowed)),
  ),
};
