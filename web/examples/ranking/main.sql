-- The two best sellers of each category.
WITH totals AS (
  SELECT category, name, sum(amount) AS revenue
  FROM orders
  JOIN products USING (product_id)
  GROUP BY category, name
), ranked AS (
  SELECT *,
    rank() OVER (PARTITION BY category ORDER BY revenue DESC) AS place
  FROM totals
)
SELECT * FROM ranked
WHERE place <= 2
ORDER BY category, place
