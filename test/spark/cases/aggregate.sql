-- Counting and summing
SELECT shop, count(*), count(qty), count(item, qty), count(DISTINCT item), count(DISTINCT item, qty), count_if(paid) FROM sales GROUP BY shop
SELECT count(*), count(i), count_if(i > 0), sum(i), avg(d), min(s), collect_list(i), collect_set(i), first(s), last(s), approx_count_distinct(s) FROM no_rows
SELECT shop, sum(qty), sum(price), sum(score), sum(DISTINCT qty), try_sum(qty), try_sum(price) FROM sales GROUP BY shop
SELECT shop, avg(qty), mean(price), avg(score), avg(DISTINCT price), try_avg(qty) FROM sales GROUP BY shop
SELECT avg(m), avg(w), sum(w), avg(f), sum(f), avg(CAST(w AS DECIMAL(20,7))), avg(CAST(m AS DECIMAL(7,0))) FROM numbers
SELECT sum(num), avg(num) FROM texts
SELECT sum(ym), avg(ym), sum(dt), avg(dt), min(ym), max(dt), try_sum(dt), try_avg(ym), median(dt) FROM intervals
SELECT try_sum(l), try_sum(i), sum(i) FROM extremes WHERE l > 0
SELECT sum(d), avg(d), min(d), max(d) FROM extremes
SELECT shop, count(*) FILTER (WHERE paid), sum(qty) FILTER (WHERE item = 'tea'), count(DISTINCT item) FILTER (WHERE qty > 1), collect_list(id) FILTER (WHERE NOT paid), last(item) FILTER (WHERE id < 5) FROM sales GROUP BY shop
SELECT shop, bool_and(paid), bool_or(paid), every(qty > 0), some(qty > 5), any(paid), bit_and(qty), bit_or(qty), bit_xor(qty), bit_xor(DISTINCT qty), approx_count_distinct(item, 0.01) FROM sales GROUP BY shop
SELECT sum(flag) FROM numbers
SELECT bool_and(qty) FROM sales
SELECT sum(sum(qty)) FROM sales
SELECT count() FROM sales
SET snowpark.connect.handleIntegralOverflow=true
SELECT sum(l) FROM extremes WHERE l > 0
RESET

-- Choosing a value
SELECT shop, min(item), max(sold), min(paid), max(price), min_by(id, score), max_by(item, score), max_by(id, struct(price, id)) FROM sales GROUP BY shop
SELECT min(p), max(p), max(deep) FROM structs
SELECT min(a), max(a), max(words) FROM arrays WHERE id IN (1, 3, 4)
SELECT shop, max(struct(score, id)).id, min(struct(qty, item)) FROM sales GROUP BY shop
SELECT max(m) FROM maps
SELECT shop, first(qty), last(item), first(qty, true), last(item) IGNORE NULLS, any_value(price), first_value(sold), last_value(paid, true) FROM (SELECT * FROM sales ORDER BY score) GROUP BY shop
SELECT first(DISTINCT qty), last(DISTINCT price), collect_list(item) FROM (SELECT * FROM sales ORDER BY id DESC)
SELECT mode(item), mode(price), mode(paid), mode(array(item)) FROM sales
SELECT shop, collect_list(item), array_agg(price), sort_array(collect_set(item)), sort_array(collect_list(DISTINCT qty)), collect_list(struct(id, sold)) FROM sales GROUP BY shop
SELECT collect_set(m) FROM maps

-- Percentiles
SELECT shop, median(qty), median(price), percentile(score, 0.3), percentile(qty, array(0, 0.25, 1)), percentile(DISTINCT price, 0.5), percentile(score, 0.4, id) FROM sales GROUP BY shop
SELECT shop, percentile_cont(0.25) WITHIN GROUP (ORDER BY qty), percentile_cont(0.25) WITHIN GROUP (ORDER BY price DESC), percentile_disc(0.5) WITHIN GROUP (ORDER BY score), percentile_disc(0.3) WITHIN GROUP (ORDER BY qty DESC) FROM sales GROUP BY shop
SELECT shop, percentile_approx(qty, 0.5), approx_percentile(price, array(0.1, 0.9), 100), percentile_approx(sold, 0.5) FROM sales GROUP BY shop
SELECT percentile(ym, 0.4), percentile(dt, 0.5), approx_percentile(dt, 0.5) FROM intervals
SELECT percentile(qty, 1.5) FROM sales
SELECT percentile(qty, score) FROM sales
SELECT percentile(qty, 0.5, -id) FROM sales

-- Statistics
SELECT shop, stddev(qty), std(score), stddev_pop(price), variance(qty), var_samp(score), var_pop(DISTINCT qty) FROM sales GROUP BY shop
SELECT shop, skewness(score), kurtosis(score), round(skewness(qty), 9), kurtosis(qty), kurtosis(price) FROM sales GROUP BY shop
SELECT corr(qty, score), covar_pop(qty, score), covar_samp(qty, price), skewness(qty), kurtosis(qty) FROM sales
SELECT shop, regr_count(qty, score), regr_avgx(qty, score), regr_avgy(price, qty), regr_sxx(qty, score), regr_syy(qty, score), regr_sxy(qty, score), regr_slope(qty, score), regr_intercept(qty, score), regr_r2(qty, score), covar_samp(qty, score) FROM sales GROUP BY shop
SELECT histogram_numeric(score, 3), histogram_numeric(id, 4) FROM sales
SELECT substr(hex(bitmap_construct_agg(id)), 1, 6) FROM sales
SELECT substr(hex(bitmap_or_agg(bin)), 1, 12) FROM strings
SELECT hll_sketch_agg(id) FROM sales -- refused

-- Grouping
SELECT shop, item, sum(qty), grouping(shop), grouping(item), grouping_id(), grouping_id(shop, item) FROM sales GROUP BY ROLLUP (shop, item)
SELECT shop, paid, count(*) FROM sales GROUP BY CUBE (shop, paid) HAVING grouping(paid) = 1
SELECT shop, item, max(score) FROM sales GROUP BY GROUPING SETS ((shop), (item), ()) ORDER BY grouping_id(), shop, item
SELECT upper(shop) AS s, count(shop), count(DISTINCT item), grouping__id FROM sales GROUP BY upper(shop) WITH ROLLUP
SELECT shop, item, paid, count(*) FROM sales GROUP BY shop, ROLLUP (item, paid)
SELECT shop, count(*) FROM sales GROUP BY GROUPING SETS ((shop), (shop))
SELECT s, count(*) FROM no_rows GROUP BY ROLLUP (s)
SELECT shop, qty > 2 AS many, count(*) FROM sales GROUP BY ALL
SELECT qty % 2 AS odd, sum(qty) + 1 AS total FROM sales GROUP BY odd HAVING total > 0 AND count(*) > 1 ORDER BY total
SELECT 1, count(*) FROM no_rows GROUP BY 1
SELECT shop, 'x' AS tag, count(*) FROM sales GROUP BY 1, 2
SELECT p, count(*) FROM structs GROUP BY p
SELECT a, count(*) FROM arrays GROUP BY a
SELECT count(*) FROM sales HAVING sum(qty) > 1000
SELECT grouping(shop) FROM sales GROUP BY shop
SELECT grouping(item) FROM sales GROUP BY ROLLUP (shop)
SELECT item, count(*) FROM sales GROUP BY shop
SELECT shop FROM sales WHERE count(*) > 1 GROUP BY shop
