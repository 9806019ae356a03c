from pyspark.sql import Window, functions as F

monthly = (
    spark.table("orders")
    .groupBy(F.month("order_date").alias("month"))
    .agg(F.count("*").alias("orders"))
)
by_month = Window.orderBy("month")

monthly.withColumn(
    "so_far", F.sum("orders").over(by_month)
).withColumn(
    "last_three",
    F.sum("orders").over(by_month.rowsBetween(-2, 0)),
).orderBy("month").show()
