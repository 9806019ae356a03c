from pyspark.sql import functions as F

by_status = (
    spark.table("orders")
    .groupBy("status")
    .agg(
        F.count("*").alias("orders"),
        F.sum("amount").alias("revenue"),
    )
    .where("orders >= 15")
)

by_status.show()
