SELECT name
FROM customers
ANTI JOIN orders USING (customer_id)
