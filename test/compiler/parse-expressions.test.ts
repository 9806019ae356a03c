import { expect, test } from 'vitest';
import { parseDataType, parseExpression, parseName, parseSchema } from '../../compiler/parse/index.ts';
import { simpleString } from '../../compiler/types/names.ts';
import { planText, table } from './parse-text.ts';

test.each(
  table(String.raw`
-2147483648 ⟶ -2147483648
2147483648 ⟶ bigint:2147483648
9223372036854775808 ⟶ decimal(19,0):9223372036854775808
-(1) - -1 ⟶ -(-(1), -1)
-128y ⟶ tinyint:-128
0.05 ⟶ decimal(2,2):0.05
-0.0 ⟶ decimal(1,1):0.0
1e2BD ⟶ decimal(3,0):100
1.5e-3BD ⟶ decimal(4,4):0.0015
1.e2 ⟶ double:100
-0D ⟶ double:-0.0
1.5f ⟶ float:1.5
t.1a + 1e ⟶ +(t.1a, 1e)
'a''b' "c" ⟶ string:abc
'\u00e9\101\q\%' r'\n' ⟶ string:éAq\%\n
x'abc' ⟶ binary:0ABC
DATE '2024-1-5' ⟶ date:2024-01-05
DATE 'tomorrow' ⟶ cast{child=date_add(current_date(), 1) type=date}
TIMESTAMP 'epoch' ⟶ timestamp:1970-01-01 00:00:00 +00:00
TIMESTAMP_NTZ '2024-01-05 1:2:3.50Z' ⟶ timestamp_ntz:2024-01-05 01:02:03.5
INTERVAL 1 YEAR -2 MONTHS ⟶ interval year to month:10
INTERVAL -'-1' WEEK ⟶ interval day:604800000000
INTERVAL '1 minute 1.5 seconds' ⟶ interval minute to second:61500000
INTERVAL -'1:30' HOUR TO MINUTE ⟶ interval hour to minute:-5400000000
interval - 1 ⟶ -(interval, 1)
a + b * -c || d ⟶ concat(+(a, *(b, -(c))), d)
a | b ^ c & d << 1 >>> 2 ⟶ |(a, ^(b, &(c, >>>(<<(d, 1), 2))))
a DIV b div c ⟶ div(div(a, b), c)
a AND b AND c AND d OR NOT e <> f ⟶ or(and(and(a, b), and(c, d)), not(not(=(e, f))))
a NOT BETWEEN 1 AND 2 AND b ⟶ and(not(between and(a, 1, 2)), b)
a = b IS NOT TRUE ⟶ not(<=>(=(a, b), boolean:true))
a IS DISTINCT FROM b ⟶ not(<=>(a, b))
a IS NOT UNKNOWN ⟶ isnotnull(a)
(a, b) IN ((1, 2)) ⟶ in(struct(a, b), struct(1, 2))
(a, b) NOT IN (TABLE t) ⟶ not(subquery{mode=in query=<t> values=[a, b]})
a IN ((TABLE t), 1) ⟶ in(a, subquery{mode=scalar query=<t>}, 1)
a NOT LIKE 'x' ESCAPE '/' ⟶ not(like(a, string:x, string:/))
a NOT ILIKE ALL ('X') ⟶ notlikeall(lower(a), string:x)
a LIKE ANY (b, 'x') ⟶ or(like(a, b), like(a, string:x))
CASE a WHEN 1 THEN b ELSE c END ⟶ when(=(a, 1), b, c)
a.b[0].c ⟶ extractValue{child=extractValue{child=a.b key=0} key=string:c}
TRY_CAST(a AS array<array<int>>) ⟶ cast{child=a try type=array<array<int>>}
-a::long ⟶ -(cast{child=a type=bigint})
v:a[0].b::int ⟶ alias{child=cast{child=variant_get(v, string:$.a[0].b) type=int} names=[b]}
f(v:['a b']) ⟶ f(variant_get(v, string:$['a b']))
t.* EXCEPT (a.b) ⟶ star{except=[[a, b]] target=[t]}
COUNT(*) n ⟶ alias{child=COUNT(1) names=[n]}
explode(m) AS (k, v) ⟶ alias{child=explode(m) names=[k, v]}
struct(a, 1 b) ⟶ struct(a, alias{child=1 names=[b]})
exists(a, (x, i) -> x > i) ⟶ exists(a, lambda{body=>(x, i) parameters=[x, i]})
EXISTS (TABLE t) ⟶ subquery{mode=exists query=<t>}
TRIM(LEADING 'x' FROM a) ⟶ ltrim(string:x, a)
trim(t.from) ⟶ trim(t.from)
SUBSTR(a FROM 1 FOR 2) ⟶ substring(a, 1, 2)
POSITION(a IN b) + position(a, b) ⟶ +(locate(a, b), position(a, b))
OVERLAY(a PLACING b FROM 1) ⟶ overlay(a, b, 1)
EXTRACT(Year FROM a) ⟶ extract(string:Year, a)
date_add(Day, 1, a) ⟶ timestampadd(string:Day, 1, a)
datediff(day, a) ⟶ datediff(day, a)
current_date ⟶ current_date
FIRST(a IGNORE NULLS) ⟶ first(a){ignoreNulls}
sum(DISTINCT a) FILTER (WHERE b) ⟶ sum(a){distinct filter=b}
mask(a, upperChar => b) ⟶ mask(a){namedArgs=[{name=upperChar value=b}]}
percentile_cont(1) WITHIN GROUP (ORDER BY a DESC) ⟶ percentile_cont(1){withinGroup=[sortOrder{child=a descending}]}
f() OVER (PARTITION BY a ROWS 1 PRECEDING) ⟶ window{function=f() spec={frame={end=currentRow start=preceding{offset=1} unit=rows} orderBy=[] partitionBy=[a]}}
IDENTIFIER('t.' || 'a') + IDENTIFIER('abs')(1) ⟶ +(t.a, abs(1))
case = end ⟶ =(case, end)
`),
)('%s', (text, expected) => {
  expect(planText(parseExpression(text))).toBe(expected);
});

test.each(
  table(`
DEC ⟶ decimal(10,0)
numeric(5) ⟶ decimal(5,0)
CHARACTER(3) ⟶ char(3)
TIMESTAMP_LTZ ⟶ timestamp
INTERVAL ⟶ interval
INTERVAL HOUR TO SECOND ⟶ interval hour to second
MAP<STRING, STRUCT<a: REAL, b VARIANT NOT NULL COMMENT 'x'>> ⟶ map<string,struct<a:float,b:variant>>
STRUCT<> ⟶ struct<>
`),
)('the type %s', (text, expected) => {
  expect(simpleString(parseDataType(text))).toBe(expected);
});

test.each(['a INT NOT NULL, `b c` STRING', 'a: int not null, `b c`: string', 'struct<a:int not null,`b c`:string>'])(
  'the schema %s',
  (text) => {
    expect(parseSchema(text).fields).toEqual([
      { name: 'a', type: { kind: 'integer' }, nullable: false },
      { name: 'b c', type: { kind: 'string' }, nullable: true },
    ]);
  },
);

test('a name keeps its case and loses its backticks', () => {
  expect(parseName('Db.`a.``b`')).toEqual(['Db', 'a.`b']);
});

test('parameters are bound by position or by name', () => {
  const [one, name] = [parseExpression('1'), parseExpression("'t.a'")];
  expect(planText(parseExpression('? + ?', { parameters: [one, name] }))).toBe('+(1, string:t.a)');
  expect(planText(parseExpression('IDENTIFIER(:c) = :v', { parameters: { c: name, v: one } }))).toBe('=(t.a, 1)');
  expect(() => parseExpression(':length', { parameters: [one] })).toThrow(':length has no value');
  expect(() => parseExpression(':constructor', { parameters: {} })).toThrow('has no value');
});

test('spans cover each node, and pass through `place`', () => {
  const place = ({ start, end }) => ({ start: start + 10, end: end + 10 });
  expect(parseExpression(' (a) + f(bb)', { place })).toMatchObject({
    span: { start: 11, end: 22 },
    args: [
      { span: { start: 12, end: 13 } },
      { span: { start: 17, end: 22 }, args: [{ span: { start: 19, end: 21 } }] },
    ],
  });
});
