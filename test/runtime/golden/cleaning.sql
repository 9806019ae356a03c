SELECT
  customer_id,
  UPPER(name) AS name,
  email,
  COALESCE(city, 'unknown') AS city,
  country,
  signup_date AS since,
  CASE WHEN segment = 'business' THEN 'yes' ELSE 'no' END AS business
FROM customers
WHERE email IS NOT NULL
QUALIFY ROW_NUMBER() OVER (PARTITION BY email ORDER BY 1) = 1
LIMIT 21;
