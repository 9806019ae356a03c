-- Spark and Snowflake count days and months differently.
SELECT
  order_date,
  dayofweek(order_date) AS weekday,
  weekofyear(order_date) AS week,
  add_months(order_date, 1) AS due
FROM orders
ORDER BY order_date
LIMIT 10
