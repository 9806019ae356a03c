from pyspark.sql import functions as F

customers = (
    spark.table("customers")
    .dropna(subset=["email"])
    .fillna({"city": "unknown"})
    .withColumn("name", F.upper("name"))
    .withColumn("business", F.when(F.col("segment") == "business", "yes").otherwise("no"))
    .withColumnRenamed("signup_date", "since")
    .drop("segment")
    .dropDuplicates(["email"])
)
customers.show()
