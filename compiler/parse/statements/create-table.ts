import type { Expression } from '../../plan/expression.ts';
import type { ColumnDefinition, CreateTable } from '../../plan/statement.ts';
import { quotedText, wholeNumber } from '../constants.ts';
import type { Cursor } from '../cursor.ts';
import { expression } from '../expressions.ts';
import { isName, type Token } from '../lexer.ts';
import { declaredName, multipartName, nameList, objectName } from '../names.ts';
import { atQuery, atSubquery, query } from '../query.ts';
import { columnDefinition, ifNotExists, properties } from './clauses.ts';

type Clauses = Partial<Omit<CreateTable, 'kind' | 'name'>>;

function partitionedBy(cursor: Cursor): Clauses {
  cursor.expect('BY');
  const columns: ColumnDefinition[] = [];
  const partitioning = cursor.bracketedList((): Expression => {
    if (!isName(cursor.peek(1))) return expression(cursor);
    const column = columnDefinition(cursor);
    columns.push(column);
    return { kind: 'attribute', parts: [column.name], span: column.span };
  });
  return columns.length ? { partitioning, columns } : { partitioning };
}

function sortColumn(cursor: Cursor): string {
  const name = declaredName(cursor);
  cursor.accept('ASC');
  return name;
}

function clusteredBy(cursor: Cursor): Clauses {
  cursor.expect('BY');
  const columns = nameList(cursor);
  const sortBy = cursor.accept('SORTED', 'BY') ? cursor.bracketedList(sortColumn) : [];
  cursor.expect('INTO');
  const count = wholeNumber(cursor);
  cursor.expect('BUCKETS');
  return { bucketing: { count, columns, sortBy } };
}

const provider = (cursor: Cursor): Clauses => ({ provider: multipartName(cursor).join('.').toLowerCase() });

function refuseHiveFormat(cursor: Cursor): never {
  return cursor.refuse(
    cursor.peek(-1),
    'A Hive row format or storage handler',
    'Remove it: Snowflake stores the table.',
  );
}

/** By the keyword that starts each. They come in any order. */
const CLAUSES: Record<string, (cursor: Cursor) => Clauses> = {
  USING: provider,
  STORED: (cursor) => (cursor.accept('AS') && !cursor.at('INPUTFORMAT') ? provider(cursor) : refuseHiveFormat(cursor)),
  ROW: refuseHiveFormat,
  OPTIONS: (cursor) => ({ options: properties(cursor) }),
  TBLPROPERTIES: (cursor) => ({ properties: properties(cursor) }),
  LOCATION: (cursor) => ({ location: quotedText(cursor) }),
  COMMENT: (cursor) => ({ comment: quotedText(cursor) }),
  PARTITIONED: partitionedBy,
  CLUSTERED: clusteredBy,
};

function tableClauses(cursor: Cursor): Clauses {
  const seen = new Set<string>();
  let clauses: Clauses = {};
  while (cursor.token.key in CLAUSES) {
    const keyword = cursor.next();
    if (seen.has(keyword.key)) cursor.reject(keyword, `${keyword.key} is given twice.`, 'DUPLICATE_CLAUSES');
    seen.add(keyword.key);
    clauses = { ...clauses, ...CLAUSES[keyword.key]!(cursor) };
  }
  return clauses;
}

/** What follows the word TABLE. */
export function createTable(
  cursor: Cursor,
  first: Token,
  mode: Pick<CreateTable, 'replace' | 'mustExist'>,
): CreateTable {
  const head = { ...mode, ifNotExists: mode.replace ? undefined : ifNotExists(cursor), name: objectName(cursor) };
  const like = cursor.accept('LIKE') ? objectName(cursor) : undefined;
  const declared = !like && cursor.at('(') && !atSubquery(cursor) ? cursor.bracketedList(columnDefinition) : [];
  const { columns: partitionColumns = [], ...clauses } = tableClauses(cursor);
  const columns = [...declared, ...partitionColumns];
  const body = !like && (cursor.accept('AS') || atQuery(cursor)) ? query(cursor) : undefined;
  if (body && columns.length) {
    const suggestion = 'Name and cast the columns in the query.';
    cursor.reject(first, 'CREATE TABLE … AS cannot declare columns.', 'PARSE_SYNTAX_ERROR', { suggestion });
  }
  if (!like && !body && columns.length === 0) {
    if (!clauses.location && !clauses.options) cursor.fail('columns in brackets, or AS and a query');
    cursor.refuse(first, 'A table over files', 'Use CREATE TEMPORARY VIEW … USING with OPTIONS, or spark.read.');
  }
  const source = like ? { like } : body ? { query: body } : { columns };
  return { kind: 'createTable', ...head, ...clauses, ...source, span: cursor.from(first) };
}
