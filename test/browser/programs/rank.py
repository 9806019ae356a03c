from pyspark.sql import Window, functions as F

delivered = spark.table("orders").join(spark.table("products"), "product_id").where(F.col("status") == "delivered")
totals = delivered.groupBy("category", "name").agg(F.sum("amount").alias("revenue"))
ranked = totals.withColumn("place", F.rank().over(Window.partitionBy("category").orderBy(F.desc("revenue"))))
ranked.where("place = 1").orderBy("category").show()
