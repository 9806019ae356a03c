import { typeMismatch } from '../../analyze/errors.ts';
import type { Typed } from '../../analyze/typed.ts';
import { noted } from '../../snowflake/build.ts';
import { sql } from '../../snowflake/template.ts';
import { BOOLEAN, INT, STRING } from '../../types/data-type.ts';
import { constantNumber, constantText } from '../constants.ts';
import { scalar } from '../define.ts';
import type { Family } from '../definition.ts';
import { helper } from '../helpers.ts';
import { foldable, int, long, optional, strictly, text, withDefault } from '../parameters.ts';
import { callText } from '../signature.ts';

const translateCharacters = helper({
  name: 'SPARK_TRANSLATE',
  parameters: { STR: 'VARCHAR', SOURCE: 'VARCHAR', TARGET: 'VARCHAR' },
  returns: 'VARCHAR',
  why: 'The alphabets are not constants, and TRANSLATE does not define what a repeated character becomes.',
  body: String.raw`
const [source, target] = [Array.from(SOURCE), Array.from(TARGET)];
const swap = (character) => (target[source.indexOf(character)] || '').replace('\0', '');
return Array.from(STR, (character) => (source.includes(character) ? swap(character) : character)).join('');`,
});

const maskCharacters = helper({
  name: 'SPARK_MASK',
  parameters: {
    STR: 'VARCHAR',
    UPPER_CHAR: 'VARCHAR',
    LOWER_CHAR: 'VARCHAR',
    DIGIT_CHAR: 'VARCHAR',
    OTHER_CHAR: 'VARCHAR',
  },
  returns: 'VARCHAR',
  seesNulls: true,
  why: "Spark masks the letters and digits of every script, and Snowflake's patterns have no Unicode classes.",
  body: String.raw`
const maskOf = (unit) =>
  /\p{Lu}/u.test(unit) ? UPPER_CHAR : /\p{Ll}/u.test(unit) ? LOWER_CHAR : /\p{Nd}/u.test(unit) ? DIGIT_CHAR : OTHER_CHAR;
return STR && STR.replace(/[^]/g, (unit) => maskOf(unit) || unit);`,
});

const luhnCheck = helper({
  name: 'SPARK_LUHN_CHECK',
  parameters: { STR: 'VARCHAR' },
  returns: 'BOOLEAN',
  why: 'Snowflake has no Luhn check, and Spark takes the digits of every script.',
  body: String.raw`
const isDigit = (code) => /\p{Nd}/u.test(String.fromCharCode(code));
let sum = 0;
for (let place = 0; place < STR.length; place++) {
  const code = STR.charCodeAt(STR.length - 1 - place);
  if (!isDigit(code)) return false;
  // Each script's digits run from 0 to 9 in a row.
  let digit = 0;
  while (isDigit(code - digit - 1)) digit++;
  sum += place % 2 ? [0, 2, 4, 6, 8, 1, 3, 5, 7, 9][digit] : digit;
}
return STR !== '' && sum % 10 === 0;`,
});

/** Each character once, with those to delete at the end, where TRANSLATE wants them. */
function alphabets(from: string, to: string): [string, string] {
  const [source, target] = [[...from], [...to]];
  const targetOf = (character: string): string => (target[source.indexOf(character)] ?? '').replace('\0', '');
  const ordered = [...new Set(source)].sort((a, b) => Number(!targetOf(a)) - Number(!targetOf(b)));
  return [ordered.join(''), ordered.map(targetOf).join('')];
}

const maskCharacter = (fallback: string | null) => withDefault(foldable(strictly(text)), fallback);

const chr = scalar({
  help: 'The character with a code from 0 to 255. Larger codes wrap round, and negative ones give empty text.',
  args: { expr: long },
  returns: STRING,
  sql({ expr }, { args }) {
    const code = constantNumber(args.expr) ?? -1;
    if (code >= 0 && code < 256) return sql`CHR(${expr})`;
    return noted(sql`IFF(${expr} < 0, '', CHR(${expr} % 256))`, 'Spark uses only the last byte of the code.');
  },
});

export const characterFunctions: Family = {
  ascii: scalar({
    help: 'The code point of the first character, or 0 for empty text.',
    args: { str: text },
    returns: INT,
    sql: ({ str }) => sql`UNICODE(${str})`,
  }),
  chr,
  char: chr,
  translate: scalar({
    help: 'Replaces each character of `from` with the one at the same place in `to`, or deletes it.',
    args: { input: text, from: text, to: text },
    returns: STRING,
    sql({ input, from, to }, { args }) {
      const [source, target] = [constantText(args.from), constantText(args.to)];
      if (source === undefined || target === undefined) return translateCharacters(input, from, to);
      return sql`TRANSLATE(${input}, ${alphabets(source, target)})`;
    },
  }),
  mask: scalar({
    help: 'Hides upper-case letters, lower-case letters, digits and the rest behind one character each. NULL keeps them.',
    args: {
      str: strictly(text),
      upperChar: maskCharacter('X'),
      lowerChar: maskCharacter('x'),
      digitChar: maskCharacter('n'),
      otherChar: maskCharacter(null),
    },
    prepare(args, call) {
      const isBad = ([name, arg]: [string, Typed]): boolean => name !== 'str' && (constantText(arg)?.length ?? 1) !== 1;
      const bad = Object.entries(args).find(isBad);
      if (bad) throw typeMismatch('INPUT_SIZE_NOT_ONE', callText(call), `The length of ${bad[0]} must be 1.`);
      return args;
    },
    returns: STRING,
    nullable: true,
    sql: (args) => maskCharacters(args.str, args.upperChar, args.lowerChar, args.digitChar, args.otherChar),
  }),
  soundex: scalar({
    help: 'A code for how a name sounds in English. Text that does not start with a letter stays as it is.',
    args: { str: strictly(text) },
    returns: STRING,
    sql: ({ str }) =>
      sql`IFF(REGEXP_LIKE(LEFT(${str}, 1), '[A-Za-z]'), SOUNDEX(UPPER(REGEXP_REPLACE(${str}, '[^A-Za-z]', 'A'))), ${str})`,
    note: 'Spark treats every character but A to Z as a vowel, and returns text that starts with one unchanged.',
  }),
  levenshtein: scalar({
    help: 'The fewest edits of one character that turn one text into the other, or -1 if that is over the threshold.',
    args: { str1: text, str2: text, threshold: optional(int) },
    returns: INT,
    sql({ str1, str2, threshold }, { args }) {
      const distance = sql`EDITDISTANCE(${str1}, ${str2})`;
      if (!threshold) return distance;
      const most = args.threshold?.nullable
        ? noted(sql`NVL(${threshold}, 0)`, 'Spark takes NULL for 0 here.')
        : threshold;
      return sql`CASE ${distance} <= ${most} WHEN TRUE THEN ${distance} WHEN FALSE THEN -1 END`;
    },
  }),
  luhn_check: scalar({
    help: 'Whether a string of digits, such as a card number, passes the Luhn check.',
    args: { str: text },
    returns: BOOLEAN,
    nullable: true,
    sql: ({ str }) => luhnCheck(str),
  }),
  quote: scalar({
    help: 'The text in single quotes, with a backslash before each quote in it.',
    since: 4,
    args: { str: text },
    returns: STRING,
    nullable: true,
    sql: ({ str }) => sql`'''' || REPLACE(${str}, '''', '\''') || ''''`,
  }),
};
