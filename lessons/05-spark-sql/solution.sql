SELECT category, max(price) AS top_price
FROM products
WHERE category <> "Skis"
GROUP BY category
