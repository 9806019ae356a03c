import type { Compiled } from '../../compiler/compiled.ts';
import type { Relation } from '../../compiler/plan/relation.ts';
import { alterSession } from '../../compiler/session/alter-session.ts';
import { DEFAULT_SCHEMA } from '../../compiler/session/catalog.ts';
import { splitStatements, tokenize } from '../../compiler/snowflake/lexer.ts';
import { SparkflakeError } from '../../compiler/syntax/errors.ts';
import type { Span } from '../../compiler/syntax/span.ts';
import { STRING } from '../../compiler/types/data-type.ts';
import { cellDecoder } from '../values/decode.ts';
import { planValue } from '../values/plan-value.ts';
import { sparkField } from './discovery.ts';
import { shifted } from './failures.ts';
import { statementLabel } from './scripts.ts';
import { decodeRows, type Session } from './session.ts';

const IS_QUERY = /^(SELECT\b|WITH\b|\()/i;
const ONLY_READS = /^(SHOW|DESC|DESCRIBE|LIST|EXPLAIN|CALL)\b/i;
const CHANGES_CONTEXT =
  /^(USE\b(?!\s+(ROLE|WAREHOUSE|SECONDARY)\b)|(CREATE|DROP|UNDROP|ALTER)\b[\w\s]*?\b(SCHEMA|DATABASE)\s)/i;
const CHANGES_TABLES = /^(CREATE|ALTER|DROP|UNDROP)\b/i;
const PROBE_PREFIX = 'SELECT * FROM (\n';

function onlyStatement(sql: string): Span {
  const [first, second] = splitStatements(sql);
  if (first && !second) return first;
  throw new SparkflakeError('syntax', first ? 'A second statement starts here.' : 'The statement is empty.', {
    code: first ? 'MULTIPLE_STATEMENTS' : 'PARSE_EMPTY_STATEMENT',
    span: second,
    suggestion: 'Call sql once for each statement.',
  });
}

/** Snowflake SQL may come before any Spark statement, and depends on the time zone as much as one does. */
function configure(session: Session, span: Span | undefined): void {
  const { snowflake } = session.env;
  const text = alterSession(session.env);
  if (text === undefined || text === snowflake.configuredAs) return;
  const commit = () => void (snowflake.configuredAs = text);
  const compiled: Compiled = { statements: [{ text, role: 'session', mappings: [] }], diagnostics: [], commit };
  session.perform(compiled, { label: 'ALTER SESSION', span }, { shows: 0 });
}

/** The catalog forgets what the statement may have changed, and asks Snowflake when it is next needed. */
function forgetChanged(session: Session, text: string): void {
  const { catalog } = session.env;
  if (CHANGES_CONTEXT.test(text)) {
    session.forgetTables(() => true);
    catalog.currentSchema = DEFAULT_SCHEMA;
  } else if (CHANGES_TABLES.test(text)) {
    const words = new Set(tokenize(text).map(({ value }) => value.toLowerCase()));
    session.forgetTables(({ name }) => words.has(name.at(-1)!.toLowerCase()));
  }
}

function runCommand(session: Session, text: string): Relation {
  if (session.database.defer && !ONLY_READS.test(text)) {
    session.database.defer(text);
    return { kind: 'localRelation', schema: [{ name: 'status', type: STRING, nullable: true }], rows: [] };
  }
  const source = session.database.execute(text);
  const schema = source.columns.map(sparkField);
  const settings = { ansi: true, timeZone: 'UTC' };
  const decoders = source.columns.map(({ type }, at) => cellDecoder(type, schema[at]!.type, settings));
  const rows = decodeRows(source, decoders, Infinity).rows.map((row) =>
    schema.map(({ type }, at) => planValue(type, row[at], session.timeZone)),
  );
  return { kind: 'localRelation', schema, rows };
}

function withViewHint(session: Session, error: unknown): unknown {
  if (!(error instanceof SparkflakeError) || !/does not exist/.test(error.message)) return error;
  const isView = session.env.catalog
    .views()
    .some(({ name }) => error.message.includes(`'${name.join('.').toUpperCase()}'`));
  if (!isView) return error;
  return new SparkflakeError('analysis', error.message, {
    code: 'TEMP_VIEW_NOT_IN_SNOWFLAKE',
    span: error.span,
    suggestion:
      'A temporary view lives only in the Spark session. ' +
      'Set snowpark.connect.temporary.views.create_in_snowflake to true before you create it.',
  });
}

/**
 * `SnowflakeSession.sql`. A query stays lazy, once Snowflake has told its columns, and any other statement runs now.
 * An error's span is a place in `sql`.
 */
export function passThrough(session: Session, sql: string, span: Span | undefined): Relation {
  const { start, end } = onlyStatement(sql);
  const text = sql.slice(start, end);
  configure(session, span);
  try {
    if (IS_QUERY.test(text)) {
      const probe = () => session.database.execute(`${PROBE_PREFIX}${text}\n) LIMIT 0`);
      return {
        kind: 'passThrough',
        sql: text,
        schema: shifted(start - PROBE_PREFIX.length, probe).columns.map(sparkField),
      };
    }
    const mappings = [{ sql: { start: 0, end: text.length }, source: span }];
    session.record({ label: statementLabel(text), span, statements: [{ text, role: 'main', mappings }] });
    const result = shifted(start, () => runCommand(session, text));
    forgetChanged(session, text);
    return result;
  } catch (error) {
    throw withViewHint(session, error);
  }
}
