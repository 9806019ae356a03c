WITH paid AS (
  SELECT *
  FROM sales
  WHERE paid AND sold >= DATE '2024-01-01'
)
SELECT
  shops.city,
  paid.item,
  SUM(paid.qty * paid.price) AS revenue,
  SUM(paid.qty)::FLOAT / NULLIF(COUNT(*), 0) AS per_sale,
  RANK() OVER (PARTITION BY shops.city ORDER BY revenue DESC NULLS LAST) AS place
FROM paid
JOIN shops ON paid.shop = shops.shop
GROUP BY shops.city, paid.item
HAVING revenue > 10
ORDER BY shops.city NULLS FIRST, place
LIMIT 5;
