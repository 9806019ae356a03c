-- A left join keeps the customers who never ordered.
WITH spending AS (
  SELECT customer_id, sum(amount) AS spent
  FROM orders
  GROUP BY customer_id
)
SELECT name, country, spent
FROM customers
LEFT JOIN spending USING (customer_id)
ORDER BY spent, name
LIMIT 10
