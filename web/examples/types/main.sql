-- Look at Types, and then switch the Profile to Apache Spark.
SELECT
  CAST(1 AS TINYINT) AS tiny,
  1 AS whole,
  CAST(1.5 AS FLOAT) AS fraction,
  NULL AS nothing,
  array(1, 2) AS list
