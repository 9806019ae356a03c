-- Change anything: the Snowflake SQL follows as you type.
-- What sells best, and what does an item fetch?
SELECT
  p.category,
  count(*) AS orders,
  sum(o.amount) AS revenue,
  round(sum(o.amount) / sum(o.quantity), 2) AS per_item
FROM orders o
JOIN products p USING (product_id)
WHERE o.status = 'delivered'
GROUP BY p.category
ORDER BY revenue DESC
