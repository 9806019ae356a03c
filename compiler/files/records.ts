import type { Analysis } from '../analyze/analysis.ts';
import { output, passed, project, reference, shapeOf } from '../analyze/columns.ts';
import { analysisError } from '../analyze/errors.ts';
import { computed } from '../analyze/nodes.ts';
import { namedRelation } from '../analyze/sources.ts';
import type { TypedRelation } from '../analyze/typed-relation.ts';
import type { Typed } from '../analyze/typed.ts';
import type { Format } from '../formats/datetime-values.ts';
import { failIfMalformed } from '../formats/schema-text.ts';
import type { Sql } from '../snowflake/ast.ts';
import { not, noted } from '../snowflake/build.ts';
import { sql } from '../snowflake/template.ts';
import { BOOLEAN, STRING, type DataType, type Field } from '../types/data-type.ts';
import type { Found } from './locate.ts';

export interface Reading extends Format {
  readonly found: Found;
  /** The one that the user gave, without its partition columns. */
  readonly schema?: readonly Field[];
  /** Whether the files may be looked at, to choose simpler SQL. */
  readonly inspects: boolean;
  readonly analysis: Analysis;
}

/** What a format's reader gives: rows, and the columns to compute from them. */
export interface Records {
  readonly rows: TypedRelation;
  readonly columns: readonly { readonly name: string; readonly value: Typed }[];
}

let derivations = 0;

/** A value that is computed from others in plain Snowflake SQL. */
export function derived(type: DataType, parts: readonly Typed[], build: (...parts: Sql[]) => Sql): Typed {
  return computed(`read #${++derivations}`, parts, {
    type,
    nullable: true,
    label: 'value',
    emit: (lowering) => build(...parts.map((part) => lowering.sql(part))),
  });
}

export function where(
  rows: TypedRelation,
  parts: readonly Typed[],
  condition: (...parts: Sql[]) => Sql,
): TypedRelation {
  return { kind: 'filter', ...shapeOf(rows), condition: derived(BOOLEAN, parts, condition) };
}

/** Adds a column in a CTE of its own, so that the many uses of a long expression stay short. */
export function withStep(rows: TypedRelation, step: string, name: string, value: Typed): [TypedRelation, Typed] {
  const added = output(name, value);
  return [namedRelation(step, project(rows, [...rows.columns.map(passed), added], true)), reference(added.column)];
}

export function withoutBlankLines(rows: TypedRelation, line: Typed): TypedRelation {
  return where(rows, [line], (text) => noted(sql`TRIM(${text}, ${' \t\r\n'}) <> ''`, 'Spark skips blank lines.'));
}

/** Applies the `mode` option. `corruptRecord` is the text of each malformed record that remains. */
export function underMode(rows: TypedRelation, record: Typed, isMalformed: Typed, { options }: Format) {
  const corruptRecord = derived(STRING, [isMalformed, record], (bad, text) => sql`IFF(${bad}, ${text}, NULL)`);
  if (options.mode === 'PERMISSIVE') return { rows, corruptRecord };
  const kept = where(rows, [isMalformed, record], (bad, text) =>
    options.mode === 'FAILFAST' ? failIfMalformed(bad, text, true) : not(bad),
  );
  return { rows: kept, corruptRecord };
}

export function cannotInfer(format: string): Error {
  return analysisError(
    'UNABLE_TO_INFER_SCHEMA',
    `Unable to infer schema for ${format}. It must be specified manually.`,
    {
      suggestion: 'There are no files with records at that path. Give the schema with .schema(...).',
    },
  );
}
