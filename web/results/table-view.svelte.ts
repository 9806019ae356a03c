import { snowflakeTypeName } from '../../compiler/snowflake/types.ts';
import { isDatetime, isNested, isNumeric } from '../../compiler/types/data-type.ts';
import { simpleString } from '../../compiler/types/names.ts';
import type { TableReader, TableShape } from '../../runtime/arrow/table-reader.ts';
import { compareValues } from '../../runtime/values/value.ts';

export interface GridColumn {
  readonly name: string;
  readonly type: string;
  readonly numeric: boolean;
  readonly nested: boolean;
  readonly temporal: boolean;
  /** In characters. */
  readonly width: number;
}

const MAX_COLUMN_WIDTH = 44;
const MEASURED_ROWS = 100;

/** One table of a run, as the grid shows it. */
export class TableView {
  readonly reader: TableReader;
  readonly columns: readonly GridColumn[];
  sort = $state.raw<{ readonly column: number; readonly descending: boolean }>();
  /** The cell whose whole value is on show. */
  opened = $state.raw<{ readonly row: number; readonly column: number }>();

  readonly #order = $derived.by(() => {
    if (!this.sort) return undefined;
    const { column, descending } = this.sort;
    const values = Array.from({ length: this.reader.rowCount }, (_, row) => this.reader.value(row, column));
    const sign = descending ? -1 : 1;
    return values.map((_, row) => row).sort((a, b) => sign * compareValues(values[a]!, values[b]!));
  });

  constructor(shape: TableShape, reader: TableReader) {
    this.reader = reader;
    this.columns = shape.columns.map(({ name, reported }, index) => {
      const declared = shape.snowflakeColumns?.[index]?.type;
      const type = declared ? snowflakeTypeName(declared) : simpleString(reported.type);
      const width = Math.max(name.length + 2, Math.min(type.length, 18), this.#longestValue(index));
      const nested = isNested(reported.type) || reported.type.kind === 'variant';
      const temporal = isDatetime(reported.type) || Boolean(declared?.kind.startsWith('TIMESTAMP'));
      return {
        name,
        type,
        nested,
        temporal,
        numeric: isNumeric(reported.type),
        width: Math.min(width, MAX_COLUMN_WIDTH),
      };
    });
  }

  /** The row of the result that is shown at `position`. */
  readonly rowAt = (position: number): number => this.#order?.[position] ?? position;

  /** Ascending, then descending, then as the query returned it. */
  cycleSort(column: number): void {
    if (this.sort?.column !== column) this.sort = { column, descending: false };
    else this.sort = this.sort.descending ? undefined : { column, descending: true };
  }

  /** Measured across the whole result, since numbers often grow towards its end. */
  #longestValue(column: number): number {
    const count = Math.min(this.reader.rowCount, MEASURED_ROWS);
    const rows = Array.from({ length: count }, (_, at) =>
      Math.round((at * (this.reader.rowCount - 1)) / Math.max(1, count - 1)),
    );
    return Math.max(4, ...rows.map((row) => this.reader.text(row, column)?.length ?? 0));
  }
}
