import { sql } from '../../snowflake/template.ts';
import { arrayOf, STRING } from '../../types/data-type.ts';
import { scalar } from '../define.ts';
import { helper } from '../helpers.ts';
import { text, withDefault } from '../parameters.ts';

const splitSentences = helper({
  name: 'SPARK_SENTENCES',
  parameters: { STR: 'VARCHAR', LANG: 'VARCHAR' },
  returns: 'ARRAY',
  why: "Spark finds sentences and words by Java's rules, which Snowflake does not have.",
  body: String.raw`
const pattern = (...parts) => new RegExp(parts.map((part) => part.source || part).join(''), 'gu');
const SPACE = /[\t\r\f\n\u2028\p{Zs}]/u, CLOSER = /[\p{Pe}\p{Pf}"']/u, PERIOD = /[.\uff0e]/u, STOP = /[!?\u3002\uff01\uff1f]/u;
const OPENER = /[^\p{L}\p{N}\p{Pe}\p{Pf}\p{Zs}\t\r\f\n\u2028\u2029.\uff0e!?\u3002\uff01\uff1f]/u;
const sentenceEnd = pattern(
  '\u2029|[\u0964\u0965]', SPACE, '*|',
  STOP, '(?:', STOP, '|', PERIOD, '|', CLOSER, ')*', SPACE, '*\u2029?|',
  PERIOD, '(?:', PERIOD, '|', CLOSER, ')*(?:', SPACE, '+', /(?=(?!\p{Ll})\p{L})/u, '|', SPACE, '*(?=', OPENER, '+', /\p{L}/u, '))');
const KANJI = '\u3005\u4e00-\u9fa5\uf900-\ufa2d', KATAKANA = '\u30a1-\u30fa\u30fd\u30fe', HIRAGANA = '\u3041-\u3094\u309d\u309e';
const KANA_MARKS = '\u3099-\u309c\u30fb\u30fc';
const letters = pattern('(?:(?![', KANJI, KATAKANA, HIRAGANA, KANA_MARKS, '])', /[\p{L}\p{Mc}][\p{Mn}\p{Me}\p{Cf}]*/u, ')+');
const digits = /(?:\p{N}[\p{Mn}\p{Me}\p{Cf}]*)+/u;
const word = pattern(letters, '(?:', /[\p{Pd}\p{Pc}\u2027"'.]/u, letters, ')*[\u0964\u0965]?');
const number = pattern(digits, '(?:', /["',.\u066b]/u, digits, ')*');
const token = pattern(
  '(?:', word, '|(?!\u00a2)', /[\p{Sc}#.]|(?=\p{N})/u, ')(?:', number, word, ')*(?:', number, '[%&\u00a2\u066a\u2030\u2031]?)?|',
  '[', KATAKANA, '][', KATAKANA, KANA_MARKS, ']*|[', HIRAGANA, KANA_MARKS, ']+|[', KANJI, ']+|[^]');
if (/^th$/i.test(LANG) && /\p{Script=Thai}/u.test(STR)) throw new Error('[UNSUPPORTED_FEATURE] Finding Thai words needs a dictionary.');
const ends = Array.from(STR.matchAll(sentenceEnd), (match) => match.index + match[0].length);
return [...ends, STR.length]
  .map((end, index) => STR.slice(ends[index - 1], end))
  .filter((sentence) => sentence)
  .map((sentence) => sentence.match(token).filter((part) => /[\p{L}\p{Nd}]/u.test(part[0])));`,
});

export const sentences = scalar({
  help: 'Splits text into sentences, and each sentence into words.',
  args: { str: text, lang: withDefault(text, ''), country: withDefault(text, '') },
  returns: arrayOf(arrayOf(STRING, false), false),
  nullable: true,
  sql: ({ str, lang }, { args }) => splitSentences(str, args.lang.nullable ? sql`COALESCE(${lang}, '')` : lang),
});
