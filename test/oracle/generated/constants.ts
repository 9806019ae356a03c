const texts = (list: string): string[] => list.split('¦').map((text) => `'${text.replace(/[\\']/g, '\\$&')}'`);
const words = (list: string): string[] => list.split(' ');
const each = (list: string): string[] => list.split('¦');

export const LITERALS: readonly string[] = [
  ...words('0 1 1 2 2 3 -1 -2 5 12 2L 0.5 1.25 -2.5D true false NULL'),
  ...texts('¦a¦an¦ ¦,¦é¦7¦2024-01-31'),
  ...each(
    "DATE '2024-02-29'¦TIMESTAMP '2024-03-10 01:59:59'¦INTERVAL 1 DAY¦INTERVAL 1 MONTH¦INTERVAL 90 MINUTES¦array(1, 2)¦array('a', NULL)",
  ),
];

const ZONES = texts('UTC¦America/Los_Angeles¦Asia/Kolkata¦Europe/London¦+02:00');
const UNITS = words('YEAR QUARTER MONTH WEEK DAY HOUR MINUTE SECOND MILLISECOND MICROSECOND');
const DATE_PATTERNS = texts(
  "yyyy-MM-dd¦yyyy-MM-dd HH:mm:ss¦d MMM yy¦EEEE, MMMM d¦hh:mm a¦HH:mm:ss.SSS¦D¦yyyy-MM-dd'T'HH:mm:ssXXX¦y¦QQ",
);
const SCHEMAS = texts(
  'a INT, b STRING¦a INT, b STRING, c DATE¦struct<a: double, e: struct<f: decimal(4,1)>>¦array<struct<a: int>>¦map<string, string>',
);
const LAMBDAS = each(
  'x -> x¦x -> x + 1¦x -> x IS NULL¦x -> x > 1¦x -> string(x)¦x -> array(x, x)¦x -> x = id¦(x, y) -> y¦(x, y) -> x + y¦(x, y) -> y > 0¦(x, y) -> coalesce(x, y)¦(x, y) -> concat(x, y)¦(x, y) -> struct(x, y)¦(x, y) -> x = y¦(k, x, y) -> x + y¦(k, x, y) -> concat(k, y)',
);

/** Arguments that chance would never hit, by `function.parameter`. The first pattern that matches counts. */
const SPECIAL: readonly (readonly [RegExp, readonly string[]])[] = [
  [
    /\.comparator$/,
    each(
      '(x, y) -> CASE WHEN x < y THEN 1 WHEN x > y THEN -1 WHEN x IS NULL AND y IS NOT NULL THEN 1 WHEN y IS NULL AND x IS NOT NULL THEN -1 ELSE 0 END',
    ),
  ],
  [/\.(body|test|merge|finish)$/, LAMBDAS],
  [/^timestamp(add|diff)\.unit$/, UNITS],
  [/\.(unit|field)$/, texts('year¦quarter¦MM¦month¦week¦day¦hour¦minute¦second¦dow¦doy¦YEAROFWEEK')],
  [/\.(timezone|sourceTz|targetTz)$/, ZONES],
  [/^flatten\./, each('grid¦array(a, a2)¦array(words, array(s))')],
  [/\.entries$/, each('items¦map_entries(mp)¦array(p)¦array(struct(id, s))')],
  [/\.(ignoreNulls|deterministic)$/, words('true false')],
  [/\.relativeSD$/, words('0.01 0.05')],
  [/\.weekday$/, texts('Mon¦SU¦friday')],
  [/\.year$/, words('2024 1969 id+2020')],
  [/\.(month|day|hour|min)$/, words('1 2 11 id id*5')],
  [/^(to_char|to_varchar|(try_)?to_number)\.f/, texts('999¦S9999¦0000.00¦9,999.99MI¦$99999.999¦99PR')],
  [/to_binary\.fmt$/, texts('utf-8¦hex¦base64')],
  [/(date|time|stamp).*\.(fmt|format|pattern)$/, DATE_PATTERNS],
  [/\.strfmt$/, texts('%s¦%d items¦%5s|%-5s¦%.2f¦%05d¦%x¦%b %%')],
  [/\.charset$/, texts('UTF-8¦UTF-16¦ISO-8859-1¦US-ASCII')],
  [/\.regexp?$/, texts(String.raw`a¦(a)(n)?¦\s+¦[,.]¦^\w¦(\d+)-(\d+)¦¦(?i)s¦a*?n¦\b[a-z]¦(.)$¦[^a-z]+`)],
  [/\.rep$/, texts('¦-¦<$0>¦$1')],
  [/like\.pattern$/, texts(String.raw`%a%¦_%¦s%¦%\%%¦¦%à%`)],
  [/\.escape$/, texts('!')],
  [/\.(idx|offset|bins|rows)$|^ntile\./, words('0 1 1 2 3')],
  [
    /^(repeat|space|array_repeat|[lr]pad|array_insert|sequence|format_number)\.(n|count|len|position|start|stop|expr2)$/,
    words('-2 0 1 3 12 id id-3'),
  ],
  [/\.percentage$/, each('0.5¦0.25¦0¦1¦array(0.1, 0.9)')],
  [/\.(from|to)_base$/, words('2 10 16 36 -10')],
  [/\.bitLength$/, words('0 224 256 512 1')],
  [/aes_\w+\.key$/, texts('0123456789abcdef')],
  [/aes_\w+\.mode$/, texts('ECB')],
  [/aes_\w+\.padding$/, texts('PKCS')],
  [/aes_\w+\.(iv|aad)$/, texts('')],
  [/\.partToExtract$/, texts('HOST¦PATH¦QUERY¦REF¦PROTOCOL¦FILE¦AUTHORITY¦USERINFO')],
  [/\.xml$/, each("concat('<a><b>', id, '</b><b c=\"2\">1.5</b></a>')")],
  [/\.xpath$/, texts('a/b¦a/b/text()¦sum(a/b)¦a/b/@c¦a/b[2]¦a/z')],
  [/\.path$/, texts('$¦$.a¦$.c[2].d¦$.e¦$.c[*]¦$[0].a')],
  [/\.schema$/, SCHEMAS],
  [/\.options$/, each("map('mode', 'PERMISSIVE')¦map('dateFormat', 'dd/MM/yyyy')")],
  [/\.(window|slide|gap)_?[dD]uration$/, texts('1 hour¦2 days')],
];

export function specialArguments(name: string, parameter: string): readonly string[] | undefined {
  return SPECIAL.find(([pattern]) => pattern.test(`${name}.${parameter}`))?.[1];
}
