from pyspark.sql import functions as F

orders = spark.table("orders")
customers = spark.table("customers")

sold = orders.where("status = 'delivered'").join(
    customers, "customer_id"
)

best = (
    sold.groupBy("country")
    .agg(F.sum("amount").alias("revenue"))
    .orderBy(F.desc("revenue"))
    .limit(3)
)

best.show()
