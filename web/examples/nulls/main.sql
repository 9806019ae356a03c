-- Point at the dotted SQL: each guard keeps Spark's meaning.
SELECT
  text,
  CAST(text AS INT) AS number,
  CAST(text AS INT) / parts AS share,
  greatest(CAST(text AS INT), parts) AS larger
FROM VALUES ('12', 4), ('7', 0), ('n/a', 2), (NULL, NULL) AS t(text, parts)
ORDER BY text
