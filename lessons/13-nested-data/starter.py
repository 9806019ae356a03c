from pyspark.sql import functions as F

events = spark.table("events")

events.select(
    "device.os",
    "tags",
    F.col("properties")["language"].alias("language"),
).show()
