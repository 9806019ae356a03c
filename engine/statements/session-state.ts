import { evaluateConstant } from '../bind/expression.ts';
import { bindQuery } from '../bind/query.ts';
import { scopeOf } from '../bind/scope.ts';
import { constant, type Typed } from '../emit/typed.ts';
import { compileError, orNull, unsupported } from '../errors.ts';
import type { Name } from '../parse/ast.ts';
import { words } from '../parse/cursor.ts';
import type { StatementOf } from '../parse/statement-ast.ts';
import { DEFAULT_SETTINGS, type Settings } from '../settings.ts';
import { zoneOffset } from '../values/calendar.ts';
import { status, type Execution, type Outcome } from './state.ts';

/** Parameters that change no result. */
const WITHOUT_EFFECT = words(`
  ABORT_DETACHED_QUERY CLIENT_RESULT_CHUNK_SIZE CLIENT_SESSION_KEEP_ALIVE GEOGRAPHY_OUTPUT_FORMAT GEOMETRY_OUTPUT_FORMAT
  JSON_INDENT LOCK_TIMEOUT LOG_LEVEL STATEMENT_QUEUED_TIMEOUT_IN_SECONDS STATEMENT_TIMEOUT_IN_SECONDS TRACE_LEVEL
  USE_CACHED_RESULT`);

/** Parameters that the engine has only at their defaults. */
const FIXED = new Map([
  ['AUTOCOMMIT', 'TRUE'],
  ['MULTI_STATEMENT_COUNT', '1'],
  ['QUOTED_IDENTIFIERS_IGNORE_CASE', 'FALSE'],
  ['ROWS_PER_RESULTSET', '0'],
  ['STRICT_JSON_OUTPUT', 'FALSE'],
  ['TIMESTAMP_DAY_IS_ALWAYS_24H', 'FALSE'],
]);

const CHOICES: Partial<Record<keyof Settings, RegExp>> = {
  BINARY_INPUT_FORMAT: /^(HEX|BASE64|UTF-?8)$/,
  BINARY_OUTPUT_FORMAT: /^(HEX|BASE64)$/,
  DEFAULT_NULL_ORDERING: /^(FIRST|LAST)$/,
  TIMESTAMP_TYPE_MAPPING: /^TIMESTAMP_(NTZ|LTZ|TZ)$/,
  TWO_DIGIT_CENTURY_START: /^(19\d\d|20\d\d|2100)$/,
  WEEK_OF_YEAR_POLICY: /^[01]$/,
  WEEK_START: /^[0-7]$/,
};

function settingValue(key: keyof Settings, text: string): string | number | boolean | undefined {
  const kind = typeof DEFAULT_SETTINGS[key];
  const upper = text.toUpperCase();
  if (kind === 'boolean') return upper === 'TRUE' || (upper === 'FALSE' ? false : undefined);
  if (key === 'TIMEZONE')
    return /^[a-z]/i.test(text) && orNull(() => zoneOffset(text, 0)) !== undefined ? text : undefined;
  if (!CHOICES[key]) return text;
  return CHOICES[key].test(upper) ? (kind === 'number' ? Number(text) : upper) : undefined;
}

function withParameter(settings: Settings, { parts, span }: Name, text: string | undefined): Settings {
  const name = parts.join('.');
  if (WITHOUT_EFFECT.has(name) || (FIXED.has(name) && (text === undefined || text.toUpperCase() === FIXED.get(name))))
    return settings;
  if (FIXED.has(name))
    throw unsupported(`${name} = ${text} in the local engine`, `Leave it at ${FIXED.get(name)}.`, span);
  if (!Object.hasOwn(DEFAULT_SETTINGS, name))
    throw compileError(`invalid parameter '${name}'`, { code: '001006', span });
  const key = name as keyof Settings;
  const value = text === undefined ? DEFAULT_SETTINGS[key] : settingValue(key, text);
  if (value === undefined)
    throw compileError(`invalid value [${text}] for parameter '${name}'`, { code: '001008', span });
  return { ...settings, [key]: value };
}

export function alterSession({ parameters }: StatementOf<'alterSession'>, { state }: Execution): Outcome {
  state.settings = parameters.reduce(
    (settings, { name, value }) => withParameter(settings, name, value),
    state.settings,
  );
  return status();
}

export function use({ object, name }: StatementOf<'use'>, { state: { catalog } }: Execution): Outcome {
  if (object === 'DATABASE') {
    const database = catalog.databaseOf(name, 0);
    catalog.home = { database: database.name, schema: database.schemas.get('PUBLIC')?.name };
  } else if (object === 'SCHEMA') {
    const schema = catalog.schemaOf(name, 0);
    catalog.home = { database: schema.database, schema: schema.name };
  }
  return status();
}

function valuesOf({ names, value }: StatementOf<'setVariables'>, execution: Execution): Typed[] {
  if (value.kind !== 'subquery' || names.length === 1) {
    return (value.kind === 'tuple' ? value.items : [value]).map((node) =>
      evaluateConstant(node, scopeOf(execution, [], 'SET')),
    );
  }
  const query = bindQuery(value.query, execution);
  const rows = execution.session.evaluate(query, execution.emitter);
  if (rows.length > 1) throw compileError('Single-row subquery returns more than one row.', { code: '090150' });
  return query.columns.map(({ type }, index) => constant(rows[0]?.[index], type));
}

export function setVariables(statement: StatementOf<'setVariables'>, execution: Execution): Outcome {
  const { names } = statement;
  const values = valuesOf(statement, execution);
  if (values.length !== names.length)
    throw compileError(`SET has ${names.length} variables and ${values.length} values.`);
  names.forEach((name, index) => execution.state.variables.set(name, values[index]!));
  return status();
}

export function unsetVariables({ names }: StatementOf<'unsetVariables'>, { state }: Execution): Outcome {
  const unknown = names.find((name) => !state.variables.has(name));
  if (unknown) throw compileError(`Session variable '$${unknown}' does not exist`, { code: '002211' });
  for (const name of names) state.variables.delete(name);
  return status();
}
