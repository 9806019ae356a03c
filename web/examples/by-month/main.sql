-- Run it, and choose Chart under the result.
WITH monthly AS (
  SELECT trunc(order_date, 'month') AS month, sum(amount) AS revenue
  FROM orders
  GROUP BY 1
)
SELECT *, sum(revenue) OVER (ORDER BY month) AS year_to_date
FROM monthly
ORDER BY month
