import type { Compiled } from '../../compiler/compiled.ts';
import { schemaOf } from '../../compiler/index.ts';
import { parseStatement } from '../../compiler/parse/index.ts';
import type { Relation, RelationNode } from '../../compiler/plan/relation.ts';
import type { Statement } from '../../compiler/plan/statement.ts';
import { at, SparkflakeError } from '../../compiler/syntax/errors.ts';
import { INT } from '../../compiler/types/data-type.ts';
import { passThrough } from '../session/pass-through.ts';
import { statementLabel } from '../session/scripts.ts';
import type { Action, Session, Table } from '../session/session.ts';
import { planValue } from '../values/plan-value.ts';
import { showText } from '../values/show.ts';
import { parseEmbedded, spanInProgram, type EmbeddedSql } from './places.ts';

interface FrameAction {
  readonly id: number;
  readonly action: Action;
}

interface ShowRequest extends FrameAction {
  readonly count: number;
  readonly truncate: number;
  readonly vertical: boolean;
}

const INPUT_KEYS = ['input', 'left', 'right', 'query'];

function withLimitNote(compiled: Compiled, count: number): Compiled {
  const main = compiled.statements.at(-1);
  const clause = `LIMIT ${count + 1}`;
  if (!main?.text.endsWith(clause)) return compiled;
  const note = `show() prints up to ${count} rows, and asks for one more to learn whether there are others.`;
  const mapping = { sql: { start: main.text.length - clause.length, end: main.text.length }, note };
  return { ...compiled, statements: compiled.statements.with(-1, { ...main, mappings: [...main.mappings, mapping] }) };
}

/** The DataFrames of a Python program. Python holds only their ids, so a reused one is one shared plan. */
export class Frames {
  private readonly relations: Relation[] = [];
  /** Whether any DataFrame has been put to use. */
  hasActed = false;

  constructor(private readonly session: Session) {}

  get last(): Relation | undefined {
    return this.relations.at(-1);
  }

  /** Analyzes a node whose inputs are ids, and returns its own id. */
  add({ node }: { node: Relation }): number {
    const relation = { ...this.withInputs(node), planId: this.relations.length };
    at(relation.span, () => schemaOf(relation, this.session.env));
    return this.relations.push(relation) - 1;
  }

  /** Analyzes a node only for the errors that it may have. */
  check({ node }: { node: Relation }): void {
    schemaOf(this.withInputs(node), this.session.env);
  }

  schema({ id }: { id: number }) {
    return schemaOf(this.relations[id]!, this.session.env);
  }

  /** `spark.sql`: a query stays lazy, and a command runs at once. */
  sql({ sql, variable }: { sql: EmbeddedSql } & Pick<RelationNode, 'variable'>): number {
    const statement = parseEmbedded(sql, parseStatement);
    if (statement.kind === 'query') return this.add({ node: { span: sql.span, ...statement.query, variable } });
    const action = { label: statementLabel(sql.text), span: sql.span };
    const compiled = this.compile(statement, action);
    // A preview does not load the engine for the echo of a SET, which programs hardly ever read.
    const table = this.session.perform(compiled, action, statement.kind === 'set' ? { shows: Infinity } : 'needs');
    const schema = compiled.columns?.map(({ reported }) => reported) ?? [];
    return this.add({ node: { kind: 'localRelation', schema, rows: this.rowsOf(table), span: sql.span, variable } });
  }

  passThrough({ sql, variable }: { sql: EmbeddedSql } & Pick<RelationNode, 'variable'>): number {
    let relation;
    try {
      relation = passThrough(this.session, sql.text, sql.span);
    } catch (error) {
      if (error instanceof SparkflakeError && error.span) error.span = spanInProgram(error.span, sql);
      throw error;
    }
    this.hasActed ||= relation.kind !== 'passThrough';
    return this.add({ node: { ...relation, span: sql.span, variable } });
  }

  command({ statement, action }: { statement: Statement; action: Action }): void {
    const compiled = this.compile({ ...this.withInputs(statement), span: action.span }, action);
    this.session.perform(compiled, action, { shows: 0 });
  }

  collect({ id, action }: FrameAction) {
    return this.rowsOf(this.session.perform(this.query(this.relations[id]!, action), action, 'needs'));
  }

  display({ id, action }: FrameAction): void {
    const { session } = this;
    const table = session.perform(this.query(this.relations[id]!, action), action, { shows: session.listener.maxRows });
    if (table) session.listener.table(table, session);
  }

  /** Returns the text when `asText` is set, and otherwise outputs the table. */
  show({ id, action, count, truncate, vertical, asText }: ShowRequest & { asText: boolean }): string | undefined {
    const { session } = this;
    const limit = { kind: 'literal', type: INT, value: String(count + 1) } as const;
    const compiled = this.query({ kind: 'limit', input: this.relations[id]!, count: limit }, action);
    const table = session.perform(withLimitNote(compiled, count), action, { shows: count });
    if (!table) return asText ? '' : undefined;
    const fields = table.columns.map(({ reported }) => reported);
    const options = { truncate, vertical, hasMore: table.truncated, timeZone: session.timeZone };
    const printed = showText(fields, table.rows, options);
    if (asText) return printed;
    session.listener.table({ ...table, printed }, session);
  }

  /** The SQL that a DataFrame would send. */
  explain({ id, action }: FrameAction): string {
    const { statements } = this.query(this.relations[id]!, action);
    return statements.flatMap(({ role, text }) => (role === 'session' ? [] : [`${text};`])).join('\n\n');
  }

  private compile(statement: Statement, action: Action): Compiled {
    this.hasActed = true;
    return this.session.compile(statement, action);
  }

  private query(query: Relation, action: Action): Compiled {
    return this.compile({ kind: 'query', query }, action);
  }

  private rowsOf(table: Table | undefined) {
    if (!table) return [];
    const { timeZone } = this.session;
    return table.rows.map((row) =>
      table.columns.map(({ reported }, at) => planValue(reported.type, row[at], timeZone)),
    );
  }

  private withInputs<T extends object>(node: T): T {
    const inputs = Object.entries(node).filter(([key, id]) => INPUT_KEYS.includes(key) && typeof id === 'number');
    return { ...node, ...Object.fromEntries(inputs.map(([key, id]) => [key, this.relations[id as number]])) };
  }
}
