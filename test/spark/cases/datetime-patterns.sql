SET spark.sql.legacy.timeParserPolicy=CORRECTED
SELECT id, date_format(ts, 'yyyy-MM-dd HH:mm:ss.SSS'), date_format(d, 'd/M/yy H:m:s'), date_format(ntz, 'EEE, dd MMM yyyy hh:mm a'), date_format(d, 'EEEE, MMMM d'), date_format(ts, "yyyyMMdd'T'HHmmssSSSSSSSSS") FROM dates
SELECT id, date_format(ts, 'G GGGG y yyy yyyyy L LL LLL LLLL D DD DDD Q qq qqq QQQQ F h K KK k kk'), date_format(d, 'K k') FROM dates
SELECT id, date_format(ts, 'VV z zzzz O OOOO X XX XXX x xx xxx Z ZZZZ ZZZZZ'), date_format(d, 'XXX'), date_format(d, ''), date_format(d, NULL) FROM dates
SELECT id, date_format(d, "dyyyy sS Mm MMmm dE 'it''s' '' [yy[MM]] 年 12 'day: \"x\"'"), date_format(ts, "ddyyyy MMMMd ad dD Ms ma 'a b' h'h'm") FROM dates
SELECT id, date_format(ts, if(id > 0, "G y yy yyy M MM MMM MMMM d D Q QQQ QQQQ E EEEE F a h K k H m s SSSSSSS VV z O X xxx Z 'at' [dd]", NULL)), from_unixtime(n, if(n > 0, 'HH:mm', NULL)) FROM dates
SELECT date_format(d, 'YYYY-MM-dd') FROM dates
SELECT date_format(d, 'ddd') FROM dates
SELECT date_format(d, 'yyyy-MM-ddTHH') FROM dates
SELECT date_format(d, 'yyyy]') FROM dates
SELECT date_format(d, if(id > 0, 'n', 'y')) FROM dates
SELECT id, from_unixtime(n * 100000), from_unixtime(n, 'mm:ss'), from_unixtime('12') FROM dates
SELECT s, to_date(s, 'yyyy-MM-dd'), to_date(s, 'yyyy-M-d'), to_timestamp(s, 'yyyy-MM-dd'), unix_timestamp(s, 'y-M-d'), try_to_timestamp(s, 'yyyy-MM') FROM VALUES ('2024-02-29'), ('2023-02-29'), ('2024-1-5'), (' 2024-01-05'), ('2024-01-05 x'), ('24-01-05'), ('2024-13'), ('2024-12'), (''), (NULL) AS t(s)
SELECT s, to_date(s, 'dd/MM/yy'), to_date(s, 'M/d/yy'), to_date(s, 'd/yy/M') FROM VALUES ('01/02/03'), ('31/12/99'), ('1/2/70'), ('01/02/2003'), (NULL) AS t(s)
SELECT s, to_date(s, 'd MMM yyyy'), to_date(s, 'd MMMM yyyy') FROM VALUES ('1 Jan 2020'), ('2 MAY 2020'), ('3 march 2020'), ('4 Foo 2020'), ('5  Jan 2020') AS t(s)
SELECT s, to_timestamp(s, 'h:mm a'), to_timestamp(s, 'hh:mm'), to_timestamp(s, 'HH:mm a'), to_timestamp(s, 'K:mm a'), to_timestamp(s, 'kk:mm'), to_timestamp(s, 'HH:mm'), to_timestamp(s, 'mm:ss') FROM VALUES ('12:05 AM'), ('12:05 pm'), ('1:05 PM'), ('13:05 PM'), ('00:05 AM'), ('12:05'), ('24:00'), ('00:59'), ('10:60') AS t(s)
SELECT s, to_timestamp(s, "yyyy-MM-dd'T'HH:mm:ss.SSSXXX"), to_timestamp_ntz(s, "yyyy-MM-dd'T'HH:mm:ss.SSSXXX"), to_date(s, "yyyy-MM-dd'T'HH:mm:ss.SSSXXX"), to_timestamp(s, "yyyy-MM-dd'T'HH:mm:ss.SSSZ"), to_timestamp(s, "yyyy-MM-dd'T'HH:mm:ss[.SSS]X") FROM VALUES ('2024-01-05T23:04:05.678Z'), ('2024-01-05t23:04:05.6-03:30'), ('2024-01-05T23:04:05.678+0100'), ('2024-01-05T23:04:05+01'), ('2024-01-05T23:04:05.6789Z'), ('2024-01-05T23:04:05.678+19:00'), ('2024-01-05T23:04:05.678+01:60') AS t(s)
SELECT s, to_timestamp(s, 'yyyyMMddHHmmss'), to_timestamp(s, 'yyMMddHHmmssSSS'), to_date(s, 'yyyyDDD'), to_date(s, 'yMMdd'), to_timestamp(s, 'yyyyMMddHHmmss.SSSSSSSSS') FROM VALUES ('20240105230405'), ('240105230405678'), ('2024366'), ('2023366'), ('20240105230405.123456789') AS t(s) WHERE length(s) <> 14 AND length(s) <> 15
SELECT s, to_timestamp(s, 'yyyyMMddHHmmss'), to_timestamp(s, 'yyMMddHHmmssSSS') FROM VALUES ('20240105230405'), ('240105230405678') AS t(s)
SELECT try_to_timestamp('20241', 'yyyyM'), try_to_timestamp('2024015', 'yyyyMMd'), try_to_timestamp('20240105230405678', 'yyyyMMddHHmmssSSS'), try_to_timestamp('20240105 230405678', 'yyyyMMdd HHmmssSSS')
SELECT s, to_timestamp(s, 'yyyy-MM-dd HH z'), to_timestamp(s, 'yyyy-MM-dd HH VV'), to_timestamp(s, 'yyyy-MM-dd HH O'), to_timestamp(s, 'yyyy-MM-dd[ HH[:mm]]'), to_date(s, 'G yyyy') FROM VALUES ('2024-07-05 10 UTC'), ('2024-07-05 10 PDT'), ('2024-01-05 10 EST'), ('2024-07-05 10 Asia/Tokyo'), ('2024-07-05 10 GMT+8'), ('2024-07-05 10 +02:00'), ('2024-07-05 10'), ('2024-07-05'), ('2024-07-05 10:'), ('AD 2024') AS t(s)
SELECT s, f, to_date(s, f), to_timestamp(s, f), to_unix_timestamp(s, f) FROM VALUES ('2024-01-05', 'yyyy-MM-dd'), ('5.1.2024 7', 'd.M.y H'), ('x', NULL), (NULL, 'yyyy') AS t(s, f)
SELECT to_date('2024-01-05', 'yyyy-MM-dd'), to_date(20240105, 'yyyyMMdd'), to_date('2024-01-05 10:00'), to_timestamp('2024-01-05'), to_timestamp(5), to_timestamp_ltz('2024', 'yyyy'), to_timestamp_ntz('2024-01-05 10:00:00+02:00'), try_to_timestamp('x'), to_date('x', NULL), unix_timestamp('2024-01-05 00:00:01')
SELECT id, to_date(ts), to_date(d, 'x'), to_timestamp(d), to_timestamp(ntz), to_timestamp_ntz(ts), to_timestamp(ts, 'y'), unix_timestamp(ts), unix_timestamp(d), to_unix_timestamp(ntz), to_timestamp(n) FROM dates
SELECT to_date('2024', 'E')
SELECT to_date('2024-02-30', 'yyyy-MM-dd')
SELECT unix_timestamp(n) FROM dates
SELECT unix_timestamp() -- rows vary
SET TIME ZONE 'America/Los_Angeles'
SELECT id, date_format(ts, 'yyyy-MM-dd HH:mm VV z zzzz O OOOO X XX XXX XXXXX x xx xxx Z ZZZZ'), date_format(ntz, 'HH:mm'), date_format(d, 'HH XXX'), from_unixtime(n), date_format(ts, if(id > 0, 'H O XXX', '')) FROM dates
SELECT id, unix_timestamp(d), unix_timestamp(ntz), to_timestamp(ntz, 'y'), to_date(ntz, 'y'), to_timestamp_ntz(ts, 'y'), to_timestamp(CAST(ntz AS STRING), 'yyyy-MM-dd HH:mm:ss'), to_date('2024-01-01 01+00:00', 'yyyy-MM-dd HHxxx') FROM dates WHERE id IN (2, 3, 4)
SET TIME ZONE 'Europe/London'
SELECT id, date_format(ts, 'z O OOOO X XXX xx') FROM dates WHERE id <> 6
SET TIME ZONE '-03:00'
SELECT id, date_format(ts, 'HH VV z O OOOO X XXX Z') FROM dates
SET spark.sql.legacy.timeParserPolicy=LEGACY
SELECT id, date_format(ts, 'yyyy-MM-dd HH:mm') FROM dates
SELECT to_date('2024-1-5 x', 'yyyy-MM-dd') -- refused
