import type { Table } from '../../spark/cases.ts';
import type { Dice } from '../dice.ts';
import type { TableShape, TpcQuery } from './suites.ts';

const FACTS = /sales$|returns$|^(inventory|lineitem|partsupp)$/;
const KEY = /(_sk|key|_ticket_number|_order_number)$/;
const CONSTANT = /'[^']*'|-?\b\d+(?:\.\d+)?(?:\s*[-+]\s*\d+(?:\.\d+)?)*/g;
const CONDITION = String.raw`(?:\s*,\s*\d+\s*,\s*\d+\s*\)|\s+from \d+ for \d+\))?\s*(?:not\s+)?(?:(?:in|between|like)\b|[<>=]+)\s*`;
const OPERANDS = String.raw`((?:'[^']*'|[-+\d.,()\s]|\b(?:and(?=\s*(?:[-\d('"]|cast|date\b))|cast|as|date)\b)+)`;
const DAY_MS = 86_400_000;

const sumOf = (text: string): number =>
  text
    .replace(/\s/g, '')
    .match(/[-+]?[\d.]+/g)!
    .reduce((sum, term) => sum + Number(term), 0);

/** The constants that a query compares a column with. Rows made of those pass its filters often enough. */
function comparedWith(column: string, sql: string): string[] {
  const conditions = sql.matchAll(new RegExp(String.raw`\b${column}${CONDITION}${OPERANDS}`, 'gi'));
  return [...conditions].flatMap(([, operands]) => operands!.match(CONSTANT) ?? []);
}

function valueOf(type: string, constants: readonly string[], dice: Dice): string {
  const wanted = constants.length && dice.chance(0.9) ? dice.pick(constants) : undefined;
  const text = wanted?.replaceAll("'", '');
  if (type === 'string')
    return `'${text?.replaceAll('%', dice.pick(['', ' x '])) ?? dice.pick(['ash', 'elm', 'oak'])}'`;
  if (type === 'date') {
    const start = Date.parse(`${text ?? '1995-06-01'} UTC`) || 0;
    return `DATE '${new Date(start + dice.pick([0, 0, 0, 1, 9, -9, 25, -25]) * DAY_MS).toISOString().slice(0, 10)}'`;
  }
  const near = text && /^-?\d/.test(text) ? sumOf(text) : undefined;
  if (/int/.test(type))
    return String(
      near === undefined ? dice.pick([1, 1, 2, 3, 5, 40, 90]) : Math.round(near) + dice.pick([0, 0, 0, 0, 1, -1]),
    );
  // Quarters add up exactly in any order.
  return `${near === undefined ? dice.between(1, 400) / 4 : near + dice.pick([0, 0, 0.25, -0.25])}D`;
}

function tableOf({ name, columns }: TableShape, sql: string, keys: number, dice: Dice): Table {
  const isFact = FACTS.test(name);
  const constants = columns.map((column) => comparedWith(column.name, sql));
  const length = isFact ? dice.pick([4, 12, 40]) : dice.pick([keys, keys, 2 * keys]);
  const rows = Array.from({ length }, (_, row) =>
    columns.map((column, index) => {
      if (index === 0 && !isFact) return (row % keys) + 1;
      if (name !== 'lineitem' && dice.chance(0.03)) return 'NULL';
      return KEY.test(column.name) && !constants[index]!.length
        ? dice.between(1, keys)
        : valueOf(column.type, constants[index]!, dice);
    }),
  );
  const create = `CREATE TABLE ${name} (${columns.map((column) => `${column.name} ${column.type}`).join(', ')})`;
  return {
    name,
    statements: [create, `INSERT INTO ${name} VALUES ${rows.map((row) => `(${row.join(', ')})`).join(', ')}`],
  };
}

/** Small tables for one query, with few distinct keys so that its joins match. */
export function tablesFor({ sql, tables }: TpcQuery, dice: Dice): Table[] {
  const keys = dice.pick([2, 2, 3, 5]);
  return tables.map((shape) => tableOf(shape, sql, keys, dice));
}
