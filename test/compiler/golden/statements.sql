CREATE TABLE stock (item STRING NOT NULL, units INT DEFAULT 0, `last sold` TIMESTAMP);
INSERT INTO stock (item, units) VALUES ('tea', 4), ('it\'s \\ jam', 2.9);
MERGE INTO stock USING (SELECT item, sum(qty) AS qty FROM sales GROUP BY item) s ON stock.item = s.item
WHEN MATCHED THEN UPDATE SET units = units - s.qty;
DELETE FROM stock WHERE units <= 0;
