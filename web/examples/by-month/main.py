# Run it, and choose Chart under the result.
from pyspark.sql import Window, functions as F

monthly = (
    spark.table("orders")
    .groupBy(F.trunc("order_date", "month").alias("month"))
    .agg(F.sum("amount").alias("revenue"))
)
so_far = F.sum("revenue").over(Window.orderBy("month"))
monthly.withColumn("year_to_date", so_far).orderBy("month").show()
