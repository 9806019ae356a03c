from pyspark.sql import functions as F

others = spark.table("orders").where(
    F.col("discount") != 0.1
)

others.groupBy("status").count().show()
