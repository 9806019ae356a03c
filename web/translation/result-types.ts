import type { Step, Output } from '../../runtime/outcome.ts';
import { snowflakeTypeName } from '../../compiler/snowflake/types.ts';
import { sparkTypeOf } from '../../compiler/types/storage.ts';
import { positionAt } from '../../compiler/syntax/span.ts';
import { typeMapping, type TypeMapping } from '../../runtime/type-mapping.ts';

/** The columns of one result. */
export interface TypedResult {
  readonly label: string;
  mappings(): TypeMapping[];
}

function labelOf({ label, span }: Step, source: string): string {
  return span ? `Line ${positionAt(source, span.start).line}: ${label}` : label;
}

export function sparkResults(steps: readonly Step[], source: string): TypedResult[] {
  return steps.flatMap(({ columns, ...step }) =>
    columns?.length
      ? { label: labelOf(step, source), mappings: () => columns.map((column) => typeMapping(column)) }
      : [],
  );
}

/** Only Snowflake can type its own SQL, so these come from a run. Spark's types are those it would read them as. */
export function snowflakeResults(outputs: readonly Output[]): TypedResult[] {
  return outputs
    .flatMap((output) => (output.kind === 'table' && output.snowflakeColumns ? [output.snowflakeColumns] : []))
    .map((columns, index) => ({
      label: `Result ${index + 1}`,
      mappings: () =>
        columns.map(({ name, type, nullable }) => {
          const field = { name, nullable, type: sparkTypeOf(type) };
          return { ...typeMapping({ ...field, reported: field }), snowflake: snowflakeTypeName(type), children: [] };
        }),
    }));
}
