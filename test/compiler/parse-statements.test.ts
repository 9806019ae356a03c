import { expect, test } from 'vitest';
import { parseScript, parseStatement } from '../../compiler/parse/index.ts';
import { planText, table } from './parse-text.ts';

const QUERIES = table(`
SELECT DISTINCT a FROM t WHERE b ORDER BY ALL LIMIT 1 OFFSET 2 ⟶ limit{count=1 input=sort{input=deduplicate{input=project{expressions=[a] input=filter{condition=b input=<t>}}} order=[sortOrder{child=ALL}]} offset=2}
SELECT 1 order, 2 limit FROM t window ⟶ project{expressions=[alias{child=1 names=[order]}, alias{child=2 names=[limit]}] input=subqueryAlias{alias=window input=<t>}}
SELECT all, from, to FROM t ⟶ project{expressions=[all, from, to] input=<t>}
SELECT a FROM t WHERE from > 1 ⟶ project{expressions=[a] input=filter{condition=>(from, 1) input=<t>}}
SELECT a BETWEEN from AND to like FROM values AS offset JOIN u ⟶ project{expressions=[alias{child=between and(a, from, to) names=[like]}] input=join{left=subqueryAlias{alias=offset input=<values>} right=<u> type=inner}}
SELECT 1 HAVING a ⟶ aggregate{expressions=[1] fromSql groupBy=[] having=a input=oneRow}
SELECT /*+ MERGE(a, b), COALESCE(1) */ 1 FROM t ⟶ project{expressions=[1] input=hint{input=hint{input=<t> name=MERGE} name=COALESCE}}
FROM t SELECT a ⟶ project{expressions=[a] input=<t>}
TABLE t LIMIT ALL ⟶ <t>
TABLE t CLUSTER BY a ⟶ hint{input=sort{input=<t> order=[sortOrder{child=a}]} name=CLUSTER BY}
TABLE a MINUS TABLE b INTERSECT ALL TABLE c ⟶ setOperation{left=<a> operator=except right=setOperation{all left=<b> operator=intersect right=<c>}}
SELECT * EXCEPT (TABLE b) ⟶ setOperation{left=project{expressions=[star] input=oneRow} operator=except right=<b>}
VALUES (1, 2), struct(3, 4) t(a, b) ⟶ subqueryAlias{alias=t columnNames=[a, b] input=inlineTable{rows=[[1, 2], [3, 4]]}}
WITH a (x) (TABLE t) TABLE a ⟶ with{ctes=[{columnNames=[x] name=a query=<t>}] input=<a>}
`);

const FROM_CLAUSES = table(`
a, b LEFT ANTI JOIN c USING (x) ⟶ join{left=join{left=<a> right=<b> type=cross} right=<c> type=anti using=[x]}
a CROSS JOIN (b NATURAL FULL OUTER JOIN c) ON x ⟶ join{condition=x left=<a> right=join{left=<b> natural right=<c> type=full} type=inner}
a, LATERAL (TABLE b) ⟶ join{lateral left=<a> right=subqueryAlias{input=<b>} type=cross}
((TABLE a) x JOIN b) ⟶ join{left=subqueryAlias{alias=x input=<a>} right=<b> type=inner}
range(3) r(n) ⟶ subqueryAlias{alias=r columnNames=[n] input=tableFunction{call=range(3)}}
t TABLESAMPLE (25 PERCENT) REPEATABLE (7) u ⟶ subqueryAlias{alias=u input=sample{fraction=0.25 input=<t> seed=7}}
t TABLESAMPLE (BUCKET 1 OUT OF 2) ⟶ sample{fraction=0.5 input=<t>}
t TABLESAMPLE (2 ROWS) ⟶ limit{count=2 input=<t>}
t LATERAL VIEW OUTER explode(m) e AS k, v ⟶ generate{alias=e columnNames=[k, v] generator=explode(m) input=<t> outer}
t LATERAL VIEW explode(a) AS x ⟶ generate{columnNames=[x] generator=explode(a) input=<t>}
t PIVOT (sum(a) FOR (b, c) IN ((1, 2) x)) ⟶ pivot{aggregates=[sum(a)] column=struct(b, c) input=<t> values=[alias{child=struct(1, 2) names=[x]}]}
t UNPIVOT INCLUDE NULLS (v FOR n IN (a x, b)) ⟶ unpivot{includeNulls input=<t> nameColumn=n valueColumns=[v] values=[{alias=x columns=[a]}, {columns=[b]}]}
`);

const GROUPINGS = table(`
ALL ⟶ [all, undefined]
a, A, 1 ⟶ [[a, 1], undefined]
a, b WITH ROLLUP ⟶ [[a, b], [[0, 1], [0], []]]
CUBE (a, (b, c)) ⟶ [[a, b, c], [[0, 1, 2], [0], [1, 2], []]]
a, ROLLUP (b, a) ⟶ [[a, b], [[0, 1], [0, 1], [0]]]
GROUPING SETS ((a + 1) * 2, ROLLUP (b), ()) ⟶ [[*(+(a, 1), 2), b], [[0], [1], [], []]]
a, b GROUPING SETS ((b), (b, a)) ⟶ [[a, b], [[1], [1, 0]]]
`);

const COMMANDS = table(`
CREATE TABLE IF NOT EXISTS t (a INT NOT NULL DEFAULT 1 COMMENT 'c') USING Parquet PARTITIONED BY (b DATE) ⟶ createTable{columns=[{comment=c default=1 name=a type=int}, {name=b nullable type=date}] ifNotExists name=[t] partitioning=[b] provider=parquet}
CREATE OR REPLACE TABLE t CLUSTERED BY (a) INTO 4 BUCKETS TBLPROPERTIES (a.b = 1) AS TABLE u ⟶ createTable{bucketing={columns=[a] count=4 sortBy=[]} name=[t] properties={a.b=1} query=<u> replace}
CREATE TABLE t LIKE u ⟶ createTable{like=[u] name=[t]}
CREATE OR REPLACE GLOBAL TEMP VIEW v (a COMMENT 'x') AS TABLE t ⟶ createView{columnNames=[a] global name=[v] query=<t> replace temporary}
CREATE TEMPORARY VIEW v USING csv OPTIONS (path 'a.csv', header true) ⟶ createFileView{name=[v] options={header=true path=a.csv} provider=csv}
CREATE FUNCTION f(a INT) RETURNS INT DETERMINISTIC RETURN a + 1 ⟶ createFunction{body=scalar{expression=+(a, 1) type=int} name=[f] parameters=[{name=a nullable type=int}]}
CREATE FUNCTION f() RETURNS TABLE RETURN TABLE t ⟶ createFunction{body=table{query=<t>} name=[f] parameters=[]}
CREATE DATABASE IF NOT EXISTS d COMMENT 'c' ⟶ createSchema{comment=c ifNotExists name=[d]}
INSERT OVERWRITE TABLE t PARTITION (p = 1, q) (a) (TABLE u) ⟶ insert{columns=[a] overwrite partition=[{column=p value=1}, {column=q}] query=<u> table=[t]}
INSERT INTO t BY NAME VALUES (DEFAULT) ⟶ insert{byName query=inlineTable{rows=[[DEFAULT]]} table=[t]}
FROM u INSERT INTO t SELECT a ⟶ insert{query=project{expressions=[a] input=<u>} table=[t]}
UPDATE t SET a = 1, t.b = 2 WHERE c ⟶ update{assignments=[{column=[a] value=1}, {column=[t, b] value=2}] condition=c table=[t]}
WITH c AS (TABLE u) DELETE FROM t x WHERE EXISTS (TABLE c) ⟶ delete{alias=x condition=subquery{mode=exists query=with{ctes=[{name=c query=<u>}] input=<c>}} table=[t]}
MERGE INTO t USING u ON a WHEN MATCHED AND b THEN DELETE WHEN MATCHED THEN UPDATE SET * ⟶ merge{clauses=[{action=delete assignments=[] condition=b when=matched}, {action=update assignments=all when=matched}] condition=a source=<u> table=[t]}
MERGE INTO t USING u ON a WHEN NOT MATCHED THEN INSERT (b) VALUES (1) WHEN NOT MATCHED BY SOURCE THEN DELETE ⟶ merge{clauses=[{action=insert assignments=[{column=[b] value=1}] when=notMatched}, {action=delete assignments=[] when=notMatchedBySource}] condition=a source=<u> table=[t]}
TRUNCATE TABLE t ⟶ truncate{table=[t]}
DROP VIEW IF EXISTS d.v ⟶ drop{ifExists name=[d, v] object=view}
DROP SCHEMA d CASCADE ⟶ dropSchema{cascade name=[d]}
ALTER TABLE t ADD COLUMNS (a INT AFTER b) ⟶ alterTable{change=addColumns{columns=[{name=a nullable position={after=b} type=int}]} name=[t]}
ALTER TABLE t RENAME COLUMN a TO b ⟶ alterTable{change=renameColumn{column=a to=b} name=[t]}
ALTER TABLE t ALTER COLUMN a TYPE LONG ⟶ alterTable{change=alterColumn{column=a type=bigint} name=[t]}
ALTER TABLE t DROP COLUMNS IF EXISTS a, b ⟶ alterTable{change=dropColumns{columns=[a, b] ifExists} name=[t]}
ALTER VIEW v AS TABLE t ⟶ createView{mustExist name=[v] query=<t> replace}
COMMENT ON TABLE t IS 'c' ⟶ alterTable{change=setProperties{properties={comment=c}} name=[t]}
USE SCHEMA d ⟶ use{name=[d]}
USE schema ⟶ use{name=[schema]}
SET ⟶ set
SET a.b ⟶ set{key=a.b}
SET a.b = Etc/GMT+1 #x ⟶ set{key=a.b value=Etc/GMT+1 #x}
SET TIME ZONE INTERVAL '-5:30' HOUR TO MINUTE ⟶ set{key=spark.sql.session.timeZone value=-05:30}
RESET a.b ⟶ reset{key=a.b}
SHOW TABLES IN d LIKE 'a*' ⟶ show{name=[d] pattern=a* what=tables}
SHOW USER FUNCTIONS ⟶ show{scope=user what=functions}
SHOW COLUMNS FROM t IN d ⟶ show{name=[d, t] what=columns}
DESC TABLE EXTENDED t a ⟶ describe{column=[a] extended name=[t] object=table}
DESCRIBE FUNCTION + ⟶ describe{name=[+] object=function}
DESCRIBE QUERY TABLE t ⟶ describeQuery{query=<t>}
EXPLAIN FORMATTED TABLE t ⟶ explain{statement=<t>}
CACHE LAZY TABLE v AS TABLE t ⟶ createView{name=[v] query=<t> temporary}
ANALYZE TABLE t COMPUTE STATISTICS NOSCAN ⟶ cache{command=ANALYZE TABLE table=[t]}
`);

test.each([...QUERIES, ...COMMANDS])('%s', (text, expected) => {
  expect(planText(parseStatement(text))).toBe(expected);
});

test.each(FROM_CLAUSES)('FROM %s', (text, expected) => {
  expect(planText(parseStatement(`SELECT 1 FROM ${text}`).query.input)).toBe(expected);
});

test.each(GROUPINGS)('GROUP BY %s', (text, expected) => {
  const { groupBy, groupingSets } = parseStatement(`SELECT 1 FROM t GROUP BY ${text}`).query;
  expect(planText([groupBy, groupingSets])).toBe(expected);
});

test('a named window is inlined, and the nearest definition wins', () => {
  const named =
    'SELECT f() OVER v FROM (SELECT g() OVER (w) WINDOW w AS (ORDER BY a)) WINDOW w AS (ORDER BY b), v AS w';
  const inlined = 'SELECT f() OVER (ORDER BY b) FROM (SELECT g() OVER (ORDER BY a))';
  expect(planText(parseStatement(named))).toBe(planText(parseStatement(inlined)));
});

test('a script splits at semicolons, whatever its comments, strings and line ends', () => {
  const script = "\uFEFF;SELECT ';' -- ;\r\n;; /* ; /* ; */ ; */ SET a=b;\r\nTABLE `;` -- end";
  const statements = parseScript(script).map(({ span }) => script.slice(span.start, span.end));
  expect(statements).toEqual(["SELECT ';'", 'SET a=b', 'TABLE `;`']);
  expect(parseScript('-- nothing')).toEqual([]);
});
