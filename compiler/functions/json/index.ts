import { callLabel, constant } from '../../analyze/nodes.ts';
import { jsonTyper, settledJsonType } from '../../formats/json-schema.ts';
import { dialectOf, JsonReader, MalformedJson } from '../../formats/json-tree.ts';
import { optionsOf, type Options } from '../../formats/options.ts';
import { sampleOf } from '../../formats/schema-text.ts';
import { SparkflakeError } from '../../syntax/errors.ts';
import { arrayOf, NULL_TYPE, STRING, structOf, type DataType } from '../../types/data-type.ts';
import { sqlName } from '../../types/names.ts';
import { rewrite } from '../define.ts';
import type { Family } from '../definition.ts';
import { anything, foldable, optional, strictly, text } from '../parameters.ts';
import { accessFunctions } from './access.ts';
import { fromJson } from './from-json.ts';
import { toJson } from './to-json.ts';

function inferred(sample: string, options: Options): DataType {
  const reader = new JsonReader(sample, dialectOf(options));
  try {
    const type = reader.isAtEnd ? NULL_TYPE : jsonTyper(options)(reader.value());
    const nothing = structOf([]);
    return (
      settledJsonType(type, options) ??
      (type.kind === 'array' ? arrayOf(nothing) : type.kind === 'struct' ? nothing : STRING)
    );
  } catch (error) {
    throw error instanceof MalformedJson
      ? new SparkflakeError('runtime', error.message, { code: 'MALFORMED_RECORD_IN_PARSING' })
      : error;
  }
}

export const jsonFunctions: Family = {
  ...accessFunctions,
  from_json: fromJson,
  to_json: toJson,
  schema_of_json: rewrite({
    help: 'The schema that fits a constant sample of JSON, to give to from_json.',
    args: { json: foldable(strictly(text)), options: optional(anything) },
    label: ({ json }, call) => callLabel(call.name, [json]),
    to: ({ json, options }, call) => constant(sqlName(inferred(sampleOf(json, call.name), optionsOf(options)))),
  }),
};
