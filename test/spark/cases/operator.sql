SELECT id, b + s, i - l, i * s, f + i, d * f, m + i, m - w, m * d, -i, +m, -d FROM numbers
SELECT id, i / l, i % l, i div l, mod(i, b), d / f, d % f, m / i, m % i, i / m FROM numbers
SELECT id, i / l, i % l, i div l, d / f, d % f, m / i, m % i, i / m, m div w, w % m FROM numbers WHERE id IN (1, 2, 4, 7)
SELECT id, m * m, m * w, w * w, m / m, w / m, m / w, w / w, w + w FROM numbers WHERE id NOT IN (3, 4)
SELECT id, m * 2, m / 3, m + 1.005, 100 / m, w * 0.001, m * 2L, m * 2Y, m % 0.7, l / 7, l * 1.5, l / 1.5 FROM numbers WHERE id <> 3
SELECT id, w * w, w / 7, w * 1000, w / 0.0003 FROM numbers WHERE id = 4
SELECT 1 / 3, 1.0 / 3, 2 / 3.00, 0.000001 * 0.0000001, 7 div 2, -7 div 2, 7.5 div 2, 5 % -3, 1 + NULL, NULL / NULL, -(-1), - -1.5
SELECT id, i + NULL, m * NULL, NULL - d, i / NULL, NULL div l FROM numbers
SELECT id, num + 1, num * 1.5, num / 2, -num, num % 5 FROM texts
SELECT id, num + 1, num * 1.5, num / 2, 2D - num FROM texts WHERE id IN (1, 2, 8)
SELECT num + num FROM texts WHERE id = 1
SELECT num div 2 FROM texts WHERE id = 1
SELECT flag + 1 FROM numbers
SELECT d div 2 FROM numbers
SELECT id, d + 1, d * 0, d - d, f * 2, d / 2, 1 % d FROM extremes
SELECT id, try_add(i, 1), try_subtract(l, 1), try_multiply(b, b), try_multiply(l, 2), try_divide(i, s), try_add(w, 1), try_divide(m, m), try_multiply(w, 10), try_add(d, d) FROM extremes
SET snowpark.connect.handleIntegralOverflow=true
SELECT id, b + b, s * s, i + 1, i - 1, l * l, l + i, -i, abs(l), l div -1 FROM extremes
SELECT id, b + b, s * s, i + 1, l * 2, -i, abs(l), l div -1 FROM extremes WHERE id > 2
SELECT id, w + 1, w * 2, w - w FROM extremes
RESET
SELECT id, i = l, i <> l, i < d, m <= d, f > m, w >= i, i <=> s, NOT (i <=> s), equal_null(s, i), f = 3.1415927, flag > false FROM numbers
SELECT id, d = d, d > 1E308D, d < f, f <=> d, l = 9007199254740992D, l = 9007199254740992, isnan(d), isnan(f), isnan(i) FROM extremes
SELECT id, num = 42L, num > 1L, num < 1.95, num = '42', truth = true, day = DATE '2024-02-29', moment > TIMESTAMP '2024-03-01 00:00:00' FROM texts
SELECT id, num = 42, num < 1.95, truth = true, day = DATE '2024-02-29' FROM texts WHERE id IN (1, 2, 8)
SELECT id, flag = 1, flag = i, flag <=> 0, 2 = flag FROM numbers
SELECT id, s < t, s >= 'a', bin < X'61', s = bin FROM strings WHERE id <> 3
SELECT id, d < ts, d = ntz, ts > ntz, d >= '2024-02-29', ts < '2024-03', d <=> d2 FROM dates
SELECT d = 1 FROM dates
SELECT id, a = b, a < b, a <=> b, a >= array(1), grid > array(array(1)), a = array(3L, 1L, 2L), words < array('c') FROM arrays
SELECT id, p = named_struct('name', 'Al', 'age', NULL), p < named_struct('name', 'B', 'age', 1), p <=> NULL FROM structs
SELECT m = m2 FROM maps
SELECT id, i IN (7, 16), i IN (7, NULL), i NOT IN (l, 0), m IN (1, 0.5), d IN (2.5, 0), i BETWEEN b AND 10, d NOT BETWEEN 0 AND 1, NULL IN (1) FROM numbers
SELECT id, num IN (42, -7), day IN (DATE '2024-02-29') FROM texts WHERE id IN (1, 2, 8)
SELECT id, (i, l) IN ((7, 3L), (0, 1L)) AS found FROM numbers
SELECT i IN (true) FROM numbers
SELECT id, flag AND i > 0, flag OR i > 0, NOT flag, !flag, flag AND NULL, flag IS TRUE, flag IS NOT FALSE, flag IS UNKNOWN, i IS DISTINCT FROM s, isnull(i), isnotnull(i) FROM numbers
SELECT i AND flag FROM numbers
SELECT id, d + n, d - n, n + d, d - d2, d + NULL, d - DATE '2000-01-01' FROM dates
SELECT d + 1L FROM dates
SELECT d + d2 FROM dates
SELECT ts + 1 FROM dates
SELECT id, ym + ym, ym - INTERVAL 1 YEAR, dt + INTERVAL 1 HOUR, -ym, -dt, abs(dt), ym * 2, ym * 1.5, ym / 3, dt * 0.5D, dt / 7, 2 * dt, ym div INTERVAL 2 MONTH, dt > INTERVAL 1 DAY, sign(ym) FROM intervals
SELECT ym + dt FROM intervals
SELECT dt / 0 FROM intervals
SELECT id, try_divide(dt, 0), try_multiply(ym, 2000000000), try_add(DATE '2024-01-31', ym) FROM intervals
SELECT id, moment + INTERVAL 1 DAY, day - INTERVAL 90 MINUTES FROM texts WHERE id IN (1, 2, 8)
SET TIME ZONE 'America/Los_Angeles'
SELECT id, d + INTERVAL 1 MONTH, d - INTERVAL 2 DAYS, d + INTERVAL 5 HOURS, ts + INTERVAL 1 DAY, ts + INTERVAL 1 HOUR, ts - INTERVAL 1 YEAR, ts + INTERVAL '1 01' DAY TO HOUR, ntz + INTERVAL 24 HOURS, INTERVAL 1 MONTH + ntz FROM dates
SELECT id, ts2 - ts, ntz - ts, ts - d, d2 - ntz FROM dates
SELECT dates.id, intervals.id, d + ym, ts + dt, ntz - dt, ts - ym FROM dates, intervals WHERE dates.id IN (1, 3, 4)
SELECT id, d + make_interval(0, n, 0, 1), ts - make_interval(1, 0, 0, n, 1), make_interval(0, n, 0, 3) * 1.5, -make_interval(0, n, 1) FROM dates
