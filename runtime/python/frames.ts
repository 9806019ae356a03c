import { inputsOf, type TypedRelation } from '../../compiler/analyze/typed-relation.ts';
import type { Compiled } from '../../compiler/compiled.ts';
import { analyzed, schemaOf } from '../../compiler/index.ts';
import { parseStatement } from '../../compiler/parse/index.ts';
import { parseWithVariables } from '../../compiler/parse/variables.ts';
import type { Relation, RelationNode } from '../../compiler/plan/relation.ts';
import type { Statement } from '../../compiler/plan/statement.ts';
import { at, SparkflakeError } from '../../compiler/syntax/errors.ts';
import { INT } from '../../compiler/types/data-type.ts';
import { passThrough } from '../session/pass-through.ts';
import { statementLabel } from '../session/scripts.ts';
import type { Action, Session, Table } from '../session/session.ts';
import { planValue } from '../values/plan-value.ts';
import { showText } from '../values/show.ts';
import { ColumnFacts } from './column-facts.ts';
import { planFingerprint, planText } from './plan-text.ts';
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

/** PySpark's datetimes are in the machine's zone. Ours is the same everywhere, so that a link gives one result. */
const PYTHON_TIME_ZONE = 'UTC';

function rowsOf(table: Table | undefined, timeZone: string) {
  const types = table?.columns.map(({ reported }) => reported.type) ?? [];
  return table?.rows.map((row) => types.map((type, at) => planValue(type, row[at], timeZone))) ?? [];
}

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
  private readonly facts = new ColumnFacts();
  /** Whether any DataFrame has been put to use. */
  hasActed = false;

  constructor(private readonly session: Session) {}

  get last(): Relation | undefined {
    return this.relations.at(-1);
  }

  /** Analyzes a node whose inputs are ids, and returns its own id. */
  add({ node }: { node: Relation }): number {
    const relation = { ...this.withInputs(node), planId: this.relations.length };
    const typed = at(relation.span, () => analyzed(relation, this.session.env));
    this.facts.learn(relation, typed);
    return this.relations.push(relation) - 1;
  }

  /** Analyzes a node only for the errors that it may have. */
  check({ node }: { node: Relation }): void {
    analyzed(this.withInputs(node), this.session.env);
  }

  schema({ id }: { id: number }) {
    const { columns } = this.typed(id);
    const schema = schemaOf(this.relations[id]!, this.session.env);
    return schema.map((column, at) => ({ ...column, ...this.facts.of(columns[at]!.id) }));
  }

  columnNames({ id }: { id: number }): string[] {
    return this.typed(id).columns.map(({ name }) => name);
  }

  countColumns({ id, name }: { id: number; name: string }): number {
    return this.typed(id).columns.filter((column) => column.name === name).length;
  }

  isLocal({ id }: { id: number }): boolean {
    return this.relations[id]!.kind === 'localRelation';
  }

  inputFiles({ id }: { id: number }): string[] {
    const parts = new Set([this.typed(id)]);
    for (const part of parts) for (const input of inputsOf(part)) parts.add(input);
    return [...new Set([...parts].flatMap((part) => part.inputFiles ?? []))];
  }

  fingerprint({ id }: { id: number }): string {
    return planFingerprint(this.typed(id));
  }

  /** `spark.sql`: a query stays lazy, and a command runs at once. */
  sql({ sql, variable }: { sql: EmbeddedSql } & Pick<RelationNode, 'variable'>): number {
    if (this.session.env.conf.isOn('snowpark.connect.sql.passthrough')) return this.passThrough({ sql, variable });
    const statement = parseEmbedded(sql, (text, options) =>
      parseWithVariables(text, this.session.env.conf, options, parseStatement),
    );
    if (statement.kind === 'query') return this.add({ node: { span: sql.span, ...statement.query, variable } });
    const action = { label: statementLabel(sql.text), span: sql.span };
    const compiled = this.compile(statement, action);
    // A preview does not load the engine for the echo of a SET, which programs hardly ever read.
    const table = this.session.perform(compiled, action, statement.kind === 'set' ? { shows: Infinity } : 'needs');
    const schema = compiled.columns?.map(({ reported }) => reported) ?? [];
    const rows = rowsOf(table, this.session.timeZone);
    return this.add({ node: { kind: 'localRelation', schema, rows, span: sql.span, variable } });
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
    const table = this.session.perform(this.query(this.relations[id]!, action), action, 'needs');
    return rowsOf(table, PYTHON_TIME_ZONE);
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

  /** A DataFrame's plan, and the SQL that it would send. */
  explain({ id, action }: FrameAction): string {
    const compiled = this.query(this.relations[id]!, action);
    const statements = compiled.statements.filter(({ role }) => role !== 'session');
    this.session.record({ ...action, statements, columns: compiled.columns });
    const sql = statements.map(({ text }) => `${text};`).join('\n\n');
    return `== Analyzed Logical Plan ==\n${planText(this.typed(id))}\n\n== Snowflake SQL ==\n${sql}\n`;
  }

  private typed(id: number): TypedRelation {
    return analyzed(this.relations[id]!, this.session.env);
  }

  private compile(statement: Statement, action: Action): Compiled {
    this.hasActed = true;
    return this.session.compile(statement, action);
  }

  private query(query: Relation, action: Action): Compiled {
    return this.compile({ kind: 'query', query }, action);
  }

  private withInputs<T extends object>(node: T): T {
    const inputs = Object.entries(node).filter(([key, id]) => INPUT_KEYS.includes(key) && typeof id === 'number');
    return { ...node, ...Object.fromEntries(inputs.map(([key, id]) => [key, this.relations[id as number]])) };
  }
}
