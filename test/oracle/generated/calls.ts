import { FUNCTIONS } from '../../../compiler/index.ts';
import type { Dice } from '../dice.ts';
import { LITERALS, specialArguments } from './constants.ts';
import { columnsOf, textCastsIn } from './schema.ts';

/** Their values differ from run to run, so only their columns are compared. */
const VARYING =
  /^(rand|random|randn|uuid|shuffle|now|curdate|localtimestamp|version|user|current_(date|timestamp|user))$/;
/** They make sense only in a form that relations.ts writes. */
const NEED_CONTEXT = /^(grouping|grouping_id|session_window|window_time|(not)?like(any|all)|between and)$/;
const UNORDERED = /^collect_set$/;
const OTHER_TABLES = ['numbers', 'extremes', 'strings', 'texts', 'dates', 'arrays', 'maps', 'structs', 'documents'];
const CAST_TYPES =
  'TINYINT¦INT¦BIGINT¦FLOAT¦DOUBLE¦DECIMAL(6,1)¦DECIMAL(30,10)¦STRING¦STRING¦BOOLEAN¦DATE¦TIMESTAMP¦TIMESTAMP_NTZ¦BINARY¦ARRAY<STRING>¦INTERVAL DAY'.split(
    '¦',
  );
const FRAMES = ['', ' ROWS BETWEEN 1 PRECEDING AND 1 FOLLOWING', ' ROWS BETWEEN CURRENT ROW AND UNBOUNDED FOLLOWING'];
const ATTEMPTS = 40;
const CANDIDATES = 12;

/** Every function of Spark 3.5 that we do not refuse, and the two casts. */
export const CALLABLE: readonly string[] = [
  ...[...FUNCTIONS]
    .filter(([name, { since, refusal }]) => !since && !refusal && !NEED_CONTEXT.test(name))
    .map(([name]) => name),
  'cast',
  'try_cast',
];
const NESTABLE = CALLABLE.filter(
  (name) =>
    (FUNCTIONS.get(name)?.kind ?? 'scalar') === 'scalar' && !VARYING.test(name) && !/^(raise|assert|mono)/.test(name),
);

/** The parameters of one form of the function, with some optional ones left out and the last perhaps repeated. */
function parametersFor(name: string, dice: Dice): string[] {
  const form = dice.pick((FUNCTIONS.get(name)?.parameters ?? 'expr').split(' | '));
  const names: string[] = form.match(/\w+/g) ?? [];
  if (form.includes('...')) return [...names, ...Array.from({ length: dice.below(4) }, () => names.at(-1)!)];
  return names.slice(0, dice.between(form.split('[')[0]!.match(/\w+/g)?.length ?? 0, names.length));
}

function writer(name: string, dice: Dice): (args: readonly string[]) => string {
  const [type, direction] = [dice.pick(CAST_TYPES), dice.pick(['', ' DESC'])];
  return (args) => {
    if (name.endsWith('cast')) return `${name}(${args[0]} AS ${type})`;
    if (name === 'in') return `(${args[0]} IN (${args.slice(1).join(', ')}))`;
    if (name === 'when')
      return `CASE ${args.map((arg, at) => `${at % 2 ? 'THEN' : at === args.length - 1 ? 'ELSE' : 'WHEN'} ${arg}`).join(' ')} END`;
    if (name === 'extract') return `extract(${args[0]!.replaceAll("'", '')} FROM ${args[1]})`;
    if (/^percentile_(cont|disc)$/.test(name)) return `${name}(${args[0]}) WITHIN GROUP (ORDER BY id * id${direction})`;
    if (/^(\W+|and|or|div|not)$/.test(name))
      return args.length === 2 ? `(${args[0]} ${name} ${args[1]})` : `(${name} ${args[0]})`;
    return `${name}(${args.join(', ')})`;
  };
}

function drawArgument(
  name: string,
  parameter: string,
  table: string,
  dice: Dice,
  nests: boolean,
  literalShare = 0.25,
): string {
  const special = specialArguments(name, parameter);
  if (special) return dice.pick(special);
  const inner = nests && dice.chance(0.12) ? dice.pick(NESTABLE) : undefined;
  const nested = inner && callOf(inner, table, dice, (call) => `SELECT ${call} FROM ${table}`, false);
  return nested || (dice.chance(literalShare) ? dice.pick(LITERALS) : dice.pick(columnsOf(table)).name);
}

/**
 * A call that our analyzer accepts. It starts from NULLs, which fit nearly everywhere, or from any arguments that fit,
 * and then replaces them one at a time. Most calls avoid implicit casts of text, which would mostly give NULL.
 */
function callOf(
  name: string,
  table: string,
  dice: Dice,
  query: (call: string) => string,
  nests: boolean,
): string | undefined {
  const [parameters, write] = [parametersFor(name, dice), writer(name, dice)];
  // A literal fits more often than a column, and a call of literals alone tests one row only.
  const draw = (parameter: string): string =>
    drawArgument(name, parameter, table, dice, nests, parameter === parameters[0] ? 0.04 : 0.3);
  const cost = (args: readonly string[]) => textCastsIn(query(write(args)));
  let args = parameters.map((parameter) => (specialArguments(name, parameter) ? draw(parameter) : 'NULL'));
  for (let attempt = 0; cost(args) === undefined; attempt++) {
    if (attempt === ATTEMPTS) return undefined;
    // One column for all is the likeliest way to fit parameters that must agree in type.
    const shared = attempt % 2 ? dice.pick(columnsOf(table)).name : undefined;
    args = parameters.map(
      (parameter) =>
        (!specialArguments(name, parameter) && shared) || drawArgument(name, parameter, table, dice, false),
    );
  }
  const allowed = dice.chance(0.25) ? Infinity : cost(args)!;
  for (const [index, parameter] of parameters.entries()) {
    for (let attempt = 0; attempt < CANDIDATES; attempt++) {
      const changed = args.map((arg, at) => (at === index ? draw(parameter) : arg));
      if ((cost(changed) ?? NaN) <= allowed) {
        args = changed;
        break;
      }
    }
  }
  // Our analyzer must not be the only judge of what is valid.
  if (nests && args.length && dice.chance(0.08))
    args = parameters.map((parameter, at) => (at ? args[at]! : draw(parameter)));
  return write(args);
}

function queryAround(name: string, table: string, dice: Dice): (call: string) => string {
  const kind = FUNCTIONS.get(name)?.kind ?? 'scalar';
  const settled = (call: string): string => (UNORDERED.test(name) ? `sort_array(${call})` : call);
  const window = `OVER (${dice.pick(['', 'PARTITION BY id % 2 '])}ORDER BY id${dice.pick(['', ' DESC'])}${kind === 'aggregate' ? dice.pick(FRAMES) : ''})`;
  if (kind === 'window' || (kind === 'aggregate' && dice.chance(0.25)))
    return (call) => `SELECT id, ${settled(`${call} ${window}`)} AS r FROM ${table}`;
  if (kind !== 'aggregate') return (call) => `SELECT id, ${call}${VARYING.test(name) ? ' AS r' : ''} FROM ${table}`;
  const filter = dice.chance(0.15) ? ' FILTER (WHERE id > 2)' : '';
  const [key, rest] = dice.pick([
    ['', ''],
    ['', ' WHERE id < 0'],
    ['id % 3 AS k, ', ' GROUP BY k'],
    ['id % 2 AS k, ', ' GROUP BY k'],
  ] as const);
  return (call) => `SELECT ${key}${settled(call + filter)} FROM ${table}${rest}`;
}

/** A query about one function. */
export function functionQuery(name: string, dice: Dice): string {
  for (let attempt = 0; attempt < 10 * ATTEMPTS; attempt++) {
    const usual = /json|csv|url/.test(name) && !name.startsWith('to_') ? 'documents' : 'mixed';
    const table = dice.chance(0.65) ? usual : dice.pick(OTHER_TABLES);
    const query = queryAround(name, table, dice);
    const call = callOf(name, table, dice, query, true);
    const isIdle = call?.includes('(NULL') && attempt < ATTEMPTS / 4;
    if (call && !isIdle)
      return query(call) + (VARYING.test(name) || /unix_timestamp\(\)/.test(call) ? ' -- rows vary' : '');
  }
  throw new Error(`No arguments fit ${name}(${FUNCTIONS.get(name)?.parameters}). Add some to generated/constants.ts.`);
}
