from pyspark.sql import Window, functions as F

monthly = (
    spark.table("orders")
    .groupBy(F.month("order_date").alias("month"))
    .agg(F.count("*").alias("orders"))
)
by_month = Window.orderBy("month")

monthly.withColumn(
    "so_far", F.sum("orders").over(by_month)
).orderBy("month").show()
