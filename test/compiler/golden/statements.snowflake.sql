CREATE TABLE stock (
  item VARCHAR NOT NULL,
  units INT DEFAULT 0,
  "LAST SOLD" TIMESTAMP_LTZ(6)
);

INSERT INTO stock (item, units)
SELECT 'tea' AS item, 4 AS units
UNION ALL
SELECT 'it''s \\ jam', TRUNC(2.9);

MERGE INTO stock
USING (SELECT item, SUM(qty) AS qty FROM sales GROUP BY item) AS s
ON stock.item = s.item
WHEN MATCHED THEN UPDATE SET units = stock.units - s.qty;

DELETE FROM stock
WHERE units <= 0;
