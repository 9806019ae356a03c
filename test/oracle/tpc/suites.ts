import { existsSync, readFileSync } from 'node:fs';
import { QUERY_FILE } from '../../tpc/query-file.ts';

export interface TableShape {
  readonly name: string;
  readonly columns: readonly { readonly name: string; readonly type: string }[];
}

export interface TpcQuery {
  readonly name: string;
  readonly sql: string;
  readonly tables: readonly TableShape[];
}

interface Suite {
  readonly id: string;
  readonly cells: readonly { readonly source: string; readonly name?: string }[];
}

function shapeOf(create: string): TableShape {
  const [, name = '', list = ''] = /^CREATE TABLE (\w+) \((.*)\)$/s.exec(create)!;
  return {
    name,
    columns: list.split(/, (?=\D)/).map((column) => ({ name: column.split(' ')[0]!, type: column.split(' ')[1]! })),
  };
}

/** A view that a suite creates and drops around a query becomes that query's CTE. */
function withView(view: string | undefined, sql: string): string {
  return view ? `${view.replace(/^create .*?view (.*?)\s+as\s(.*)$/is, 'WITH $1 AS ($2)')} ${sql}` : sql;
}

function queriesOf({ id, cells }: Suite): TpcQuery[] {
  const shapes = cells.filter(({ source }) => source.startsWith('CREATE TABLE')).map(({ source }) => shapeOf(source));
  return cells.flatMap(({ source, name }, index) => {
    if (!/^\s*(select|with)\b/i.test(source)) return [];
    const before = cells[index - 1]!.source;
    const sql = withView(/^create [^(]*view/i.test(before) ? before : undefined, source);
    const words = new Set(sql.toLowerCase().match(/\w+/g));
    const tables = shapes
      .filter((shape) => words.has(shape.name))
      .map((shape) => ({
        ...shape,
        columns: shape.columns.filter((column, at) => at === 0 || words.has(column.name)),
      }));
    return [{ name: `${id}/${name ?? index}`, sql, tables }];
  });
}

/** Each query with the tables that it reads, cut down to the columns that it names. Empty without the file. */
export function tpcQueries(): TpcQuery[] {
  const lines = existsSync(QUERY_FILE) ? readFileSync(QUERY_FILE, 'utf8').trim().split('\n') : [];
  return lines.flatMap((line) => queriesOf(JSON.parse(line) as Suite));
}
