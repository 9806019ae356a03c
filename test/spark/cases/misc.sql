SELECT typeof(b), typeof(f), typeof(w), typeof(NULL), typeof(array(m)), typeof(named_struct('a', flag)), typeof(i / l) FROM numbers WHERE id = 1
SELECT id, int(d), bigint(m), smallint(b), tinyint(flag), double(i), float(m), decimal(m), string(l), boolean(i) FROM numbers WHERE id <> 5
SELECT id, date(day), timestamp(moment), binary(num) FROM texts WHERE id < 3
SELECT int(1, 2)
SELECT id, assert_true(id > 0) AS ok, assert_true(1 > 0), assert_true(id < 9, 'too many') FROM numbers
SELECT assert_true(i IS NOT NULL) FROM numbers
SELECT assert_true(flag OR id < 4, concat('row ', id)) FROM numbers
SELECT raise_error('stop') FROM numbers
SELECT raise_error(s) FROM strings WHERE id = 9
SELECT raise_error('stop') FROM no_rows
SELECT id, CASE WHEN id > 0 THEN i ELSE raise_error('never') END, coalesce(id, raise_error('never')) FROM numbers
SELECT CASE WHEN id < 7 THEN i ELSE raise_error(concat('row ', id)) END FROM numbers
SELECT current_catalog(), current_database(), current_schema(), spark_partition_id()
SELECT current_user(), user(), current_user, version(), uuid() -- rows vary
SELECT count(DISTINCT u), min(length(u)) FROM (SELECT uuid() AS u FROM numbers)
SELECT count(DISTINCT n), min(n) FROM (SELECT monotonically_increasing_id() AS n FROM numbers)
SELECT id, bitmap_bit_position(l), bitmap_bucket_number(l), bitmap_bucket_number(id * 16384), bitmap_bit_position(id * 16384) FROM numbers
SELECT id, bitmap_count(bin) FROM strings
SELECT reflect('java.lang.Math', 'abs', i) FROM numbers -- refused
SELECT input_file_name() FROM numbers -- refused
