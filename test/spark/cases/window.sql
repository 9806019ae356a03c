SELECT id, row_number() OVER (ORDER BY qty, id), rank() OVER (ORDER BY qty), dense_rank() OVER (ORDER BY qty DESC), percent_rank() OVER (PARTITION BY shop ORDER BY price), cume_dist() OVER (ORDER BY sold NULLS LAST), ntile(4) OVER (ORDER BY id) FROM sales
SELECT id, lag(qty) OVER w, lead(item, 2, 'none') OVER w, lag(price, -1) OVER w, lag(qty) IGNORE NULLS OVER w, lead(qty, 0) OVER w FROM sales WINDOW w AS (PARTITION BY shop ORDER BY id)
SELECT id, first(qty) OVER w, last(qty) OVER w, last(qty, true) OVER w, first_value(item) IGNORE NULLS OVER w, nth_value(qty, 2) OVER w, nth_value(qty, 3) IGNORE NULLS OVER w FROM sales WINDOW w AS (ORDER BY score, id)
SELECT id, first(qty) OVER (PARTITION BY shop), last(item) OVER (PARTITION BY shop), collect_list(id) OVER (PARTITION BY shop) FROM (SELECT * FROM sales ORDER BY score DESC)
SELECT id, sum(qty) OVER (ORDER BY price), count(*) OVER (), avg(qty) OVER (PARTITION BY shop), avg(price) OVER (ORDER BY id), min(item) OVER (ORDER BY id DESC), count_if(paid) OVER (ORDER BY id) FROM sales
SELECT id, sum(qty) OVER (ORDER BY id ROWS BETWEEN 1 PRECEDING AND 1 FOLLOWING), count(*) OVER (ORDER BY id ROWS BETWEEN 2 FOLLOWING AND 3 FOLLOWING), max(score) OVER (ORDER BY id ROWS BETWEEN CURRENT ROW AND UNBOUNDED FOLLOWING) FROM sales
SELECT id, count(*) OVER (ORDER BY qty RANGE BETWEEN 2 PRECEDING AND 2 FOLLOWING), sum(id) OVER (ORDER BY qty DESC RANGE 3 PRECEDING), sum(id) OVER (ORDER BY price RANGE BETWEEN 0.25 PRECEDING AND CURRENT ROW) FROM sales
SELECT id, count(*) OVER (ORDER BY sold RANGE BETWEEN 1 PRECEDING AND CURRENT ROW), sum(id) OVER (ORDER BY sold RANGE BETWEEN INTERVAL 1 MONTH PRECEDING AND CURRENT ROW) FROM sales
SELECT id, count(*) OVER (ORDER BY ts RANGE BETWEEN INTERVAL 720 HOURS PRECEDING AND INTERVAL 1 HOUR FOLLOWING) FROM dates
SELECT id, collect_list(item) OVER w, sort_array(collect_set(item) OVER w), bool_and(paid) OVER w, bool_or(paid) OVER w, bit_or(qty) OVER w, bit_and(qty) OVER w, bit_xor(qty) OVER w, approx_count_distinct(item) OVER w FROM sales WINDOW w AS (ORDER BY id ROWS 2 PRECEDING)
SELECT id, max_by(id, score) OVER w, min_by(item, score) OVER w, max(struct(qty, id)) OVER w, percentile(score, 0.3) OVER w, percentile_approx(qty, 0.5) OVER w, mode(paid) OVER (ORDER BY id) IS NULL FROM sales WINDOW w AS (ORDER BY id ROWS BETWEEN 2 PRECEDING AND 1 FOLLOWING)
SELECT id, stddev(score) OVER w, var_pop(qty) OVER w, round(skewness(score) OVER w, 9), kurtosis(score) OVER w, round(covar_pop(qty, score) OVER w, 9), round(regr_slope(qty, score) OVER w, 9), round(regr_r2(qty, score) OVER w, 9), regr_count(qty, score) OVER w, regr_avgx(qty, score) OVER w FROM sales WINDOW w AS (ORDER BY id)
SELECT id, max_by(id, score) OVER w, median(qty) OVER w, round(skewness(score) OVER w, 9), kurtosis(score) OVER w, covar_pop(qty, score) OVER w, bool_and(paid) OVER w, bit_or(qty) OVER w, percentile_disc(0.5) WITHIN GROUP (ORDER BY score) OVER w FROM sales WINDOW w AS (PARTITION BY shop)
SELECT id, corr(id, score) OVER (ORDER BY id ROWS BETWEEN 3 PRECEDING AND 2 FOLLOWING) FROM sales
SELECT shop, sum(qty), rank() OVER (ORDER BY sum(qty) DESC), sum(sum(qty)) OVER () FROM sales GROUP BY shop
SELECT id, sum(step) OVER (ORDER BY id) FROM (SELECT id, qty - lag(qty) OVER (ORDER BY id) AS step FROM sales)
SELECT id, qty FROM (SELECT *, row_number() OVER (PARTITION BY shop ORDER BY qty DESC, id) AS n FROM sales) WHERE n = 1
SELECT DISTINCT shop, count(*) OVER (PARTITION BY shop) FROM sales
SELECT id FROM sales ORDER BY row_number() OVER (ORDER BY score DESC) -- differs: only Spark 4 sorts by a window function
SELECT id, rank() OVER (ORDER BY p) FROM structs
SELECT id, transform(a, v -> v + count(*) OVER ()) FROM arrays
SELECT row_number() OVER () FROM sales
SELECT rank() FROM sales
SELECT id FROM sales WHERE rank() OVER (ORDER BY id) = 1
SELECT count(DISTINCT qty) OVER () FROM sales
SELECT median(qty) OVER (ORDER BY id) FROM sales
SELECT sum(qty) OVER (ORDER BY id, qty RANGE 1 PRECEDING) FROM sales
SELECT upper(item) OVER () FROM sales
SELECT lag(qty) OVER (ORDER BY id ROWS 2 PRECEDING) FROM sales
