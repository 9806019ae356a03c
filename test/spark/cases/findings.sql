-- What generated queries have found, cut down to the fault.
SELECT shop, (SELECT sum(n) FROM (SELECT qty AS n, shop AS other FROM sales) WHERE other = shop) AS total FROM sales
SELECT * FROM (SELECT qty AS a FROM sales) WHERE NOT EXISTS (SELECT 1 FROM (SELECT qty AS b FROM sales) WHERE a = b)
SELECT shop, grouping_id(), sum(2D) FROM sales WHERE id < 0 GROUP BY GROUPING SETS ((shop), ())
SELECT lead(deep, 1, items) OVER (ORDER BY id) FROM structs
SELECT CASE WHEN NULL THEN m WHEN flag THEN f END FROM numbers
SELECT every(truth), count_if(truth) FROM texts WHERE id < 3
SELECT id, if(truth, 1, 2) FROM texts WHERE id < 3
SELECT id, NOT truth FROM texts WHERE id < 3
SELECT soundex(n) FROM mixed
SELECT id, CAST(d AS INT), CAST(f AS BIGINT) FROM extremes WHERE id IN (3, 6)
SELECT id FROM sales WHERE trunc(sold, 'year') IS NULL
SELECT trunc(sold, 'quarter') AS q, count(*) FROM sales GROUP BY GROUPING SETS ((q), ())
SELECT id, levenshtein(s, 'banana', n), levenshtein(t, 'a', NULL) FROM mixed
SELECT array_join(words, id) FROM mixed
SELECT str_to_map(id) FROM mixed
SELECT parse_url(id, 'HOST') FROM mixed
SELECT from_json(id, 'a INT') FROM mixed
SELECT from_csv(id, 'a INT') FROM mixed
SELECT bitmap_or_agg(s) FROM mixed
SELECT aggregate(NULL, 0, (x, y) -> x) FROM mixed
SELECT id, get_json_object(csv, '$'), get_json_object('1 x', '$') FROM documents
SELECT id, try_aes_decrypt(bin, '0123456789abcdef', 'ECB'), try_aes_decrypt(X'00112233445566778899AABBCCDDEEFF', '0123456789abcdef', 'CBC') FROM mixed
SELECT id, try_divide(s, id), try_multiply(b, num), try_add(t, d), try_subtract(num, m) FROM mixed
SELECT corr(n, 2) FROM mixed
SELECT id, corr(id, l) OVER (ORDER BY id ROWS 1 PRECEDING) FROM mixed WHERE id < 5
SELECT id, array_append(a2, f), array_prepend(a2, f), array_insert(a2, 1, f), array_union(a2, array(f)), array_remove(a2, f) FROM mixed
