import { bindSqlBody, bindTableBody, expand } from '../bind/user-function.ts';
import { currentNanos, signatureOf, type UserFunction } from '../catalog/objects.ts';
import { SparkflakeError, unsupported } from '../errors.ts';
import { parseFunctionBody } from '../parse/statement.ts';
import type { StatementOf } from '../parse/statement-ast.ts';
import { creating, namespaceFor, ownName } from './create.ts';
import { javaScriptCode, pythonCode } from './foreign-function.ts';
import type { Execution, Outcome } from './state.ts';

function codeOf(statement: StatementOf<'createFunction'>, { state }: Execution): UserFunction['code'] {
  const { definition } = statement;
  const { language, returns } = definition;
  if (language === 'SQL') {
    try {
      return parseFunctionBody(definition.body, state.dialect);
    } catch (error) {
      if (error instanceof SparkflakeError) error.span = statement.name.span;
      throw error;
    }
  }
  const settings = () => state.settings;
  if (returns.kind === 'TABLE')
    throw unsupported(
      `A table function in ${language}, in the local engine,`,
      'Write it in SQL, or return an ARRAY and FLATTEN it.',
    );
  if (language === 'JAVASCRIPT') return javaScriptCode(ownName(statement), definition, returns, settings);
  if (language === 'PYTHON') return pythonCode(ownName(statement), definition, returns, settings, state.python);
  throw unsupported(`A function in ${language}, in the local engine,`, 'Write it in SQL, JavaScript or Python.');
}

export function createFunction(statement: StatementOf<'createFunction'>, execution: Execution): Outcome {
  const { definition } = statement;
  const { functions } = namespaceFor(statement, execution);
  const signature = signatureOf(
    ownName(statement),
    definition.parameters.map(({ type }) => type),
  );
  return creating('FUNCTION', statement, functions.has(signature), (name) => {
    const created: UserFunction = {
      ...definition,
      name,
      createdOn: currentNanos(),
      code: codeOf(statement, execution),
    };
    if (definition.language === 'SQL') {
      const placeholders = definition.parameters.map(({ type }) => ({ type, sql: 'NULL' }));
      const bind = definition.returns.kind === 'TABLE' ? bindTableBody : bindSqlBody;
      const schema = execution.state.catalog.schemaOf(statement.name);
      expand(functions.get(signature) ?? created, schema, statement.name.span, execution, (inner) =>
        bind(created, placeholders, inner),
      );
    }
    functions.set(signature, created);
  });
}
