import type { TypedRelation } from '../../compiler/analyze/typed-relation.ts';
import { compile } from '../../compiler/index.ts';
import type { Relation } from '../../compiler/plan/relation.ts';
import type { Statement } from '../../compiler/plan/statement.ts';
import { INT } from '../../compiler/types/data-type.ts';
import type { Outcome } from '../outcome.ts';
import { PreviewStopped } from '../session/database.ts';
import { failureOf } from '../session/failures.ts';
import type { Session } from '../session/session.ts';
import type { Inspection, InspectOptions, Peek } from './inspection.ts';
import { PlanGraph } from './plan-graph.ts';

const PEEK_ROWS = 20;

/** Watches a preview compile its statements. */
class Inspector {
  private readonly graph: PlanGraph;
  private peek: Peek | undefined;

  constructor(
    private readonly session: Session,
    private readonly options: InspectOptions,
  ) {
    this.graph = new PlanGraph(session.env);
  }

  compiled(statement: Statement): void {
    const query = 'query' in statement ? statement.query : undefined;
    const typed = query && this.session.env.plans.typedOf(query);
    if (typed) this.add(typed);
  }

  finish(): Inspection {
    const { catalog, plans } = this.session.env;
    // DataFrames that no action has used. The others without a variable are the workings of some method.
    const frames = [...plans.byId.values()];
    for (const frame of frames) if (frame.variable !== undefined || frame === frames.at(-1)) this.add(frame);
    const views = catalog.views().map(({ name, relation }) => ({ name, columns: relation.columns }));
    const tables = [...catalog.tables(), ...views].map(({ name, columns }) => ({
      name,
      columns: columns.map(({ name, type, nullable }) => ({ name, type, nullable })),
    }));
    const { nodes, expressions, incomplete } = this.graph;
    return { nodes, expressions, incomplete, tables, peek: this.peek };
  }

  /** Rows are read as soon as their node is first used, before later statements can change the tables. */
  private add(relation: TypedRelation): void {
    this.graph.add(relation);
    const wanted = this.graph.relations[this.options.peek ?? -1];
    if (wanted) this.peek ??= this.peekAt(wanted);
  }

  private peekAt(relation: TypedRelation): Peek {
    const { session } = this;
    // Stands for the relation, which may depend on CTEs that only its first analysis could see.
    const input: Relation = { kind: 'oneRow' };
    session.env.plans.byNode.set(input, { relation, diagnostics: new Set() });
    const count = { kind: 'literal', type: INT, value: String(PEEK_ROWS + 1) } as const;
    let statements: Peek['statements'] = [];
    try {
      statements = compile({ kind: 'query', query: input }, session.env).statements;
      const limited = compile({ kind: 'query', query: { kind: 'limit', input, count } }, session.env);
      const { rows } = session.perform(limited, { label: 'peek' }, 'needs')!;
      const sample = { rows: rows.slice(0, PEEK_ROWS), truncated: rows.length > PEEK_ROWS, timeZone: session.timeZone };
      return { statements, sample };
    } catch (error) {
      if (error instanceof PreviewStopped) return { statements };
      const failure = failureOf(error);
      const message = 'This step reads columns of the query around it, so it has no rows of its own.';
      const isCorrelated = failure.kind === 'internal' && !statements.length;
      return { statements, failure: isCorrelated ? { kind: 'unsupported', message } : failure };
    }
  }
}

/** `session.capture(program)`, with an inspection when `options` asks for one. */
export function captureInspected(
  session: Session,
  program: () => void,
  options: InspectOptions | undefined,
): Omit<Outcome, 'outputs'> {
  if (!options) return session.capture(program);
  const inspector = new Inspector(session, options);
  session.onCompiled = (statement) => inspector.compiled(statement);
  return { ...session.capture(program), inspection: inspector.finish() };
}
