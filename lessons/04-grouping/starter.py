from pyspark.sql import functions as F

by_status = (
    spark.table("orders")
    .groupBy("status")
    .agg(F.count("*").alias("orders"))
)

by_status.show()
