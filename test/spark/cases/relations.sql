-- Joins
SELECT id, city FROM sales JOIN shops ON sales.shop = shops.shop AND qty > size
SELECT * FROM sales LEFT JOIN shops USING (shop)
SELECT shop, sales.shop, shops.shop, id, city FROM sales FULL JOIN shops USING (shop)
SELECT shop, id, city FROM sales NATURAL RIGHT JOIN shops
SELECT id, city FROM sales JOIN shops ON sales.shop <=> shops.shop
SELECT id FROM sales SEMI JOIN shops ON sales.shop = shops.shop AND qty < size
SELECT id FROM sales ANTI JOIN shops USING (shop)
SELECT a.id, b.id FROM sales a, sales b WHERE a.qty = b.qty AND a.id < b.id
SELECT count(*) FROM sales CROSS JOIN shops
SELECT id, one, city FROM sales LEFT JOIN (SELECT 1 AS one, shop, coalesce(city, '?') AS city FROM shops WHERE size > 3) s ON sales.shop = s.shop
SELECT a.id, b.city, c.id FROM sales a LEFT JOIN (shops b JOIN sales c ON b.size = c.qty) ON a.shop = b.shop
SELECT shop FROM sales JOIN shops ON true
SELECT /*+ BROADCAST(shops) */ id FROM sales JOIN shops USING (shop)

-- Set operations
SELECT shop FROM sales UNION SELECT shop FROM shops
SELECT qty, item FROM sales UNION ALL SELECT 1.5, NULL
SELECT qty FROM sales UNION ALL SELECT '7'
SELECT shop FROM sales INTERSECT SELECT shop FROM shops
SELECT shop FROM sales INTERSECT ALL SELECT shop FROM shops
SELECT shop FROM sales EXCEPT SELECT shop FROM shops
SELECT shop FROM sales EXCEPT ALL SELECT shop FROM shops
SELECT qty FROM sales UNION SELECT size FROM shops INTERSECT SELECT 7 ORDER BY 1 DESC LIMIT 3
(SELECT id FROM sales ORDER BY score LIMIT 2) UNION ALL (SELECT id FROM sales ORDER BY score DESC LIMIT 2)
SELECT id, qty FROM sales UNION SELECT size FROM shops
SELECT m FROM maps UNION SELECT m2 FROM maps

-- Sorting and limiting
SELECT id FROM sales ORDER BY qty, id
SELECT id FROM sales ORDER BY qty DESC, id LIMIT 4 OFFSET 5
SELECT id FROM sales ORDER BY item NULLS LAST, -id OFFSET 6
SELECT item AS id, id AS item FROM sales ORDER BY id, 2
SELECT DISTINCT item FROM sales ORDER BY item DESC
SELECT shop, id FROM sales ORDER BY ALL
SELECT id FROM structs ORDER BY p DESC
SELECT id FROM arrays ORDER BY a
SELECT id FROM arrays ORDER BY a DESC
SELECT id FROM extremes ORDER BY d
SELECT id FROM strings ORDER BY s
SELECT id * 2 FROM (SELECT * FROM sales ORDER BY score LIMIT 5) WHERE paid
SELECT id FROM sales ORDER BY id LIMIT 1 + 1
SELECT id FROM sales SORT BY id
SELECT id FROM sales DISTRIBUTE BY shop
SELECT count(*) FROM sales TABLESAMPLE (3 ROWS)
SELECT count(*) FROM sales TABLESAMPLE (100 PERCENT)
SELECT id FROM sales LIMIT -1
SELECT DISTINCT item FROM sales ORDER BY id

-- Names
SELECT qty + 1 AS more, more * 2 AS twice, ID, Sales.Item FROM sales
SELECT id AS `select`, id AS `a"b`, id AS `é é`, id AS x, id AS X FROM sales
SELECT x + 1 FROM (SELECT id, qty FROM sales) t(x, y) WHERE y > 3
WITH a AS (SELECT * FROM sales WHERE paid), b(n) AS (SELECT count(*) FROM a) SELECT id, n FROM a, b
WITH sales AS (SELECT id + 1 AS id FROM sales) SELECT * FROM (WITH sales AS (SELECT max(id) AS id FROM sales) SELECT * FROM sales)
SELECT * FROM VALUES (1, 'a', array(1)), (2.5, NULL, array()) AS t(n, s, a)
SELECT * FROM range(10, 0, -3)
SELECT IDENTIFIER('qty') FROM sales
SELECT quantity FROM sales

-- Subqueries
SELECT id FROM sales WHERE qty > (SELECT avg(qty) FROM sales)
SELECT id, (SELECT max(size) FROM shops), (SELECT i FROM no_rows) FROM sales
SELECT id, (SELECT size FROM shops) FROM sales
SELECT id FROM sales WHERE shop IN (SELECT shop FROM shops)
SELECT id FROM sales WHERE shop NOT IN (SELECT shop FROM shops)
SELECT id FROM sales WHERE qty NOT IN (SELECT size FROM shops WHERE size > 3)
SELECT id FROM sales WHERE (shop, qty) IN (SELECT shop, size FROM shops)
SELECT id FROM sales WHERE (shop, qty) NOT IN (SELECT shop, size FROM shops)
SELECT id FROM sales s WHERE EXISTS (SELECT * FROM shops WHERE shop = s.shop AND size > s.qty)
SELECT id FROM sales s WHERE NOT EXISTS (SELECT * FROM shops WHERE shop = s.shop) OR paid
SELECT id FROM sales s WHERE qty IN (SELECT size FROM shops WHERE shop = s.shop)
SELECT id FROM sales s WHERE qty >= (SELECT max(qty) FROM sales WHERE shop = s.shop)
SELECT id FROM sales s WHERE (SELECT count(*) FROM shops WHERE shop = s.shop) = 0
SELECT id, (SELECT count(*) FROM shops WHERE shop = s.shop), (SELECT max(size) + 1 FROM shops WHERE shop = s.shop) FROM sales s
SELECT id, (SELECT coalesce(sum(size), -1) FROM shops WHERE shop = s.shop AND size > 3) FROM sales s
SELECT id, (SELECT count(*) FROM sales WHERE qty < s.qty) FROM sales s
SELECT id, (SELECT max(size) FROM shops WHERE shop = s.shop GROUP BY shop) FROM sales s
SELECT id, (SELECT count(*) FROM shops WHERE shop = s.shop HAVING count(*) > 1) FROM sales s
SELECT id, EXISTS (SELECT 1 FROM shops WHERE shop = s.shop) FROM sales s
SELECT id, CASE WHEN qty IN (SELECT size FROM shops WHERE shop = s.shop) THEN 'yes' ELSE 'no' END FROM sales s
SELECT id, shop IN (SELECT shop FROM shops WHERE size > 1) FROM sales WHERE shop IS NOT NULL
SELECT id, (SELECT s.qty + 1) FROM sales s
SELECT shop, sum(qty), (SELECT max(size) FROM shops WHERE shop = s.shop) FROM sales s GROUP BY shop -- differs: Spark 3.5 rejects it, and we run it
SELECT shop FROM sales s GROUP BY shop HAVING sum(qty) > (SELECT max(size) FROM shops WHERE shop = s.shop)
SELECT sum((SELECT max(size) FROM shops WHERE shop = s.shop)) FROM sales s
SELECT id FROM sales s WHERE EXISTS (SELECT 1 FROM shops WHERE shop = s.shop LIMIT 1) -- differs: only Spark 4 takes LIMIT here
SELECT id FROM sales s WHERE qty > (SELECT min(size) FROM (SELECT * FROM shops WHERE shop = s.shop))
SELECT id FROM sales s JOIN shops h ON s.shop = h.shop AND s.qty IN (SELECT size FROM shops)
SELECT id, n FROM sales s, LATERAL (SELECT count(*) AS n FROM shops WHERE shop = s.shop)
SELECT id, city FROM sales s LEFT JOIN LATERAL (SELECT city FROM shops WHERE shop = s.shop AND size > 2) ON true
SELECT id, twice FROM sales, LATERAL (SELECT qty * 2 AS twice)
SELECT id, (SELECT sum(v) FROM explode(a) t(v)) FROM arrays
SELECT id, (SELECT city FROM shops WHERE shop = s.shop) FROM sales s -- differs: like Spark 4, we fail only when a second row turns up
SELECT id, (SELECT shop, size FROM shops) FROM sales
SELECT id FROM sales s WHERE qty NOT IN (SELECT size FROM shops WHERE shop > s.shop)
SELECT id FROM sales s WHERE EXISTS (SELECT 1 FROM shops WHERE shop = s.shop GROUP BY shop HAVING count(*) > 1)
SELECT id FROM sales s WHERE EXISTS (SELECT count(*) FROM shops WHERE shop = s.shop) -- differs: Spark 3.5 loses the row that a count of nothing has
SELECT id FROM sales s WHERE (SELECT count(*) FROM shops WHERE size < s.qty) > 1 AND NOT EXISTS (SELECT 1 FROM shops WHERE size > s.id)
SELECT id, EXISTS (SELECT 1 FROM shops WHERE size > s.qty), (SELECT sum(size) / count(*) FROM shops WHERE size <= s.id), (SELECT sort_array(collect_list(city)) FROM shops WHERE size > s.qty) FROM sales s
SELECT shop, sum((SELECT count(*) FROM shops WHERE size > s.qty)) FROM sales s GROUP BY shop
SELECT id, (SELECT count(*) FROM (SELECT size FROM shops WHERE shop = s.shop UNION ALL SELECT qty FROM sales WHERE item = s.item)) FROM sales s
SELECT id, (SELECT count(*) FROM shops a JOIN (SELECT * FROM sales WHERE qty > s.qty) b ON a.shop = b.shop) FROM sales s
SELECT id, (SELECT max(n) FROM (SELECT item, count(*) AS n FROM sales WHERE shop = s.shop GROUP BY item)) FROM sales s
SELECT id, (SELECT count(DISTINCT item) FROM (SELECT DISTINCT item, paid FROM sales WHERE id < s.id)) FROM sales s
SELECT id, city, n FROM sales s, LATERAL (SELECT city, size + s.qty AS n FROM shops WHERE size > s.qty)
SELECT id, n FROM sales s LEFT JOIN LATERAL (SELECT size, count(*) AS n FROM shops WHERE shop = s.shop GROUP BY size) t ON t.size > 3
SELECT id, city FROM sales s, LATERAL (SELECT city, row_number() OVER (ORDER BY city) AS n FROM shops WHERE shop = s.shop) WHERE n = 1 -- differs: only Spark 4 takes a window here
SELECT qty IN (SELECT size FROM shops) FROM sales -- differs: outside WHERE, Spark 3.5 gives false where SQL has NULL

-- Pivots
SELECT * FROM (SELECT shop, item, qty FROM sales) PIVOT (sum(qty) FOR item IN ('tea', 'jam' AS j, NULL))
SELECT * FROM (SELECT shop, item, qty, price FROM sales) PIVOT (count(*) AS n, avg(price) FOR item IN ('tea', 'oil'))
SELECT * FROM (SELECT shop, item, paid, id FROM sales) PIVOT (max(id) FOR (item, paid) IN (('tea', true), ('jam', false) AS owed))
SELECT * FROM (SELECT shop, item, id FROM sales) PIVOT (collect_list(id) FOR item IN ('tea', 'jam'))
SELECT * FROM (SELECT id, qty, score FROM sales) UNPIVOT (amount FOR measure IN (qty, score AS points))
SELECT * FROM (SELECT id, shop, item FROM sales) UNPIVOT INCLUDE NULLS (word FOR kind IN (shop, item))
SELECT * FROM (SELECT id, b, s, i, l FROM numbers) UNPIVOT ((low, high) FOR width IN ((b, s) AS small, (i, l)))
