import { words, type Cursor } from './cursor.ts';
import { parseType } from './data-type.ts';
import { parseSum } from './expression.ts';
import type { ColumnDefinition, Counting } from './statement-ast.ts';

const NOT_A_COLUMN_NAME = words('CURRENT_DATE CURRENT_TIME CURRENT_TIMESTAMP CURRENT_USER LOCALTIME LOCALTIMESTAMP');
const CONSTRAINT_PROPERTIES = [
  'NOT ENFORCED',
  'ENFORCED',
  'RELY',
  'NORELY',
  'NOT DEFERRABLE',
  'DEFERRABLE',
  'ENABLE',
  'DISABLE',
  'VALIDATE',
  'NOVALIDATE',
  'INITIALLY DEFERRED',
  'INITIALLY IMMEDIATE',
  ...['FULL', 'SIMPLE', 'PARTIAL'].map((kind) => `MATCH ${kind}`),
  ...['CASCADE', 'SET NULL', 'SET DEFAULT', 'RESTRICT', 'NO ACTION'].flatMap((action) => [
    `ON UPDATE ${action}`,
    `ON DELETE ${action}`,
  ]),
];

/** `START WITH 1 INCREMENT BY 2`, in any of its spellings. */
export function parseCounting(cursor: Cursor): Counting {
  let [start, step] = cursor.at('(') ? cursor.parenthesizedList(() => cursor.integer()) : [];
  const amount = () => (cursor.acceptOne('WITH', 'BY'), cursor.accept('='), cursor.integer());
  for (;;) {
    if (cursor.accept('START')) start = amount();
    else if (cursor.accept('INCREMENT')) step = amount();
    else if (!cursor.acceptOne('WITH', 'ORDER', 'NOORDER')) return { start: start ?? 1n, step: step ?? 1n };
  }
}

/** Reads past a key constraint, which Snowflake does not enforce. Gives what it means for its columns. */
export function acceptKey(cursor: Cursor): { traits: Partial<ColumnDefinition>; columns: string[] } | undefined {
  if (cursor.accept('CONSTRAINT')) cursor.identifier();
  if (cursor.at('CHECK')) cursor.refuse('A CHECK constraint');
  const key = cursor.acceptOne('PRIMARY KEY', 'UNIQUE', 'FOREIGN KEY');
  const columns = key && cursor.at('(') ? cursor.identifiers() : [];
  const references = cursor.accept('REFERENCES') && cursor.name();
  if (references && cursor.at('(')) cursor.identifiers();
  if (!key && !references) return undefined;
  while (cursor.acceptOne(...CONSTRAINT_PROPERTIES));
  const traits =
    key === 'PRIMARY KEY' ? { primaryKey: true, notNull: true } : key === 'UNIQUE' ? { uniqueKey: true } : {};
  return { traits, columns };
}

export function parseColumnDefinition(cursor: Cursor): ColumnDefinition {
  if (NOT_A_COLUMN_NAME.has(cursor.word())) cursor.fail();
  const name = cursor.identifier();
  let column: ColumnDefinition = {
    name,
    type: [',', ')', 'COMMENT'].includes(cursor.word()) ? undefined : parseType(cursor),
  };
  for (;;) {
    if (cursor.at('COLLATE') || cursor.at('AS')) cursor.refuse(cursor.at('AS') ? 'A virtual column' : 'COLLATE');
    const key = acceptKey(cursor);
    if (key) column = { ...column, ...key.traits };
    else if (cursor.accept('NOT', 'NULL')) column = { ...column, notNull: true };
    else if (cursor.accept('COMMENT')) column = { ...column, comment: cursor.string() };
    else if (cursor.acceptOne('AUTOINCREMENT', 'IDENTITY')) column = { ...column, identity: parseCounting(cursor) };
    else if (cursor.accept('DEFAULT')) {
      const start = cursor.offset;
      column = { ...column, default: { value: parseSum(cursor), text: cursor.textOf(cursor.spanFrom(start)) } };
    } else if (!cursor.accept('NULL')) return column;
  }
}

export function parseColumnDefinitions(cursor: Cursor): ColumnDefinition[] {
  const traits = new Map<string, Partial<ColumnDefinition>>();
  const columns = cursor.parenthesizedList(() => {
    const key = cursor.at('REFERENCES') ? undefined : acceptKey(cursor);
    for (const name of key?.columns ?? []) traits.set(name, { ...traits.get(name), ...key?.traits });
    return key ? [] : [parseColumnDefinition(cursor)];
  });
  return columns.flat().map((column) => ({ ...column, ...traits.get(column.name) }));
}
