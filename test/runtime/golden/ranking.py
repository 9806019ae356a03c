from pyspark.sql import Window, functions as F

orders = spark.table("orders").filter(F.col("status") != "cancelled")
customers = spark.table("customers")

spend = orders.join(customers, "customer_id").groupBy("country", "name").agg(F.sum("amount").alias("total"))
ranked = spend.withColumn("place", F.rank().over(Window.partitionBy("country").orderBy(F.desc("total"))))
ranked.filter("place <= 2").orderBy("country", "place").show()
