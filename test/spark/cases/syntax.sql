-- Literals
SELECT 1, -1, - 1, -(1), - -1, +1, 2147483648, -2147483648, 9223372036854775808, 007
SELECT 1Y, -1S, 1L, 1F, 1.5D, 1e2, 1.e2, .5, 1., 0.00, 0.05, 00.10, -0.0, 100BD, 1e2BD, 1.5e-3BD
SELECT 'a' 'b', "c", 'it''s', r'a\b', 'a\qb', 'a\%b\_', '\u0041\101', '\U0001F600'
SELECT true, FALSE, NULL, X'1', x'aBcD'
SELECT DATE '2020', DATE ' 2020-1-2 xx', DATE 'epoch', TIMESTAMP '2020-1-1T1', TIMESTAMP '2020-01-01 1:2:3.1234567+1' -- schema differs: the name of a timestamp literal keeps its zone
SELECT TIMESTAMP_NTZ '2020-01-01 01:00:00Z', TIMESTAMP '2020-07-01 00:00:00 Europe/Paris', TIMESTAMP '2020-07-01 00:00:00 PST' -- schema differs: the name of a timestamp literal keeps its zone
SELECT INTERVAL 1 YEAR 2 MONTHS, INTERVAL -'1-2' YEAR TO MONTH, INTERVAL 14 MONTH, INTERVAL '2 years'
SELECT INTERVAL '1' DAY '2' HOUR, INTERVAL 1 WEEK, INTERVAL 1 MILLISECOND, INTERVAL - '1' DAY, INTERVAL 1.5 SECONDS
SELECT INTERVAL '1 2:03:04.5' DAY TO SECOND, INTERVAL '100:03' HOUR TO MINUTE, INTERVAL '3:4.5' MINUTE TO SECOND
SELECT INTERVAL 'interval 1 day -2 hours', INTERVAL 1 DAY + 2 MINUTES
SELECT 128Y
SELECT DATE '2023-02-29'
SELECT INTERVAL 1 YEAR 2 DAYS

-- Operators, and the names that they give
SELECT i + 2 * l, (i + 2) * l, -i, ~i, i | 1 ^ 2 & 3, i DIV 2 FROM numbers
SELECT i = 7, i == 7, i <> 7, i != 7, i !> 0, i !< 0, i <=> NULL, NOT i = 7, !flag FROM numbers
SELECT i > 0 AND l > 0 AND b > 0 AND flag, i > 0 OR l > 0 AND flag OR b > 0 FROM numbers
SELECT i BETWEEN 0 AND 7, i NOT BETWEEN 0 AND 7, i IN (0, 7), i NOT IN (0, NULL) FROM numbers
SELECT flag IS TRUE, flag IS NOT FALSE, flag IS UNKNOWN, flag IS NOT UNKNOWN, i IS NULL, i IS NOT NULL FROM numbers
SELECT i IS DISTINCT FROM l, i IS NOT DISTINCT FROM l FROM numbers
SELECT CASE i WHEN 7 THEN 'a' WHEN 0 THEN 'b' END, CASE WHEN flag THEN 1 ELSE 2 END FROM numbers
SELECT s || t || '!' FROM strings
SELECT s LIKE 'b%', s NOT LIKE '%/%%' ESCAPE '/', s ILIKE 'SP%', s RLIKE 'an+a', s NOT REGEXP '^a' FROM strings
SELECT s LIKE ANY ('b%', 'S%'), s NOT LIKE ALL ('b%', 'S%'), s ILIKE SOME ('s%'), s LIKE ALL (t, '%') FROM strings WHERE id <> 7

-- Calls with keywords
SELECT trim(BOTH 'b' FROM s), trim(LEADING FROM s), trim(TRAILING 'a' FROM s), trim('a' FROM s) FROM strings
SELECT substr(s FROM 2 FOR 3), SUBSTRING(s FROM 2), position('a' IN s), overlay(s PLACING '_' FROM 2 FOR 1) FROM strings
SELECT extract(YEAR FROM d), dateadd(DAY, n, ts), datediff(Hour, ts, ts2), datediff(d, d2) FROM dates
SELECT count(*), count(ALL qty), count(DISTINCT qty), sum(qty) FILTER (WHERE paid) FROM sales

-- Keywords as names
SELECT id order, id limit, id AS from, id `a``b`, id 1a FROM numbers window
SELECT end, left, values, interval FROM VALUES (1, 2, 3, 4) t(end, left, values, interval) WHERE left > end

-- The shape of a query
FROM shops SELECT city WHERE size = 3
TABLE shops
VALUES (1, 'a'), (2, NULL)
SELECT 1 AS a UNION ALL SELECT 2 INTERSECT SELECT 3
((SELECT 2 AS a) UNION (SELECT 1)) ORDER BY a LIMIT 1 OFFSET 1
SELECT ((SELECT max(size) FROM shops) + 1) AS a
WITH t (a) (SELECT 1) SELECT /*+ BROADCAST(t), REPARTITION(2) */ t.a /* a /* nested */ comment */ FROM t
SELECT count(*) FROM shops a, shops b JOIN shops c ON a.city = c.city
SELECT 1 AS a FROM shops HAVING count(*) > 1
SELECT id, sum(qty) OVER w AS a, count(*) OVER (v) AS b FROM sales WINDOW w AS (ORDER BY id ROWS 1 PRECEDING), v AS w
SELECT shop, item, grouping_id() AS g, count(*) FROM sales GROUP BY shop, ROLLUP (item, shop)
SELECT shop, item, count(*) FROM sales GROUP BY shop, item WITH CUBE
SELECT shop, item, count(*) FROM sales GROUP BY GROUPING SETS ((shop, item), ROLLUP (SHOP), ())
SELECT IDENTIFIER('ci' || 'ty'), IDENTIFIER('upper')(shop) FROM IDENTIFIER('shops')
SELECT id, n FROM arrays LATERAL VIEW OUTER explode(a) AS n
SELECT * FROM sales QUALIFY row_number() OVER (ORDER BY id) = 1
