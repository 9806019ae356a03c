import { invalidOption, type Options } from './options.ts';

export interface CsvDialect {
  readonly separator: string;
  /** Empty when there is none. */
  readonly quote: string;
  readonly escape: string;
  readonly nullValue: string;
  /** What an empty pair of quotes stands for. */
  readonly emptyValue?: string;
  readonly trimsStart: boolean;
  readonly trimsEnd: boolean;
}

const SEPARATOR_ESCAPES = new Map(
  Object.entries({ t: '\t', r: '\r', b: '\b', f: '\f', '"': '"', "'": "'", '\\': '\\', u0000: '\0' }),
);
const FLAGS = 'header inferSchema multiLine enforceSchema preferDate quoteAll escapeQuotes'.split(' ');

function separatorOf(options: Options): string {
  const written = options.text('sep', 'delimiter') ?? ',';
  if (!written) throw invalidOption('sep', 'cannot be empty');
  return written.replace(/\\(u0000|[^]?)/g, (escape, name: string) => {
    const character = SEPARATOR_ESCAPES.get(name);
    if (character === undefined) throw invalidOption('sep', `has the unknown escape ${escape}`);
    return character;
  });
}

export function csvDialectOf(options: Options, use: 'read' | 'write'): CsvDialect {
  for (const name of FLAGS) options.flag(name);
  options.refuseUnless('locale', /^en(-US)?$/i, 'Read the values as text, and convert them.');
  options.refuseUnless('unescapedQuoteHandling', /^STOP_AT_DELIMITER$/i, 'Leave it at STOP_AT_DELIMITER.');
  options.refuseUnless('charToEscapeQuoteEscaping', /^\\?$/, 'Leave it at its default, the escape character.');
  const quote = options.character('quote', '"');
  return {
    separator: separatorOf(options),
    quote,
    escape: options.character('escape', '\\'),
    nullValue: options.text('nullValue') ?? '',
    emptyValue: options.text('emptyValue'),
    trimsStart: options.flag('ignoreLeadingWhiteSpace', use === 'write'),
    trimsEnd: options.flag('ignoreTrailingWhiteSpace', use === 'write'),
  };
}

/** Text as a regular expression that matches it, in Snowflake and in JavaScript. */
export const literally = (text: string): string => text.replace(/[\\^$.|?*+()[\]{}]/g, '\\$&');

/** One of the characters, or with `^` before them, any other. */
export const oneOf = (characters: string, prefix = ''): string =>
  `[${prefix}${[...new Set(characters)].join('').replace(/[\\^\]-]/g, '\\$&')}]`;

/** The regular expressions that take a line apart as Spark does. The separator must be one character. */
export function csvPatterns({ separator, quote, escape, trimsStart }: CsvDialect) {
  const [mark, plain] = [literally(quote), `${oneOf(separator, '^')}*`];
  const escaped = escape === quote ? `|${mark}${mark}` : escape && `|${literally(escape)}.`;
  const body = `(${oneOf(quote + escape, '^')}${escaped})*`;
  const opened = `${trimsStart ? `${oneOf(' \t'.replace(separator, ''))}*` : ''}${mark}${body}`;
  return {
    /** Group 1 is a field. The line needs a separator at its end. */
    field: `(${quote ? `${opened}${mark}${plain}|${opened}|` : ''}${plain})${literally(separator)}`,
    /** Group 1 is what the quotes enclose, or group 3 when the last one is missing. */
    quoted: `^${mark}(${body}${mark}*)${mark}\\s*$|^${mark}(${body})$`,
    /** Group 1 is the character that is meant. */
    escaped: escape && `${literally(escape)}(${oneOf(quote + escape)})`,
  };
}

/** Stands in for a separator of several characters. */
export const STAND_IN = '\x1f';

/** Gives a line's fields, where null is an empty one. */
export function csvSplitter(dialect: CsvDialect): (line: string) => (string | null)[] {
  const { quote, trimsStart, trimsEnd, emptyValue = '' } = dialect;
  const separator = dialect.separator.length > 1 ? STAND_IN : dialect.separator;
  const patterns = csvPatterns({ ...dialect, separator });
  const [field, quoted, escaped] = [
    new RegExp(patterns.field, 'gs'),
    new RegExp(patterns.quoted, 's'),
    new RegExp(patterns.escaped, 'g'),
  ];
  const valueOf = (raw: string): string | null => {
    const started = trimsStart ? raw.trimStart() : raw;
    const text = (trimsEnd ? started.trimEnd() : started).replaceAll(separator, () => dialect.separator);
    if (!quote || !text.startsWith(quote)) return text || null;
    const inside = text.replace(quoted, '$1$3');
    return (patterns.escaped ? inside.replace(escaped, '$1') : inside) || emptyValue;
  };
  return (line) => {
    const text = line.replaceAll(dialect.separator, () => separator);
    const fields =
      quote && text.includes(quote)
        ? Array.from((text + separator).matchAll(field), (match) => match[1]!)
        : text.split(separator);
    return fields.map(valueOf);
  };
}
