from pyspark.sql import functions as F

lifts = spark.read.csv(
    "lifts.csv", header=True, sep=";", inferSchema=True
)

lifts.groupBy("resort").agg(
    F.sum("riders").alias("riders")
).show()
