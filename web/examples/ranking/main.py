# A filter on a window function becomes QUALIFY.
from pyspark.sql import Window, functions as F

orders = spark.table("orders")
products = spark.table("products")
best_first = Window.partitionBy("category").orderBy(F.desc("revenue"))

totals = (
    orders.join(products, "product_id")
    .groupBy("category", "name")
    .agg(F.sum("amount").alias("revenue"))
)
ranked = totals.withColumn("place", F.rank().over(best_first))
ranked.where("place <= 2").orderBy("category", "place").show()
