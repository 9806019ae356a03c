-- Where Snowflake's namesake of a Spark feature quietly gives another answer.
SELECT id, i FROM numbers ORDER BY i, id
SELECT id, i, row_number() OVER (ORDER BY i DESC, id) FROM numbers ORDER BY i DESC, id
SELECT id, i / 3, m / 7, w / 3, w * 0.000001 FROM numbers
SELECT avg(qty), avg(price) FROM sales
SELECT id, avg(price) OVER (PARTITION BY shop), avg(qty) OVER (ORDER BY id) FROM sales
SELECT id, i / l, i % l FROM numbers
SELECT id, f / 3F, f * 0.1F, CAST(d AS FLOAT) FROM numbers
SELECT id, CAST(d AS BIGINT), CAST(m AS INT), CAST(m AS DECIMAL(3,1)), CAST(d AS STRING) FROM numbers
SELECT id, CAST(num AS BIGINT), CAST(num AS BINARY), CAST(day AS DATE) FROM texts
SELECT id, CAST(ts AS BIGINT) FROM dates
SELECT num FROM texts UNION ALL SELECT i FROM numbers
SELECT id, log(i), log(2, i), sqrt(i), greatest(i, s), least(i, s) FROM numbers
SELECT id, concat_ws('-', 'x', words, NULL, x) FROM arrays
SELECT count_if(qty > 99), kurtosis(score), skewness(score) FROM sales
SELECT shop, kurtosis(score), skewness(score) FROM sales GROUP BY shop
SELECT id, hash(i), hash(l, d) FROM numbers
SELECT "text", 'it''s', 'a\%b\_c', 'a\qb', 'back\\slash'
SELECT id, s LIKE '%50\%\_%', s LIKE '%\\\\%', s RLIKE 'an', s RLIKE '', s RLIKE '(?i)^spark', s RLIKE '(an)\\1' FROM strings
SELECT id, regexp_extract(s, '(a)(n)'), regexp_replace(s, '(a)(n)', '$2$1'), split(s, '[,.]'), split(s, ',', 2), split(t, ''), initcap(s) FROM strings
SELECT id, dayofweek(d), weekofyear(d), add_months(d2, 1), add_months(ts, 1), datediff(d, d2), timestampdiff(YEAR, ts2, ts), months_between(d, d2), d + INTERVAL 1 DAY FROM dates
SELECT id, first_value(qty) OVER w, last_value(id) OVER w, nth_value(id, 3) OVER w FROM sales WINDOW w AS (ORDER BY id)
SELECT id FROM (SELECT * FROM sales ORDER BY id DESC) WHERE qty > 0 LIMIT 3
SELECT collect_list(qty) FROM (SELECT * FROM sales ORDER BY id DESC)
SELECT id, element_at(a, 1), element_at(a, -1), a[0], a[9] FROM arrays
SELECT id, p.NAME, p['Age'] FROM structs
SELECT id, array_position(a, 1), array_contains(a, 3), array_contains(a, x), sort_array(a), sort_array(a, false), array_sort(a), array_except(a, b) FROM arrays
SELECT id, slice(a, 2, 2), sequence(3, x), size(a), array_join(words, '|') FROM arrays
SELECT id, explode(a) FROM arrays
SELECT id, named_struct('z', i, 'a', NULL), map('a', i, 'z', s) FROM numbers
SELECT id, map('z', i, 'a', s) FROM numbers -- differs: a map's entries come in the order of their keys
SELECT COL1, col2 AS MixedCase FROM VALUES (1, 'a')
SELECT count(*), max(id) FROM range(5000)
SELECT id, date_format(ts, 'yy-MM-dd hh:mm:ss.SSS') FROM dates
SELECT to_date('31/12/85', 'dd/MM/yy'), CAST('2024-01-01 00:00:00.123456789' AS TIMESTAMP)
SET snowpark.connect.handleIntegralOverflow=true
SELECT id, b + 1Y, s + 1S, i + 1, l + 1 FROM extremes
