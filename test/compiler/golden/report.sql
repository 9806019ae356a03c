WITH paid AS (SELECT * FROM sales WHERE paid AND sold >= DATE '2024-01-01')
SELECT city, item, sum(qty * price) AS revenue, sum(qty) / count(*) AS per_sale,
       rank() OVER (PARTITION BY city ORDER BY sum(qty * price) DESC) AS place
FROM paid JOIN shops USING (shop)
GROUP BY city, item
HAVING revenue > 10
ORDER BY city, place
LIMIT 5;
