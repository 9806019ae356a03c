-- Each run in the browser starts from a clean database.
CREATE TABLE stock (item STRING, units INT);
INSERT INTO stock VALUES ('skis', 4), ('poles', 9);

MERGE INTO stock
USING (SELECT 'skis' AS item, 2 AS units UNION ALL SELECT 'wax', 30) AS new
ON stock.item = new.item
WHEN MATCHED THEN UPDATE SET units = stock.units + new.units
WHEN NOT MATCHED THEN INSERT *;

SELECT * FROM stock ORDER BY item
