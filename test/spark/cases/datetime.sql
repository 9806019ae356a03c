SELECT id, year(d), quarter(d), month(d), day(d), dayofmonth(d), dayofyear(d), dayofweek(d), weekday(d), weekofyear(d) FROM dates
SELECT id, year(ts), month(ntz), dayofweek(ts), hour(ts), minute(ts), second(ts), hour(ntz), hour(d) FROM dates
SELECT year('2021-05-06'), hour('2021-05-06 07:08:09'), year(NULL), year(TIMESTAMP_NTZ '2021-05-06 07:08:09'), hour(DATE '2021-05-06')
SELECT year(n) FROM dates
SELECT id, extract(YEAR FROM d), extract(yearofweek FROM d), extract(QTR FROM ts), extract(mon FROM d), extract(w FROM d), extract(d FROM ntz), extract(dow FROM d), extract(dow_iso FROM d), extract(doy FROM d) FROM dates
SELECT id, extract(HOUR FROM ts), extract(m FROM ts), extract(SECOND FROM ts), date_part('secs', ntz), datepart('year', d), extract(second FROM d), date_part(NULL, d) FROM dates
SELECT id, extract(YEAR FROM ym), extract(MONTH FROM ym), extract(DAY FROM dt), extract(HOUR FROM dt), extract(MINUTE FROM dt), extract(SECOND FROM dt) FROM intervals
SELECT extract(DAY FROM ym) FROM intervals
SELECT date_part(CAST(n AS STRING), d) FROM dates
SELECT id, date_add(d, n), dateadd(d, n), date_sub(d, n), date_add(ts, 1), date_sub(d, -2), date_add(d, '3'), date_add(d, NULL) FROM dates
SELECT date_add(d, 1L) FROM dates
SELECT date_add(d, 1.5) FROM dates
SELECT date_add(d, 'x') FROM dates
SELECT id, datediff(d, d2), date_diff(ts, ts2), datediff(ntz, d), datediff(ts, '2024-01-01'), add_months(d, n), add_months(ts, -1) FROM dates
SELECT id, months_between(d, d2), months_between(ts, ts2), months_between(ts, d2, false), months_between(ntz, ts2, n > 0) FROM dates
SELECT id, timestampadd(YEAR, n, ts), timestampadd(QUARTER, n, ntz), timestampadd(month, n, d), timestampadd(WEEK, n, ts), dateadd(DAY, n, ts), date_add(DAYOFYEAR, n, ts) FROM dates
SELECT id, timestampadd(HOUR, n, ts), timestampadd(MINUTE, n, ntz), timestampadd(SECOND, n, d), timestampadd(MILLISECOND, n, ts), timestampadd(MICROSECOND, n, ts) FROM dates
SELECT id, timestampdiff(YEAR, ts, ts2), timestampdiff(QUARTER, d, d2), timestampdiff(MONTH, ts, ts2), timestampdiff(MONTH, d, ntz), timestampdiff(WEEK, ts, ts2), datediff(DAY, ts, ts2) FROM dates
SELECT id, timestampdiff(HOUR, ts, ts2), timestampdiff(MINUTE, ts, ts2), timestampdiff(SECOND, ts, ts2), timestampdiff(MILLISECOND, ts, ntz), timestampdiff(MICROSECOND, ts, ts2) FROM dates
SELECT timestampdiff(MONTH, TIMESTAMP '2024-01-31 10:00:00', TIMESTAMP '2024-03-01 09:00:00'), timestampdiff(MONTH, TIMESTAMP '2024-03-01 09:00:00', TIMESTAMP '2024-01-31 10:00:00')
SELECT id, trunc(d, 'year'), trunc(d, 'MM'), trunc(ts, 'quarter'), trunc(d, 'week'), trunc(d, 'day'), trunc(d, NULL), trunc(d, if(n > 0, 'mon', 'YY')) FROM dates
SELECT id, date_trunc('yyyy', ts), date_trunc('week', ts), date_trunc('DD', ntz), date_trunc('hour', ts), date_trunc('millisecond', ts), date_trunc('month', d), date_trunc('era', ts), date_trunc(if(n > 0, 'minute', 'x'), ts) FROM dates
SELECT id, last_day(d), last_day(ts), next_day(d, 'mo'), next_day(ts, 'Sunday'), next_day(d, if(n > 0, 'WED', 'fri')), next_day(d, NULL) FROM dates
SELECT id, next_day(d, 'Mond') FROM dates
SELECT id, make_date(2024, n, 29), make_date(n + 2000, 2, 29), make_date(2023, 4, n) FROM dates
SELECT id, make_date(year(d), month(d), day(d)), make_date(2020, 1, 31), make_date(NULL, 13, 1) FROM dates
SELECT id, make_timestamp(2024, 3, 10, n, 30, 1.5), make_timestamp_ntz(2024, 3, 10, 2, n, n), make_timestamp_ltz(2024, 12, 31, 23, 59, n + 59.0) FROM dates
SELECT id, make_timestamp(year(d), 3, 10, 2, 30, 59.999999, 'America/New_York'), make_timestamp_ltz(2024, 3, id, 2, 30, id / 4, '+05:30'), make_timestamp_ntz(2024, 12, 31, 23, 59, 60) FROM dates
SELECT id, unix_date(d), date_from_unix_date(n), unix_seconds(ts), unix_millis(ts), unix_micros(ts) FROM dates
SELECT unix_seconds(d) FROM dates
SELECT id, timestamp_seconds(n), timestamp_seconds(n / 8), timestamp_seconds(n * 1.25), timestamp_millis(n), timestamp_micros(n), timestamp_seconds(CAST('NaN' AS DOUBLE)) FROM dates
SELECT timestamp_seconds(0.1234567)
SELECT current_date(), current_date, curdate(), current_timestamp(), now(), localtimestamp() -- rows vary
SELECT current_timezone(), current_date() = CAST(now() AS DATE), now() = current_timestamp()
SELECT id, from_utc_timestamp(ts, 'America/Los_Angeles'), to_utc_timestamp(ntz, 'America/Los_Angeles'), from_utc_timestamp(d, '+05:30'), to_utc_timestamp(ts, 'GMT-3'), from_utc_timestamp(ts, 'PST'), from_utc_timestamp(ts, 'UTC') FROM dates
SELECT id, from_utc_timestamp(ts, if(n > 0, 'Asia/Tokyo', 'Europe/Paris')), to_utc_timestamp(ts, CASE id WHEN 1 THEN '+01:30' WHEN 2 THEN 'PST' WHEN 3 THEN 'GMT-8' WHEN 4 THEN 'Z' WHEN 5 THEN '-0345' ELSE 'UTC' END) FROM dates
SELECT from_utc_timestamp(ts, 'Mars/Olympus') FROM dates
SELECT id, convert_timezone('Europe/Paris', 'Asia/Tokyo', ntz), convert_timezone('America/New_York', ts), convert_timezone('-02:00', '+02:00', d) FROM dates
SET TIME ZONE 'America/Los_Angeles'
SELECT id, year(ts), day(ts), hour(ts), hour(ntz), hour(d), datediff(ts, ts2), datediff(ntz, ts), months_between(ts, ts2), last_day(ts), unix_seconds(ts), current_timezone() FROM dates
SELECT id, timestampadd(HOUR, 1, ts), timestampadd(HOUR, n * 25, ts), timestampadd(DAY, -1, ts), timestampadd(MONTH, n, ts), timestampdiff(HOUR, ts, ts2), timestampdiff(MONTH, ts, ts2) FROM dates
SELECT id, date_trunc('day', ts), unix_seconds(date_trunc('hour', ts2)), date_trunc('month', ts), make_timestamp(2024, 3, 10, id, 30, 0), make_timestamp(2024, 11, 3, id, 30, 0, 'UTC') FROM dates
SELECT CAST('epoch' AS DATE), CAST(' Epoch ' AS TIMESTAMP), to_timestamp_ntz('epoch'), datediff('tomorrow', 'yesterday'), CAST('today' AS DATE) = current_date(), hour(CAST('today' AS TIMESTAMP)), CAST('now' AS TIMESTAMP) > '2020-01-01'
SELECT id, from_utc_timestamp(ts, 'Asia/Kolkata'), to_utc_timestamp(ts, 'Europe/London'), convert_timezone('UTC', ntz) FROM dates
