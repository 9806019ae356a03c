lifts = spark.read.csv("lifts.csv")

lifts.show(truncate=False)
