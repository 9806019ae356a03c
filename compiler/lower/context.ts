import type { Key } from '../analyze/keys.ts';
import { expressionsOf, inputsOf, type TypedRelation } from '../analyze/typed-relation.ts';
import { flagsOf, Has, visitParts, type Typed } from '../analyze/typed.ts';
import { decorrelated, isReplaced } from '../decorrelate/index.ts';
import type { Cte, Query, Sql } from '../snowflake/ast.ts';
import { UniqueNames } from '../snowflake/identifiers.ts';
import type { Block } from './block.ts';

/** What all the parts of one statement share while they are lowered. */
export interface Context {
  /** Each after those that it reads. */
  readonly ctes: Cte[];
  readonly cteNames: UniqueNames;
  /** Relations that the statement reads more than once, with their CTE once it exists. */
  readonly shared: Map<TypedRelation, Block | undefined>;
  readonly singlePrecision: boolean;
  /** The schema that an unqualified table name means. */
  readonly currentSchema: string;
  /** For a statement that cannot start with WITH: each step is a subquery instead. */
  readonly inlinesCtes?: boolean;
  /** Finds a column of an enclosing query. */
  readonly outer?: (id: Key) => Sql | undefined;
}

export function subqueriesIn(expressions: readonly Typed[]): TypedRelation[] {
  const found: TypedRelation[] = [];
  if (!(flagsOf(expressions) & Has.subquery)) return found;
  visitParts(
    expressions.filter((expression) => expression.has & Has.subquery),
    (part) => (
      part.kind === 'subquery' && !isReplaced(part.query) && found.push(part.query),
      !!(part.has & Has.subquery)
    ),
  );
  return found;
}

export function createContext(
  roots: readonly TypedRelation[],
  options: Pick<Context, 'singlePrecision' | 'currentSchema'>,
): Context {
  const seen = new Set<TypedRelation>();
  const shared: Context['shared'] = new Map();
  const tableNames: string[] = [];
  for (const pending = [...roots]; pending.length;) {
    const relation = decorrelated(pending.pop()!);
    if (seen.has(relation) || relation.kind === 'named') shared.set(relation, undefined);
    if (seen.has(relation)) continue;
    seen.add(relation);
    if (relation.kind === 'table') tableNames.push(relation.table.name.at(-1)!.toUpperCase());
    // A CTE would hide a table of the same name from SQL that we do not read.
    if (relation.kind === 'passThrough') tableNames.push(...(relation.sql.toUpperCase().match(/[\w$]+/g) ?? []));
    pending.push(...inputsOf(relation), ...subqueriesIn(expressionsOf(relation)));
  }
  return { ctes: [], cteNames: new UniqueNames(tableNames), shared, ...options };
}

export function withCtes(body: Query, { ctes }: Context): Query {
  return ctes.length ? { kind: 'with', ctes, body } : body;
}
