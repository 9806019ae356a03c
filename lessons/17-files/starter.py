from pyspark.sql import functions as F

lifts = spark.read.csv("lifts.csv")

lifts.show(truncate=False)
