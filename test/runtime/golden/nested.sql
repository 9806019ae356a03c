SELECT
  f.value::VARCHAR AS tag,
  CASE
    WHEN COUNT(IFF(events.device:os::VARCHAR = 'iOS', 1, NULL)) > 0
      THEN COUNT(IFF(events.device:os::VARCHAR = 'iOS', 1, NULL))
  END AS iOS,
  CASE
    WHEN COUNT(IFF(events.device:os::VARCHAR = 'Android', 1, NULL)) > 0
      THEN COUNT(IFF(events.device:os::VARCHAR = 'Android', 1, NULL))
  END AS Android
FROM events,
  LATERAL FLATTEN(
    INPUT => TRANSFORM(events.tags, x -> NVL(x, PARSE_JSON('null')))
  ) AS f
GROUP BY tag
LIMIT 21;

SELECT event_id, TRANSFORM(tags, x -> UPPER(x::VARCHAR)) AS tags
FROM events
LIMIT 4;
