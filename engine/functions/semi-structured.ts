import { ARRAY, VARIANT } from '../types/sql-type.ts';
import { parseJson } from '../values/parse-json.ts';
import { host, type FunctionTable } from './define.ts';
import { any, nullable, rest, text } from './parameters.ts';

export const SEMI_STRUCTURED: FunctionTable = {
  ARRAY_CONSTRUCT: host([rest(nullable(any))], ARRAY, (items) => items),
  PARSE_JSON: host([text], VARIANT, (json) => parseJson(json)),
};
