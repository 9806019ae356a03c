import { callLabel, constant } from '../../analyze/nodes.ts';
import { csvDialectOf, csvSplitter } from '../../formats/csv-dialect.ts';
import { csvTyper } from '../../formats/csv-schema.ts';
import { optionsOf, type Options } from '../../formats/options.ts';
import { sampleOf } from '../../formats/schema-text.ts';
import { NULL_TYPE, STRING, structOf, type DataType } from '../../types/data-type.ts';
import { sqlName } from '../../types/names.ts';
import { rewrite } from '../define.ts';
import type { Family } from '../definition.ts';
import { anything, foldable, optional, strictly, text } from '../parameters.ts';
import { fromCsv } from './from-csv.ts';
import { toCsv } from './to-csv.ts';

function inferred(sample: string, options: Options): DataType {
  const typeOf = csvTyper(options);
  const found = csvSplitter(csvDialectOf(options, 'read'))(sample).map((field) => typeOf(NULL_TYPE, field));
  return structOf(
    found.map((type, index) => ({ name: `_c${index}`, type: type.kind === 'null' ? STRING : type, nullable: true })),
  );
}

export const csvFunctions: Family = {
  from_csv: fromCsv,
  to_csv: toCsv,
  schema_of_csv: rewrite({
    help: 'The schema that fits a constant line of CSV, to give to from_csv.',
    args: { csv: foldable(strictly(text)), options: optional(anything) },
    label: ({ csv }, call) => callLabel(call.name, [csv]),
    to: ({ csv, options }, call) => constant(sqlName(inferred(sampleOf(csv, call.name), optionsOf(options)))),
  }),
};
