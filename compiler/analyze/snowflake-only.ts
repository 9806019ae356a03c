// Snowflake's own functions, which people try in `spark.sql`.

/** Those that have a close relative in Spark. */
const IN_SPARK = new Map(
  `iff:if zeroifnull:coalesce nullifzero:nullif div0:try_divide div0null:try_divide charindex:locate editdistance:levenshtein
  uuid_string:uuid getdate:now sysdate:now date_from_parts:make_date timestamp_from_parts:make_timestamp time_slice:window
  week:weekofyear weekiso:weekofyear dayofweekiso:weekday array_construct:array object_construct:named_struct
  array_to_string:array_join array_cat:concat array_slice:slice array_flatten:flatten array_intersection:array_intersect
  array_generate_range:sequence object_keys:map_keys regexp_substr_all:regexp_extract_all strtok:split_part
  json_extract_path_text:get_json_object base64_encode:base64 hex_encode:hex booland_agg:bool_and boolor_agg:bool_or
  array_unique_agg:collect_set greatest_ignore_nulls:greatest least_ignore_nulls:least seq4:monotonically_increasing_id
  seq8:monotonically_increasing_id to_double:cast to_decimal:cast to_boolean:cast try_to_double:try_cast
  try_to_decimal:try_cast try_to_boolean:try_cast square:power unicode:ascii`
    .split(/\s+/)
    .map((pair) => pair.split(':') as [string, string]),
);

const OTHERS =
  /^(ratio_to_report|last_query_id|previous_day|haversine|normal|zipf|xmlget|get_path|get_ddl|to_(variant|array|object|timestamp_tz)|current_(role|warehouse|account)|object_(agg|insert|delete|pick|construct_keep_null)|(as|ai|st)_[a-z_]+|conditional_\w+_event|system\$.*|\w+_from_parts)$/;

/** What to tell someone who calls a function that Snowflake has and Spark lacks. */
export function snowflakeOnlyAdvice(name: string): string | undefined {
  const relative = IN_SPARK.get(name.toLowerCase());
  if (!relative && !OTHERS.test(name.toLowerCase())) return undefined;
  const advice = `${name.toUpperCase()} is Snowflake's, not Spark's. Send the query through SnowflakeSession.sql`;
  return relative ? `${advice}, or see Spark's ${relative}.` : `${advice}.`;
}
