from pyspark.sql import functions as F

products = (
    spark.table("products")
    .select("name", "weight_kg")
    .withColumn("grams", F.col("weight_kg") * 1000)
    .withColumn(
        "size",
        F.when(F.col("weight_kg") >= 2, "heavy")
        .otherwise("light"),
    )
)

products.show()
