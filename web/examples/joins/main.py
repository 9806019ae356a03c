# A left join keeps the customers who never ordered.
from pyspark.sql import functions as F

customers = spark.table("customers")
spending = (
    spark.table("orders")
    .groupBy("customer_id")
    .agg(F.sum("amount").alias("spent"))
)

(
    customers.join(spending, "customer_id", "left")
    .select("name", "country", "spent")
    .orderBy("spent", "name")
    .limit(10)
    .show()
)
