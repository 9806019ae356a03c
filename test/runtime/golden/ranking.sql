SELECT
  customers.country,
  customers.name,
  SUM(orders.amount) AS total,
  RANK() OVER (PARTITION BY customers.country ORDER BY total DESC NULLS LAST) AS place
FROM orders
JOIN customers ON orders.customer_id = customers.customer_id
WHERE orders.status <> 'cancelled'
GROUP BY customers.country, customers.name
QUALIFY place <= 2
ORDER BY customers.country NULLS FIRST, place
LIMIT 21;
