-- Snowflake takes these two as they are.
SELECT id FROM sales s WHERE EXISTS (SELECT * FROM shops WHERE shop = s.shop);
SELECT id, (SELECT max(size) FROM shops WHERE shop = s.shop) AS largest FROM sales s;
-- This one it refuses, so it becomes a join.
SELECT id, (SELECT count(*) FROM shops WHERE size > s.qty) AS larger FROM sales s;
SELECT id FROM sales ANTI JOIN shops USING (shop);
