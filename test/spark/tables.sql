-- The tables that every case may read. Each is a CREATE TABLE and at most one INSERT, with a blank line after it.
-- Changing a table makes the recorded answers that use it stale, so prefer adding a new one.

CREATE TABLE numbers (id INT, b TINYINT, s SMALLINT, i INT, l BIGINT, f FLOAT, d DOUBLE, m DECIMAL(10,2), w DECIMAL(38,10), flag BOOLEAN);
INSERT INTO numbers VALUES
  (1, 1, 2, 7, 3, 1.5F, 2.5D, 12.35, 1.0000000001, true),
  (2, -3, -20, -7, 2, -0.25F, -2.5D, -12.35, -123456.789, false),
  (3, 0, 0, 0, 0, 0F, 0D, 0.00, 0.0, false),
  (4, 10, 300, 1250, -5000000000, 100F, 0.1D, 99999.99, 12345678901.0123456789, true),
  (5, 4, NULL, 16, 0, 3.1415927F, 1.0E10D, 0.50, NULL, NULL),
  (6, -1, 1, NULL, -4, NULL, -0.00012345D, 1.00, 0.5, true),
  (7, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);

CREATE TABLE extremes (id INT, b TINYINT, s SMALLINT, i INT, l BIGINT, f FLOAT, d DOUBLE, m DECIMAL(10,2), w DECIMAL(38,0));
INSERT INTO extremes VALUES
  (1, 127, 32767, 2147483647, 9223372036854775807, 3.4028234E38F, 1.7976931348623157E308D, 99999999.99, 99999999999999999999999999999999999999),
  (2, -128, -32768, -2147483648, -9223372036854775808, -3.4028234E38F, -1.7976931348623157E308D, -99999999.99, -99999999999999999999999999999999999999),
  (3, 1, 1, 1, 9007199254740993, CAST('NaN' AS FLOAT), CAST('NaN' AS DOUBLE), 0.01, 1),
  (4, -1, -1, -1, -1, CAST('Infinity' AS FLOAT), CAST('Infinity' AS DOUBLE), -0.01, -1),
  (5, 0, 0, 0, 0, CAST('-Infinity' AS FLOAT), CAST('-Infinity' AS DOUBLE), 0.00, 0),
  (6, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);

CREATE TABLE strings (id INT, s STRING, t STRING, n INT, bin BINARY);
INSERT INTO strings VALUES
  (1, 'Spark SQL', 'a', 2, X'537061726B'),
  (2, '', '', 0, X''),
  (3, '  two  words ', ' ', -2, X'00FF10'),
  (4, 'Çà et là, STRAẞE', 'à', 3, X'C3A9'),
  (5, '日本😀語', '😀', 1, X'F09F9880'),
  (6, 'a,b,,c.d', ',', 20, X'612C62'),
  (7, 'it\'s 50%_\\ "ok"\n\tx', '%', -20, X'0A'),
  (8, 'banana', NULL, NULL, NULL),
  (9, NULL, 'an', 1, NULL);

-- Text to convert. Row 1 is valid for every type, and so is row 2 once trimmed.
CREATE TABLE texts (id INT, num STRING, day STRING, moment STRING, truth STRING);
INSERT INTO texts VALUES
  (1, '42', '2024-02-29', '2024-02-29 13:14:15.123456', 'true'),
  (2, ' -7 ', ' 2024-1-5 ', '2024-01-05T01:02:03+05:30', ' N '),
  (3, '1.9', '2024', '2024-03-10 02:30:00', '1'),
  (4, '1e3', '2024-03-01 noon', '2024-03-01', 'yes'),
  (5, '3000000000', '2023-02-29', '2024-01-01 25:00:00', 'on'),
  (6, 'abc', '31/01/2024', 'soon', 'maybe'),
  (7, '', '', '', ''),
  (8, NULL, NULL, NULL, NULL);

-- In America/Los_Angeles, the clocks go forward between the timestamps of row 3 and back between those of row 4.
CREATE TABLE dates (id INT, d DATE, d2 DATE, ts TIMESTAMP, ts2 TIMESTAMP, ntz TIMESTAMP_NTZ, n INT);
INSERT INTO dates VALUES
  (1, DATE '2024-01-31', DATE '2024-02-29', TIMESTAMP '2024-01-31 13:14:15.123456Z', TIMESTAMP '2024-02-29 01:00:00Z', TIMESTAMP_NTZ '2024-01-31 13:14:15.123456', 1),
  (2, DATE '2024-02-29', DATE '2023-02-28', TIMESTAMP '2024-02-29 00:00:00Z', TIMESTAMP '2023-02-28 23:59:59.5Z', TIMESTAMP_NTZ '2024-02-29 00:00:00', 12),
  (3, DATE '2024-03-10', DATE '2024-03-11', TIMESTAMP '2024-03-10 09:30:00Z', TIMESTAMP '2024-03-10 10:30:00Z', TIMESTAMP_NTZ '2024-03-10 02:30:00', -1),
  (4, DATE '2024-11-03', DATE '2024-11-03', TIMESTAMP '2024-11-03 08:30:00Z', TIMESTAMP '2024-11-03 09:30:00Z', TIMESTAMP_NTZ '2024-11-03 01:30:00', 0),
  (5, DATE '2021-01-01', DATE '2020-12-31', TIMESTAMP '2021-01-01 03:04:05Z', TIMESTAMP '2020-12-31 12:00:00Z', TIMESTAMP_NTZ '2020-12-31 23:59:59.999999', -25),
  (6, DATE '1969-12-31', DATE '1900-03-01', TIMESTAMP '1969-12-31 23:59:59.25Z', TIMESTAMP '1970-01-01 00:00:00Z', TIMESTAMP_NTZ '1969-07-20 20:17:40', 400),
  (7, DATE '2023-04-30', NULL, TIMESTAMP '2023-04-30 12:00:00Z', NULL, NULL, NULL),
  (8, NULL, DATE '2000-01-01', NULL, TIMESTAMP '2000-01-01 00:00:00Z', NULL, 3);

CREATE TABLE intervals (id INT, ym INTERVAL YEAR TO MONTH, dt INTERVAL DAY TO SECOND);
INSERT INTO intervals VALUES
  (1, INTERVAL '1-2' YEAR TO MONTH, INTERVAL '1 02:03:04.5' DAY TO SECOND),
  (2, INTERVAL '-0-1' YEAR TO MONTH, INTERVAL '-0 00:00:00.000001' DAY TO SECOND),
  (3, INTERVAL '0-0' YEAR TO MONTH, INTERVAL '1 00:00:00' DAY TO SECOND),
  (4, INTERVAL '-10-11' YEAR TO MONTH, INTERVAL '-40 23:59:59' DAY TO SECOND),
  (5, NULL, NULL);

CREATE TABLE arrays (id INT, a ARRAY<INT>, b ARRAY<INT>, words ARRAY<STRING>, grid ARRAY<ARRAY<INT>>, x INT);
INSERT INTO arrays VALUES
  (1, array(3, 1, 2), array(2, 4), array('b', 'a', 'C'), array(array(1, 2), array(3)), 2),
  (2, array(1, NULL, 1, -5), array(NULL, 1), array('é', NULL, '', 'é'), array(array(1, NULL), NULL), -1),
  (3, array(), array(7), array(), array(), 1),
  (4, array(10), array(), array('a "b", c'), array(array()), 0),
  (5, array(NULL), NULL, array(NULL), NULL, NULL),
  (6, NULL, array(1), NULL, NULL, 5);

CREATE TABLE maps (id INT, m MAP<STRING, INT>, m2 MAP<STRING, INT>, by_number MAP<INT, STRING>, k STRING);
INSERT INTO maps VALUES
  (1, map('a', 1, 'b', 2), map('c', 3), map(1, 'one', 2, 'two'), 'a'),
  (2, map('K', NULL, 'é', -5), map('K', 9), map(-1, NULL), 'K'),
  (3, map(), map('a', 0), map(), 'z'),
  (4, map('', 0), NULL, map(0, ''), NULL),
  (5, NULL, map(), NULL, 'a');

CREATE TABLE structs (id INT, p STRUCT<name: STRING, age: INT>, deep STRUCT<z: DATE, a: STRUCT<price: DECIMAL(6,2), tags: ARRAY<STRING>>>, items ARRAY<STRUCT<sku: STRING, qty: INT>>);
INSERT INTO structs VALUES
  (1, named_struct('name', 'Zoë', 'age', 31), named_struct('z', DATE '2024-02-29', 'a', named_struct('price', 1.50, 'tags', array('x', 'y'))), array(named_struct('sku', 'b', 'qty', 2), named_struct('sku', 'a', 'qty', 5))),
  (2, named_struct('name', 'Al', 'age', NULL), named_struct('z', NULL, 'a', NULL), array(named_struct('sku', NULL, 'qty', 1), NULL)),
  (3, named_struct('name', NULL, 'age', NULL), NULL, array()),
  (4, NULL, NULL, NULL);

CREATE TABLE documents (id INT, json STRING, csv STRING, url STRING);
INSERT INTO documents VALUES
  (1, '{"a":1,"b":"x","c":[1,2,{"d":true}],"e":{"f":1.5}}', '1,x,2024-01-31', 'https://ann:pw@example.com:8080/a/b.html?q=1&r=two#top'),
  (2, '{"b":"é \\"q\\"","a":null,"c":[]}', ',"a,b",', 'http://example.com'),
  (3, '[{"a":1},{"a":"2"}]', 'x,y', '/only/path?q=a%20b+c'),
  (4, '{"a":', '1,2,3,4', 'not a url'),
  (5, '', '', ''),
  (6, NULL, NULL, NULL);

-- For aggregates, windows and joins: ties, NULL keys, a group of one, a group with only NULLs, and unmatched keys.
CREATE TABLE sales (id INT, shop STRING, item STRING, qty INT, price DECIMAL(8,2), score DOUBLE, sold DATE, paid BOOLEAN);
INSERT INTO sales VALUES
  (1, 'north', 'tea', 3, 2.50, 1.5D, DATE '2024-01-01', true),
  (2, 'north', 'tea', 3, 2.75, 2.25D, DATE '2024-01-02', true),
  (3, 'north', 'jam', NULL, 4.00, -1D, DATE '2024-01-02', false),
  (4, 'north', NULL, 10, NULL, 8D, DATE '2024-02-01', NULL),
  (5, 'south', 'jam', -2, 4.10, 0.5D, DATE '2024-01-31', true),
  (6, 'south', 'tea', 7, 2.50, 4D, NULL, true),
  (7, 'east', 'oil', 1, 9.99, 0D, DATE '2023-12-31', false),
  (8, 'void', NULL, NULL, NULL, NULL, NULL, NULL),
  (9, NULL, 'tea', 5, 2.50, 3D, DATE '2024-01-01', true);

CREATE TABLE shops (shop STRING, city STRING, size INT);
INSERT INTO shops VALUES ('north', 'Oslo', 3), ('south', 'Málaga', 7), ('south', 'Faro', NULL), ('west', 'Cork', 3), (NULL, 'Bern', 1);

CREATE TABLE no_rows (i INT, s STRING, d DOUBLE);

-- A column of nearly every type, so that generated queries can mix them.
CREATE TABLE mixed (id INT, b TINYINT, i INT, n INT, l BIGINT, f FLOAT, d DOUBLE, m DECIMAL(10,2), w DECIMAL(24,8), flag BOOLEAN, s STRING, t STRING, num STRING, day STRING, bin BINARY, dt DATE, dt2 DATE, ts TIMESTAMP, ntz TIMESTAMP_NTZ, ym INTERVAL YEAR TO MONTH, span INTERVAL DAY TO SECOND, a ARRAY<INT>, a2 ARRAY<INT>, words ARRAY<STRING>, reals ARRAY<DOUBLE>, days ARRAY<DATE>, mp MAP<STRING, INT>, p STRUCT<name: STRING, age: INT>);
INSERT INTO mixed VALUES
  (1, 1, 7, 1, 3, 1.5F, 2.5D, 12.35, 1.00000001, true, 'Spark SQL', 'a', '42', '2024-02-29', X'537061726B', DATE '2024-01-31', DATE '2024-02-29', TIMESTAMP '2024-03-10 09:30:00.123456Z', TIMESTAMP_NTZ '2024-01-31 13:14:15.5', INTERVAL '1-2' YEAR TO MONTH, INTERVAL '1 02:03:04.5' DAY TO SECOND, array(3, 1, 2), array(2, 4), array('b', 'a', 'C'), array(1.5D, -2D), array(DATE '2024-01-31', DATE '2023-05-01'), map('a', 1, 'b', 2), named_struct('name', 'Zoë', 'age', 31)),
  (2, -3, -7, 2, 12, -0.25F, -0.75D, -12.35, -123456.785, false, 'Çà et là, 日本', 'à', '-7', '2024-03-10 02:30:00', X'C3A9', DATE '2024-02-29', DATE '2023-02-28', TIMESTAMP '2024-11-03 08:30:00Z', TIMESTAMP_NTZ '2024-03-10 02:30:00', INTERVAL '-0-1' YEAR TO MONTH, INTERVAL '-0 00:00:00.000001' DAY TO SECOND, array(1, NULL, 1, -5), array(NULL, 1), array('é', NULL, '', 'é'), array(0.1D, NULL, 0.1D), array(NULL, DATE '1969-12-31'), map('K', NULL, 'é', -5), named_struct('name', 'Al', 'age', NULL)),
  (3, 0, 0, 3, 0, 0F, 0D, 0.00, 0.0, false, '', '', '0', '1969-12-31', X'', DATE '1969-12-31', DATE '2024-03-10', TIMESTAMP '1969-12-31 23:59:59.25Z', TIMESTAMP_NTZ '2020-12-31 23:59:59.999999', INTERVAL '0-0' YEAR TO MONTH, INTERVAL '1 00:00:00' DAY TO SECOND, array(), array(7), array(), array(), array(), map(), named_struct('name', NULL, 'age', NULL)),
  (4, 10, 1250, 2, -5000000000, 100F, 12345.678D, 999.99, 0.5, true, ' a,b,,c.d 😀 ', ',', '3', '2021-01-01T03:04:05Z', X'612C62', DATE '2021-01-01', NULL, TIMESTAMP '2021-01-01 03:04:05Z', TIMESTAMP_NTZ '2024-11-03 01:30:00', INTERVAL '-10-11' YEAR TO MONTH, INTERVAL '-40 23:59:59' DAY TO SECOND, array(10), array(), array('a "b", c'), array(100D), array(DATE '2024-02-29'), map('', 0), NULL),
  (5, 4, NULL, 1, 3, NULL, 2.5D, 0.50, NULL, NULL, 'banana', NULL, NULL, '2023-04-30', NULL, NULL, DATE '2023-04-30', NULL, TIMESTAMP_NTZ '2023-04-30 00:00:00', NULL, INTERVAL '0 00:30:00' DAY TO SECOND, array(NULL), NULL, NULL, array(NULL), NULL, NULL, named_struct('name', 'Al', 'age', 2)),
  (6, NULL, 7, NULL, NULL, 1.5F, NULL, NULL, 2.5, true, NULL, 'an', '12', NULL, X'0A', DATE '2024-11-03', DATE '2024-11-03', TIMESTAMP '2024-02-29 00:00:00Z', NULL, INTERVAL '1-2' YEAR TO MONTH, NULL, NULL, array(1), array('a'), NULL, array(DATE '2024-01-31'), map('a', 3), named_struct('name', 'Zoë', 'age', 31));
