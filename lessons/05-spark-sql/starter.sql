SELECT category, price
FROM products
WHERE category = "Skis"
