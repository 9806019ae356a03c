// Programs of 100 lines. The benchmark types just after MARK, which shows near the top of the SQL.
export const MARK = 'amount > 1';

const times = (count: number, block: (n: number) => string) => Array.from({ length: count }, (_, at) => block(at + 1));

export const SPARK_SQL = [
  `WITH step0 AS (
  SELECT order_id, customer_id, product_id, amount, order_date
  FROM orders
  WHERE ${MARK}
)`,
  ...times(
    9,
    (n) => `, step${n} AS (
  SELECT order_id, s.customer_id, s.product_id, order_date,
    round(amount * 1.0${n}, 2) AS amount,
    CASE WHEN quarter(order_date) = ${1 + (n % 4)} THEN upper(p.name) ELSE c.name END AS label,
    rank() OVER (PARTITION BY c.country ORDER BY amount DESC) AS place
  FROM step${n - 1} s
  JOIN products p ON p.product_id = s.product_id
  LEFT JOIN customers c ON c.customer_id = s.customer_id
  WHERE p.price / ${n} > 2 AND p.category <> 'Other'
)`,
  ),
  `SELECT label, count(*) AS orders, sum(amount) AS revenue
FROM step9
WHERE place < 10
GROUP BY label
ORDER BY revenue DESC`,
].join('\n');

export const PYSPARK = [
  `from pyspark.sql import Window, functions as F
products = spark.table("products").withColumnRenamed("name", "product")
customers = spark.table("customers")
step0 = spark.table("orders").where("${MARK}")
step0.select("order_id").show()`,
  ...times(
    9,
    (n) => `step${n} = (
    step${n - 1}.select("order_id", "customer_id", "product_id", "order_date", "amount")
    .join(products, "product_id")
    .join(customers, "customer_id", "left")
    .where((F.col("price") / ${n} > 2) & (F.col("category") != "Other"))
    .withColumn("amount", F.round(F.col("amount") * 1.0${n}, 2))
    .withColumn("is_due", F.quarter("order_date") == ${1 + (n % 4)})
    .withColumn("label", F.when(F.col("is_due"), F.upper("product")).otherwise(F.col("name")))
    .withColumn("place", F.rank().over(Window.partitionBy("country").orderBy(F.desc("amount"))))
)`,
  ),
  `totals = (
    step9.where("place < 10")
    .groupBy("label").agg(F.count("*").alias("orders"), F.sum("amount").alias("revenue"))
)
totals.orderBy(F.desc("revenue")).show()`,
].join('\n');
