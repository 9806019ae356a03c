SELECT
  sales.id,
  f.value::VARCHAR AS tag,
  COALESCE(ARRAY_SIZE(sales.tags), -1) AS tag_count
FROM sales,
  LATERAL FLATTEN(
    INPUT => TRANSFORM(sales.tags, x -> NVL(x, PARSE_JSON('null')))
  ) AS f;

SELECT
  shop,
  ARRAY_AGG(OBJECT_CONSTRUCT_KEEP_NULL('id', id, 'qty', qty)) WITHIN GROUP (
    ORDER BY id NULLS FIRST
  ) AS sales
FROM sales
GROUP BY shop;

SELECT TRANSFORM(
  FILTER(tags, x -> x::VARCHAR LIKE 'a%'),
  x -> UPPER(x::VARCHAR)
) AS loud
FROM sales;
