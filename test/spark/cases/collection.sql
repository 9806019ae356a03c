-- Building
SELECT id, array(x, 1, NULL), array(x, 1.5), array(), array(a, b), array_repeat(x, id - 2), array_repeat(words, 2) FROM arrays
SELECT id, array(i, 'a') FROM numbers
SELECT array(flag, i) FROM numbers
SELECT id, array(d, d2), array(ts), array(ntz) FROM dates
SELECT id, array(d), array(f), array(m), array(w), array(l) FROM extremes
SELECT id, array_append(a, x), array_prepend(words, 'z'), array_append(a, 5000000000), array_prepend(grid, b), array_compact(a), array_compact(grid), flatten(grid), concat(a, b), reverse(a) FROM arrays
SELECT array_append(a, 1.5) FROM arrays
SELECT id, array_insert(a, 2, x), array_insert(a, 6, 9), array_insert(a, -1, 9), array_insert(a, -2, 9), array_insert(a, -6, 9), array_insert(a, nullif(x, 0), 9) FROM arrays
SELECT array_insert(a, x, 9) FROM arrays
SELECT id, slice(a, 2, 2), slice(a, -2, 5), slice(a, -4, 2), slice(a, 1, 0), slice(a, nullif(x, 0), id) FROM arrays
SELECT slice(a, x, 1) FROM arrays
SELECT slice(a, 1, x) FROM arrays
SELECT id, arrays_zip(a, b), arrays_zip(words, array(1)), arrays_zip(grid) FROM arrays
SELECT id, array_join(words, ','), array_join(words, ',', '?'), array_join(a, '-'), array_join(words, '', CAST(x AS STRING)) FROM arrays
SELECT id, sequence(1, id), sequence(x, 2), sequence(0, id, 2), sequence(id, -3, -4), sequence(5, 1), sequence(x, x, 0) FROM arrays
SELECT sequence(1, x, 1) FROM arrays
SELECT sequence(1.5, x) FROM arrays

-- Reading
SELECT id, size(a), cardinality(words), array_size(grid), get(a, x), get(grid, 0), try_element_at(a, 2), try_element_at(words, -1), try_element_at(a, nullif(x, 0)) FROM arrays
SELECT id, a[0], a[x], grid[0][1], element_at(a, 3), element_at(words, -2) FROM arrays
SELECT id, a[0], element_at(a, 1), element_at(a, x), element_at(array(1, 2), -1), array(7, 8)[1] FROM arrays WHERE id < 3
SELECT try_element_at(a, x) FROM arrays
SELECT size(x) FROM arrays

-- Comparing items
SELECT id, array_contains(a, x), array_contains(a, 1), array_contains(words, 'é'), array_contains(a, 2.0), array_contains(grid, array(3)), array_contains(array(1, 2), x), array_position(a, x), array_position(words, 'a'), array_remove(a, 1), array_remove(a, x) FROM arrays
SELECT array_contains(a, NULL) FROM arrays
SELECT array_contains(a, '1') FROM arrays
SELECT id, array_distinct(a), array_distinct(words), array_union(a, b), array_intersect(a, b), array_except(a, b), arrays_overlap(a, b), arrays_overlap(a, array(99)) FROM arrays
SELECT array_union(a, words) FROM arrays
SELECT id, array_min(a), array_max(a), array_max(words), array_min(grid), array_max(grid) FROM arrays
SELECT id, sort_array(a), sort_array(a, false), array_sort(a), sort_array(words), array_sort(grid), sort_array(grid, false), sort_array(shuffle(a)) FROM arrays
SELECT id, sort_array(items), sort_array(items, false), array_sort(items), array_max(items), array_distinct(concat(items, items)) FROM structs
SELECT sort_array(collect_list(d)), array_max(collect_list(f)) FROM extremes
SELECT id, array_sort(array_compact(a), (l, r) -> r - l), array_sort(array_compact(words), (l, r) -> length(l) - length(r)) FROM arrays
SELECT array_sort(a, (l, r) -> r - l) FROM arrays
SELECT sort_array(array(m)) FROM maps

-- Maps
SELECT id, map('a', id, 'b', NULL), map(id, k), map(), map(1.5, m), map(DATE '2024-01-31', true), map(array(id), 1) FROM maps
SELECT map(k, 1) FROM maps
SELECT map(k, 1, 'a', 2) FROM maps WHERE id = 1
SELECT map('a') FROM maps
SELECT map(m, 1) FROM maps
SELECT id, map_keys(m), map_values(m), map_entries(m), map_keys(by_number), map_values(by_number), size(m), map_keys(map('z', 1, 'a', id)) FROM maps
SELECT id, m[k], m['b'], by_number[1], element_at(m, k), try_element_at(by_number, -1), element_at(by_number, 2L), map_contains_key(m, k), map_contains_key(by_number, id) FROM maps
SELECT id, map_concat(m, m2), map_concat(m), map_concat() FROM maps WHERE id <> 2
SELECT map_concat(m, m2) FROM maps
SELECT id, map_from_entries(map_entries(m)), map_from_arrays(map_keys(by_number), map_values(by_number)) FROM maps
SELECT id, map_from_entries(items) FROM structs WHERE id <> 1
SELECT map_from_arrays(a, b) FROM arrays WHERE id = 1
SELECT id, str_to_map(csv), str_to_map('a=1;b=2=3;c', ';', '=') FROM documents WHERE id IN (4, 5, 6)
SELECT map('b', 1, 'a', id) FROM maps -- differs: an OBJECT does not keep the order of its keys
SET spark.sql.mapKeyDedupPolicy=LAST_WIN
SELECT id, map_concat(m, m2), map('a', 1, 'a', id), transform_keys(m, (k, v) -> 1) FROM maps
RESET

-- Structs
SELECT id, struct(id, p.name, id + 1, p AS person), named_struct('z', id, 'a', deep.a.tags), struct(id, id), p.AGE, deep.a.price, items.sku, items[0].qty FROM structs WHERE id <> 3
SELECT struct(*), p.* FROM structs
SELECT named_struct(p.name, 1) FROM structs
SELECT p.missing FROM structs

-- Lambdas
SELECT id, transform(a, v -> v * 2), transform(words, (w, i) -> concat(i, w)), transform(a, v -> x), transform(grid, r -> transform(r, v -> v + size(r))), transform(a, v -> struct(v, v / 2)) FROM arrays
SELECT id, filter(a, v -> v > 1), filter(a, v -> v IS NULL), filter(words, (w, i) -> i % 2 = 0), filter(grid, r -> exists(r, v -> v = 3)) FROM arrays
SELECT id, exists(a, v -> v > 2), exists(a, v -> v IS NULL), forall(a, v -> v > 0), forall(a, v -> v IS NOT NULL), exists(array(1, 0), v -> 10 / v > 4) FROM arrays
SELECT id, aggregate(a, 0, (t, v) -> t + v), aggregate(a, x, (t, v) -> coalesce(t, 0) + coalesce(v, 0)), reduce(words, '', (t, w) -> concat(w, t), t -> length(t)), aggregate(a, 0, (t, v) -> v) FROM arrays
SELECT id, aggregate(a, named_struct('n', 0, 's', 0D), (t, v) -> named_struct('n', t.n + 1, 's', t.s + v), t -> t.s), aggregate(a, CAST(array() AS ARRAY<INT>), (t, v) -> concat(array(v), t)) FROM arrays
SELECT aggregate(a, 0, (t, v) -> t + v / 2) FROM arrays
SELECT id, zip_with(a, b, (l, r) -> l + r), zip_with(a, words, (l, r) -> struct(l, r)) FROM arrays
SELECT id, transform_keys(by_number, (n, v) -> n + 10), transform_values(m, (n, v) -> concat(n, v)), map_filter(m, (n, v) -> v > 1), map_filter(by_number, (n, v) -> n < 2), map_zip_with(m, m2, (n, l, r) -> coalesce(l, 0) + r) FROM maps
SELECT transform_keys(m, (n, v) -> 1) FROM maps
SELECT filter(a, v -> v + 1) FROM arrays
SELECT transform(a, (u, v, w) -> 1) FROM arrays

-- Generators
SELECT id, explode(a) FROM arrays
SELECT id, explode_outer(words) AS word FROM arrays
SELECT id, posexplode(grid) FROM arrays
SELECT id, posexplode_outer(a) AS (place, item) FROM arrays
SELECT id, explode(m) FROM maps
SELECT id, explode_outer(by_number) FROM maps
SELECT id, posexplode(m) FROM maps
SELECT posexplode(map('z', id, 'a', 0)) FROM maps
SELECT id, inline(items) FROM structs
SELECT id, inline_outer(items) FROM structs
SELECT id, stack(3, 'x', x, 'id', id, NULL) FROM arrays
SELECT stack(2, 1, 'a') FROM arrays
SELECT id, r, v FROM arrays LATERAL VIEW explode(grid) g AS r LATERAL VIEW OUTER explode(r) AS v
SELECT id, t.pos, t.col FROM arrays, LATERAL posexplode(a) t WHERE t.col > 0
SELECT * FROM explode(array(1, NULL))
SELECT explode(collect_list(id)) FROM arrays
SELECT v, count(*) FROM arrays LATERAL VIEW explode(a) AS v GROUP BY v
SELECT explode(a), explode(b) FROM arrays
SELECT explode(a) + 1 FROM arrays
SELECT explode(x) FROM arrays
