// Reads a date or a timestamp by a Java pattern. Snowflake's parser is the more lenient, so the text's shape is checked first.

import { castSql } from '../../../casts/index.ts';
import type { Settings } from '../../../session/conf.ts';
import type { Sql } from '../../../snowflake/ast.ts';
import { call, cast, noted, type Operand } from '../../../snowflake/build.ts';
import { sql } from '../../../snowflake/template.ts';
import { STRING, TIMESTAMP, type DataType } from '../../../types/data-type.ts';
import { storageName } from '../../../types/storage.ts';
import { elementOf, runsTogether } from './format.ts';
import { toIsoText } from './helpers.ts';
import { inModel, joinText, readPattern, type PatternItem } from './read.ts';

/** One item of a pattern, as Snowflake reads it. */
interface Step {
  /** The field's letter, or nothing for text. */
  readonly letter?: string;
  readonly shape: string;
  readonly model: string;
  /** How many characters it takes, when that is fixed. */
  readonly width?: number;
}

const HOURS = '[+-](0\\d|1[0-8])';
const OFFSETS: Readonly<Record<string, Omit<Step, 'letter'>>> = {
  XXX: { shape: `(Z|${HOURS}:\\d\\d)`, model: 'TZH:TZM' },
  xxx: { shape: `${HOURS}:\\d\\d`, model: 'TZH:TZM', width: 6 },
  ...Object.fromEntries(
    ['xx', 'Z', 'ZZ', 'ZZZ'].map((field) => [field, { shape: `${HOURS}\\d\\d`, model: 'TZHTZM', width: 5 }]),
  ),
};

function fieldStep(field: string): Omit<Step, 'letter'> | undefined {
  const model = elementOf(field) ?? '';
  if (/^(yyyy|yy)$/.test(field)) return { shape: `\\d{${field.length}}`, model: 'YYYY', width: field.length };
  if (/^(MM|LL|dd|HH|hh|mm|ss)$/.test(field)) return { shape: '\\d\\d', model, width: 2 };
  if (/^[MLdHhms]$/.test(field)) return { shape: '\\d\\d?', model: elementOf(field + field)! };
  if (field.startsWith('S')) return { shape: `\\d{1,${field.length}}`, model };
  if (model === 'MON') return { shape: '[A-Za-z]{3}', model, width: 3 };
  if (model === 'MMMM') return { shape: '([Mm][Aa][Yy]|[A-Za-z]{4,})', model };
  return field === 'a' ? { shape: '[AaPp][Mm]', model, width: 2 } : OFFSETS[field];
}

function stepOf({ kind, text }: PatternItem): Step | undefined {
  if (kind === 'field') {
    const step = fieldStep(text);
    return step && { ...step, letter: /^[XxZ]/.test(text) ? 'X' : text[0]!.replace('L', 'M') };
  }
  if (kind === 'bracket' || /["\d]/.test(text)) return undefined;
  return { shape: text.replace(/[\\^$.|?*+()[\]{}]/g, '\\$&'), model: inModel(text), width: [...text].length };
}

/** Java lets `yyyy` take every digit that the fixed-width fields after it leave, and then finds that too many. */
function hasGreedyYear(steps: readonly Step[]): boolean {
  const year = steps.findIndex(({ letter, width }) => letter === 'y' && width === 4);
  const next = steps.slice(year + 1).find(({ shape, width }) => !shape.startsWith('\\d') || width === undefined);
  return year >= 0 && !!next?.shape.startsWith('\\d');
}

/** The pattern as steps, if a format model reads each text of the right shape exactly as Java does. */
function nativeSteps(items: readonly PatternItem[]): Step[] | undefined {
  const steps = joinText(items).map(stepOf);
  if (!steps.every((step) => step !== undefined)) return undefined;
  const letters = steps.flatMap(({ letter }) => letter ?? []);
  const has = (letter: string): boolean => letters.includes(letter);
  const isSound = ({ letter, model, width }: Step, index: number): boolean => {
    const next = steps[index + 1];
    if (!next) return !/\s$/.test(model);
    const hasClearEnd = width !== undefined || !next.letter || /^[Xa]$/.test(next.letter);
    return letter !== 'X' && hasClearEnd && !runsTogether(model, next.model) && (index > 0 || !/^\s/.test(model));
  };
  const hasOneClock = has('h') === has('a') && !(has('h') && has('H'));
  const hasNoGaps = (!has('S') || has('s')) && (!has('s') || has('m')) && (!has('m') || has('H') || has('h'));
  const isEachOnce = letters.length > 0 && new Set(letters).size === letters.length;
  return isEachOnce && !hasGreedyYear(steps) && hasOneClock && hasNoGaps && steps.every(isSound) ? steps : undefined;
}

const widthOf = (steps: readonly Step[]): number => steps.reduce((sum, { width }) => sum + (width ?? NaN), 0);

/** Spark reads `yy` as 2000 to 2099. Snowflake's YY depends on TWO_DIGIT_CENTURY_START. */
function withCentury(text: Sql, steps: readonly Step[]): Sql | undefined {
  const index = steps.findIndex(({ letter, width }) => letter === 'y' && width === 2);
  if (index < 0) return text;
  const [before, after] = [widthOf(steps.slice(0, index)), widthOf(steps.slice(index))];
  if (Number.isNaN(before) && Number.isNaN(after)) return undefined;
  const position = Number.isNaN(before) ? sql`LENGTH(${text}) - ${after - 1}` : before + 1;
  return noted(sql`INSERT(${text}, ${position}, 0, '20')`, 'Spark reads a two-digit year as 2000 to 2099.');
}

function shaped(text: Sql, steps: readonly Step[]): Sql {
  const shape = `^${steps.map((step) => step.shape).join('')}$`;
  const ignoresCase = steps.some(({ letter, model }) => !letter && /[a-z]/i.test(model));
  const checked =
    text.kind === 'string' && new RegExp(shape).test(text.value)
      ? text
      : noted(
          call('REGEXP_SUBSTR', text, shape, ...(ignoresCase ? [1, 1, 'i'] : [])),
          'Spark insists on the exact number of digits and spaces. Snowflake alone would be lenient.',
        );
  return steps.at(-1)!.shape.includes('(Z|') ? sql`REGEXP_REPLACE(${checked}, '[Zz]$', '+00:00')` : checked;
}

function parseNatively(text: Sql, steps: readonly Step[], type: DataType): Sql | undefined {
  const input = withCentury(shaped(text, steps), steps);
  if (!input) return undefined;
  const model = steps.map((step) => step.model).join('');
  if (type.kind === 'date') {
    const hasOffset = steps.some(({ letter }) => letter === 'X');
    return hasOffset ? sql`TRY_TO_TIMESTAMP_LTZ(${input}, ${model})::DATE` : sql`TRY_TO_DATE(${input}, ${model})`;
  }
  const parsed = call(type.kind === 'timestamp' ? 'TRY_TO_TIMESTAMP_LTZ' : 'TRY_TO_TIMESTAMP_NTZ', input, model);
  return /FF[789]/.test(model) ? sql`DATE_TRUNC(MICROSECOND, ${parsed})` : parsed;
}

/** For any pattern, even one that differs from row to row. NULL where the text does not match. */
export function parseWithHelper(text: Sql, pattern: Operand, type: DataType, settings: Settings): Sql {
  const moment = castSql(toIsoText(text, pattern), STRING, type.kind === 'date' ? TIMESTAMP : type, settings, 'try');
  return type.kind === 'date' ? cast(moment, storageName(type)) : moment;
}

/** A date or a timestamp of the given type. NULL where the text does not match. */
export function parseByPattern(text: Sql, pattern: string, type: DataType, settings: Settings): Sql {
  const steps = nativeSteps(readPattern(pattern, 'parse', settings));
  const native = steps && parseNatively(text, steps, type);
  if (!native) return parseWithHelper(text, pattern, type, settings);
  return noted(
    native,
    `Spark's pattern is Java's: '${pattern}'. Snowflake's format has other letters, and ignores case.`,
  );
}
