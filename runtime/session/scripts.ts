import type { ResultColumn } from '../../compiler/compiled.ts';
import { statementsOf } from '../../compiler/parse/variables.ts';
import { splitStatements } from '../../compiler/snowflake/lexer.ts';
import type { SnowflakeColumn } from '../../compiler/snowflake/types.ts';
import { at } from '../../compiler/syntax/errors.ts';
import { checkSourceLength } from '../../compiler/syntax/source.ts';
import type { Span } from '../../compiler/syntax/span.ts';
import { decimal, STRING } from '../../compiler/types/data-type.ts';
import { sparkTypeOf } from '../../compiler/types/storage.ts';
import type { Cell } from '../../engine/arrow/result.ts';
import { cellText } from '../../engine/arrow/text.ts';
import type { Language } from '../outcome.ts';
import type { SparkValue } from '../values/value.ts';
import { shifted } from './failures.ts';
import { decodeRows, type Session } from './session.ts';

const LEADING_KEYWORDS =
  /^(?:(?:CREATE|DROP|ALTER)\s+(?:OR\s+REPLACE\s+)?(?:GLOBAL\s+)?(?:TEMP(?:ORARY)?\s+)?|SHOW\s+)?[A-Z]+/i;

/** `SELECT`, `CREATE TEMP VIEW`. */
export function statementLabel(sql: string): string {
  const keywords = LEADING_KEYWORDS.exec(sql.trimStart())?.[0].toUpperCase().replace(/\s+/g, ' ');
  return keywords === undefined || keywords === 'WITH' ? 'SELECT' : keywords;
}

function runSparkSql(session: Session, source: string): void {
  for (const statement of statementsOf(source, session.env.conf)) {
    const { span } = statement;
    const action = { span, label: statementLabel(source.slice(span?.start, span?.end)) };
    const table = session.perform(session.compile(statement, action), action, { shows: session.listener.maxRows });
    if (table) session.listener.table(table, session);
  }
}

const EXACT_IN_SPARK = new Set(['FLOAT', 'BOOLEAN', 'BINARY', 'DATE']);

/** Spark has no nanoseconds, offsets or TIME, so those values stay Snowflake's text. */
function displayColumn({ name, type, nullable }: SnowflakeColumn): ResultColumn {
  const exact = EXACT_IN_SPARK.has(type.kind) ? sparkTypeOf(type) : STRING;
  const field = { name, nullable, type: type.kind === 'NUMBER' ? decimal(type.precision, type.scale) : exact };
  return { ...field, reported: field };
}

function runSnowflakeStatement(session: Session, text: string, span: Span): void {
  const statements = [
    { text, role: 'main', mappings: [{ sql: { start: 0, end: text.length }, source: span }] },
  ] as const;
  const step = session.record({ span, label: statementLabel(text), statements });
  if (session.isPreview) return;
  const source = session.database.execute(text);
  const columns = source.columns.map(displayColumn);
  const decoders = source.columns.map(({ type }, at) => (cell: Cell) => {
    return columns[at]!.type === STRING ? cellText(type, cell, source.timeZone ?? 'UTC') : (cell as SparkValue);
  });
  const decoded = decodeRows(source, decoders, session.listener.maxRows);
  session.listener.table({ step, columns, snowflakeColumns: source.columns, ...decoded }, session);
}

function runSnowflakeSql(session: Session, source: string): void {
  checkSourceLength(source);
  for (const span of splitStatements(source)) {
    const text = source.slice(span.start, span.end);
    at(span, () => shifted(span.start, () => runSnowflakeStatement(session, text, span)));
  }
}

/** Runs each statement of a script in turn, up to the first that fails. */
export function runScript(session: Session, language: Exclude<Language, 'pyspark'>, source: string): void {
  if (language === 'spark-sql') runSparkSql(session, source);
  else runSnowflakeSql(session, source);
}
