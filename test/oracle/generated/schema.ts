import { analyze } from '../../../compiler/analyze/relation.ts';
import { visitParts } from '../../../compiler/analyze/typed.ts';
import { compile, createEnvironment } from '../../../compiler/index.ts';
import { parseStatement } from '../../../compiler/parse/index.ts';
import { startAnalysis } from '../../../compiler/session/environment.ts';
import { SparkflakeError } from '../../../compiler/syntax/errors.ts';
import type { Field } from '../../../compiler/types/data-type.ts';
import { TABLES } from '../../spark/cases.ts';

const environment = createEnvironment({ profile: 'spark' });
for (const { statements } of TABLES) compile(parseStatement(statements[0]!), environment).commit();

export const columnsOf = (table: string): readonly Field[] => environment.catalog.requireTable([table]).columns;

/** How many arguments of a query are converted to or from text unasked. Undefined if our analyzer rejects it. */
export function textCastsIn(sql: string): number | undefined {
  // Most tries are rejected, and the stack traces of those errors would take most of the time.
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 0;
  try {
    const statement = parseStatement(sql);
    if (statement.kind !== 'query') return undefined;
    const relation = analyze(statement.query, startAnalysis(environment));
    const outputs = 'outputs' in relation ? relation.outputs : [];
    let casts = 0;
    visitParts(
      outputs.map(({ expression }) => expression),
      (part) => {
        const source = part.kind === 'call' && part.function === 'cast' ? part.args[0]! : undefined;
        if (source?.label === part.label && [source.type.kind, part.type.kind].includes('string')) casts++;
        return true;
      },
    );
    return casts;
  } catch (error) {
    // Anything else is a bug, which the query is kept to show.
    return error instanceof SparkflakeError ? undefined : 0;
  } finally {
    Error.stackTraceLimit = stackTraceLimit;
  }
}
