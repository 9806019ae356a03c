-- Each shared table reads back as Spark holds it.
SELECT * FROM numbers
SELECT * FROM extremes
SELECT * FROM strings
SELECT * FROM texts
SELECT * FROM dates
SELECT * FROM intervals
SELECT * FROM arrays
SELECT * FROM maps
SELECT * FROM structs
SELECT * FROM documents
SELECT * FROM sales
SELECT * FROM shops
SELECT * FROM no_rows
SET TIME ZONE 'America/Los_Angeles'
SELECT id, ts, ts2, ntz FROM dates ORDER BY id
