SELECT id, make_ym_interval(n, id), make_ym_interval(n), make_ym_interval(), make_dt_interval(n, id, -n, 1.5), make_dt_interval(n), make_dt_interval(0, 0, 0, n), make_dt_interval(1, 2, 3, n / 8) FROM dates
SELECT id, CAST(make_interval(n, 2, 3, id, 5, 6, 7.25) AS STRING), CAST(make_interval(0, n) AS STRING), CAST(make_interval() AS STRING) FROM dates
SELECT id, d + n, n + d, d - n, d - d2, ts - ts2, ts - d, ntz - d, ntz - ts, d - DATE '2024-01-01' FROM dates
SELECT id, d + INTERVAL 1 MONTH, d - INTERVAL '1-1' YEAR TO MONTH, d + INTERVAL 2 DAYS, d - INTERVAL '1' DAY, d + INTERVAL 36 HOURS, INTERVAL 1 WEEK + d, ts + INTERVAL '1 02:03:04.5' DAY TO SECOND, ntz - INTERVAL 90 MINUTES, ts + INTERVAL 1 YEAR FROM dates
SELECT a.id, b.id, d + ym, ts - ym, d + dt, ts + dt, ntz - dt FROM dates a, intervals b
SELECT id, ts + make_interval(0, n, 0, 1, 2), d - make_interval(1, 0, n), ntz + make_interval(0, 0, 0, 0, 0, 0, n), CAST(d AS STRING) + INTERVAL 1 HOUR FROM dates
SELECT id, d + make_interval(0, 0, 0, 1, 25) FROM dates
SELECT id, ym + ym, ym - INTERVAL 1 YEAR, -ym, abs(ym), ym * 2, ym * 1.5, 3 * ym, ym / 4, ym / 0.3D, dt + INTERVAL 1 HOUR, -dt, abs(dt), dt * 2.5, dt / 7, dt div INTERVAL 1 HOUR FROM intervals
SELECT id, ym / 0 FROM intervals
SELECT id, try_divide(ym, 0), try_add(dt, dt), try_multiply(ym, 2), try_subtract(DATE '2024-01-31', ym), sign(dt), ym > INTERVAL 1 MONTH, dt = INTERVAL 24 HOURS FROM intervals
SELECT ym + dt FROM intervals
SELECT d + d2 FROM dates
SELECT ts + 1 FROM dates
SELECT d + 1.5 FROM dates
SELECT id, CAST(make_interval(1, n, 0, 3, 4) * 1.5 AS STRING), CAST(make_interval(1, n, 0, 3, 4) / 2 AS STRING), CAST(-make_interval(n) + make_interval(0, 0, 1) AS STRING) FROM dates
SELECT id, extract(YEAR FROM i), extract(MONTH FROM i), extract(DAY FROM i), extract(HOUR FROM i), extract(MINUTE FROM i), extract(SECOND FROM i) FROM (SELECT id, make_interval(0, n, 0, 2, n, 70, 1.5) AS i FROM dates)
SELECT id, CAST(ym AS STRING), CAST(dt AS STRING), CAST(ym AS INTERVAL YEAR), CAST(ym AS INTERVAL MONTH), CAST(dt AS INTERVAL HOUR), CAST(dt AS INTERVAL MINUTE TO SECOND), CAST(CAST(dt AS INTERVAL HOUR TO MINUTE) AS STRING) AS a, CAST(CAST(dt AS INTERVAL SECOND) AS STRING) AS b FROM intervals
SELECT id, CAST(ym AS INT), CAST(dt AS BIGINT), CAST(dt AS DECIMAL(12,2)), CAST(CAST(dt AS INTERVAL DAY) AS SMALLINT) AS a, CAST(id AS INTERVAL YEAR), CAST(id * 1.25 AS INTERVAL SECOND), CAST(id * 1.25 AS INTERVAL HOUR) FROM intervals
SET snowpark.connect.handleIntegralOverflow=true
SELECT CAST(dt AS TINYINT) FROM intervals
SELECT make_ym_interval(200000000, n) FROM dates
SELECT id, CAST(make_interval(n * 10000000) AS STRING) FROM dates WHERE id < 6
RESET
SELECT id, CAST(CAST(ym AS STRING) AS INTERVAL YEAR TO MONTH) AS a, CAST(CAST(dt AS STRING) AS INTERVAL DAY TO SECOND) AS b, CAST(concat('-', id, ':30') AS INTERVAL HOUR TO MINUTE) FROM intervals
SELECT CAST(concat(id, '-12') AS INTERVAL YEAR TO MONTH) FROM intervals
SELECT s, CAST(CAST(s AS INTERVAL) AS STRING) AS a FROM VALUES ('1 year -2 months 3 weeks'), ('INTERVAL 1 day 1 day 1.5 seconds 2 milliseconds'), ('5 Minutes'), ('soon'), (NULL) AS t(s)
SELECT id, CAST(d AS TIMESTAMP), CAST(ts AS DATE), CAST(ntz AS DATE), CAST(ntz AS TIMESTAMP), CAST(ts AS TIMESTAMP_NTZ), CAST(ts AS STRING), CAST(ntz AS STRING), CAST(ts AS BIGINT), CAST(ts AS DOUBLE), CAST(ts AS DECIMAL(14,2)), CAST(n AS TIMESTAMP), CAST(n / 8 AS TIMESTAMP) FROM dates
SELECT s, CAST(s AS DATE), CAST(s AS TIMESTAMP), CAST(s AS TIMESTAMP_NTZ) FROM VALUES ('2024'), ('2024-2'), (' 2024-2-9 '), ('2024-02-09T1'), ('2024-02-09 1:2:3.1234567'), ('2024-02-09 01:02:03Z'), ('2024-02-09 01:02:03 +5:30'), ('2024-02-09 01:02:03-0800'), ('2024-07-09 01:02:03 Europe/Paris'), ('2024-02-09 01:02:03 PST'), ('2024-02-09 01:02:03 UTC+1'), ('2024-02-30'), ('2024-02-09 24:00:00'), ('2024-02-09 noon'), ('02/09/2024'), ('20240209'), (''), (NULL) AS t(s)
SELECT id, sequence(d, date_add(d, 2)), sequence(d, date_sub(d, 2)), sequence(d, date_add(d, 10), INTERVAL 4 DAYS), sequence(d, date_add(d, 95), INTERVAL 1 MONTH), sequence(d, date_sub(d, 800), INTERVAL -1 YEAR), sequence(d, d + 4, INTERVAL 36 HOURS) FROM dates
SELECT id, sequence(ts, ts + INTERVAL 49 HOURS), sequence(ts, ts - INTERVAL 25 HOURS), sequence(ntz, ntz + INTERVAL 1 HOUR, INTERVAL 25 MINUTES), sequence(ts, ts + INTERVAL 70 DAYS, make_interval(0, 1, 0, 1, 1)), sequence(ts, ts, INTERVAL 0 SECONDS), sequence(d, CAST(d + 1 AS TIMESTAMP), INTERVAL 12 HOURS) FROM dates
SELECT id, sequence(DATE '2024-01-31', DATE '2024-01-31' + ym + ym, ym), sequence(TIMESTAMP '2024-01-31', TIMESTAMP '2024-01-31' + dt * 2, dt) FROM intervals WHERE id <> 3
SELECT sequence(DATE '2024-01-30', DATE '2024-02-02'), sequence(DATE '2024-02-02', DATE '2024-01-25', INTERVAL -3 DAYS), sequence(DATE '2024-01-31', DATE '2024-07-30', INTERVAL 3 MONTHS), sequence(TIMESTAMP '2024-01-02 10:00:00', TIMESTAMP '2024-01-01 09:00:00')
SELECT sequence(DATE '2024-01-30', DATE '2024-01-02', INTERVAL 1 DAY)
SELECT sequence(d, d + 1, INTERVAL -1 DAY) FROM dates
SELECT sequence(d, d + 1, INTERVAL 1 HOUR) FROM dates
SELECT sequence(d, d + 1, 1) FROM dates
SELECT window, count(*) FROM dates GROUP BY window(ts, '7 days')
SELECT window.start, window.end, sum(n) FROM dates GROUP BY window(ntz, '10 hours', '4 hours', '1 hour') ORDER BY window.start
SELECT id, window(ts, '1500 milliseconds'), window(ts, '1500 milliseconds').end AS e FROM dates
SELECT *, window(d, '2 days', '1 day') FROM dates
SELECT window_time(window), c FROM (SELECT window, count(*) AS c FROM dates GROUP BY window(ts, '1 hour', '1 hour', '-15 minutes'))
SELECT window(window, '400 days') AS w, sum(c) FROM (SELECT window, count(*) AS c FROM dates GROUP BY window(ts, '1 day')) GROUP BY window(window, '400 days')
SELECT window_time(window) FROM dates GROUP BY window(ts, '1 day')
SELECT window(ts, '1 day'), window(ts, '2 days') FROM dates
SELECT window(ts, '1 month') FROM dates
SELECT window(ts, '1 day', '2 days') FROM dates
SELECT window(n, '1 day') FROM dates
SELECT window(ts) FROM dates
SELECT shop, session_window, count(*) FROM sales GROUP BY shop, session_window(sold, '1 day')
SELECT session_window.start, session_window.end, sum(qty) FROM sales GROUP BY session_window(sold, CASE WHEN paid THEN '12 hours' WHEN NOT paid THEN '30 days' ELSE '0 seconds' END)
SELECT id, session_window(ts, '5 minutes') FROM dates
SET TIME ZONE 'America/Los_Angeles'
SELECT id, ts + INTERVAL 1 DAY, ts - INTERVAL 24 HOURS, ts + INTERVAL 1 HOUR, ts - INTERVAL 1 MONTH, ts - ts2, d + INTERVAL 12 HOURS, ts - make_interval(0, 0, 0, 0, 24), CAST(ntz AS TIMESTAMP), CAST(d AS TIMESTAMP), CAST(ts AS DATE) FROM dates
SELECT id, sequence(ts - INTERVAL 1 DAY, ts + INTERVAL 1 DAY), sequence(ts, ts + INTERVAL 2 HOURS, INTERVAL 1 HOUR), sequence(d - 1, d + 5, make_interval(0, 0, 0, 1, 23)) FROM dates
SELECT window, count(*) FROM dates GROUP BY window(ts, '1 day')
