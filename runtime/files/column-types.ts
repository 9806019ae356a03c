// Chooses each column's type from its profile. A column is typed only if every value fits, and a doubt leaves it text.
import { STRING, type DataType } from '../../compiler/types/data-type.ts';
import type { SparkValue } from '../values/value.ts';
import { isMissing, type ColumnProfile } from './column-profile.ts';
import { asType, fileError, quoted, type ImportNote, type ImportOptions } from './options.ts';
import { DateReading, NumberReading, type Reading, type Sighting } from './readings.ts';

export interface ColumnReader {
  readonly type: DataType;
  readonly read: (cell: string) => SparkValue;
}

export interface TypingContext {
  /** The conventions that some column of the file shows beyond doubt. */
  readonly proven: ReadonlySet<string>;
  /** Whether `1.234` may be taken for a fraction with no further evidence. */
  readonly pointIsUsual: boolean;
  readonly notes: ImportNote[];
}

export const AS_TEXT: ColumnReader = { type: STRING, read: (cell) => cell };

const DATE_NAME = /date|day|time|birth|due|since|(_at|_on|ed)$/i;

const seen = ({ text, line }: Sighting) => `${quoted(text)} on line ${line}`;
const kindOf = (reading: Reading) =>
  reading instanceof NumberReading ? 'a number' : reading instanceof DateReading ? 'a date' : 'true or false';

function conventionOf(reading: Reading): ImportOptions {
  if (reading instanceof NumberReading) return { decimal: reading.mark };
  return reading instanceof DateReading ? { dates: reading.order } : {};
}
const conventionName = (reading: Reading) => Object.values(conventionOf(reading))[0] ?? '';

export function provenConventions(profiles: readonly ColumnProfile[]): Set<string> {
  return new Set(profiles.flatMap(({ fitting }) => (fitting.length === 1 ? fitting.map(conventionName) : [])));
}

/** Settles between two readings that both fit, or says why it cannot. */
function settle(
  name: string,
  { fitting, twofold, forced }: ColumnProfile,
  context: TypingContext,
): Reading | undefined {
  if (!twofold || fitting.length < 2) return fitting[0];
  const isNumber = fitting[0] instanceof NumberReading;
  const backed = fitting.filter((reading) => context.proven.has(conventionName(reading)));
  const isPlainFraction = isNumber && context.pointIsUsual && twofold.text.includes('.');
  if (isPlainFraction && !context.proven.has('comma')) return fitting[0];
  const fixes = fitting.map(conventionOf);
  const doubt = isNumber ? 'could have a decimal point or a decimal comma' : 'could have the day or the month first';
  const problem = `In the column ${name}, ${seen(twofold)} ${doubt}.`;
  // Nobody writes the month first with dots.
  const chosen = backed.length === 1 ? backed[0] : !isNumber && /^\d+\./.test(twofold.text) ? fitting[0] : undefined;
  if (chosen) {
    const why = backed.length === 1 ? 'like another column' : 'as is usual with dots';
    const message = `${problem} It was read as ${isNumber ? 'having a decimal ' : ''}${conventionName(chosen)}, ${why}.`;
    context.notes.push({ severity: 'note', message, fixes: fixes.filter((_, at) => fitting[at] !== chosen) });
    return chosen;
  }
  if (forced) throw fileError(problem, `Set the option ${Object.keys(fixes[0]!)[0]}.`);
  context.notes.push({ severity: 'warning', message: `${problem} The column stays text until you choose.`, fixes });
  return undefined;
}

/** Why a column that looks typed is text. */
function whyText(name: string, profile: ColumnProfile): ImportNote | undefined {
  const { nearest, unit, first } = profile;
  const fixes = [asType(name, 'number')];
  if (profile.hasLeadingZeros && /^\d+$/.test(nearest?.firstMiss?.text ?? first?.text ?? ''))
    return { severity: 'note', message: `The column ${name} is text, to keep its leading zeros.`, fixes };
  if (unit !== undefined)
    return { severity: 'warning', message: `The column ${name} is text, since ${seen(first!)} has a unit.`, fixes };
  if (!nearest?.firstMiss) return undefined;
  const others = nearest.misses > 1 ? `, nor are ${nearest.misses - 1} more` : '';
  const message = `The column ${name} is text, since ${seen(nearest.firstMiss)} is not ${kindOf(nearest)}${others}.`;
  return { severity: 'warning', message, fixes: others ? [] : [{ skip: String(nearest.firstMiss.line) }] };
}

export function columnReader(name: string, profile: ColumnProfile, context: TypingContext): ColumnReader {
  const { forced, fitting, missingWords, firstMissingWord } = profile;
  const { notes } = context;
  if (forced === 'text') return AS_TEXT;
  if (fitting.length === 0) {
    const reading = profile.nearest ?? profile.readings[0]!;
    if (forced) {
      const problem = `In the column ${name}, ${seen(reading.firstMiss!)} is not ${kindOf(reading)}.`;
      throw fileError(problem, 'Correct or skip that line, or read the column as text.');
    }
    notes.push(...[whyText(name, profile) ?? []].flat());
    return AS_TEXT;
  }
  const reading = settle(name, profile, context);
  const typed = reading?.typed();
  if (reading && !typed)
    notes.push({ severity: 'note', message: `The column ${name} is text, since its numbers have over 38 digits.` });
  if (!typed) return AS_TEXT;

  const asText = [asType(name, 'text')];
  const remark = (text: string, fixes: ImportOptions[] = asText) =>
    notes.push({ severity: 'note', message: `In the column ${name}, ${text}`, fixes });
  for (const text of typed.remarks) remark(text);
  if (firstMissingWord)
    remark(
      `${seen(firstMissingWord)} was read as NULL${missingWords > 1 ? `, as were ${missingWords - 1} more` : ''}.`,
    );
  if (!forced && profile.looksLikeSerials && DATE_NAME.test(name))
    remark(`${seen(profile.first!)} may be a spreadsheet's number for a date.`, [asType(name, 'date')]);
  return {
    type: typed.type,
    read(cell) {
      const text = cell.trim();
      return isMissing(text) ? null : typed.convert(text);
    },
  };
}
