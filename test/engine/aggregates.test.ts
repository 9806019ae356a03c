import { expect, test } from 'vitest';
import { cases, query } from './sample.ts';

test.each(
  cases(`
    COUNT(pay), COUNT(DISTINCT pay), COUNT(boss, team), COUNT(DISTINCT boss, pay) → 4, 3, 3, 2
    SUM(pay), SUM(DISTINCT pay), AVG(pay), AVG(id), AVG(id::FLOAT), SUM(id::VARCHAR) → 271.00, 200.50, 67.75000000, 3.000000, 3, 15
    SUM(id + 9223372036854775800) → 46116860184273879015
    MIN(name), MAX(pay), MAX(id > 1), MIN(TO_VARIANT(id * 5)) → Ada, 90.00, true, 5
    MIN_BY(name, pay), MAX_BY(boss, pay), MAX_BY(name, id, 2) → Di, NULL, ["Ed","Di"]
    ARRAY_SIZE(MAX_BY(id, 'same', 2)), MIN_BY(1, 'same') → 2, 1
    COUNT_IF(id > 3), COUNT_IF(id > 9) → 2, NULL
    MEDIAN(pay), MEDIAN(boss), MEDIAN(boss::FLOAT), MODE(pay) → 70.50000, 2.000, 2, 70.50
    MEDIAN(boss * 100000000000000001) → 200000000000000002.000
    PERCENTILE_CONT(0.3) WITHIN GROUP (ORDER BY id), PERCENTILE_CONT(0.3) WITHIN GROUP (ORDER BY id DESC) → 2.200, 3.800
    PERCENTILE_DISC(0.4) WITHIN GROUP (ORDER BY id), PERCENTILE_DISC(0.4) WITHIN GROUP (ORDER BY id DESC) → 2, 4
    VAR_POP(id), VARIANCE(id), VAR_SAMP(id::FLOAT), STDDEV_SAMP(boss * 0), ROUND(STDDEV_POP(id), 4) → 2.000000, 2.500000, 2.5, 0, 1.4142
    KURTOSIS(id), ROUND(SKEW(id * id), 4), KURTOSIS(IFF(id < 4, id, NULL)), SKEW(IFF(id < 3, id, NULL)) → -1.200000000000, 0.6996, NULL, NULL
    ROUND(CORR(id, 2 * id), 9), CORR(id, 1), COVAR_POP(id, boss), COVAR_SAMP(id, id) → 1, NULL, 1, 2.5
    REGR_COUNT(id, boss), REGR_AVGX(id, boss), REGR_AVGY(id, boss), REGR_SLOPE(id, boss), REGR_INTERCEPT(id, boss) → 4, 2, 3.5, 1, 1.5
    REGR_SXX(id, boss), REGR_SXY(id, boss), REGR_SYY(id, boss), ROUND(REGR_R2(id, boss), 9), REGR_SLOPE(id, 1) → 4, 4, 5, 0.8, NULL
    BITAND_AGG(boss), BITOR_AGG(pay), BITXOR_AGG(DISTINCT boss) → 1, 127, 0
    BOOLAND_AGG(id), BOOLOR_AGG(id > 5), BOOLXOR_AGG(id = 1), BOOLXOR_AGG(id < 4) → true, false, true, false
    LISTAGG(team, '+') WITHIN GROUP (ORDER BY id DESC), LISTAGG(DISTINCT team, '') WITHIN GROUP (ORDER BY team) → web+web+core+core, coreweb
    ARRAY_AGG(pay) WITHIN GROUP (ORDER BY id), ARRAY_AGG(DISTINCT boss) WITHIN GROUP (ORDER BY boss DESC) → [90,70.5,70.5,40], [3,1]
    OBJECT_AGG(name, boss), ARRAY_UNIQUE_AGG(team), ARRAY_UNION_AGG([1, 1, boss]) → {"Bo":1,"Cy":1,"Di":3,"Ed":3}, ["core","web"], [1,1,1,3]
    APPROX_COUNT_DISTINCT(team), APPROX_PERCENTILE(id, 0.5), APPROX_TOP_K(pay) → 2, 3, [[70.5,2]]`),
)('%s', (list, row) => expect(query(`SELECT ${list} FROM staff`)).toBe(row));

test('gives what Snowflake gives for no rows', () => {
  const list =
    'COUNT(id), SUM(id), AVG(id), LISTAGG(name), ARRAY_AGG(id), OBJECT_AGG(name, id), MEDIAN(id), ANY_VALUE(id)';
  expect(query(`SELECT ${list} FROM staff WHERE FALSE`)).toBe('0, NULL, NULL, , [], {}, NULL, NULL');
});

test.each(
  cases(`
    ROW_NUMBER() OVER (PARTITION BY team ORDER BY id DESC) → 2 | 1 | 2 | 1 | 1
    RANK() OVER (ORDER BY pay) → 4 | 2 | 2 | 1 | 5
    DENSE_RANK() OVER (ORDER BY pay DESC) → 2 | 3 | 3 | 4 | 1
    PERCENT_RANK() OVER (ORDER BY pay) → 0.75 | 0.25 | 0.25 | 0 | 1
    CUME_DIST() OVER (ORDER BY pay) → 0.8 | 0.6 | 0.6 | 0.2 | 1
    NTILE(2) OVER (ORDER BY id) → 1 | 1 | 1 | 2 | 2
    LAG(id, 2, 0.5) OVER (ORDER BY id) → 0.5 | 0.5 | 1.0 | 2.0 | 3.0
    LEAD(id, -1) OVER (ORDER BY id) → NULL | 1 | 2 | 3 | 4
    LAG(NULLIF(id, 2)) IGNORE NULLS OVER (ORDER BY id) → NULL | 1 | 1 | 3 | 4
    FIRST_VALUE(boss IGNORE NULLS) OVER (ORDER BY id) → 1 | 1 | 1 | 1 | 1
    LAST_VALUE(id) OVER (PARTITION BY team ORDER BY id) → 2 | 2 | 4 | 4 | 5
    NTH_VALUE(pay, 1) FROM LAST IGNORE NULLS OVER (ORDER BY id) → 40.00 | 40.00 | 40.00 | 40.00 | 40.00
    SUM(id) OVER (ORDER BY pay) → 10 | 9 | 9 | 4 | 15
    SUM(id) OVER (ORDER BY id ROWS BETWEEN 1 FOLLOWING AND 2 FOLLOWING) → 5 | 7 | 9 | 5 | NULL
    COUNT(*) OVER (ORDER BY pay RANGE BETWEEN 19.5 PRECEDING AND CURRENT ROW) → 3 | 2 | 2 | 1 | 1
    COUNT(*) OVER (ORDER BY DATE '2024-01-31' + id * id RANGE BETWEEN INTERVAL '7 days' PRECEDING AND CURRENT ROW) → 1 | 2 | 2 | 2 | 1
    COUNT(*) OVER (ORDER BY DATE '2024-01-01' + id * 20 RANGE BETWEEN CURRENT ROW AND INTERVAL '1 month' FOLLOWING) → 2 | 2 | 2 | 2 | 1
    AVG(id) OVER (ORDER BY id ROWS 1 PRECEDING) → 1.000 | 1.500 | 2.500 | 3.500 | 4.500
    COUNT(DISTINCT pay) OVER (ORDER BY id) → 1 | 2 | 2 | 3 | 3
    ARRAY_AGG(boss) OVER (ORDER BY id ROWS 1 PRECEDING) → [] | [1] | [1,1] | [1,3] | [3,3]
    LISTAGG(name) WITHIN GROUP (ORDER BY id DESC) OVER (PARTITION BY team) → BoAda | BoAda | DiCy | DiCy | Ed
    MEDIAN(id) OVER (PARTITION BY team) → 1.500 | 1.500 | 3.500 | 3.500 | 5.000
    RATIO_TO_REPORT(id) OVER (PARTITION BY team) → 0.333333 | 0.666667 | 0.428571 | 0.571429 | 1.000000
    CONDITIONAL_CHANGE_EVENT(pay) OVER (ORDER BY id) → 0 | 1 | 1 | 2 | 2
    CONDITIONAL_TRUE_EVENT(boss > LAG(boss) OVER (ORDER BY id)) OVER (ORDER BY id) → 0 | 0 | 0 | 1 | 1`),
)('%s', (call, rows) => expect(query(`SELECT ${call} FROM staff ORDER BY id`)).toBe(rows));

test.each(
  cases(`
    SELECT name FROM staff QUALIFY ROW_NUMBER() OVER (PARTITION BY team ORDER BY id DESC) = 1 ORDER BY 1 → Bo | Di | Ed
    SELECT id, RANK() OVER (ORDER BY pay) AS r FROM staff WHERE id > 1 QUALIFY r = 2 AND id > 2 → 3, 2
    SELECT team, SUM(SUM(id)) OVER (ORDER BY team) FROM staff GROUP BY team HAVING COUNT(*) > 1 ORDER BY 1 → core, 3 | web, 10
    SELECT DISTINCT COUNT(*) OVER (PARTITION BY team) FROM staff ORDER BY 1 → 1 | 2
    SELECT id FROM staff ORDER BY ROW_NUMBER() OVER (ORDER BY id DESC) LIMIT 1 → 5`),
)('%s', (sql, rows) => expect(query(sql)).toBe(rows));
