"""PySpark 3.5's parameters for each function that is a plain call of the Spark SQL function of the same name.

A string argument names a column, unless its parameter is in quotes: then it is itself. `x?` may be left out, and
`x?v` stands for `v` when it is left out before an argument that is given. `x=v` is always sent. `name>other` calls
`other`. A function that has no entry here takes any arguments, and a string among them names a column.
"""

SIGNATURES: dict[str, str] = {
    "": """cume_dist curdate current_catalog current_database current_date current_schema current_timestamp
        current_timezone current_user dense_rank e input_file_block_length input_file_block_start input_file_name
        localtimestamp monotonically_increasing_id now percent_rank pi rank row_number spark_partition_id user
        version""",
    "col": """abs acos acosh array_agg array_compact array_distinct array_max array_min array_size ascii asin asinh atan
        atanh avg base64 bin bit_and bit_count bit_length bit_or bit_xor bitmap_bit_position bitmap_bucket_number
        bitmap_construct_agg bitmap_count bitmap_or_agg bitwiseNOT>~ bitwise_not>~ bool_and bool_or cardinality cbrt
        char collect_list collect_set cos cosh cot count count_if crc32 csc day dayofmonth dayofweek
        dayofyear days degrees every exp explode explode_outer expm1 factorial flatten grouping hex
        hll_sketch_estimate hour hours initcap inline inline_outer isnan isnotnull isnull json_array_length
        json_object_keys kurtosis length ln log10 log1p log2 lower ltrim map_entries map_from_entries map_keys
        map_values max md5 mean>avg median min minute mode month months negate>negative negative octet_length posexplode
        posexplode_outer positive product>product#0
        quarter radians reverse rint rtrim sec second sha sha1 shuffle sign signum sin
        sinh size skewness some soundex sqrt std stddev stddev_pop stddev_samp sum tan tanh timestamp_micros
        timestamp_millis timestamp_seconds toDegrees>degrees toRadians>radians trim try_avg try_sum typeof unbase64
        unhex unix_date unix_micros unix_millis unix_seconds unwrap_udt upper var_pop var_samp variance>var_samp
        weekday
        weekofyear year years""",
    "str": "char_length character_length lcase ucase url_decode url_encode",
    "*cols": """array arrays_zip coalesce concat create_map>map greatest grouping_id hash java_method least map_concat
        named_struct reflect stack struct xxhash64""",
    "col1 col2": """array_except array_intersect array_union atan2 corr covar_pop covar_samp equal_null hypot ifnull
        map_from_arrays nanvl nullif nvl pow>power power""",
    "col1 col2 col3": "nvl2",
    "left right": "contains try_add try_divide try_multiply try_subtract",
    "'errMsg'": "raise_error",
    "col 'errMsg'?": "assert_true",
    # Numbers
    "col scale=0": "bround round",
    "col scale?": "ceil ceiling floor",
    "col d": "format_number",
    "col fromBase toBase": "conv",
    "col pos": "bit_get getbit",
    "col numBits": """sha2 shiftLeft>shiftleft shiftRight>shiftright shiftRightUnsigned>shiftrightunsigned shiftleft
        shiftright shiftrightunsigned""",
    "dividend divisor": "pmod",
    "seed?": "rand randn",
    "v min max numBucket": "width_bucket",
    "numBuckets col": "bucket",
    # Aggregates and windows
    "col ignoreNulls?": "any_value first_value last_value",
    "col ignorenulls?": "first last",
    "col rsd?": "approxCountDistinct>approx_count_distinct approx_count_distinct",
    "col percentage accuracy=10000": "approx_percentile percentile_approx",
    "col percentage frequency=1": "percentile",
    "col eps confidence seed": "count_min_sketch",
    "col nBins": "histogram_numeric",
    "col lgConfigK?": "hll_sketch_agg",
    "col1 col2 allowDifferentLgConfigK?": "hll_union",
    "col allowDifferentLgConfigK?": "hll_union_agg",
    "col ord": "max_by min_by",
    "y x": "regr_avgx regr_avgy regr_count regr_intercept regr_r2 regr_slope regr_sxx regr_sxy regr_syy",
    "col offset=1 'default'=None": "lag lead",
    "n": "ntile",
    # Text
    "'sep' *cols": "concat_ws",
    "'format' *cols": "format_string",
    "format *cols": "printf",
    "*inputs": "elt",
    "col 'charset'": "decode encode",
    "str prefix": "startswith",
    "str suffix": "endswith",
    "str str_array": "find_in_set",
    "str 'substr'": "instr",
    "'substr' str pos=1": "locate",
    "substr str start=1": "position",
    "str pattern escapeChar?": "ilike like",
    "str len": "left right",
    "str trim?": "btrim",
    "left right threshold?": "levenshtein",
    "col len 'pad'": "lpad rpad",
    "col upperChar?'X' lowerChar?'x' digitChar?'n' otherChar?": "mask",
    "src replace pos len=-1": "overlay",
    "url partToExtract key?": "parse_url",
    "str regexp": "regexp regexp_count regexp_like regexp_substr rlike",
    "str 'pattern' idx": "regexp_extract",
    "str regexp idx?": "regexp_extract_all regexp_instr",
    "string 'pattern' 'replacement'": "regexp_replace",
    "col n": "repeat",
    "src search replace?": "replace",
    "string language?'' country?": "sentences",
    "str 'pattern' limit=-1": "split",
    "src delimiter partNum": "split_part",
    "text pairDelim?',' keyValueDelim?": "str_to_map",
    "str pos len?": "substr",
    "str pos len": "substring",
    "str 'delim' count": "substring_index",
    "col format?": "to_binary try_to_binary try_to_timestamp",
    "col format": "to_char to_number to_varchar try_to_number",
    "srcCol 'matching' 'replace'": "translate",
    "input key mode?'GCM' padding?'DEFAULT' aad?": "aes_decrypt try_aes_decrypt",
    "input key mode?'GCM' padding?'DEFAULT' iv?b'' aad?": "aes_encrypt",
    "xml path": """xpath xpath_boolean xpath_double xpath_float xpath_int xpath_long xpath_number xpath_short
        xpath_string""",
    # Dates and times
    "start months": "add_months",
    "start days": "date_add date_sub dateadd",
    "end start": "date_diff datediff",
    "date": "last_day",
    "days": "date_from_unix_date",
    "date 'format'": "date_format trunc",
    "'format' timestamp": "date_trunc",
    "field source": "date_part datepart extract",
    "timestamp 'format'?": "from_unixtime",
    "timestamp? 'format'?": "unix_timestamp",
    "timestamp 'tz'": "from_utc_timestamp to_utc_timestamp",
    "year month day": "make_date",
    "days?0 hours?0 mins?0 secs?": "make_dt_interval",
    "years?0 months?0 weeks?0 days?0 hours?0 mins?0 secs?": "make_interval",
    "years?0 months?": "make_ym_interval",
    "years months days hours mins secs timezone?": "make_timestamp make_timestamp_ltz",
    "years months days hours mins secs": "make_timestamp_ntz",
    "date1 date2 roundOff=True": "months_between",
    "date 'dayOfWeek'": "next_day",
    "col 'format'?": "to_date to_timestamp",
    "timestamp format?": "to_timestamp_ltz to_timestamp_ntz to_unix_timestamp",
    "timeColumn 'gapDuration'": "session_window",
    "windowColumn": "window_time",
    # Arrays and maps
    "col 'value'": "array_append array_contains array_position array_prepend",
    "col 'element'": "array_remove",
    "col 'extraction'": "element_at",
    "col extraction": "try_element_at",
    "col index": "get",
    "col count": "array_repeat",
    "col asc=True": "sort_array",
    "col comparator?": "array_sort",
    "col 'delimiter' 'null_replacement'?": "array_join",
    "arr pos 'value'": "array_insert",
    "a1 a2": "arrays_overlap",
    "start stop step?": "sequence",
    "x start length": "slice",
    "col f": "exists filter forall map_filter transform transform_keys transform_values",
    "col initialValue merge finish?": "aggregate reduce",
    "left right f": "zip_with",
    "col1 col2 f": "map_zip_with",
    # JSON and CSV
    "col 'schema' 'options'?": "from_csv from_json",
    "col 'options'?": "to_csv to_json",
    "col 'path'": "get_json_object",
    "col *'fields'": "json_tuple",
    "'csv' 'options'?": "schema_of_csv",
    "'json' 'options'?": "schema_of_json",
    # Spark 4, where a string is not a column's name
    "v 'path' 'targetType'": "try_variant_get variant_get",
    "col 'delimiter'?": "listagg string_agg",
    "col 'collation'": "collate",
    "'unit' quantity ts": "timestamp_add>timestampadd",
    "'unit' start end": "timestamp_diff>timestampdiff",
}
