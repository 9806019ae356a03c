-- Each status becomes a column.
SELECT *
FROM (
  SELECT category, status, quantity
  FROM orders JOIN products USING (product_id)
)
PIVOT (sum(quantity) FOR status IN ('delivered', 'shipped', 'cancelled'))
ORDER BY category
