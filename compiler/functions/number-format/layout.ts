import { analysisError } from '../../analyze/errors.ts';
import { MAX_PRECISION } from '../../types/coercion.ts';
import { decimal, type DecimalType } from '../../types/data-type.ts';

/** A format of to_number and to_char: `[MI|S] [$] [0|9|G|,]* [.|D] [0|9]* [PR|MI|S]`. */
export interface Layout {
  readonly before?: string;
  readonly dollar: boolean;
  /** The places between thousands separators. A group that starts with 0 is filled with zeros. */
  readonly groups: readonly string[];
  readonly point: boolean;
  readonly scale: number;
  readonly after?: string;
  readonly brackets: boolean;
  readonly type: DecimalType;
}

const SHAPE = /^(MI|S)?(\$)?([09,]*)(\.)?([09]*)(MI|S)?(PR)?$/;
const AT_MOST_ONCE = ['.', 'S', 'MI', '$', 'PR'];

/** Spark's subclass of INVALID_FORMAT, in the order that it checks them. */
function problemWith(format: string): readonly [string, string] | undefined {
  if (!format) return ['EMPTY', 'It cannot be empty.'];
  if (!/^(MI|PR|[S$09,.])*$/.test(format))
    return ['UNEXPECTED_TOKEN', 'It may hold only 0, 9, G, D, S, MI, PR, $, commas and a point.'];
  if (!/[09,]/.test(format)) return ['WRONG_NUM_DIGIT', 'It needs at least one digit.'];
  if (/^[^$]*[09,].*\$/.test(format))
    return ['CUR_MUST_BEFORE_DIGIT', 'The currency sign must come before the digits.'];
  if (/^[^$]*\..*\$/.test(format)) return ['CUR_MUST_BEFORE_DEC', 'The currency sign must come before the point.'];
  if (/(?<![09]),|,(?![09])/.test(format.split('.')[0]!))
    return ['CONT_THOUSANDS_SEPS', 'A thousands separator needs digits on both sides.'];
  if (/\..*,/.test(format)) return ['THOUSANDS_SEPS_MUST_BEFORE_DEC', 'A thousands separator cannot follow the point.'];
  const repeated = AT_MOST_ONCE.find((element) => format.split(element).length > 2);
  if (repeated) return ['WRONG_NUM_TOKEN', `At most one ${repeated} is allowed.`];
  return SHAPE.test(format)
    ? undefined
    : ['UNEXPECTED_TOKEN', 'Its order must be [MI|S] [$] [0|9|G|,]* [.|D] [0|9]* [PR|MI|S].'];
}

export function parseLayout(written: string): Layout {
  const format = written.toUpperCase().replaceAll('G', ',').replaceAll('D', '.');
  const problem = problemWith(format);
  if (problem)
    throw analysisError(`INVALID_FORMAT.${problem[0]}`, `The number format '${written}' is invalid. ${problem[1]}`);
  const [, before, dollar, whole = '', point, fraction = '', after, brackets] = SHAPE.exec(format)!;
  const precision = whole.replaceAll(',', '').length + fraction.length;
  if (precision > MAX_PRECISION) {
    throw analysisError(
      'DECIMAL_PRECISION_EXCEEDS_MAX_PRECISION',
      `The number format has ${precision} digits, and a decimal at most ${MAX_PRECISION}.`,
    );
  }
  return {
    before,
    dollar: !!dollar,
    groups: whole ? whole.split(',') : [],
    point: !!point,
    scale: fraction.length,
    after,
    brackets: !!brackets,
    type: decimal(precision, fraction.length),
  };
}
