-- Snowflake holds these as OBJECT and ARRAY. Open their parts in Types.
SELECT event_id, device, properties['language'] AS language, tag
FROM events
LATERAL VIEW explode(tags) AS tag
WHERE device.mobile
ORDER BY event_id, tag
LIMIT 12
