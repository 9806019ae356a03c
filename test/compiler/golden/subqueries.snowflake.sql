SELECT id
FROM sales AS s
WHERE EXISTS (SELECT 1 FROM shops WHERE shop = s.shop);

SELECT id, (SELECT MAX(size) FROM shops WHERE shop = s.shop) AS largest
FROM sales AS s;

WITH outer_values AS (
  SELECT DISTINCT qty
  FROM sales AS s
),
subquery_rows AS (
  SELECT COUNT(*) AS count, outer_values.qty AS outer_qty
  FROM shops
  JOIN outer_values ON shops.size > outer_values.qty
  GROUP BY outer_values.qty
)
SELECT s.id, COALESCE(subquery_rows.count, 0) AS larger
FROM sales AS s
LEFT JOIN subquery_rows ON s.qty IS NOT DISTINCT FROM subquery_rows.outer_qty;

SELECT id
FROM sales
WHERE NOT EXISTS (SELECT 1 FROM shops WHERE sales.shop = shop);
