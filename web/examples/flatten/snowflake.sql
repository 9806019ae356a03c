-- Snowflake's own dialect runs in the browser too.
SELECT
  device:os::VARCHAR AS os,
  tag.value::VARCHAR AS tag,
  COUNT(*) AS visits
FROM events, LATERAL FLATTEN(input => tags) AS tag
GROUP BY ALL
QUALIFY RANK() OVER (PARTITION BY os ORDER BY visits DESC) = 1
ORDER BY os, tag
