SELECT id, CASE WHEN i > 0 THEN 'up' WHEN i < 0 THEN 'down' END, CASE b WHEN 1 THEN i WHEN 0 THEN m ELSE l END, CASE WHEN flag THEN f ELSE 1 END, CASE WHEN flag THEN 1 ELSE 0 END FROM numbers
SELECT id, if(flag, i, d), if(flag, m, w), if(i > 0, 1, NULL), if(NULL, 1, 2), if(flag, NULL, NULL), if(flag, array(i), array(1.5)) FROM numbers
SELECT id, if(flag, i, '5'), coalesce(m, '1'), CASE WHEN flag THEN d ELSE '2' END FROM numbers
SELECT id, CASE WHEN l <> 0 THEN i / l END, if(l = 0, NULL, i % l), CASE WHEN true THEN 1 WHEN i > 0 THEN 2 END FROM numbers
SELECT CASE WHEN i THEN 1 END FROM numbers
SELECT if(flag, i, flag) FROM numbers
SELECT id, coalesce(s, i, 0), coalesce(f, d), coalesce(w, m), coalesce(i), coalesce(NULL, NULL), nvl(i, l), ifnull(i, 0.5), nvl2(i, m, 0), nvl2(NULL, 1, 2) FROM numbers
SELECT id, coalesce(d2, ts), coalesce(ntz, d), coalesce(ntz, ts), coalesce(d, '2000-01-01') FROM dates
SELECT id, coalesce(a, b), coalesce(a, array()), nvl(words, array('none')) FROM arrays
SELECT coalesce(a, x) FROM arrays
SELECT id, nullif(i, 7), nullif(i, 7.0), nullif(m, 1), nullif(d, f), nullif(b, l), nullif(i, NULL), nullif(NULL, i), nullif(i, '0') FROM numbers
SELECT id, nullif(s, ''), nullif(s, t) FROM strings
SELECT id, nullif(a, array(10)) FROM arrays
SELECT id, nanvl(d, 0), nanvl(f, f), nanvl(f, i), nanvl(d, NULL), nanvl(i, 1) FROM extremes
SELECT id, greatest(b, s, i), least(i, l, m), greatest(f, d), least(i, NULL), greatest(1, 2.5), least(flag, true) FROM numbers
SELECT id, greatest(d, 0), least(d, 0), greatest(f, d) FROM extremes
SELECT id, greatest(s, t), least(s, t, 'b'), greatest(bin, X'61') FROM strings
SELECT id, greatest(d, d2), least(d, ts) FROM dates
SELECT id, greatest(a, b), least(a, b, array(2)) FROM arrays
SELECT greatest(s, n) FROM strings
SELECT least(m, m2) FROM maps
SELECT greatest(i) FROM numbers
