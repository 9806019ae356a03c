-- What generated queries have found, cut down to the fault.
SELECT shop, (SELECT sum(n) FROM (SELECT qty AS n, shop AS other FROM sales) WHERE other = shop) AS total FROM sales
SELECT * FROM (SELECT qty AS a FROM sales) WHERE NOT EXISTS (SELECT 1 FROM (SELECT qty AS b FROM sales) WHERE a = b)
SELECT shop, grouping_id(), sum(2D) FROM sales WHERE id < 0 GROUP BY GROUPING SETS ((shop), ())
SELECT lead(deep, 1, items) OVER (ORDER BY id) FROM structs
SELECT CASE WHEN NULL THEN m WHEN flag THEN f END FROM numbers
SELECT every(truth), count_if(truth) FROM texts WHERE id < 3
SELECT id, if(truth, 1, 2) FROM texts WHERE id < 3
SELECT id, NOT truth FROM texts WHERE id < 3
SELECT soundex(n) FROM mixed
SELECT id, CAST(d AS INT), CAST(f AS BIGINT) FROM extremes WHERE id IN (3, 6)
