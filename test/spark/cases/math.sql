SELECT id, abs(b), abs(l), abs(f), abs(d), abs(m), abs(NULL), sign(i), signum(d), sign(m), negative(m), positive(f) FROM numbers
SELECT id, abs(d), sign(d), sqrt(d), cbrt(d), exp(d), ln(d), log10(d), log1p(d), expm1(d), rint(d), round(d), round(d, 2), bround(d, 1) FROM extremes
SELECT id, sin(d), cos(d), tan(d), asin(d), acos(d), atan(d), sinh(d), cosh(d), tanh(d), degrees(d), radians(d) FROM extremes
SELECT id, asinh(d), acosh(d), atanh(d), pow(d, 0), pow(1, d), pow(d, 0.5), pow(-1, d), hypot(d, 1), atan2(d, 1), log(d, 2), cot(d), sec(d), csc(d) FROM extremes
SELECT id, sqrt(i), sqrt(m), cbrt(l), exp(b), expm1(d), ln(i), log(d), log2(s), log10(m), log1p(d), log(2, i), log(b, 8), e(), pi() FROM numbers
SELECT id, pow(i, 2), power(d, b), pow(i, f), pow(2, s), pow(0, b), hypot(i, l), hypot(d, f), atan2(i, l), atan2(d, 0) FROM numbers
SELECT id, sin(d), cos(i), tan(f), cot(m), sec(b), csc(b), asin(f), acos(b), atan(l), sinh(b), cosh(b), tanh(d), asinh(i), acosh(i), atanh(b), degrees(f), radians(i) FROM numbers
SELECT id, sqrt(num), abs(num), round(num), ceil(num), pow(num, 2) FROM texts WHERE id IN (1, 2, 3, 4, 8)
SELECT sqrt(flag) FROM numbers
SELECT id, round(i), round(i, -1), round(l, -9), round(b, 2), round(m), round(m, 1), round(m, 5), round(m, -1), round(w, 9), round(m, -20), round(i, NULL) FROM numbers
SELECT id, bround(i, -2), bround(m), bround(m, 1), bround(w, -1), bround(d), bround(f, 1), bround(d, -1), rint(d), round(d), round(d, 7), round(f, 1), round(d, -10) FROM numbers
SELECT x, round(x, 2), bround(x, 2), round(x, 15), round(x, -1), bround(x, -1), round(x) FROM VALUES (1.005D), (2.675D), (0.125D), (-0.135D), (25D), (-35D), (0.49999999999999994D), (1E300D), (-0.001D), (1234567.895D) t(x)
SELECT round(m, i) FROM numbers
SELECT id, ceil(i), ceil(d), ceiling(f), ceil(m), floor(d), floor(w), floor(l), ceil(m, 1), floor(m, -1), ceil(i, -1), floor(d, 2), ceil(f, 0), floor(w, 20) FROM numbers
SELECT ceil(0.1), floor(-0.1), ceil(NULL), ceil(9.99, 1), floor(5, 2), round(2.5), round(0.5), round(99.95, 1), bround(2.5)
SELECT ceil(m, NULL) FROM numbers
SELECT id, pmod(i, 3), pmod(i, -3), pmod(d, 2), pmod(m, 5), pmod(f, 0.2F), pmod(l, 1.5) FROM numbers
SELECT id, pmod(i, l), pmod(m, b), pmod(d, f) FROM numbers
SELECT id, factorial(b), factorial(i), factorial(20), factorial(21), factorial(m) FROM numbers
SELECT id, width_bucket(d, -3, 3, 4), width_bucket(i, 10, -10, 5), width_bucket(m, b, i, 3), width_bucket(i, 0, 10, l), width_bucket(i, 1, 1, 2) FROM numbers
SELECT id, width_bucket(d, 0, 10, 5), width_bucket(1, 0, d, 5), width_bucket(l, 0, 10, 5) FROM extremes
SELECT id, width_bucket(ym, INTERVAL 0 YEAR, INTERVAL 2 YEAR, 4), width_bucket(dt, INTERVAL 0 DAY, INTERVAL 2 DAY, 4) FROM intervals
SELECT id, bin(i), bin(l), hex(b), hex(l), bin(m) FROM numbers
SELECT id, hex(s), hex(bin), unhex(hex(s)), unhex(t), unhex(n) FROM strings
SELECT id, hex(d), hex(m), hex(flag) FROM numbers
SELECT id, conv(i, 10, 2), conv(l, 10, -16), conv(i, 8, 36), conv(s, b, 10) FROM numbers
SELECT conv(s, 16, 10), conv(s, 16, -10) FROM VALUES ('ff'), (' 1g'), (''), ('-'), ('FFFFFFFFFFFFFFFF'), ('1FFFFFFFFFFFFFFFF'), ('-8000000000000000') t(s)
SELECT rand(), random(1), randn(), randn(2L), rand(NULL) FROM numbers -- rows vary
SELECT min(r) >= 0, max(r) < 1, count(DISTINCT r) FROM (SELECT rand() AS r FROM numbers)
SELECT rand(i) FROM numbers
SET snowpark.connect.handleIntegralOverflow=true
SELECT id, ceil(d), floor(f), ceil(l), ceil(m), floor(w) FROM extremes
SELECT id, round(b, -1), round(i, -1), bround(l, -1) FROM extremes
