-- In Snowflake these are OBJECT and ARRAY. See Types.
SELECT event_id, device, properties['language'] AS language, tag
FROM events
LATERAL VIEW explode(tags) AS tag
WHERE device.mobile
ORDER BY event_id, tag
LIMIT 12
