from pyspark.sql import functions as F

lightest = (
    spark.table("products")
    .orderBy(F.col("weight_kg"))
    .select("name", "weight_kg")
    .limit(3)
)

lightest.show()
