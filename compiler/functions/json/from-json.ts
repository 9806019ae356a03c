import { analysisError, typeMismatch } from '../../analyze/errors.ts';
import { callLabel, computed } from '../../analyze/nodes.ts';
import type { Typed } from '../../analyze/typed.ts';
import type { Format } from '../../formats/datetime-values.ts';
import { dialectOf, everyPart, hasDistinctKeys, unusualOf } from '../../formats/json-tree.ts';
import { finish, Fit, fitOf } from '../../formats/json-values.ts';
import { optionsOf } from '../../formats/options.ts';
import { corruptRecordField, failIfMalformed, failsFast, schemaOf } from '../../formats/schema-text.ts';
import { call, chain } from '../../snowflake/build.ts';
import { sql } from '../../snowflake/template.ts';
import { unsupported } from '../../syntax/errors.ts';
import * as types from '../../types/data-type.ts';
import type { DataType } from '../../types/data-type.ts';
import { sqlName } from '../../types/names.ts';
import { rewrite } from '../define.ts';
import { anything, optional, strictly, text } from '../parameters.ts';
import { fitJson } from './fit-helper.ts';
import { constantJson, parsed } from './native.ts';

const repeatsName = (type: DataType): boolean =>
  type.kind === 'struct' && new Set(type.fields.map(({ name }) => name)).size < type.fields.length;

export function checkJsonSchema(type: DataType, label: string): void {
  if (types.containsType(type, (part) => part.kind === 'map' && part.key.kind !== 'string')) {
    throw typeMismatch('INVALID_JSON_MAP_KEY_TYPE', label, `The keys of a map in "${sqlName(type)}" must be STRING.`);
  }
  if (!types.isNested(type) && type.kind !== 'variant') {
    throw typeMismatch(
      'INVALID_JSON_SCHEMA',
      label,
      `The schema "${sqlName(type)}" must be a struct, an array or a map.`,
    );
  }
  if (types.containsType(type, types.isInterval))
    throw unsupported('Reading an interval from JSON', 'Read it as STRING, and cast it.');
  if (types.containsType(type, repeatsName))
    throw analysisError('COLUMN_ALREADY_EXISTS', `The schema "${sqlName(type)}" names a field twice.`);
}

/** JSON text as a VARIANT that fits the type. `choices` are further options for the helper. */
export function fitted(
  json: Typed,
  type: DataType,
  { options, settings }: Format,
  choices: Record<string, string | boolean | undefined>,
): Typed {
  options.refuseUnless('locale', /^en(-US)?$/i, 'Read the values as text, and convert them.');
  const given = [...unusualOf(dialectOf(options)), ...Object.entries(choices).filter(([, value]) => value)].flat();
  const schema = sqlName(
    types.mapLeaves(type, (leaf) => (leaf.kind === 'float' && !settings.profile.singlePrecision ? types.DOUBLE : leaf)),
  );
  return computed(`json ${schema} ${given.join()}`, [json], {
    type: types.VARIANT,
    nullable: true,
    label: 'parsed',
    emit: (lowering) => parsed(fitJson(lowering.sql(json), schema, call('OBJECT_CONSTRUCT', ...given))),
  });
}

function readJson(json: Typed, type: DataType, format: Format): Typed {
  const { options, settings } = format;
  checkJsonSchema(type, callLabel('from_json', [json]));
  const isStrict = failsFast('from_json', options);
  const corruptRecord = type.kind === 'struct' ? corruptRecordField(type, options, settings) : undefined;
  const checked = fitted(json, type, format, { mode: isStrict && 'FAILFAST', corruptRecord });
  const tree = constantJson(json);
  const isReady =
    !!tree &&
    tree.kind !== 'null' &&
    !corruptRecord &&
    everyPart(tree, hasDistinctKeys) &&
    fitOf(tree, type) === Fit.exact;
  const document = isReady
    ? computed('json', [json], { type: types.VARIANT, emit: (lowering) => parsed(lowering.sql(json)) })
    : checked;
  return computed(`from_json ${options.key}`, [document, json], {
    type,
    nullable: true,
    emit(lowering) {
      const { value, failures } = finish(lowering.sql(document), type, {
        ...format,
        readsText: true,
        readsSeconds: !isReady,
      });
      if (failures.length === 0 || (!isStrict && !corruptRecord)) return value;
      const [isMalformed, record] = [chain('OR', failures), lowering.sql(json)];
      return isStrict
        ? failIfMalformed(isMalformed, record, value)
        : sql`IFF(${isMalformed}, OBJECT_INSERT(${value}, ${corruptRecord}, ${record}, TRUE), ${value})`;
    },
  });
}

export const fromJson = rewrite({
  help: "Reads JSON text as a struct, an array or a map with a schema such as 'a INT, b STRING'.",
  args: { json: strictly(text), schema: anything, options: optional(anything) },
  label: ({ json, schema }) => (schemaOf(schema).kind === 'map' ? 'entries' : callLabel('from_json', [json])),
  to: ({ json, schema, options }, { settings }) =>
    readJson(json, schemaOf(schema), { options: optionsOf(options), settings }),
});
